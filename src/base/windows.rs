//! What Windows does differently with files: long paths, files held open, and hidden ones.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// With these prefixes a path may be longer than 260 characters.
const EXTENDED: &str = r"\\?\";
const EXTENDED_SHARE: &str = r"\\?\UNC\";
const SHARE: &str = r"\\";

/// Windows's codes for a sharing violation, a lock violation, and a file that is mapped into memory.
const HELD: [i32; 3] = [32, 33, 1224];
/// A virus scanner or an indexer holds each new file for a moment.
const TRIES: usize = 10;
const BETWEEN_TRIES: Duration = Duration::from_millis(100);

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'\\', ..] if letter.is_ascii_alphabetic())
}

/// `None` for a path that is not absolute, or has the prefix already.
fn with_prefix(path: &str) -> Option<String> {
    if starts_with_drive(path) {
        return Some(format!("{EXTENDED}{path}"));
    }
    let share = path.strip_prefix(SHARE).filter(|rest| !rest.starts_with(['?', '.']))?;
    Some(format!("{EXTENDED_SHARE}{share}"))
}

/// `None` for a path that has no prefix, or cannot do without it.
fn without_prefix(path: &str) -> Option<String> {
    if let Some(share) = path.strip_prefix(EXTENDED_SHARE) {
        return Some(format!("{SHARE}{share}"));
    }
    path.strip_prefix(EXTENDED).filter(|rest| starts_with_drive(rest)).map(str::to_owned)
}

/// For a crate that hands paths straight to the system. Rust's own functions do this themselves.
pub(super) fn of_any_length(path: &Path) -> PathBuf {
    if !cfg!(windows) {
        return path.to_owned();
    }
    let absolute = std::path::absolute(path).ok();
    let extended = absolute.and_then(|absolute| with_prefix(absolute.to_str()?));
    extended.map_or_else(|| path.to_owned(), PathBuf::from)
}

/// As a user would write it: `D:\a` or `\\server\share\a`.
pub(super) fn ordinary(path: PathBuf) -> PathBuf {
    path.to_str().and_then(without_prefix).map_or(path, PathBuf::from)
}

pub(super) fn is_held(cause: &io::Error) -> bool {
    let has_its_code = cfg!(windows) && cause.raw_os_error().is_some_and(|code| HELD.contains(&code));
    has_its_code || cause.kind() == io::ErrorKind::ResourceBusy
}

/// Tries again for a second while the file may only be held.
pub(super) fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    // Renaming over a held file is refused as if for want of permission.
    let may_pass = |cause: &io::Error| is_held(cause) || cause.kind() == io::ErrorKind::PermissionDenied;
    for _ in 1..TRIES {
        match attempt() {
            Err(cause) if cfg!(windows) && may_pass(&cause) => std::thread::sleep(BETWEEN_TRIES),
            result => return result,
        }
    }
    attempt()
}

/// Asks for the right that replacing a file needs, and changes nothing.
#[cfg(windows)]
pub(super) fn check_replaceable(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    patiently(|| OpenOptions::new().access_mode(DELETE).open(path)).map(drop)
}

#[cfg(not(windows))]
pub(super) fn check_replaceable(_: &Path) -> io::Result<()> {
    Ok(())
}

/// Elsewhere a leading dot hides a file.
#[cfg_attr(not(windows), expect(unused_variables))]
pub(super) fn create_new(path: &Path, is_hidden: bool) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(windows)]
    if is_hidden {
        const HIDDEN: u32 = 2;
        std::os::windows::fs::OpenOptionsExt::attributes(&mut options, HIDDEN);
    }
    options.write(true).create_new(true).open(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_prefix_goes_on_and_off_drives_and_shares() {
        for (ordinary, extended) in
            [(r"D:\jobs\a.tif", r"\\?\D:\jobs\a.tif"), (r"\\office\gis\a.tif", r"\\?\UNC\office\gis\a.tif")]
        {
            assert_eq!(with_prefix(ordinary).unwrap(), extended);
            assert_eq!(without_prefix(extended).unwrap(), ordinary);
            assert_eq!(with_prefix(extended), None);
            assert_eq!(without_prefix(ordinary), None);
        }
    }

    #[test]
    fn other_paths_are_left_alone() {
        for path in [r"jobs\a.tif", "D:a.tif", r"\\.\NUL", r"\\?\Volume{26a21bda}\a.tif", "/jobs/a.tif"] {
            assert_eq!((with_prefix(path), without_prefix(path)), (None, None), "{path}");
        }
    }
}
