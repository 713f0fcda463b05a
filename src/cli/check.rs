//! `check`.

use super::export::Selection;
use super::options::LibraryOption;
use super::output::{Reply, Sheet};
use super::show;
use crate::base::Result;
use crate::deliver::{FileCheck, check_none_held, compare_folder, deliverables, formats_of, upgrade_notice};
use serde_json::json;

/// A long diff is cut here in the text, and is whole in the JSON.
const DIFF_LINES: usize = 24;

/// Run the rules, and compare the deliverables in a folder with the project
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sitegrid check otay.toml\n\nExit status 1 means that a rule found an error, or that a file is missing or differs."
)]
pub(super) struct Check {
    #[command(flatten)]
    selection: Selection,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
}

fn file(sheet: &mut Sheet, check: &FileCheck) {
    let shift = check.shift.map(|shift| format!("its coordinates differ by up to {shift} on the site"));
    let reason = check.deliverable.text().is_none().then(|| check.deliverable.outcome_in_words());
    let changed = check.diff.as_ref().map(|_| "changed".to_owned());
    let details: Vec<String> = [changed, shift, reason].into_iter().flatten().collect();
    sheet.indented(
        &format!("  {:<9}", check.state.word()),
        &format!("{}{}{}", check.deliverable.file, if details.is_empty() { "" } else { ": " }, details.join("; ")),
    );
    let lines: Vec<&str> = check.diff.iter().flat_map(|diff| diff.lines()).collect();
    lines
        .iter()
        .take(DIFF_LINES)
        .for_each(|line| sheet.verbatim(&format!("      {}\n", line.chars().take(200).collect::<String>())));
    if lines.len() > DIFF_LINES {
        sheet.verbatim(&format!("      ... and {} more lines\n", lines.len() - DIFF_LINES));
    }
}

impl Check {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let (design, options) = self.selection.read(library)?;
        let restated = design.restated(options.units)?;
        let formats = options.formats.unwrap_or_else(|| formats_of(&design));
        let due = deliverables(&restated, &formats, None);
        check_none_held(&due, &options.folder)?;
        let checks = compare_folder(&restated, due, &options.folder);
        let wrong = checks.iter().filter(|check| check.is_wrong()).count();
        let broken = design.broken_rules(self.strict);
        let mut sheet = Sheet::titled(&format!("{} ({})", design.report.name, design.report.status_line()));
        show::findings(&mut sheet, &design, false);
        sheet.heading(&format!("Deliverables in {}", options.folder.display()));
        checks.iter().for_each(|check| file(&mut sheet, check));
        let notice = upgrade_notice(&checks);
        notice.iter().for_each(|notice| sheet.heading(&format!("Notice: {notice}.")));
        let passed = wrong + broken == 0;
        sheet.heading(&if passed {
            "The check passes.".to_owned()
        } else {
            format!(
                "The check fails: {broken} rule(s) and {wrong} file(s).{}",
                if wrong > 0 { " `sitegrid export` writes the files anew." } else { "" }
            )
        });
        Ok(Reply::new(sheet, &json!({ "passed": passed, "findings": design.findings(), "files": checks }))
            .with_json("notices", notice.as_slice())
            .warnings(design.warnings())
            .failed_if(!passed))
    }
}
