//! Paths as projects hold them and as users type them, the same on every system.

use super::windows;
use std::path::{Path, PathBuf};

/// Absolute and past any links, as a user would write it. The file need not exist.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    let real = path.canonicalize().or_else(|_| std::path::absolute(path));
    real.map_or_else(|_| path.to_owned(), windows::ordinary)
}

/// `path` as seen from `folder`, with forward slashes; absolute where they share no root.
pub(crate) fn relative_to(path: &Path, folder: &Path) -> String {
    let path = real_path(path);
    let folder = real_path(&Path::new(".").join(folder));
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.display().to_string();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    up.chain(path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy()))
        .collect::<Vec<_>>()
        .join("/")
}
