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
    /// Until it has a file, work counts as unsaved when it differs from this.
    first_text: String,
    values: Vec<(String, String)>,
    /// Texts, of which only the inputs count: no step takes a revision back.
    undo: Vec<String>,
    redo: Vec<String>,
}

impl Document {
    pub(super) fn new(project: Project) -> Result<Self> {
        Ok(Self {
            values: project.values()?,
            first_text: project.text().to_owned(),
            project,
            undo: Vec::new(),
            redo: Vec::new(),
        })
    }

    pub(crate) fn value(&self, key: impl AsRef<str>) -> &str {
        let key = key.as_ref();
        self.values.iter().find(|(other, _)| other == key).map_or("", |(_, text)| text)
    }

    pub(crate) fn filled_keys(&self) -> impl Iterator<Item = &str> {
        self.values.iter().filter(|(_, text)| !text.is_empty()).map(|(key, _)| key.as_str())
    }

    /// Until it has a file, the project under the name that saving will offer.
    pub(crate) fn as_it_will_be_saved(&self) -> Project {
        if self.project.is_on_disk() {
            return self.project.clone();
        }
        self.project.moved_to(&self.project.folder().join(self.suggested_file_name()))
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
        self.project.text() != self.project.saved_text().unwrap_or(&self.first_text)
    }

    /// True if anything changed. With `merge`, the change joins the last step of the history.
    pub(super) fn change(&mut self, merge: bool, edit: impl FnOnce(&mut Project) -> Result<()>) -> Result<bool> {
        let mut edited = self.project.clone();
        edit(&mut edited)?;
        if edited == self.project {
            self.project = edited;
            return Ok(false);
        }
        self.values = edited.values()?;
        let before = std::mem::replace(&mut self.project, edited);
        if !merge {
            self.undo.drain(..self.undo.len().saturating_sub(LONGEST_HISTORY));
            self.undo.push(before.text().to_owned());
        }
        self.redo.clear();
        Ok(true)
    }

    /// True if there was a step to take.
    pub(super) fn step(&mut self, forward: bool) -> bool {
        let taken = if forward { self.redo.pop() } else { self.undo.pop() };
        let Some(text) = taken else { return false };
        let mut other = self.project.with_text(&text);
        other.keep_revisions_of(&self.project);
        self.values = other.values().unwrap_or_default();
        let left = std::mem::replace(&mut self.project, other);
        let way_back = if forward { &mut self.undo } else { &mut self.redo };
        way_back.push(left.text().to_owned());
        true
    }

    /// What was published is the start of a new history.
    pub(crate) fn forget_history(&mut self) {
        self.undo.clear();
        self.redo.clear();
    }
}
