//! The split that the Split screen shows, which is made again whenever the project changes.

use super::job::Job;
use super::live_query::LiveQuery;
use crate::base::{Error, ErrorKind, Progress, Result};
use crate::project::{Project, Split, Splitter};
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct LiveSplit {
    query: LiveQuery<Project, ()>,
    last: Option<Split>,
    progress: Progress,
}

impl LiveSplit {
    /// Returns the job, if the project is not the one last asked about.
    pub(super) fn ask(&mut self, project: Project) -> Option<Job> {
        let project = self.query.ask(Some(project))?;
        self.progress.cancel();
        self.progress = Progress::default();
        Some(Job::Split(project, self.splitter(), self.progress.clone()))
    }

    /// Stops any work, and forgets the files that were read.
    pub(crate) fn clear(&mut self) {
        self.progress.cancel();
        *self = Self::default();
    }

    pub(crate) fn take(&mut self, project: &Project, answer: Result<Split>) {
        let is_cancelled = answer.as_ref().is_err_and(|error| error.kind() == ErrorKind::Cancelled);
        if self.query.is_for(project) && !is_cancelled {
            let outcome = answer.map(|split| self.last = Some(split));
            self.query.take(project, outcome);
        }
    }

    /// It may be a moment old: see `is_awaited`.
    pub(crate) fn split(&self) -> Option<&Split> {
        self.last.as_ref().filter(|_| self.error().is_none())
    }

    pub(crate) fn splitter(&self) -> Option<Arc<Splitter>> {
        self.last.as_ref().map(|split| split.splitter.clone())
    }

    pub(crate) fn error(&self) -> Option<&Error> {
        self.query.answer()?.as_ref().err()
    }

    pub(crate) fn is_awaited(&self) -> bool {
        self.query.is_awaited()
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }
}
