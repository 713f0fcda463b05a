//! Making downloaded terrain a project's own.

use super::download::{DownloadedTerrain, scratch_folder};
use super::geotiff_writer::MARK;
use crate::base::keys::ELEVATION_RANGE;
use crate::base::{Progress, Result, StagedFile, files, keys};
use crate::grids::Raster;
use crate::measure::{LatLon, Length};
use crate::project::{Design, Project};
use std::path::Path;

/// Terrain that is proven to serve the project. Nothing is saved yet.
pub(crate) struct Attached {
    /// With `terrain` set.
    pub project: Project,
    pub design: Design,
    /// The terrain's name, beside the project.
    pub file: String,
    pub at_site_point: Option<Length>,
    /// What else changes for the project.
    pub notes: Vec<String>,
    pub staged_terrain: StagedFile,
}

fn is_fetched(path: &Path) -> bool {
    Raster::open(path).is_ok_and(|raster| raster.note(MARK, None).is_some())
}

/// An earlier download for this project is replaced, and no other file is.
fn file_name(project: &Project, old_terrain: &str) -> String {
    let stem = project.stem();
    let numbered = (2..).map(|number: u32| format!("{stem}-terrain-{number}.tif"));
    let is_free = |name: &String| {
        let path = project.folder().join(name);
        !path.exists() || (name == old_terrain && is_fetched(&path))
    };
    std::iter::once(format!("{stem}-terrain.tif")).chain(numbered).find(is_free).unwrap_or_default()
}

pub(crate) fn attach(before: &Project, terrain: &DownloadedTerrain, progress: &Progress) -> Result<Attached> {
    let old_terrain = before.value(keys::TERRAIN)?;
    let file = file_name(before, &old_terrain);
    let mut project = before.clone();
    project.set(keys::TERRAIN, &file)?;
    // These spoke of other heights.
    project.set(keys::TERRAIN_UNITS, "")?;
    project.set(keys::SURFACE, "")?;
    project.set(keys::ELEVATION_RANGE, "")?;

    let scratch = scratch_folder()?;
    let trial_file = scratch.path().join(&file);
    std::fs::write(&trial_file, &terrain.geotiff).map_err(|cause| files::explain(&trial_file, "write", &cause))?;
    let mut trial = project.clone();
    trial.set(keys::TERRAIN, &trial_file.to_string_lossy())?;
    let design = trial.design_with(progress)?;
    design.input_error().cloned().map_or(Ok(()), Err)?;
    let metres = height_at(&Raster::open(&trial_file)?, design.report.site.position)?;

    let mut notes = Vec::from_iter(terrain.gap_note.clone());
    if !old_terrain.is_empty() && old_terrain != file {
        notes.push(format!("the project no longer uses {old_terrain}, which was left where it is"));
    }
    if !before.value(keys::ELEVATION_RANGE)?.is_empty() {
        notes.push(format!("the terrain takes the place of {ELEVATION_RANGE}"));
    }
    notes.extend(movement(before, &design));
    progress.check_cancelled()?;
    Ok(Attached {
        staged_terrain: StagedFile::with(&project.folder().join(&file), &terrain.geotiff, &[])?,
        at_site_point: metres.map(|metres| Length::from_metres(metres).in_unit(design.report.units)),
        project,
        design,
        file,
        notes,
    })
}

fn height_at(raster: &Raster, position: LatLon) -> Result<Option<f64>> {
    let Some(cell) = raster.cell_holding(position) else { return Ok(None) };
    Ok(raster.reader()?.read(&cell, 0)?.first().map(|height| f64::from(*height)).filter(|height| height.is_finite()))
}

/// A draft that is fitted to its ground follows the new heights.
fn movement(before: &Project, after: &Design) -> Option<String> {
    let shift = before.design().ok()?.definition().worst_miss(after.definition(), &after.probes()).ok()?;
    (shift.metres() > 1e-4)
        .then(|| format!("the draft system follows the new heights, and its coordinates moved by up to {shift}"))
}
