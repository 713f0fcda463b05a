//! How far long work has come, for a face to show, and the user's wish to stop it.

use super::{Result, ensure};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex};

/// Shared between the work, which counts, and a face, which looks now and then.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    done: Arc<AtomicU64>,
    total: Arc<AtomicU64>,
    cancelled: Arc<AtomicBool>,
    messages: Arc<Mutex<Vec<String>>>,
}

impl Progress {
    /// A total of zero means that the end is not known.
    pub(crate) fn begin(&self, total: u64) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
    }

    pub(crate) fn advance(&self, by: u64) {
        self.done.fetch_add(by, Relaxed);
    }

    /// What is done, and the total.
    pub(crate) fn read(&self) -> (u64, u64) {
        (self.done.load(Relaxed), self.total.load(Relaxed))
    }

    /// Setting it asks the work to stop.
    pub(crate) fn cancel_flag(&self) -> Arc<AtomicBool> {
        self.cancelled.clone()
    }

    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        ensure!(!self.cancelled.load(Relaxed), Cancelled, "it was cancelled, and nothing was changed");
        Ok(())
    }

    /// Something that the user should know while the work goes on.
    pub(crate) fn tell(&self, words: String) {
        if let Ok(mut messages) = self.messages.lock() {
            messages.push(words);
        }
    }

    pub(crate) fn take_messages(&self) -> Vec<String> {
        self.messages.lock().map(|mut messages| std::mem::take(&mut *messages)).unwrap_or_default()
    }
}
