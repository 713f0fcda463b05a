//! `compare`.

use super::options::LibraryOption;
use super::output::{Reply, Sheet, with_progress};
use crate::base::Result;
use crate::design::{Candidate, CandidateKind, Comparison, Objective};
use crate::formats::proj_string;
use crate::present::describe;
use std::path::PathBuf;

/// Compare every candidate design and published system over the site, and recommend one
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid compare county.toml")]
pub(super) struct Compare {
    /// The project file
    project: PathBuf,
}

fn how_to_adopt(comparison: &Comparison) -> String {
    let keys = match &comparison.recommendation().listing {
        Some(listing) if listing.published.is_none() => {
            return format!("To adopt it, run `sitegrid new PROJECT --from \"{}\"`.", listing.code);
        }
        Some(listing) => format!("method = \"ldp\" and code = \"{}\"", listing.code),
        None => keys_of(comparison.recommended),
    };
    format!("To adopt it, set {keys} under [system].")
}

fn keys_of(kind: CandidateKind) -> String {
    match kind {
        CandidateKind::StatePlane => "method = \"state_plane\"".to_owned(),
        CandidateKind::Scaled => "method = \"scaled\" and factor_from = \"site\"".to_owned(),
        _ => format!("method = \"ldp\" and projection = \"{}\"", kind.key()),
    }
}

impl Compare {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let project = library.open_project(&self.project)?;
        let study = with_progress("Measuring the site", |progress| project.site_study(progress))?;
        let comparison = &study.comparison;
        let mut sheet = Sheet::titled(&format!("{}: distortion in ppm {}", study.name, study.basis));
        sheet.line(&format!(
            "Each design has the least {}; the limit is {} ppm.\n",
            if comparison.minimize == Objective::Rms { "RMS" } else { "worst value" },
            comparison.limit_ppm
        ));
        sheet.verbatim("\n");
        sheet.table(describe::CANDIDATE_COLUMNS, 1, comparison.candidates.iter().map(describe::candidate));
        for candidate in comparison.candidates.iter().filter(|candidate| candidate.kind != CandidateKind::StatePlane) {
            sheet.heading(candidate.kind.title());
            match &candidate.factor {
                Some(factor) => sheet.row("Factor", factor),
                None => sheet.rows(describe::projection(&candidate.definition).into_iter().skip(1)),
            }
            candidate.costs.iter().for_each(|cost| sheet.row("Cost", cost));
        }
        if !comparison.existing.is_empty() {
            sheet.heading("Published systems that cover the site");
            sheet.table(describe::EXISTING_COLUMNS, 2, comparison.existing.iter().map(describe::existing));
        }
        sheet.heading(&format!("Recommended: {}", comparison.reason));
        sheet.line(&how_to_adopt(comparison));
        let with_proj = |candidate: &Candidate| {
            let mut json = serde_json::to_value(candidate).unwrap_or_default();
            json["proj"] = proj_string::write(&candidate.definition).into();
            json
        };
        let reply = Reply::new(sheet, comparison)
            .with_json("candidates", comparison.candidates.iter().map(with_proj).collect::<Vec<_>>());
        Ok(reply
            .with_json("units", comparison.candidates[0].definition.unit())
            .with_json("basis", &study.basis)
            .with_json("warnings", &study.warnings)
            .warnings(&study.warnings))
    }
}
