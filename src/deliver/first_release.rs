//! What release 0.1.0 wrote. Its record does not say what a file was made from, so the file must.
//!
//! The words and lists here are that release's, and must never follow today's writers.

use super::deliverable::Deliverable;
use crate::base::text;
use crate::crs::{Datum, Definition, Realization};
use crate::formats::xml::escape;
use crate::formats::{self, Format};
use crate::geodesy::ProjectionKind;
use crate::measure::number;
use crate::project::Design;
use std::collections::BTreeSet;

const FORMATS: [&str; 12] = [
    "prj",
    "topcon",
    "note",
    "note-ascii",
    "wkt",
    "proj",
    "jxl",
    "autodesk",
    "landxml",
    "key-in",
    "check-points",
    "report",
];
const AUTODESK_DATUMS: [Datum; 4] =
    [Datum::Nad27, Datum::NAD83, Datum::Nad83(Realization::Nsrs2007), Datum::Nad83(Realization::Nsrs2011)];
const NOTE_TITLE: &str = "COORDINATE SYSTEM NOTE: ";
const DRAFT_MARKS: [&str; 3] = ["DRAFT: this system", "DRAFT: not yet", "DRAFT: the reference stations"];
/// The report's other sections are measurements, which a later release may improve.
const REPORT_SECTIONS: [&str; 3] = ["Definition", "Control", "Plat note"];

/// That release had this format, and could hold this system in it.
pub(super) fn could_write(format: Format, definition: &Definition) -> bool {
    let is_hotine = matches!(definition.projection().kind, ProjectionKind::Hotine { .. });
    match format.name {
        "autodesk" => !is_hotine && AUTODESK_DATUMS.contains(&definition.datum().as_exchanged()),
        name => FORMATS.contains(&name),
    }
}

/// `old` has the name, the revision, the stations and the figures that are due.
pub(super) fn states_the_same(design: &Design, deliverable: &Deliverable, old: &str) -> bool {
    let Some(due) = deliverable.text() else { return false };
    let name = &design.report.name;
    let between = |opening: &str, closing: &str| Some(old.split_once(opening)?.1.split_once(closing)?.0);
    match deliverable.format.name {
        "note" => note_is_the_same(design, old, due, str::to_owned),
        "note-ascii" => note_is_the_same(design, old, due, text::ascii),
        "report" => report_is_the_same(design, old, due),
        "key-in" => has_same_name(old, due) && document_is_the_same(design, old, due, str::to_owned),
        "check-points" => figures(old).is_subset(&figures(due)),
        "topcon" => between("// sitegrid system: ", "\n") == Some(&text::one_line(&text::ascii(name))),
        _ => has_same_name(old, due),
    }
}

/// By one reader, since each format shortens and respells a name in its own way.
fn has_same_name(old: &str, due: &str) -> bool {
    let name_in = |text: &str| formats::read(text).ok().map(|found| found.name);
    name_in(old).is_some_and(|name| Some(name) == name_in(due))
}

/// `spelt` gives a user's text as the file has it.
fn note_is_the_same(design: &Design, old: &str, due: &str, spelt: fn(&str) -> String) -> bool {
    let old = text::one_line(old);
    let due = text::one_line(due);
    // That release did not state the revision above a template that left it out.
    let due = due.strip_prefix(&format!("{}. ", design.report.status_line())).unwrap_or(&due);
    if old == due {
        return true;
    }
    let name = text::one_line(&spelt(&design.report.name));
    let title = format!("{NOTE_TITLE}{name} {}", design.report.status_line());
    let has_name = if old.contains(NOTE_TITLE) { old.contains(&title) } else { has_same_setting(&name, &old, due) };
    has_name && document_is_the_same(design, &old, due, spelt)
}

/// In an office's own wording the name keeps its neighbours, which tells it from a longer one.
fn has_same_setting(name: &str, old: &str, due: &str) -> bool {
    const NEIGHBOURS: usize = 12;
    let old = format!("\n{old}\n");
    let due = format!("\n{due}\n");
    due.match_indices(name).all(|(at, _)| {
        let start = due.floor_char_boundary(at.saturating_sub(NEIGHBOURS));
        let end = due.ceil_char_boundary(at + name.len() + NEIGHBOURS);
        old.contains(&due[start..end])
    })
}

fn report_is_the_same(design: &Design, old: &str, due: &str) -> bool {
    let report = &design.report;
    let heading = format!("<h1>{}</h1>", escape(&report.name));
    let section = |title: &&str| Some(old.split_once(&format!("<h2>{title}</h2>"))?.1.split_once("</section>")?.0);
    let stated: String = REPORT_SECTIONS.iter().filter_map(section).collect();
    let opening = old.split("<section>").next().unwrap_or_default();
    old.contains(&heading)
        && opening.contains(&report.status_line())
        && document_is_the_same(design, &format!("{}{stated}", report.status_line()), due, escape)
}

fn document_is_the_same(design: &Design, old: &str, due: &str, spelt: fn(&str) -> String) -> bool {
    let old = text::one_line(old);
    let due = text::one_line(due);
    let was_draft = DRAFT_MARKS.iter().any(|mark| old.contains(mark));
    let mut facts = facts(design).into_iter().map(|fact| text::one_line(&spelt(&fact)));
    let has_every_fact = facts.all(|fact| !due.contains(&fact) || old.contains(&fact));
    !was_draft && has_every_fact && figures(&old).is_subset(&figures(&due))
}

/// What the project and its office's profile put into a document.
fn facts(design: &Design) -> Vec<String> {
    let report = &design.report;
    let claims = &design.stated_system.claims;
    let survey = &claims.survey;
    let mut facts = vec![report.status_line()];
    facts.extend(report.factor.clone());
    facts.extend(report.epoch.map(|epoch| number::fixed(epoch, 2)));
    facts.extend(survey.accuracy.clone());
    facts.extend(survey.accuracy_standard.clone());
    for station in &claims.stations {
        facts.push(station.name.clone());
        facts.extend(station.pid.clone());
        facts.extend(station.accuracy.clone());
    }
    facts.extend(design.inputs.profile.office_wording());
    facts
}

/// The numbers with three decimals or more: coordinates, factors and angles.
fn figures(text: &str) -> BTreeSet<&str> {
    let numbers = text.split(|c: char| !c.is_ascii_digit() && c != '.').map(|number| number.trim_matches('.'));
    numbers.filter(|number| number.split_once('.').is_some_and(|(_, decimals)| decimals.len() >= 3)).collect()
}
