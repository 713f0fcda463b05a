//! `check`, given a folder.

use super::output::{Reply, Sheet, cancellably, folder_reply};
use crate::base::{Result, text};
use crate::crs::Library;
use crate::deliver::{CheckOptions, ProjectCheck, check_folder};
use crate::rules::Verdict;
use std::path::Path;

const COLUMNS: [&str; 7] = ["Result", "Project", "Profile", "Status", "Files", "Errors", "Warnings"];

fn files_in_words(check: &ProjectCheck) -> String {
    match check.wrong_files.len() {
        0 => "right".to_owned(),
        _ if !check.exported => "not exported".to_owned(),
        count => format!("{count} wrong"),
    }
}

fn row((file, result): &(String, Result<ProjectCheck>)) -> [String; 7] {
    let Ok(check) = result else { return ["BROKEN", file, "", "", "", "", ""].map(str::to_owned) };
    let count = |verdict: Verdict| check.findings.iter().filter(|finding| finding.verdict == verdict).count();
    [
        if check.passed { "pass" } else { "FAIL" }.to_owned(),
        file.clone(),
        check.profile.clone(),
        check.revision.map_or_else(|| "draft".to_owned(), |revision| format!("revision {revision}")),
        files_in_words(check),
        count(Verdict::Error).to_string(),
        (count(Verdict::Warning) + check.warnings.len()).to_string(),
    ]
}

fn reasons(check: &ProjectCheck, strict: bool) -> Vec<String> {
    let fails = |verdict: Verdict| verdict == Verdict::Error || (strict && verdict == Verdict::Warning);
    let broken = check.findings.iter().filter(|finding| fails(finding.verdict));
    let rules = broken.map(|finding| format!("{} ({})", finding.message, finding.source));
    let wrong = check.wrong_files.iter().filter(|_| check.exported);
    let files = text::first_few(wrong.map(|wrong| format!("{} is {}", wrong.file, wrong.state.word())).collect());
    rules.chain(files).collect()
}

pub(super) fn run(folder: &Path, options: &CheckOptions, library: &Library) -> Result<Reply> {
    let checked = cancellably("Checking the projects", |progress| check_folder(folder, options, library, progress))?;
    let mut sheet = Sheet::new();
    sheet.table(COLUMNS, 5, checked.projects.iter().map(row));
    for (file, result) in &checked.projects {
        let reasons =
            result.as_ref().map_or_else(|error| vec![error.to_string()], |check| reasons(check, options.strict));
        if !reasons.is_empty() {
            sheet.heading(file);
            reasons.iter().for_each(|reason| sheet.indented("  ", reason));
        }
    }
    let total = checked.projects.len();
    let passing = checked.projects.iter().filter(|(_, result)| result.as_ref().is_ok_and(|check| check.passed)).count();
    let passed = passing == total && checked.faults.is_empty();
    sheet.heading(&match passed {
        true => format!("The check passes: all {total} project(s)."),
        false if passing == total => "The check fails, since part of the folder could not be read.".to_owned(),
        false => {
            format!("The check fails: {} of {total} project(s). Check one alone for its details.", total - passing)
        }
    });
    Ok(folder_reply(sheet, &checked).with_json("passed", passed).failed_if(!passed))
}
