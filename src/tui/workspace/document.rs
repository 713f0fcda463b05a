//! The open project, with its history and what is on disk.

use crate::base::{Result, keys, text};
use crate::project::Project;

/// A new project's file, until it is saved under a name.
pub(crate) const UNNAMED: &str = "untitled.toml";
const LONGEST_HISTORY: usize = 500;

/// The number of the station that a key belongs to.
pub(crate) fn station_of(key: &str) -> Option<usize> {
    key.strip_prefix(keys::CONTROL)?.split('.').nth(1)?.parse().ok()
}

pub(crate) struct Document {
    pub project: Project,
    /// As last read or written; `None` until it has a file.
    pub on_disk: Option<Project>,
    /// Work counts as unsaved when it differs from this.
    baseline: String,
    values: Vec<(String, String)>,
    undo: Vec<Project>,
    redo: Vec<Project>,
}

impl Document {
    pub(super) fn new(project: Project, is_on_disk: bool) -> Result<Self> {
        Ok(Self {
            values: project.values()?,
            on_disk: is_on_disk.then(|| project.clone()),
            baseline: project.text().to_owned(),
            project,
            undo: Vec::new(),
            redo: Vec::new(),
        })
    }

    pub(crate) fn value(&self, key: impl AsRef<str>) -> &str {
        let key = key.as_ref();
        self.values.iter().find(|(other, _)| other == key).map_or("", |(_, text)| text)
    }

    pub(super) fn filled_keys(&self) -> impl Iterator<Item = &str> {
        self.values.iter().filter(|(_, text)| !text.is_empty()).map(|(key, _)| key.as_str())
    }

    /// Until it has a file, the project under the name that saving will offer.
    pub(crate) fn as_it_will_be_saved(&self) -> Project {
        match self.on_disk {
            Some(_) => self.project.clone(),
            None => self.project.moved_to(&self.project.folder().join(self.suggested_file_name())),
        }
    }

    pub(crate) fn stations(&self) -> usize {
        self.values.iter().filter_map(|(key, _)| station_of(key)).max().unwrap_or(0)
    }

    pub(crate) fn suggested_file_name(&self) -> String {
        let name = self.value(keys::NAME);
        let stem = if self.project.path().ends_with(UNNAMED) && !name.is_empty() {
            text::identifier(name, 60).to_lowercase().replace('_', "-")
        } else {
            self.project.stem()
        };
        format!("{stem}.toml")
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        self.project.text() != self.baseline
    }

    /// True if anything changed. With `merge`, the change joins the last step of the history.
    pub(super) fn change(&mut self, merge: bool, edit: impl FnOnce(&mut Project) -> Result<()>) -> Result<bool> {
        let mut edited = self.project.clone();
        edit(&mut edited)?;
        if edited == self.project {
            return Ok(false);
        }
        self.values = edited.values()?;
        let before = std::mem::replace(&mut self.project, edited);
        if !merge {
            self.undo.drain(..self.undo.len().saturating_sub(LONGEST_HISTORY));
            self.undo.push(before);
        }
        self.redo.clear();
        Ok(true)
    }

    /// True if there was a step to take.
    pub(super) fn step(&mut self, forward: bool) -> bool {
        let taken = if forward { self.redo.pop() } else { self.undo.pop() };
        let Some(other) = taken else { return false };
        // The file's name is no part of the history.
        let other = other.moved_to(self.project.path());
        self.values = other.values().unwrap_or_default();
        let left = std::mem::replace(&mut self.project, other);
        let way_back = if forward { &mut self.undo } else { &mut self.redo };
        way_back.push(left);
        true
    }

    /// A published definition must not be undone by accident.
    pub(crate) fn forget_history(&mut self) {
        self.undo.clear();
        self.redo.clear();
    }

    /// What another program left in the file, if it is not what was last read or written.
    pub(crate) fn changed_on_disk(&self) -> Option<Project> {
        let known = self.on_disk.as_ref()?;
        Project::open(known.path()).ok().filter(|found| found.text() != known.text())
    }

    pub(crate) fn mark_saved(&mut self) {
        self.on_disk = Some(self.project.clone());
        self.baseline = self.project.text().to_owned();
    }
}
