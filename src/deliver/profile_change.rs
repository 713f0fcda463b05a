//! What another profile would change in each project below a folder. Nothing is written.

use super::ProjectFolder;
use super::file_check::unified_diff;
use crate::base::{Key, Progress, Result, files, keys, paths};
use crate::crs::Library;
use crate::measure::{COORDINATE_TOLERANCE, Length};
use crate::project::{Design, Project};
use crate::rules::{BuiltIn, Finding, Profile, Verdict};
use itertools::Itertools;
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
pub(crate) struct RuleChange {
    pub rule: String,
    /// `None` where the rule does not apply.
    pub before: Option<Verdict>,
    pub after: Option<Verdict>,
    pub message: String,
}

#[derive(Serialize)]
pub(crate) struct ProfileChange {
    /// A project passes when it has a system and no rule finds an error.
    pub passed_before: bool,
    pub passes_after: bool,
    /// It follows this very file now, so that nothing can differ.
    pub follows_already: bool,
    /// Why it would have no system.
    pub refusal: Option<String>,
    /// How far a draft's coordinates would move.
    pub shift: Option<String>,
    pub findings: Vec<RuleChange>,
    pub note_diff: Option<String>,
}

/// Of two profiles, the one that `tried` has the file name of or builds on; or else the second.
fn key_to_replace(project: &Project, tried: &Profile) -> Result<Key> {
    let file_name = |path: &str| Path::new(&path.replace('\\', "/")).file_name().map(|name| name.to_ascii_lowercase());
    let is_its_forerunner =
        |own: &str| file_name(own) == file_name(&tried.name) || tried.builds_on(own, &project.resolve(own));
    let second = project.value(keys::SECOND_PROFILE)?;
    let is_first =
        second.is_empty() || (!is_its_forerunner(&second) && is_its_forerunner(&project.value(keys::PROFILE)?));
    Ok(if is_first { keys::PROFILE } else { keys::SECOND_PROFILE })
}

/// The project with `tried` in place of its own profile, and whether that is its own already.
fn following(project: &Project, tried: &Profile) -> Result<(Project, bool)> {
    let name = tried.name.as_str();
    let key = key_to_replace(project, tried)?;
    let own = project.value(key)?;
    let (text, is_own) = match BuiltIn::named(name) {
        Some(built_in) => (name.to_owned(), own.eq_ignore_ascii_case(built_in.name)),
        None => (
            paths::relative_to(Path::new(name), project.folder()),
            files::is_same(&project.resolve(&own), Path::new(name)),
        ),
    };
    let mut changed = project.clone();
    if !is_own {
        changed.set(key, &text)?;
    }
    Ok((changed, is_own))
}

/// A rule that only comes or goes as a pass is no change worth telling.
fn rule_changes(before: &[Finding], after: &[Finding]) -> Vec<RuleChange> {
    let change = |rule: &String| {
        let [old, new] = [before, after].map(|findings| findings.iter().find(|finding| finding.rule == *rule));
        let [before, after] = [old, new].map(|finding| finding.map(|finding| finding.verdict));
        let message = new.or(old)?.message.clone();
        let differs = before.unwrap_or(Verdict::Pass) != after.unwrap_or(Verdict::Pass);
        differs.then(|| RuleChange { rule: rule.clone(), before, after, message })
    };
    after.iter().chain(before).map(|finding| &finding.rule).unique().filter_map(change).collect()
}

fn shift(before: &Design, after: &Design) -> Option<Length> {
    before.stated_system.shift_to(&after.stated_system).ok().filter(|shift| *shift > COORDINATE_TOLERANCE)
}

fn change_of(project: &Project, tried: &Profile) -> Result<ProfileChange> {
    let (changed, follows_already) = following(project, tried)?;
    let (before, after) = match (project.design(), changed.design()) {
        (Err(error), Err(_)) => return Err(error),
        (before, after) => (before.ok(), after),
    };
    let refusal = after.as_ref().err().map(ToString::to_string);
    let after = after.ok();
    let passes = |design: &Option<Design>| design.as_ref().is_some_and(|design| design.broken_rules(false) == 0);
    let both = before.as_ref().zip(after.as_ref());
    let notes = both.map(|(before, after)| [before.note(), after.note()]).filter(|[old, new]| old != new);
    Ok(ProfileChange {
        passed_before: passes(&before),
        passes_after: passes(&after),
        follows_already,
        refusal,
        shift: both.and_then(|(before, after)| shift(before, after)).map(|shift| shift.to_string()),
        findings: both.map(|(before, after)| rule_changes(before.findings(), after.findings())).unwrap_or_default(),
        note_diff: notes.map(|[old, new]| unified_diff(["the note now", "with the profile"], &old, &new)),
    })
}

/// The name of `tried` is a built-in one, or a path from here.
pub(crate) fn try_profile(
    tried: &Profile,
    folder: &Path,
    library: &Library,
    progress: &Progress,
) -> Result<ProjectFolder<ProfileChange>> {
    ProjectFolder::of(folder, library, progress, |project| change_of(project, tried))
}
