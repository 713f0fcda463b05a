//! Finding files in a folder and in all those below it.

use super::{Result, ensure, files};
use itertools::Itertools;
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

const MOST_FILES: usize = 20_000;
/// Files and folders of any kind.
const MOST_ENTRIES: usize = 500_000;
const DEEPEST_FOLDER: usize = 12;

/// In the order of their names, and none that is hidden. What cannot be read is added to `faults`.
pub(crate) fn files_below(
    folder: &Path,
    is_wanted: fn(&Path) -> bool,
    faults: &mut Vec<String>,
) -> Result<Vec<PathBuf>> {
    ensure!(!folder.is_file(), "{} is a file; name the folder that holds it", folder.display());
    folder.read_dir().map_err(|cause| files::explain(folder, "read", &cause))?;
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).follow_links(true).max_depth(DEEPEST_FOLDER + 1).sort_by_file_name();
    let mut paths = Vec::new();
    for (count, entry) in walk.into_iter().filter_entry(is_shown).enumerate() {
        match entry {
            Ok(entry) if entry.file_type().is_dir() && entry.depth() > DEEPEST_FOLDER => faults.push(format!(
                "{} is more than {DEEPEST_FOLDER} folders down, the deepest that is read",
                entry.path().display()
            )),
            Ok(entry) if entry.file_type().is_file() && is_wanted(entry.path()) => paths.push(entry.into_path()),
            Ok(_) => {}
            // The one error that is not the system's is a link to a folder above, which is being read already.
            Err(error) => faults.extend(
                error.io_error().map(|cause| files::explain(error.path().unwrap_or(folder), "read", cause).to_string()),
            ),
        }
        ensure!(
            count <= MOST_ENTRIES && paths.len() <= MOST_FILES,
            TooLarge,
            "{} holds over {MOST_FILES} projects and .prj files, or over {MOST_ENTRIES} files in all, the most that are read; name a folder inside it",
            folder.display()
        );
    }
    // Links can lead to one file by several ways.
    let real_paths: Vec<PathBuf> = paths.par_iter().map(|path| path.canonicalize().unwrap_or(path.clone())).collect();
    Ok(paths.into_iter().zip(real_paths).unique_by(|(_, real)| real.clone()).map(|(path, _)| path).collect())
}
