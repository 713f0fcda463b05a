//! The folders in which NADCON5's grids are looked for.

use super::nadcon_step::NadconStep;
use crate::base::setting::SHIFT_GRID;
use crate::base::{Result, ensure, err};
use itertools::Itertools;
use std::path::{Path, PathBuf};

const DATA_VARIABLE: &str = "SITEGRID_DATA";
#[cfg(windows)]
const PROJ_INSTALLED: [&str; 1] = [r"C:\OSGeo4W\share\proj"];
#[cfg(not(windows))]
const PROJ_INSTALLED: [&str; 3] = ["/usr/local/share/proj", "/opt/homebrew/share/proj", "/usr/share/proj"];

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Where `fetch grids` saves them.
pub(crate) fn user_grid_folder() -> Result<PathBuf> {
    Ok(user_data_folder()?.join("grids"))
}

pub(crate) fn user_data_folder() -> Result<PathBuf> {
    let data = variable(DATA_VARIABLE).or_else(|| Some(dirs::data_local_dir()?.join("sitegrid")));
    data.ok_or_else(|| err!(NotFound, "this user has no data folder; name one in {DATA_VARIABLE}"))
}

/// In PROJ's own order: what it downloaded, then what was installed with it.
fn proj_folders() -> Vec<PathBuf> {
    let downloaded = variable("PROJ_USER_WRITABLE_DIRECTORY").or_else(|| Some(dirs::data_local_dir()?.join("proj")));
    let installed: Vec<PathBuf> = match variable("PROJ_DATA").or_else(|| variable("PROJ_LIB")) {
        Some(list) => std::env::split_paths(&list).collect(),
        None => PROJ_INSTALLED.map(PathBuf::from).to_vec(),
    };
    downloaded.into_iter().chain(installed).collect()
}

/// A piece cut from a grid, whose name begins as the grid's does.
fn piece_in(folder: &Path, step: &NadconStep) -> Option<PathBuf> {
    let stem = step.file_stem();
    let names = std::fs::read_dir(folder).ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let first = names.filter(|name| name.starts_with(&stem) && name.ends_with(".tif")).min()?;
    Some(folder.join(first))
}

/// The first to be searched comes first.
pub(super) struct GridFolders(Vec<PathBuf>);

impl GridFolders {
    /// `None` if what `--grid` was given names one file.
    pub(super) fn named_by(given: &Path) -> Option<Self> {
        if given.is_file() {
            None
        } else if given.as_os_str().eq_ignore_ascii_case("auto") {
            Some(Self(user_grid_folder().into_iter().chain(proj_folders()).collect()))
        } else {
            (given.is_dir() || given.extension().is_none()).then(|| Self(vec![given.to_owned()]))
        }
    }

    fn file_of(&self, step: &NadconStep) -> Option<PathBuf> {
        let whole = self.0.iter().map(|folder| folder.join(step.file_name())).find(|path| path.is_file());
        whole.or_else(|| self.0.iter().find_map(|folder| piece_in(folder, step)))
    }

    /// One for each step, or a refusal that names every step that has none.
    pub(super) fn files_of(&self, steps: &[&NadconStep]) -> Result<Vec<PathBuf>> {
        let files: Vec<Option<PathBuf>> = steps.iter().map(|step| self.file_of(step)).collect();
        let missing = steps.iter().zip(&files).filter(|(_, file)| file.is_none());
        let missing = missing.map(|(step, _)| format!("{} ({})", step.title(), step.file_name())).join("; ");
        ensure!(
            missing.is_empty(),
            NotFound,
            "these NADCON5 steps are missing: {missing}. They were looked for in {}. `sitegrid fetch grids` brings them, for {SHIFT_GRID} auto",
            self.searched()
        );
        Ok(files.into_iter().flatten().collect())
    }

    fn searched(&self) -> String {
        let one = |folder: &PathBuf| {
            format!("{}{}", folder.display(), if folder.is_dir() { "" } else { " (no such folder)" })
        };
        self.0.iter().map(one).join(", ")
    }
}
