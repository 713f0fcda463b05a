//! What a project still needs before it is published, and each finding's fix in the interface's own words.

use super::tables;
use crate::base::{keys, setting};
use crate::design::HOW_TO_FIND_OUT;
use crate::present::describe;
use crate::project::{awaits_elevation, drift_fix};
use crate::rules::{Finding, Verdict};
use crate::tui::workspace::Workspace;
use itertools::Itertools;
use std::borrow::Cow;

/// Something that is not wrong, but only not yet given.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct MissingInput {
    pub title: Cow<'static, str>,
    pub remedy: &'static str,
}

pub(super) const HEIGHTS: MissingInput =
    MissingInput { title: Cow::Borrowed("Ground heights"), remedy: "t fetches the terrain" };
pub(super) const STATIONS: MissingInput =
    MissingInput { title: Cow::Borrowed("Two stations"), remedy: "n finds some; or paste a datasheet" };
const DATING: MissingInput =
    MissingInput { title: Cow::Borrowed("Datum and epoch"), remedy: "they come with NGS's stations" };
const VERTICAL: MissingInput =
    MissingInput { title: Cow::Borrowed("Vertical datum"), remedy: "choose it in its field" };
const FIND_OUT: &str = "Press t to fetch the terrain, or fill in Lowest, highest on the Site screen.";

pub(crate) fn step_for(finding: &Finding, workspace: &Workspace) -> Option<MissingInput> {
    let key = finding.key.as_deref().filter(|_| !finding.passed)?;
    let is_empty = workspace.value(key).is_empty();
    match keys::find(key) {
        _ if finding.fix.as_deref() == Some(HOW_TO_FIND_OUT) => Some(HEIGHTS),
        _ if finding.verdict == Verdict::Reminder => None,
        None if key == keys::CONTROL && workspace.document.stations() < 2 => Some(STATIONS),
        None if is_empty && keys::field_id(key).is_some() => {
            Some(MissingInput { title: tables::label_of(workspace, Some(key)).into(), remedy: "fill in its field" })
        }
        Some(keys::DATUM | keys::EPOCH) if is_empty => Some(DATING),
        Some(keys::VERTICAL_DATUM) if is_empty => Some(VERTICAL),
        _ => None,
    }
}

pub(crate) fn remaining(workspace: &Workspace) -> Vec<MissingInput> {
    let Some(design) = workspace.results.design() else {
        let awaits_heights = workspace.results.failure().is_some_and(awaits_elevation);
        return awaits_heights.then_some(HEIGHTS).into_iter().collect();
    };
    let by_rules = design.findings().iter().filter_map(|finding| step_for(finding, workspace));
    design.report.site.flat.then_some(HEIGHTS).into_iter().chain(by_rules).unique().collect()
}

/// The findings that are no steps.
pub(crate) fn verdicts(findings: &[Finding], workspace: &Workspace) -> Vec<Finding> {
    findings.iter().filter(|finding| step_for(finding, workspace).is_none()).cloned().collect()
}

/// `3 steps to do, 1 warning, 9 rules pass`.
pub(crate) fn tally(findings: &[Finding], workspace: &Workspace) -> String {
    let others = describe::tally(&verdicts(findings, workspace));
    match remaining(workspace).len() {
        0 => others,
        1 => format!("1 step to do, {others}"),
        count => format!("{count} steps to do, {others}"),
    }
}

pub(crate) fn in_interface_words(advice: &str) -> String {
    advice.replace(HOW_TO_FIND_OUT, FIND_OUT).replace("(sitegrid compare)", "(c on the Design screen)")
}

/// A profile's fixes are written for whoever edits the file.
pub(crate) fn fix(finding: &Finding, workspace: &Workspace) -> Option<String> {
    let advice = in_interface_words(finding.fix.as_deref().filter(|_| !finding.passed)?);
    if advice == setting::plain(&drift_fix()) {
        return Some(drift_fix());
    }
    if step_for(finding, workspace) == Some(STATIONS) {
        return Some(
            "Press n to find NGS's stations nearby, or paste a datasheet. On the Site screen, a adds one by hand."
                .to_owned(),
        );
    }
    if let Some(field) = workspace
        .declared_fields()
        .iter()
        .find(|field| finding.rule == format!("field-{}", field.id) && workspace.value(field.path()).is_empty())
    {
        return Some(format!("Fill it in; Enter goes there. {}", field.help));
    }
    let speaks_of_files = advice.contains(['=', '[', '`', '_']) || advice.contains("sitegrid ");
    if !speaks_of_files {
        return Some(advice);
    }
    let example = advice.split_once("= ").and_then(|(_, rest)| example_in(rest));
    let such_as = example.map_or_else(String::new, |example| format!(", such as {example}"));
    Some(match finding.key.as_deref() {
        Some(key) if key == keys::PROFILE.path() => {
            "The profile's note needs mending; or choose another under Profile.".to_owned()
        }
        Some(keys::CONTROL) => "Mend the control stations on the Site screen; Enter goes there.".to_owned(),
        Some(key) if tables::in_project(workspace, key).is_some() => {
            format!("Set {}{such_as}; Enter goes there.", tables::label_of(workspace, Some(key)))
        }
        _ => advice,
    })
}

/// The value that begins this text.
fn example_in(text: &str) -> Option<&str> {
    match text.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None if text.starts_with("true") => Some("yes"),
        None => text.split(' ').next().map(|word| word.trim_end_matches(['.', ','])),
    }
}
