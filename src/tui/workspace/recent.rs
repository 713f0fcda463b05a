//! The projects that were last opened, kept in the user's data folder.

use crate::base::{StagedFile, files};
use std::path::{Path, PathBuf};

const MOST: usize = 4;
const LARGEST_FILE: u64 = 64 * 1024;

/// The default keeps nothing on disk.
#[derive(Default)]
pub(crate) struct Recent {
    file: Option<PathBuf>,
    /// The latest first.
    paths: Vec<PathBuf>,
}

impl Recent {
    /// A path to a line. A list that cannot be read is only a convenience lost.
    pub(crate) fn kept_in(file: PathBuf) -> Self {
        let listed = files::read_text(&file, LARGEST_FILE).unwrap_or_default();
        let paths = listed.lines().take(MOST).map(PathBuf::from).collect();
        Self { file: Some(file), paths }
    }

    pub(crate) fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    pub(super) fn add(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else { return };
        if self.paths.first() == Some(&path) {
            return;
        }
        self.paths.retain(|other| *other != path);
        self.paths.insert(0, path);
        self.paths.truncate(MOST);
        let listed: String = self.paths.iter().map(|path| format!("{}\n", path.display())).collect();
        if let Some(file) = &self.file {
            drop(StagedFile::with(file, listed.as_bytes(), &[]).and_then(StagedFile::replace));
        }
    }
}
