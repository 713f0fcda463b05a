//! Paths as projects hold them and as users type them, the same on every system.

use super::windows;
use itertools::Itertools;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// Absolute and past any links, as a user would write it. The file need not exist, and an empty path is this folder.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    let rooted = Path::new(".").join(path);
    let real = rooted.canonicalize().or_else(|_| std::path::absolute(&rooted));
    real.map_or_else(|_| path.to_owned(), windows::ordinary)
}

/// `path` as seen from `folder`, with forward slashes; absolute where they share no root.
pub(crate) fn relative_to(path: &Path, folder: &Path) -> String {
    let path = real_path(path);
    let folder = real_path(folder);
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.display().to_string();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    up.chain(path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy()))
        .collect::<Vec<_>>()
        .join("/")
}

pub(crate) fn with_either_slash(given: &str) -> PathBuf {
    PathBuf::from(given.replace('\\', "/"))
}

/// A path from a project or a profile, read as Windows would: with either slash, and whatever its capitals.
pub(crate) fn named_in(folder: &Path, given: &str) -> PathBuf {
    let given = with_either_slash(given);
    // A new project's folder is made only when it is saved, and until then nothing leads out of it.
    if let Some((above, rest)) = folder.parent().zip(given.strip_prefix("..").ok())
        && folder.file_name().is_some()
        && !folder.exists()
    {
        return named_in(above, &rest.to_string_lossy());
    }
    let as_typed = folder.join(&given);
    if as_typed.exists() {
        return as_typed;
    }
    let found = given.iter().try_fold(folder.to_owned(), |above, name| in_any_capitals(&above, name));
    found.unwrap_or(as_typed)
}

/// `None` unless exactly one entry of the folder is meant.
fn in_any_capitals(folder: &Path, name: &OsStr) -> Option<PathBuf> {
    let as_typed = folder.join(name);
    if as_typed.exists() {
        return Some(as_typed);
    }
    let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
    let names = Path::new(".").join(folder).read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let meant = names.filter(|other| lower(other) == lower(name)).exactly_one().ok()?;
    Some(folder.join(meant))
}

/// For a command that the user is told to type.
pub(crate) fn as_argument(path: &Path) -> String {
    let shown = path.display().to_string();
    let is_one_word = shown.chars().all(|c| c.is_alphanumeric() || "._-/\\:~".contains(c));
    if is_one_word { shown } else { format!("\"{shown}\"") }
}
