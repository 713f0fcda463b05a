//! Writing the deliverables to a folder, and comparing a folder with them.

use super::deliver::syntax_of;
use super::manifest::{Manifest, same_text};
use super::{Deliverable, Design, Project};
use crate::base::files::{self, Staged};
use crate::base::{Result, ensure, err, text};
use crate::formats;
use crate::measure::{Length, Unit};
use crate::rules::Format;
use serde::Serialize;
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 16 * files::MEGABYTE;

#[derive(Clone, Debug, Default)]
pub(crate) struct ExportOptions {
    pub folder: PathBuf,
    /// `None` takes the profile's.
    pub formats: Option<Vec<Format>>,
    /// Restates the system, in files whose names end with the unit.
    pub units: Option<Unit>,
    /// Overwrites files that were edited by hand.
    pub force: bool,
    /// The user's own Topcon map.
    pub into: Option<PathBuf>,
}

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
    pub(crate) fn is_right(self) -> bool {
        matches!(self, Self::Current | Self::Absent)
    }

    pub(crate) fn word(self) -> &'static str {
        ["current", "missing", "outdated", "edited", "no file"][self as usize]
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

#[derive(Debug, Serialize)]
pub(crate) struct Exported {
    pub folder: PathBuf,
    pub units: Unit,
    pub files: Vec<Deliverable>,
    /// What else was done or must be known.
    pub notes: Vec<String>,
}

impl Project {
    /// Where deliverables go unless the user says.
    pub(crate) fn export_folder(&self) -> PathBuf {
        self.folder().join(format!("{}-deliverables", self.stem()))
    }
}

/// `None` for no file. What cannot be read as text matches nothing.
fn on_disk(path: &Path) -> Option<String> {
    path.exists().then(|| files::read_text(path, LARGEST_FILE).unwrap_or_else(|error| format!("({error})")))
}

fn state_of(deliverable: &Deliverable, found: Option<&str>, manifest: &Manifest) -> DiskState {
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
                            _ => ours.distance_to(crate::measure::GridPoint::new(
                                theirs.north.value(),
                                theirs.east.value(),
                                self.report.units,
                            )),
                        });
                    apart.max_by(|a, b| a.value().total_cmp(&b.value()))
                }),
                deliverable,
            }
        };
        deliverables.into_iter().map(one).collect()
    }

    /// Writes every file in full before any replaces an old one.
    pub(crate) fn export(&self, options: &ExportOptions) -> Result<Exported> {
        let design = self.restated(options.units)?;
        let folder = &options.folder;
        let deliverables = design.deliverables(options.formats.as_ref().unwrap_or(&design.formats()), None);
        let mut manifest = Manifest::read(folder, &design.stem);
        let states: Vec<DiskState> = deliverables
            .iter()
            .map(|one| state_of(one, on_disk(&folder.join(&one.file)).as_deref(), &manifest))
            .collect();
        let edited: Vec<&str> = deliverables
            .iter()
            .zip(&states)
            .filter(|(one, state)| **state == DiskState::Edited && one.text().is_some())
            .map(|(one, _)| one.file.as_str())
            .collect();
        ensure!(
            options.force || edited.is_empty(),
            "{} in {} was edited, or was not written by sitegrid, so nothing was exported; `sitegrid check` shows the change, and --force overwrites it",
            edited.join(", "),
            folder.display()
        );
        let mut notes = Vec::new();
        let merged =
            options.into.as_ref().map(|map| design.merge_into(map, &mut notes)).transpose()?.unwrap_or_default();
        let ready = || deliverables.iter().filter_map(|one| Some((one.file.as_str(), one.text()?)));
        // The record first lists old and new, so that a kill between two files loses track of neither.
        ready().for_each(|(file, text)| manifest.add(file, text));
        let mut staged = vec![Staged::with(&manifest.path, manifest.text().as_bytes())?];
        for (file, text) in ready() {
            staged.push(Staged::with(&folder.join(file), text.as_bytes())?);
        }
        deliverables.iter().for_each(|one| manifest.forget(&one.file));
        ready().for_each(|(file, text)| manifest.add(file, text));
        let settled = Staged::with(&manifest.path, manifest.text().as_bytes())?;
        staged.into_iter().chain(merged).try_for_each(Staged::replace)?;
        for (one, state) in
            deliverables.iter().zip(states).filter(|(one, state)| one.text().is_none() && *state != DiskState::Absent)
        {
            let path = folder.join(&one.file);
            let removed = state == DiskState::Outdated && std::fs::remove_file(&path).is_ok();
            notes.push(format!(
                "{} no longer matches the project, and {}",
                path.display(),
                if removed { "was removed" } else { "should be removed" }
            ));
        }
        settled.replace()?;
        Ok(Exported { folder: folder.clone(), units: design.report.units, files: deliverables, notes })
    }

    /// The backup, then the map, ready to be put in place.
    fn merge_into(&self, map: &Path, notes: &mut Vec<String>) -> Result<Vec<Staged>> {
        let entry = self.deliverables(&[Format::Topcon], None).remove(0);
        let text = entry.text().ok_or_else(|| {
            err!(
                "nothing was added to {}, and nothing exported: {}",
                map.display(),
                entry.remark().trim_start_matches("not written: ")
            )
        })?;
        let existing = files::read(map, LARGEST_FILE)?;
        let merged = formats::merge_topcon(&existing, text).map_err(|error| error.at(map.display()))?;
        if merged == existing {
            notes.push(format!("{} has this entry already", map.display()));
            return Ok(Vec::new());
        }
        // The first backup is the map as it was before sitegrid ever touched it, so none is replaced.
        let name = |number: u32| {
            PathBuf::from(format!(
                "{}.bak{}",
                map.display(),
                if number == 1 { String::new() } else { number.to_string() }
            ))
        };
        let backup = (1..).map(name).find(|path| !path.exists()).unwrap_or_default();
        notes.push(format!(
            "the entry for {} is now in {}; the file as it was is {}",
            text::excerpt(&self.report.name),
            map.display(),
            backup.display()
        ));
        Ok(vec![Staged::with(&backup, &existing)?, Staged::with(map, &merged)?])
    }
}
