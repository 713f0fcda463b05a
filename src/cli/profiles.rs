//! `profiles`.

use super::options::LibraryOption;
use super::output::{Reply, Sheet, cancellably, folder_reply};
use crate::base::{Result, err};
use crate::deliver::{ProfileChange, try_profile};
use crate::project::proven_profile;
use crate::rules::{BuiltIn, Profile, Verdict};
use serde_json::json;
use std::path::{Path, PathBuf};

/// List the built-in profiles, show one with everything that it inherits, or try one on a folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid profiles california")]
pub(super) struct Profiles {
    /// A built-in profile, or the path of your own
    name: Option<String>,
    /// Show what it would change in the projects below this folder; nothing is changed
    #[arg(long = "try", value_name = "DIR", requires = "name")]
    folder: Option<PathBuf>,
}

fn list() -> Reply {
    let mut sheet = Sheet::new();
    sheet.rows(BuiltIn::all().map(|built_in| (built_in.name, built_in.description())));
    let listed = BuiltIn::all().map(|built_in| {
        json!({ "name": built_in.name, "description": built_in.description(), "state": built_in.state().map(|state| state.postal) })
    });
    Reply::new(sheet, &json!({ "profiles": listed.collect::<Vec<_>>() }))
}

fn outcome(change: &ProfileChange) -> &'static str {
    match (change.passed_before, change.passes_after) {
        (true, false) => "NEWLY FAILS",
        (false, true) => "newly passes",
        (true, true) => "still passes",
        (false, false) => "still fails",
    }
}

fn differs(change: &ProfileChange) -> bool {
    change.refusal.is_some() || change.shift.is_some() || change.note_diff.is_some() || !change.findings.is_empty()
}

fn details(sheet: &mut Sheet, change: &ProfileChange) {
    if let Some(refusal) = &change.refusal {
        sheet.indented("  It would have no system: ", refusal);
    }
    if let Some(shift) = &change.shift {
        sheet.indented("  ", &format!("It is a draft, and its coordinates would move by up to {shift}."));
    }
    for rule in &change.findings {
        let [before, after] = [rule.before, rule.after].map(|verdict| verdict.map_or("none", Verdict::word));
        sheet.indented("  ", &format!("{}: {before} -> {after}. {}", rule.rule, rule.message));
    }
    for line in change.note_diff.iter().flat_map(|diff| diff.lines()) {
        sheet.verbatim(&format!("    {line}\n"));
    }
}

fn try_on(profile: &Profile, folder: &Path, library: &LibraryOption) -> Result<Reply> {
    let library = library.read()?;
    let name = &profile.name;
    let tried = cancellably("Trying the profile", |progress| try_profile(profile, folder, library, progress))?;
    let mut sheet = Sheet::titled(&format!("The projects in {}, if each followed {name}", folder.display()));
    let row = |(file, result): &(String, Result<ProfileChange>)| match result {
        Ok(change) if change.refusal.is_some() => [outcome(change), file, "none"].map(str::to_owned),
        Ok(change) if change.note_diff.is_some() => [outcome(change), file, "differs"].map(str::to_owned),
        Ok(change) => [outcome(change), file, "the same"].map(str::to_owned),
        Err(_) => ["BROKEN", file, ""].map(str::to_owned),
    };
    sheet.table(["Rules", "Project", "Note"], 3, tried.projects.iter().map(row));
    for (file, result) in tried.projects.iter().filter(|(_, result)| result.as_ref().map_or(true, differs)) {
        sheet.heading(file);
        match result {
            Ok(change) => details(&mut sheet, change),
            Err(error) => sheet.indented("  ", &error.to_string()),
        }
    }
    let changes = || tried.projects.iter().filter_map(|(_, result)| result.as_ref().ok());
    let newly_failing = changes().filter(|change| change.passed_before && !change.passes_after).count();
    let newly_passing = changes().filter(|change| !change.passed_before && change.passes_after).count();
    let notes = changes().filter(|change| change.note_diff.is_some()).count();
    sheet.heading(&format!(
        "Of {} project(s), {newly_failing} would newly fail and {newly_passing} newly pass; {notes} note(s) would differ. Nothing was changed.",
        tried.projects.len()
    ));
    let broken = tried.projects.len() - changes().count();
    if broken > 0 {
        sheet.line(&format!("{broken} are broken with either profile, and could not be tried."));
    }
    let following = changes().filter(|change| change.follows_already).count();
    if following > 0 {
        sheet.line(&format!(
            "{following} follow this very profile now. To see what a change would do, make it in a copy, and try that."
        ));
    }
    Ok(folder_reply(sheet, &tried)
        .with_json("newly_failing", newly_failing)
        .with_json("newly_passing", newly_passing)
        .failed_if(broken > 0 || !tried.faults.is_empty()))
}

impl Profiles {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let Some(name) = self.name else { return Ok(list()) };
        let profile = proven_profile(&name)?;
        if let Some(folder) = &self.folder {
            return try_on(&profile, folder, library);
        }
        let mut sheet = Sheet::new();
        sheet.verbatim(
            &toml::to_string(&profile.resolved()).map_err(|cause| err!("the profile cannot be printed: {cause}"))?,
        );
        Ok(Reply::new(sheet, &profile.resolved()).with_json("name", &name))
    }
}
