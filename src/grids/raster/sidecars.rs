//! Finding and reading the files beside a raster.

use crate::base::{Result, files};
use crate::formats::placement::{AuxNotes, CellGrid, read_world_file};
use std::path::{Path, PathBuf};

/// Histograms and attribute tables make these large.
const LARGEST_AUX: u64 = 16 * files::MEGABYTE;
const LARGEST_OTHER: u64 = files::MEGABYTE;

pub(super) fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The file with this ending after the raster's own.
pub(super) fn added(raster: &Path, ending: &str) -> Option<PathBuf> {
    in_either_case(ending, |ending| raster.with_added_extension(ending))
}

/// The file with this ending in place of the raster's own.
fn replaced(raster: &Path, ending: &str) -> Option<PathBuf> {
    in_either_case(ending, |ending| raster.with_extension(ending))
}

fn in_either_case(ending: &str, path: impl Fn(String) -> PathBuf) -> Option<PathBuf> {
    [ending.to_lowercase(), ending.to_uppercase()].into_iter().map(path).find(|path| path.is_file())
}

pub(super) fn aux_notes(raster: &Path, warnings: &mut Vec<String>) -> Result<AuxNotes> {
    let Some(path) = added(raster, "aux.xml") else { return Ok(AuxNotes::default()) };
    let source = files::read_text(&path, LARGEST_AUX)?;
    match AuxNotes::read(&source) {
        Err(error) if !AuxNotes::may_matter(&source) => {
            warnings.push(format!("{} was passed over: {error}", name(&path)));
            Ok(AuxNotes::default())
        }
        notes => notes.map_err(|error| error.at(name(&path))),
    }
}

/// For `a.tif`, the first of `a.tfw`, `a.tifw` and `a.wld`.
pub(super) fn world_file(raster: &Path) -> Result<Option<CellGrid>> {
    let own = raster.extension().unwrap_or_default().to_string_lossy();
    let short: String = own.chars().take(1).chain(own.chars().last()).chain(['w']).collect();
    let found = [short, format!("{own}w"), "wld".to_owned()].iter().find_map(|ending| replaced(raster, ending));
    let Some(path) = found else { return Ok(None) };
    read_world_file(&files::read_text(&path, LARGEST_OTHER)?).map(Some).map_err(|error| error.at(name(&path)))
}

/// The text of its `.prj`.
pub(super) fn prj(raster: &Path) -> Result<Option<String>> {
    replaced(raster, "prj").map(|path| files::read_text(&path, LARGEST_OTHER)).transpose()
}
