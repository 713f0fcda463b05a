//! What is derived from the project, and the jobs that derive it.

use super::imported_system::{ImportRequest, ImportedSystem};
use super::job::{Derived, Job, Study};
use super::live_query::LiveQuery;
use super::live_split::LiveSplit;
use super::point_request::{PointPreview, PointRequest};
use super::task::NearbyControl;
use crate::base::{Error, Progress, Result, ensure};
use crate::design::{Basemap, Comparison, Picture, StationChart};
use crate::project::{Design, Project};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Default)]
pub(crate) struct Results {
    /// Counts the project's changes, so that an answer to an older one is dropped.
    generation: u64,
    /// The generation that `derived` answers.
    answered: u64,
    derived: Option<Result<Derived>>,
    study: Option<Box<Study>>,
    last_design: Option<Arc<Design>>,
    pub points: LiveQuery<PointRequest, PointPreview>,
    pub imported: LiveQuery<ImportRequest, ImportedSystem>,
    pub split: LiveSplit,
    pub nearby: Option<NearbyControl>,
    progress: Progress,
    jobs: Vec<Job>,
    busy: bool,
}

impl Results {
    fn derived(&self) -> Option<&Derived> {
        self.derived.as_ref()?.as_ref().ok()
    }

    /// The latest design, which may be a moment old: see `is_stale`.
    pub(crate) fn design(&self) -> Option<&Design> {
        Some(&self.derived()?.design)
    }

    /// The design, only if it answers the project as it now stands.
    pub(crate) fn current_design(&self) -> Option<&Design> {
        self.design().filter(|_| !self.is_stale())
    }

    /// For a job to take along.
    pub(crate) fn shared_design(&self) -> Option<Arc<Design>> {
        Some(self.derived().filter(|_| !self.is_stale())?.design.clone())
    }

    pub(crate) fn try_points(&mut self, order: Option<PointRequest>) {
        self.jobs.extend(self.points.ask(order).map(Job::TryPoints));
    }

    pub(crate) fn try_import(&mut self, order: Option<ImportRequest>) {
        self.jobs.extend(self.imported.ask(order).map(Job::TryImport));
    }

    pub(crate) fn try_split(&mut self, project: Project) {
        self.jobs.extend(self.split.ask(project));
    }

    /// Outlives an error, so that forms keep their shape while a value is half typed.
    pub(crate) fn last_design(&self) -> Option<&Design> {
        self.last_design.as_deref()
    }

    pub(crate) fn picture(&self) -> Option<&Picture> {
        Some(&self.derived()?.picture)
    }

    pub(crate) fn basemap(&self) -> Option<&Basemap> {
        Some(&self.derived()?.basemap)
    }

    pub(crate) fn chart(&self) -> Option<&StationChart> {
        self.derived()?.chart.as_ref()
    }

    /// Only ever the current project's.
    pub(crate) fn study(&self) -> Option<&Study> {
        self.study.as_deref()
    }

    pub(crate) fn comparison(&self) -> Option<&Comparison> {
        self.study()?.comparison.as_ref().ok()
    }

    pub(crate) fn error(&self) -> Option<&Error> {
        match self.derived.as_ref()? {
            Ok(derived) => derived.design.input_error(),
            Err(error) => Some(error),
        }
    }

    /// The error, when it leaves no design at all.
    pub(crate) fn failure(&self) -> Option<&Error> {
        self.derived.as_ref()?.as_ref().err()
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }

    pub(crate) fn is_stale(&self) -> bool {
        self.answered != self.generation
    }

    /// An export, a publication or a task is under way.
    pub(crate) fn is_busy(&self) -> bool {
        self.busy
    }

    pub(crate) fn is_working(&self) -> bool {
        let awaits_study = self.design().is_some() && self.study.is_none();
        self.busy || self.is_stale() || awaits_study || self.points.is_awaited() || self.split.is_awaited()
    }

    /// For whoever runs them, the oldest first.
    pub(crate) fn waiting_jobs(&mut self) -> &mut Vec<Job> {
        &mut self.jobs
    }

    /// Another project's results must not show, even as stale.
    pub(crate) fn forget(&mut self) {
        self.derived = None;
        self.study = None;
        self.last_design = None;
        self.nearby = None;
        self.split.clear();
    }

    pub(crate) fn rederive(&mut self, project: Project) {
        self.generation += 1;
        self.study = None;
        self.jobs.push(Job::Derive(self.generation, project));
    }

    pub(crate) fn restudy(&mut self, export_folder: PathBuf) {
        let Some(derived) = self.derived() else { return };
        let job = Job::Study(self.answered, derived.design.clone(), export_folder);
        self.study = None;
        self.jobs.push(job);
    }

    /// False if it answers an older project, and was dropped.
    pub(crate) fn take_derived(&mut self, generation: u64, result: Result<Derived>) -> bool {
        if generation != self.generation {
            return false;
        }
        if let Ok(derived) = &result {
            self.last_design = Some(derived.design.clone());
        }
        self.answered = generation;
        self.derived = Some(result);
        true
    }

    pub(crate) fn take_study(&mut self, generation: u64, study: Box<Study>) {
        if generation == self.generation {
            self.study = Some(study);
        }
    }

    /// Begins an export, a publication or a task; only one runs at a time.
    pub(crate) fn begin(&mut self, job: Job) -> Result<()> {
        ensure!(!self.busy, "Wait for the last task to finish.");
        self.busy = true;
        self.jobs.push(job);
        Ok(())
    }

    pub(crate) fn finish(&mut self) {
        self.busy = false;
    }
}
