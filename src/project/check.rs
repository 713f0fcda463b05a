//! Comparing the files in a folder with what the project gives.

use super::deliver::syntax_of;
use super::manifest::{Manifest, same_text};
use super::{Deliverable, Design};
use crate::base::files;
use crate::formats;
use crate::measure::Length;
use crate::rules::Format;
use serde::Serialize;
use std::path::Path;

pub(super) const LARGEST_FILE: u64 = 16 * files::MEGABYTE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DiskState {
    Current,
    Missing,
    /// As sitegrid wrote it, from an earlier state of the project.
    Outdated,
    /// Not as sitegrid wrote it.
    Edited,
    /// No file is due, and there is none.
    Absent,
}

impl DiskState {
    fn is_right(self) -> bool {
        matches!(self, Self::Current | Self::Absent)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Current => "current",
            Self::Missing => "missing",
            Self::Outdated => "outdated",
            Self::Edited => "edited",
            Self::Absent => "no file",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct FileCheck {
    #[serde(flatten)]
    pub deliverable: Deliverable,
    pub state: DiskState,
    /// From the file on disk to what is due.
    pub diff: Option<String>,
    /// For a definition, how far the file on disk puts coordinates on the site from the project's.
    pub shift: Option<Length>,
}

impl FileCheck {
    pub(crate) fn is_wrong(&self) -> bool {
        !self.state.is_right() || self.deliverable.failed()
    }
}

/// `None` for no file. What cannot be read as text matches nothing.
pub(super) fn on_disk(path: &Path) -> Option<String> {
    path.exists().then(|| files::read_text(path, LARGEST_FILE).unwrap_or_else(|error| format!("({error})")))
}

pub(super) fn state_of(deliverable: &Deliverable, found: Option<&str>, manifest: &Manifest) -> DiskState {
    match (found, deliverable.text()) {
        (None, None) => DiskState::Absent,
        (None, Some(_)) => DiskState::Missing,
        (Some(found), Some(due)) if same_text(found, due) => DiskState::Current,
        (Some(found), _) if manifest.has(&deliverable.file, found) => DiskState::Outdated,
        _ => DiskState::Edited,
    }
}

fn diff(format: Format, found: &str, due: &str) -> String {
    // A .prj is one line, which would show nothing.
    let lines = |text: &str| {
        if format == Format::Prj {
            text.trim_end().replace("],", "],\n") + "\n"
        } else {
            text.trim_end().to_owned() + "\n"
        }
    };
    let (found, due) = (lines(found), lines(due));
    let compared = similar::TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_lines(&found, &due);
    compared.unified_diff().context_radius(1).header("on disk", "from the project").to_string()
}

impl Design {
    pub(crate) fn compare_folder(&self, deliverables: Vec<Deliverable>, folder: &Path) -> Vec<FileCheck> {
        let manifest = Manifest::read(folder, &self.stem);
        let one = |deliverable: Deliverable| {
            let found = on_disk(&folder.join(&deliverable.file));
            let state = state_of(&deliverable, found.as_deref(), &manifest);
            let changed = found.filter(|_| !state.is_right());
            let theirs = changed
                .as_ref()
                .filter(|_| syntax_of(deliverable.format).is_some())
                .and_then(|found| formats::read(found, None).ok());
            FileCheck {
                state,
                diff: changed
                    .as_deref()
                    .zip(deliverable.text())
                    .map(|(found, due)| diff(deliverable.format, found, due)),
                shift: theirs.and_then(|theirs| {
                    // Whoever uses the file takes its numbers for the project's, whatever its unit.
                    let (ours, numbers) = (self.definition(), &theirs.definition);
                    let miss =
                        |position| Some((ours.forward(position).ok()?.grid, numbers.forward(position).ok()?.grid));
                    let apart =
                        self.probes().into_iter().filter_map(miss).map(|(ours, theirs)| match deliverable.format {
                            Format::Topcon => ours.distance_to(theirs),
                            _ => ours.distance_to(theirs.taken_for(self.report.units)),
                        });
                    apart.max_by(|a, b| a.value().total_cmp(&b.value()))
                }),
                deliverable,
            }
        };
        deliverables.into_iter().map(one).collect()
    }
}
