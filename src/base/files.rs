//! Reading within limits, and the names that files may have.

use super::{Error, ErrorKind, Result, ensure, text, windows};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) const MEGABYTE: u64 = 1 << 20;
const IS_A_FOLDER: &str = "it is a folder; name a file";

/// An operating system's refusal, with the likely fix.
pub(crate) fn explain(path: &Path, verb: &str, cause: &io::Error) -> Error {
    let why = match cause.kind() {
        _ if windows::is_held(cause) => {
            "another program, such as Excel or CAD, has it open; close it there, and try again".to_owned()
        }
        // Windows refuses to read a folder as if for want of permission.
        io::ErrorKind::PermissionDenied if verb == "read" && fs::read_dir(path).is_ok() => IS_A_FOLDER.to_owned(),
        io::ErrorKind::InvalidFilename => {
            "no file can have that name; shorten it, avoid < > : \" | ? *, and put no \\ before a closing quote"
                .to_owned()
        }
        io::ErrorKind::NotFound => "there is no such file or folder; check the path".to_owned(),
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
            "permission is denied; close any program that holds it, or choose another folder".to_owned()
        }
        io::ErrorKind::StorageFull => "the disk is full; make room, or choose another folder".to_owned(),
        io::ErrorKind::IsADirectory => IS_A_FOLDER.to_owned(),
        io::ErrorKind::NotADirectory | io::ErrorKind::AlreadyExists => {
            "a file of that name is in the way; choose another name or folder".to_owned()
        }
        _ => cause.to_string(),
    };
    let kind = match cause.kind() {
        io::ErrorKind::NotFound => ErrorKind::NotFound,
        io::ErrorKind::AlreadyExists => ErrorKind::WouldOverwrite,
        _ => ErrorKind::Io,
    };
    Error::new(kind, format!("cannot {verb} {}: {why}", path.display()))
}

pub(crate) fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|cause| explain(path, "read", &cause))?;
    ensure!(
        bytes.len() as u64 <= limit,
        TooLarge,
        "{} is larger than {} MB, the most that is read for this kind of file",
        path.display(),
        limit / MEGABYTE
    );
    Ok(bytes)
}

/// Refuses a file that cannot be read only because another program has it open.
pub(crate) fn check_not_held(path: &Path) -> Result<()> {
    match windows::patiently(|| File::open(path)) {
        Err(cause) if windows::is_held(&cause) => Err(explain(path, "read", &cause)),
        _ => Ok(()),
    }
}

pub(crate) fn read_text(path: &Path, limit: u64) -> Result<String> {
    text::decode(&read(path, limit)?).map_err(|error| error.at(path.display()))
}

/// The folder that holds `path`; empty for the current one, so that joined paths stay short.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// Only writing can tell: a folder's marks say nothing of who may use it.
pub(crate) fn can_write_in(folder: &Path) -> bool {
    tempfile::tempfile_in(Path::new(".").join(folder)).is_ok()
}

/// Refuses a name that is taken, or that Windows forbids: projects travel between machines.
pub(crate) fn check_new_name(path: &Path) -> Result<()> {
    ensure!(
        !path.exists(),
        WouldOverwrite,
        "{} exists already, and is never overwritten; choose another name",
        path.display()
    );
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let first = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let numbered = first.len() == 4
        && (first.starts_with("COM") || first.starts_with("LPT"))
        && first.ends_with(|c: char| c.is_ascii_digit());
    let reserved = numbered || ["CON", "PRN", "AUX", "NUL", ""].contains(&first.as_str());
    let forbidden = name.ends_with(['.', ' ']) || name.contains(|c: char| c.is_control() || "<>:\"|?*\\".contains(c));
    ensure!(
        !reserved && !forbidden,
        "\"{}\" cannot be a file's name on Windows; avoid < > : \" | ? * and names such as CON or AUX",
        text::excerpt(&name)
    );
    Ok(())
}

pub(crate) fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"))
}

/// A name without an ending gets `.toml`, by which other commands know a project.
pub(crate) fn project_path(given: &Path) -> Result<PathBuf> {
    let path = if is_toml(given) { given.to_owned() } else { PathBuf::from(format!("{}.toml", given.display())) };
    check_new_name(&path)?;
    Ok(path)
}

/// By any of its names.
pub(crate) fn is_same(a: &Path, b: &Path) -> bool {
    a == b || same_file::is_same_file(a, b).unwrap_or(false)
}
