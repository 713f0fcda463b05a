//! `compare`.

use super::options::LibraryOption;
use super::output::{Reply, Sheet, with_progress};
use crate::base::Result;
use crate::design::{Candidate, CandidateKind, Objective};
use crate::formats::proj_string;
use crate::present::describe;
use itertools::Itertools;
use std::path::PathBuf;

/// Compare every candidate design and published system over the site, and recommend one
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid compare county.toml")]
pub(super) struct Compare {
    /// The project file
    project: PathBuf,
}

fn how_to_adopt(candidate: &Candidate) -> String {
    if let Some(own) = candidate.listing.as_ref().filter(|listing| listing.published.is_none()) {
        return format!("run `sitegrid new PROJECT --from \"{}\"`", own.code);
    }
    let (removed, set): (Vec<_>, Vec<_>) = candidate.settings.iter().partition(|(_, text)| text.is_empty());
    let set = set.iter().map(|(key, text)| format!("{key} = \"{text}\"")).join(" and ");
    match removed.iter().map(|(key, _)| key).join(", ") {
        none if none.is_empty() => format!("set {set} under [system]"),
        removed => format!("set {set} under [system], and remove {removed}"),
    }
}

impl Compare {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let project = library.open_project(&self.project)?;
        let study = with_progress("Measuring the site", |progress| project.site_study(progress))?;
        let comparison = &study.comparison;
        let mut sheet = Sheet::titled(&format!("{}: distortion in ppm {}", study.name, study.basis));
        let least = match comparison.minimize {
            Objective::Worst => "the least worst value of its kind",
            _ => "the least RMS of its kind within the limit, or of all where none is",
        };
        sheet.line(&format!("The limit is {}. Each design has {least}.", comparison.limit()));
        sheet.verbatim("\n");
        sheet.table(describe::CANDIDATE_COLUMNS, 1, comparison.candidates.iter().map(describe::candidate));
        for candidate in comparison.candidates.iter().filter(|candidate| candidate.kind != CandidateKind::StatePlane) {
            sheet.heading(candidate.kind.title());
            match &candidate.factor {
                Some(factor) => sheet.row("Factor", factor),
                None => sheet.rows(describe::projection(&candidate.definition).into_iter().skip(1)),
            }
            candidate.costs.iter().for_each(|cost| sheet.row("Cost", cost));
            sheet.row("To adopt", how_to_adopt(candidate));
        }
        if !comparison.existing.is_empty() {
            sheet.heading("Published systems that cover the site");
            sheet.table(describe::EXISTING_COLUMNS, 2, comparison.existing.iter().map(describe::existing));
        }
        sheet.heading(&format!("Recommended: {}", comparison.reason));
        sheet.line(&format!("To adopt it, {}.", how_to_adopt(comparison.recommendation())));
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
