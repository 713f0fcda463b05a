//! The one gate through which a project reaches the disk. It never drops or changes a revision that is there.

use super::RevisionTable;
use super::revision_text::{RevisionText, revisions_in};
use crate::base::{Lock, Result, StagedFile, bail, ensure, err, files};
use crate::project::Project;

impl Project {
    /// Writes the project to its file, whole or not at all. A new project never replaces a file.
    ///
    /// # Errors
    /// [`WouldOverwrite`](crate::ErrorKind::WouldOverwrite) if somebody else changed the file since it was
    /// opened or last saved; open it again.
    pub fn save(&mut self) -> Result<()> {
        self.save_after(|| Ok(()))
    }

    /// `first` is done only once the project is sure to be saved.
    pub(crate) fn save_after(&mut self, first: impl FnOnce() -> Result<()>) -> Result<()> {
        if !self.is_on_disk() {
            files::check_new_name(self.path())?;
        }
        let staged = StagedFile::of_record(self.path(), &self.bytes())?;
        let _lock = Lock::on(self.path())?;
        let is_there = self.is_on_disk() && self.path().exists();
        if is_there {
            self.check_may_replace(&Self::open(self.path())?)?;
        }
        first()?;
        if is_there { staged.replace() } else { staged.create() }?;
        self.saved_text = Some(self.text.clone());
        Ok(())
    }

    fn check_may_replace(&self, on_disk: &Self) -> Result<()> {
        let file = self.path().display();
        ensure!(
            self.saved_text.as_ref() == Some(&on_disk.text),
            WouldOverwrite,
            "{file} was changed by another program meanwhile, so nothing was saved; look at it, and try again"
        );
        let Some(theirs) = revisions_in(&on_disk.text) else {
            bail!(WouldOverwrite, "the revisions in {file} cannot be read, so it is kept; restore it from a copy");
        };
        ensure!(
            revisions_in(&self.text).is_some_and(|ours| ours.starts_with(&theirs)),
            WouldOverwrite,
            "{file} holds revision {}, which saving would lose, so nothing was saved; open it again",
            theirs.len()
        );
        Ok(())
    }

    /// What another program left in the file, if it is not what was last read or written.
    pub(crate) fn changed_on_disk(&self) -> Option<Self> {
        let known = self.saved_text.as_ref()?;
        Self::open(self.path()).ok().filter(|found| found.text != *known)
    }

    /// Takes the revisions of `other`, unless its own include them all. Undo and reload change only the inputs.
    pub(crate) fn keep_revisions_of(&mut self, other: &Self) {
        let theirs = revisions_in(&other.text).unwrap_or_default();
        if revisions_in(&self.text).is_some_and(|ours| ours.starts_with(&theirs)) {
            return;
        }
        if let Some((inputs, record)) = RevisionText::of(&self.text).zip(RevisionText::of(&other.text)) {
            self.text = inputs.with_record_of(record);
        }
    }

    /// Makes these inputs the ones to be saved over `on_disk`, with whatever it has published.
    pub(crate) fn overrule(&mut self, on_disk: &Self) {
        self.keep_revisions_of(on_disk);
        self.saved_text.clone_from(&on_disk.saved_text);
    }

    /// It has every revision of `other`, and more.
    pub(crate) fn is_ahead_of(&self, other: &Self) -> bool {
        let both = revisions_in(&self.text).zip(revisions_in(&other.text));
        both.is_some_and(|(ours, theirs)| ours.len() > theirs.len() && ours.starts_with(&theirs))
    }

    /// A draft of the same inputs, which has no file.
    pub(crate) fn without_revisions(&self) -> Result<Self> {
        let parted = RevisionText::of(&self.text).ok_or_else(|| err!("the project is not valid TOML"))?;
        let mut draft = self.with_text(&parted.inputs);
        draft.saved_text = None;
        Ok(draft)
    }

    pub(crate) fn is_published(&self) -> bool {
        revisions_in(&self.text).is_some_and(|revisions| !revisions.is_empty())
    }

    pub(crate) fn add_revision(&mut self, table: &RevisionTable) -> Result<()> {
        let parted = RevisionText::of(&self.text).ok_or_else(|| err!("the project is not valid TOML"))?;
        self.text = parted.with_new_revision(table)?;
        Ok(())
    }
}
