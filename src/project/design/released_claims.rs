//! The claims of a revision that release 0.1.0 or 0.2.0 published, whose table does not hold them.
//!
//! The words here are those releases', and must never follow today's note.

use crate::base::{files, text};
use crate::formats::Format;
use crate::measure::Unit;
use crate::project::Project;
use crate::project::inputs::Inputs;
use crate::project::record::{Manifest, RevisionTable};

const ACCURACY: &str = "ACCURACY: ";
const STATIONS: &str = "REFERENCE STATIONS, in ";

/// No note in the usual folder shows that the survey's accuracy has changed since the revision was published.
pub(super) fn accuracy_may_stand(project: &Project, table: &RevisionTable, inputs: &Inputs) -> bool {
    let stems = [project.stem()].into_iter().chain(Unit::ALL.map(|unit| project.stem_in(unit)));
    let status = format!("Revision {}, published {}", table.revision, table.date);
    !stems.filter_map(|stem| exported_note(project, &stem)).any(|note| contradicts(&note, &status, inputs))
}

/// If it is there as sitegrid wrote it.
fn exported_note(project: &Project, stem: &str) -> Option<String> {
    let folder = project.export_folder();
    let file = Format::NOTE.file_name(stem);
    let note = files::read_text(&folder.join(&file), files::MEGABYTE).ok()?;
    Manifest::read(&folder, stem).has(&file, &note).then_some(note)
}

/// The note is of the revision that `status` names, and gives it another accuracy.
pub(super) fn contradicts(note: &str, status: &str, inputs: &Inputs) -> bool {
    text::one_line(note).contains(status) && !bears_out_accuracy(note, inputs)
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
