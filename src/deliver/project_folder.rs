//! Doing one thing to every project below a folder.

use crate::base::{Progress, Result, ensure, files, paths, walk};
use crate::crs::Library;
use crate::project::Project;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

/// A profile has none of these.
const PROJECT_KEYS: [&str; 5] = ["site", "published", "control", "zone", "profile"];

pub(crate) struct ProjectFolder<T> {
    /// Each project's path from the folder, with its result or why it is broken.
    pub projects: Vec<(String, Result<T>)>,
    /// Profiles, and other programs' TOML files.
    pub passed_over: Vec<String>,
    /// Folders that could not be read.
    pub faults: Vec<String>,
}

/// A file that cannot be read may be a project, and so counts as one.
fn may_be_project(path: &Path) -> bool {
    let table = files::read_text(path, files::MEGABYTE).ok().and_then(|text| text.parse::<toml::Table>().ok());
    table.is_none_or(|table| table.is_empty() || PROJECT_KEYS.iter().any(|key| table.contains_key(*key)))
}

impl<T: Send> ProjectFolder<T> {
    pub(super) fn of(
        folder: &Path,
        library: &Library,
        progress: &Progress,
        work: impl Fn(&Project) -> Result<T> + Sync,
    ) -> Result<Self> {
        let mut faults = Vec::new();
        let found = walk::files_below(folder, files::is_toml, &mut faults)?;
        let (projects, others): (Vec<PathBuf>, Vec<PathBuf>) =
            found.into_par_iter().partition(|path| may_be_project(path));
        ensure!(!projects.is_empty(), NotFound, "there is no project in {}, or in a folder below it", folder.display());
        let name = |path: &PathBuf| paths::relative_to(path, folder);
        progress.begin(projects.len() as u64);
        let one = |path: &PathBuf| {
            progress.check_cancelled()?;
            let result = Project::open(path).and_then(|project| work(&project.with_library(library.clone())));
            progress.advance(1);
            Ok((name(path), result))
        };
        let projects = projects.par_iter().map(one).collect::<Result<_>>()?;
        Ok(Self { projects, passed_over: others.iter().map(name).collect(), faults })
    }
}
