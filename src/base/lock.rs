//! One writer at a time, across programs and across the machines that share a folder.

use super::{Result, files, windows};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A lock is held for a moment, so one that lasts this long was left by a program that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(10);
const BETWEEN_TRIES: Duration = Duration::from_millis(20);

/// A file that only one program can create. Shares that honor no other kind of lock honor this.
pub(crate) struct Lock(PathBuf);

impl Lock {
    /// Waits for whoever else is writing `target`.
    pub(crate) fn on(target: &Path) -> Result<Self> {
        let real = target.canonicalize().map_or_else(|_| target.to_owned(), windows::ordinary);
        let name = real.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let path = real.with_file_name(format!(".sitegrid-{:08x}.lock", crc32fast::hash(name.as_bytes())));
        let mut waiting_since = Instant::now();
        loop {
            match windows::patiently(|| windows::create_new(&path, true)) {
                Ok(_) => return Ok(Self(path)),
                Err(cause) if cause.kind() != ErrorKind::AlreadyExists => {
                    return Err(files::explain(target, "write", &cause));
                }
                Err(_) if waiting_since.elapsed() < ABANDONED_AFTER => std::thread::sleep(BETWEEN_TRIES),
                Err(_) => {
                    std::fs::remove_file(&path).map_err(|cause| files::explain(&path, "remove", &cause))?;
                    waiting_since = Instant::now();
                }
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // If it stays, the next writer takes it for abandoned.
        let _ = std::fs::remove_file(&self.0);
    }
}
