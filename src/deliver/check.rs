//! Comparing the files in a folder with what the project gives.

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

#[derive(Clone, Debug, Serialize)]
pub(crate) struct FileCheck {
    #[serde(flatten)]
    pub deliverable: Deliverable,
    pub state: DiskState,
    /// From a wrong file on disk to what is due.
    pub diff: Option<String>,
    /// For a definition, how far the file on disk puts coordinates on the site from the project's.
    pub shift: Option<Length>,
}

impl FileCheck {
    pub(crate) fn is_wrong(&self) -> bool {
        !self.state.is_right() || self.deliverable.failed()
    }
}

/// What to say of a folder that is right, but not as this release would write it.
pub(crate) fn upgrade_notice(checks: &[FileCheck]) -> Option<String> {
    let count = checks.iter().filter(|check| check.state.is_from_upgrade()).count();
    (count > 0).then(|| {
        format!(
            "an earlier release of sitegrid exported this folder from the same published revision, and it still holds; `sitegrid export` would reword or add {count} file(s)"
        )
    })
}

fn diff(format: Format, found: &str, due: &str) -> String {
    // A .prj is one line, which would show nothing.
    let lines = |text: &str| {
        if format == formats::PRJ {
            text.trim_end().replace("],", "],\n") + "\n"
        } else {
            text.trim_end().to_owned() + "\n"
        }
    };
    let found = lines(found);
    let due = lines(due);
    let compared = similar::TextDiff::configure().timeout(LONGEST_DIFFING).diff_lines(&found, &due);
    compared.unified_diff().context_radius(1).header("on disk", "from the project").to_string()
}

fn shift(design: &Design, format: Format, found: &str) -> Option<Length> {
    format.reader?;
    let theirs = formats::read(found).ok()?.definition;
    let miss = |position: LatLon| {
        let ours = design.definition().forward(position).ok()?.grid;
        let numbers = theirs.forward(position).ok()?.grid;
        // Whoever uses the file takes its numbers for the project's, whatever its unit.
        let as_used = if format == formats::TOPCON { numbers } else { numbers.taken_for(design.report.units) };
        Some(ours.distance_to(as_used))
    };
    design.probes().into_iter().filter_map(miss).max_by(|a, b| a.value().total_cmp(&b.value()))
}

pub(crate) fn compare_folder(design: &Design, deliverables: Vec<Deliverable>, folder: &Path) -> Vec<FileCheck> {
    let manifest = Manifest::read(folder, &design.stem);
    let one = |deliverable: Deliverable| {
        let found = on_disk(&folder.join(&deliverable.file));
        let state = state_of(design, &deliverable, found.as_deref(), &manifest);
        let wrong = found.as_deref().filter(|_| !state.is_right());
        FileCheck {
            state,
            diff: wrong.zip(deliverable.text()).map(|(found, due)| diff(deliverable.format, found, due)),
            shift: wrong.and_then(|found| shift(design, deliverable.format, found)),
            deliverable,
        }
    };
    deliverables.into_iter().map(one).collect()
}
