//! The plat note: the marks that no template may leave out, and its wrapping.

use super::revision_status::RevisionStatus;
use crate::base::text;
use crate::project::record::{Claims, SectionClaims};
use crate::project::report::Report;

const DRAFT: &str = "DRAFT: this system is not yet published and may change. Do not record.";
const DRAFT_CHOICE: &str = "DRAFT: the project's choice of this system is not yet final. Do not record.";
const NEW_CLAIMS: &str = "DRAFT: the reference stations or the survey's claims have changed since this revision was published. Do not record.";
const BROKEN_INPUTS: &str =
    "DRAFT: the project's inputs cannot be read, so this wording may not be yours. Do not record.";

fn section_paragraph(section: &SectionClaims) -> String {
    let SectionClaims { from, to, overlap, back, ahead } = section;
    let serves = format!("SECTION: this system serves the corridor from station {from} to station {to}.");
    let adjoining = [(back, from), (ahead, to)].into_iter();
    let neighbors: Vec<String> =
        adjoining.filter_map(|(name, station)| Some(format!("\"{}\" at {station}", name.as_ref()?))).collect();
    if neighbors.is_empty() {
        return serves;
    }
    format!(
        "{serves} It adjoins {}, and may be used for {overlap} beyond a joint. Each section has its own coordinates, and its bearings may differ: never mix them.",
        neighbors.join(" and ")
    )
}

/// The template's words, and after them what no template may leave out.
pub(super) fn with_claims(note: String, claims: &Claims) -> String {
    let limit = claims.limit.map(|limit| {
        format!("DISTORTION: the limit that this system is held to is {limit}. On the rest of the site, distortion may be greater.")
    });
    let section = claims.section.as_ref().map(section_paragraph);
    section.into_iter().chain(limit).fold(note, |note, paragraph| format!("{}\n\n{paragraph}", note.trim_end()))
}

/// The template's words, under whatever must be said of their standing.
pub(super) fn marked(note: String, report: &Report, status: &RevisionStatus) -> String {
    let says = |words: &str| text::one_line(&note).contains(words);
    let status_line = report.status_line();
    let mark = if status.broken.is_some() {
        BROKEN_INPUTS.to_owned()
    } else if status.new_claims.is_some() {
        NEW_CLAIMS.to_owned()
    } else if report.revision.is_none() && !says(DRAFT) && !says(DRAFT_CHOICE) {
        DRAFT.to_owned()
    } else if report.revision.is_some() && !says(&status_line) {
        format!("{status_line}.")
    } else {
        return note;
    };
    format!("{mark}\n\n{note}")
}

/// An indented line hangs by four more spaces.
pub(super) fn wrapped(note: &str, width: usize) -> String {
    let mut lines = String::new();
    for line in note.lines() {
        let words = line.trim_start();
        let indent = &line[..line.len() - words.len()];
        let hanging = if indent.is_empty() { String::new() } else { format!("{indent}    ") };
        lines += &text::wrap(words, width, indent, &hanging);
        lines.push('\n');
    }
    lines
}
