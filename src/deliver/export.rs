//! Writing the deliverables to a folder.

use super::deliverable::{deliverables, file_name, formats_of};
use super::disk_state::{DiskState, LARGEST_FILE, check_none_held, on_disk, state_of};
use super::{Deliverable, Outcome};
use crate::base::setting::FORCE;
use crate::base::{Result, StagedFile, bail, ensure, files, text};
use crate::formats::{self, Format};
use crate::measure::Unit;
use crate::project::Design;
use crate::project::record::{Manifest, Origin};
use serde::Serialize;
use std::path::{Path, PathBuf};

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

#[derive(Debug, Serialize)]
pub(crate) struct Exported {
    pub folder: PathBuf,
    pub units: Unit,
    pub files: Vec<Deliverable>,
    /// What else was done or must be known.
    pub notes: Vec<String>,
}

/// Writes every file in full before any replaces an old one.
pub(crate) fn export(design: &Design, options: &ExportOptions) -> Result<Exported> {
    let design = design.restated(options.units)?;
    let folder = &options.folder;
    let formats = options.formats.clone().unwrap_or_else(|| formats_of(&design));
    let due = deliverables(&design, &formats, None);
    check_none_held(&due, folder)?;
    let manifest = Manifest::read(folder, &design.stem);
    let state = |one: &Deliverable| state_of(&design, one, on_disk(&folder.join(&one.file)).as_deref(), &manifest);
    let states: Vec<DiskState> = due.iter().map(state).collect();
    if !options.force {
        spare_edited_files(&due, &states, folder)?;
    }

    let inputs = design.project.files();
    let mut notes = Vec::new();
    let merged = options.into.as_ref().map(|map| merge_into(&design, map, &mut notes)).transpose()?;
    // The record first lists old and new, so that a kill between two files loses track of neither.
    let meanwhile = with_new_files(manifest, &design, &due);
    let mut staged = vec![meanwhile.staged()?];
    for one in &due {
        let path = folder.join(&one.file);
        staged.extend(one.text().map(|text| StagedFile::with(&path, text.as_bytes(), &inputs)).transpose()?);
    }
    staged.extend(merged.into_iter().flatten());
    let afterward = without_old_files(meanwhile, &design, &due).staged()?;

    staged.into_iter().try_for_each(StagedFile::replace)?;
    notes.extend(clear_leftovers(&due, &states, folder));
    afterward.replace()?;
    Ok(Exported { folder: folder.clone(), units: design.report.units, files: due, notes })
}

fn spare_edited_files(due: &[Deliverable], states: &[DiskState], folder: &Path) -> Result<()> {
    let at_risk = due.iter().zip(states).filter(|(one, state)| **state == DiskState::Edited && one.text().is_some());
    let edited: Vec<&str> = at_risk.map(|(one, _)| one.file.as_str()).collect();
    ensure!(
        edited.is_empty(),
        WouldOverwrite,
        "{} in {} was edited, or was not written by sitegrid, so nothing was exported; `sitegrid check` shows the change, and {FORCE} overwrites it",
        edited.join(", "),
        folder.display()
    );
    Ok(())
}

fn with_new_files(mut manifest: Manifest, design: &Design, due: &[Deliverable]) -> Manifest {
    if manifest.is_empty() {
        let left_out = Format::all().filter(|format| due.iter().all(|one| one.format != *format));
        left_out.for_each(|format| manifest.leave_out(file_name(design, format)));
    }
    for one in due {
        if let Some(text) = one.text() {
            manifest.add(&one.file, text);
        }
    }
    manifest
}

fn without_old_files(mut manifest: Manifest, design: &Design, due: &[Deliverable]) -> Manifest {
    let origin = Origin::this_build(design.inputs.checksum);
    for one in due {
        manifest.settle(&one.file, one.text(), &origin);
    }
    manifest
}

/// Removes sitegrid's own file of a format that can no longer hold the system, and tells of any other.
fn clear_leftovers(due: &[Deliverable], states: &[DiskState], folder: &Path) -> Vec<String> {
    let leftovers = due.iter().zip(states).filter(|(one, state)| one.text().is_none() && **state != DiskState::Absent);
    let clear = |(one, state): (&Deliverable, &DiskState)| {
        let path = folder.join(&one.file);
        let is_removed = *state == DiskState::Outdated && std::fs::remove_file(&path).is_ok();
        let fate = if is_removed { "was removed" } else { "should be removed" };
        format!("{} no longer matches the project, and {fate}", path.display())
    };
    leftovers.map(clear).collect()
}

/// The backup, then the map, ready to be put in place.
fn merge_into(design: &Design, map: &Path, notes: &mut Vec<String>) -> Result<Vec<StagedFile>> {
    let entry = deliverables(design, &[formats::TOPCON], None).remove(0);
    let text = match &entry.outcome {
        Outcome::Ready { text, .. } => text,
        Outcome::Skipped { reason } | Outcome::Failed { reason } => {
            bail!("nothing was added to {}, and nothing exported: {reason}", map.display())
        }
    };
    let existing = files::read(map, LARGEST_FILE)?;
    let merged = formats::merge_topcon(&existing, text).map_err(|error| error.at(map.display()))?;
    if merged == existing {
        notes.push(format!("{} has this entry already", map.display()));
        return Ok(Vec::new());
    }
    // The first backup is the map as it was before sitegrid ever touched it, so none is replaced.
    let name = |number: u32| {
        PathBuf::from(format!("{}.bak{}", map.display(), if number == 1 { String::new() } else { number.to_string() }))
    };
    let backup = (1..).map(name).find(|path| !path.exists()).unwrap_or_default();
    notes.push(format!(
        "the entry for {} is now in {}; the file as it was is {}",
        text::excerpt(&design.report.name),
        map.display(),
        backup.display()
    ));
    Ok(vec![StagedFile::with(&backup, &existing, &[])?, StagedFile::with(map, &merged, &design.project.files())?])
}
