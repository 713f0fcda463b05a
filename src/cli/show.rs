//! `show`.

use super::options::LibraryOption;
use super::output::{Reply, Sheet, with_progress};
use crate::base::Result;
use crate::present::describe;
use crate::project::{Design, Project};
use crate::rules::Finding;
use std::path::PathBuf;

/// Show a project's system, how it was derived, its distortion and its findings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid show otay.toml")]
pub(super) struct Show {
    /// The project file
    project: PathBuf,
    /// List the rules that pass, too
    #[arg(long)]
    all: bool,
}

impl Show {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        reply(&library.open_project(&self.project)?, self.all)
    }
}

pub(super) fn design(project: &Project) -> Result<Design> {
    with_progress("Reading the site", |progress| project.design_with(progress))
}

pub(super) fn reply(project: &Project, all: bool) -> Result<Reply> {
    let design = design(project)?;
    Ok(Reply::new(sheet(&design, all), &design.report).warnings(design.warnings()))
}

pub(super) fn sheet(design: &Design, all: bool) -> Sheet {
    let report = &design.report;
    let mut sheet = Sheet::titled(&format!("{} ({})", report.name, report.status_line()));
    sheet.rows(describe::site(report));
    sheet.heading("The zone at the site point");
    sheet.rows(describe::derivation(report));
    sheet.heading(&format!("The system, in {}", report.units.name()));
    sheet.rows(describe::system(report));
    sheet.heading(&format!("Distortion {}", report.site.basis));
    sheet.rows(describe::distortion(&report.distortion));
    findings(&mut sheet, design, all);
    sheet
}

pub(super) fn findings(sheet: &mut Sheet, design: &Design, all: bool) {
    sheet.heading(&format!(
        "Findings by profile {}: {}",
        design.inputs.profile.names(),
        describe::tally(design.findings())
    ));
    design.findings().iter().filter(|listed| all || !listed.passed).for_each(|listed| finding(sheet, listed));
}

pub(super) fn finding(sheet: &mut Sheet, Finding { verdict, message, source, fix, passed, .. }: &Finding) {
    sheet.indented(&format!("  {:<9}", verdict.word()), &format!("{message} ({source})"));
    fix.iter().filter(|_| !passed).for_each(|fix| sheet.indented("           Fix: ", fix));
}
