//! The claims of a revision that release 0.1.0 or 0.2.0 published, whose table does not hold them.
//!
//! The words here are those releases', and must never follow today's note.

use crate::base::{files, text};
use crate::formats::Format;
use crate::project::Project;
use crate::project::inputs::Inputs;
use crate::project::record::{Manifest, RevisionTable};

const ACCURACY: &str = "ACCURACY: ";
const STATIONS: &str = "REFERENCE STATIONS, in ";

/// Nothing shows that the survey's accuracy has changed since the revision was published.
pub(super) fn accuracy_may_stand(project: &Project, table: &RevisionTable, inputs: &Inputs) -> bool {
    exported_note(project, table).is_none_or(|note| bears_out_accuracy(&note, inputs))
}

/// This revision's note, if it is in the usual folder as sitegrid wrote it.
fn exported_note(project: &Project, table: &RevisionTable) -> Option<String> {
    let folder = project.export_folder();
    let file = Format::NOTE.file_name(&project.stem());
    let note = files::read_text(&folder.join(&file), files::MEGABYTE).ok()?;
    let is_ours = Manifest::read(&folder, &project.stem()).has(&file, &note);
    let status = format!("Revision {}, published {}", table.revision, table.date);
    (is_ours && text::one_line(&note).contains(&status)).then_some(note)
}

/// A line may have been broken anywhere.
fn without_spaces(words: &str) -> String {
    words.split_whitespace().collect()
}

fn bears_out_accuracy(note: &str, inputs: &Inputs) -> bool {
    let survey = &inputs.survey;
    let says = |words: &str| without_spaces(note).contains(&without_spaces(words));
    // An office's own note may give the accuracy in any words, or leave it out.
    if !says(STATIONS) && inputs.profile.has_office_note() {
        return true;
    }
    match (&survey.accuracy, &survey.accuracy_standard) {
        (None, _) => !note.lines().any(|line| line.starts_with(ACCURACY)),
        (Some(accuracy), None) => says(&format!("{ACCURACY}{accuracy}, by")),
        (Some(accuracy), Some(standard)) => says(&format!("{ACCURACY}{accuracy}, by {standard}.")),
    }
}
