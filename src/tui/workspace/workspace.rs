//! What all screens share: the project, its results, and the line that speaks to the user.

use super::document::{Document, UNNAMED};
use super::recent::Recent;
use crate::base::{Error, ErrorKind, Key, Result, keys};
use crate::crs::{Library, Zone};
use crate::measure::LatLon;
use crate::project::Project;
use crate::rules::{DeclaredField, Verdict};
use crate::tui::jobs::Results;
use std::path::{Path, PathBuf};

const OFFSETS: [Key; 2] = [keys::OFFSET_NORTH, keys::OFFSET_EAST];

/// What the last key came to. The next key clears it.
pub(crate) struct StatusMessage {
    pub verdict: Verdict,
    pub words: String,
}

/// Where downloads come from. `None` leaves it to the environment, as on the command line.
#[derive(Clone, Default)]
pub(crate) struct Sources {
    pub terrain: Option<String>,
    pub control: Option<String>,
}

/// Whether an error blames this key. A value that is only awaited is no fault.
pub(crate) fn is_fault_in(error: &Error, key: &str, value: &str) -> bool {
    let is_awaited = value.is_empty() && error.kind() == ErrorKind::Missing;
    error.key() == Some(key) && !is_awaited
}

pub(crate) struct Workspace {
    pub document: Document,
    pub results: Results,
    pub shows_every_field: bool,
    pub sources: Sources,
    pub recent: Recent,
    /// The keys that have had a value or a fault, the earliest first. Their fields stay in sight.
    used_keys: Vec<String>,
    /// The profiles that were last read, and their fields. A form needs those even while there is no design.
    declared: ([String; 2], Vec<DeclaredField>),
    folder: PathBuf,
    library: Library,
    has_project: bool,
    status_message: Option<StatusMessage>,
}

impl Workspace {
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        Ok(Self {
            document: Document::new(Project::blank(&folder.join(UNNAMED)))?,
            results: Results::default(),
            shows_every_field: false,
            sources: Sources::default(),
            recent: Recent::default(),
            used_keys: Vec::new(),
            declared: Default::default(),
            folder: folder.to_owned(),
            library: Library::default(),
            has_project: false,
            status_message: None,
        })
    }

    pub(crate) fn open(&mut self, project: Project) -> Result<()> {
        project.check_keys()?;
        self.document = Document::new(self.with_library(project))?;
        self.has_project = true;
        self.shows_every_field = false;
        self.used_keys.clear();
        self.declared = Default::default();
        self.remember_file();
        self.results.forget();
        self.rederive();
        Ok(())
    }

    pub(crate) fn with_library(&self, project: Project) -> Project {
        project.with_library(self.library.clone())
    }

    /// For the project that was opened at the start, and every later one.
    pub(crate) fn use_library(&mut self, library: Library) -> Result<()> {
        self.library = library;
        if self.has_project && !self.library.own().is_empty() {
            self.open(self.document.project.clone())?;
        }
        Ok(())
    }

    /// Where new projects go.
    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(crate) fn has_project(&self) -> bool {
        self.has_project
    }

    pub(crate) fn status_message(&self) -> Option<&StatusMessage> {
        self.status_message.as_ref()
    }

    pub(crate) fn say(&mut self, verdict: Verdict, words: impl Into<String>) {
        self.status_message = Some(StatusMessage { verdict, words: words.into() });
    }

    pub(crate) fn report(&mut self, result: Result<()>) {
        if let Err(error) = result {
            self.say(Verdict::Error, error.marked());
        }
    }

    pub(crate) fn clear_status_message(&mut self) {
        self.status_message = None;
    }

    pub(crate) fn value(&self, key: impl AsRef<str>) -> &str {
        self.document.value(key)
    }

    /// The fault in one key. A key that is only empty has none.
    pub(crate) fn fault_in(&self, key: &str) -> Option<&Error> {
        let error = self.results.error()?;
        is_fault_in(error, key, self.value(key)).then_some(error)
    }

    pub(crate) fn site_point(&self) -> Option<LatLon> {
        self.results.design().map(|design| design.report.site.position)
    }

    /// It is asked for at every frame, so it does not search names.
    pub(crate) fn zone(&self) -> Option<&'static Zone> {
        let by_id = || Zone::all().iter().find(|zone| zone.id().eq_ignore_ascii_case(self.value(keys::ZONE)));
        self.results.design().map(|design| design.stated_system.zone).or_else(by_id)
    }

    pub(crate) fn declared_fields(&self) -> &[DeclaredField] {
        self.results.current_design().map_or(&self.declared.1, |design| &design.inputs.profile.fields)
    }

    fn rederive(&mut self) {
        let profiles = [keys::PROFILE, keys::SECOND_PROFILE].map(|key| self.value(key).to_owned());
        if profiles != self.declared.0 {
            self.declared = (profiles, self.document.project.declared_fields());
        }
        let filled: Vec<String> = self.document.filled_keys().map(str::to_owned).collect();
        filled.iter().for_each(|key| self.reveal(key));
        self.results.rederive(self.document.as_it_will_be_saved());
    }

    pub(crate) fn reveal(&mut self, key: &str) {
        if !self.used_keys.iter().any(|used| used == key) {
            self.used_keys.push(key.to_owned());
        }
    }

    pub(crate) fn used_keys(&self) -> &[String] {
        &self.used_keys
    }

    pub(crate) fn remember_file(&mut self) {
        if self.document.project.is_on_disk() {
            self.recent.add(self.document.project.path());
        }
    }

    pub(crate) fn restudy(&mut self) {
        self.results.restudy(self.document.as_it_will_be_saved().export_folder());
    }

    /// True if anything changed. With `merge`, the change joins the last step of the history.
    pub(crate) fn change(&mut self, merge: bool, edit: impl FnOnce(&mut Project) -> Result<()>) -> bool {
        let outcome = self.document.change(merge, edit);
        let changed = outcome == Ok(true);
        if changed {
            self.rederive();
        }
        self.report(outcome.map(drop));
        changed
    }

    /// As `change`, for one key and whatever must change with it.
    pub(crate) fn set(&mut self, key: &str, value: &str, merge: bool) -> bool {
        let known = keys::find(key);
        let gives_extent = known.is_some_and(|key| keys::EXTENTS.contains(&key)) && !value.is_empty();
        // A factor from a plat has no offsets unless the plat says so.
        let gives_factor =
            known.is_some_and(|key| keys::FACTORS.contains(&key)) && !value.is_empty() && self.value(key).is_empty();
        let to_zero: Vec<Key> =
            OFFSETS.into_iter().filter(|offset| gives_factor && self.value(offset).is_empty()).collect();
        self.change(merge, |project| {
            to_zero.iter().try_for_each(|offset| project.set(offset, "0"))?;

            if gives_extent {
                for other in keys::EXTENTS.into_iter().filter(|other| Some(*other) != known) {
                    project.set(other, "")?;
                }
            }
            project.set(key, value)
        })
    }

    /// Undoes, or with `forward` redoes. True if there was a step to take.
    pub(crate) fn step(&mut self, forward: bool) -> bool {
        let stepped = self.document.step(forward);
        if stepped {
            self.rederive();
        }
        stepped
    }
}
