//! How far long work has come, for a face to show.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Shared between the work, which counts, and a face, which looks now and then.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<[AtomicU64; 2]>);

impl Progress {
    /// A total of zero means that the end is not known.
    pub(crate) fn begin(&self, total: u64) {
        self.0[0].store(0, Relaxed);
        self.0[1].store(total, Relaxed);
    }

    pub(crate) fn advance(&self, by: u64) {
        self.0[0].fetch_add(by, Relaxed);
    }

    /// What is done, and the total.
    pub(crate) fn read(&self) -> (u64, u64) {
        (self.0[0].load(Relaxed), self.0[1].load(Relaxed))
    }
}
