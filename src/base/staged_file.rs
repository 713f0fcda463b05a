//! Writing so that no file is ever left half written.

use super::files::{explain, folder_of};
use super::output_gate::check_output;
use super::{Result, bail, windows};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// A file written beside its target, which it replaces only when complete.
pub(crate) struct StagedFile {
    file: NamedTempFile,
    target: PathBuf,
}

/// Asked before anything is written, so that one held file stops a whole export.
fn check_replaceable(target: &Path, existing: &fs::Metadata) -> Result<()> {
    if !existing.is_file() {
        bail!(Io, "cannot write {}: it is not a file; choose another name", target.display());
    }
    if existing.permissions().readonly() {
        bail!(Io, "cannot write {}: it is read-only; clear that mark, or choose another name", target.display());
    }
    windows::check_replaceable(target).map_err(|cause| explain(target, "write", &cause))
}

impl StagedFile {
    /// `inputs` are the files that the work reads, none of which may be replaced.
    pub(crate) fn begin(target: &Path, inputs: &[PathBuf]) -> Result<Self> {
        check_output(target, inputs)?;
        Self::beside(target)
    }

    pub(crate) fn with(target: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Result<Self> {
        Self::begin(target, inputs)?.filled(bytes)
    }

    /// Only for a project and a manifest, which have their own gates in `project/record`.
    pub(crate) fn of_record(target: &Path, bytes: &[u8]) -> Result<Self> {
        Self::beside(target)?.filled(bytes)
    }

    fn beside(target: &Path) -> Result<Self> {
        let fail = |cause: io::Error| explain(target, "write", &cause);
        // Write through a link, so that the link itself survives.
        let target = if target.is_symlink() {
            fs::canonicalize(target).map(windows::ordinary).map_err(fail)?
        } else {
            target.to_owned()
        };
        let existing = fs::metadata(&target).ok();
        if let Some(existing) = &existing {
            check_replaceable(&target, existing)?;
        }
        let folder = Path::new(".").join(folder_of(&target));
        fs::create_dir_all(&folder).map_err(fail)?;
        let is_hidden = target.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        // A file that is made here has ordinary permissions, where a temporary one would be private.
        let file = tempfile::Builder::new()
            .prefix(".sitegrid-")
            .make_in(windows::of_any_length(&folder), |path| windows::create_new(path, is_hidden))
            .map_err(fail)?;
        // On Windows these would be the old file's marks alone; who may use it follows from the folder.
        if let Some(existing) = existing.filter(|_| !cfg!(windows)) {
            file.as_file().set_permissions(existing.permissions()).map_err(fail)?;
        }
        Ok(Self { file, target })
    }

    fn filled(mut self, bytes: &[u8]) -> Result<Self> {
        self.append(bytes)?;
        self.sync()?;
        Ok(self)
    }

    /// A full disk may show only now, and must show before any old file is replaced.
    pub(crate) fn sync(&self) -> Result<()> {
        self.file.as_file().sync_all().map_err(|cause| explain(&self.target, "write", &cause))
    }

    pub(crate) fn would_replace(&self) -> bool {
        self.target.exists()
    }

    pub(crate) fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.as_file_mut().write_all(bytes).map_err(|cause| explain(&self.target, "write", &cause))
    }

    pub(crate) fn replace(self) -> Result<()> {
        // Not `persist`, which would clear the hidden mark.
        let mut staged = self.file.into_temp_path();
        windows::patiently(|| fs::rename(&staged, &self.target))
            .map_err(|cause| explain(&self.target, "write", &cause))?;
        staged.disable_cleanup(true);
        Ok(())
    }

    /// Like `replace`, but never over an existing file.
    pub(crate) fn create(self) -> Result<()> {
        let done = self.file.persist_noclobber(windows::of_any_length(&self.target));
        done.map(drop).map_err(|failed| explain(&self.target, "create", &failed.error))
    }
}
