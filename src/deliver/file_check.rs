//! One file in a folder, compared with the one that is due.

use super::Deliverable;
use super::disk_state::{DiskState, on_disk, state_of};
use crate::formats::{self, Format};
use crate::measure::{LatLon, Length};
use crate::project::Design;
use crate::project::record::Manifest;
use serde::Serialize;
use std::path::Path;
use std::time::Duration;

const LONGEST_DIFFING: Duration = Duration::from_secs(2);

/// One file in a folder, compared with the one that is due.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FileCheck {
    /// The file that is due.
    #[serde(flatten)]
    pub deliverable: Deliverable,
    /// How the one on disk stands to it.
    pub state: DiskState,
    /// From a wrong file on disk to what is due.
    pub diff: Option<String>,
    /// For a definition, how far the file on disk puts coordinates on the site from the project's.
    pub shift: Option<Length>,
}

impl FileCheck {
    pub(super) fn of(design: &Design, deliverable: Deliverable, folder: &Path, manifest: &Manifest) -> Self {
        let found = on_disk(&folder.join(&deliverable.file));
        let state = state_of(design, &deliverable, found.as_deref(), manifest);
        let wrong = found.as_deref().filter(|_| !state.is_right());
        Self {
            state,
            diff: wrong.zip(deliverable.text()).map(|(found, due)| diff(deliverable.format, found, due)),
            shift: wrong.and_then(|found| shift(design, deliverable.format, found)),
            deliverable,
        }
    }

    /// It fails the check.
    pub fn is_wrong(&self) -> bool {
        !self.state.is_right() || self.deliverable.failed()
    }
}

fn diff(format: Format, found: &str, due: &str) -> String {
    // A .prj is one line, which would show nothing.
    let lines = |text: &str| {
        if format == Format::PRJ {
            text.trim_end().replace("],", "],\n") + "\n"
        } else {
            text.trim_end().to_owned() + "\n"
        }
    };
    unified_diff(["on disk", "from the project"], &lines(found), &lines(due))
}

pub(super) fn unified_diff([old_title, new_title]: [&str; 2], old: &str, new: &str) -> String {
    let compared = similar::TextDiff::configure().timeout(LONGEST_DIFFING).diff_lines(old, new);
    compared.unified_diff().context_radius(1).header(old_title, new_title).to_string()
}

fn shift(design: &Design, format: Format, found: &str) -> Option<Length> {
    format.reader?;
    let theirs = formats::read(found).ok()?.definition;
    let miss = |position: LatLon| {
        let ours = design.definition().forward(position).ok()?.grid;
        let numbers = theirs.forward(position).ok()?.grid;
        // Whoever uses the file takes its numbers for the project's, whatever its unit.
        let as_used = if format == Format::TOPCON { numbers } else { numbers.taken_for(design.report.units) };
        Some(ours.distance_to(as_used))
    };
    design.probes().into_iter().filter_map(miss).max_by(|a, b| a.value().total_cmp(&b.value()))
}
