//! Publishing: a new revision at the end of the project file, with the earlier ones kept.

use super::inputs::ProjectFile;
use super::record::RevisionTable;
use super::{Design, Drift, Project};
use crate::base::Result;
use crate::rules::Verdict;

/// What [`publish`] may do.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PublishOptions {
    /// Makes the next revision, if the inputs no longer derive the last.
    pub revise: bool,
}

/// What asking to publish came to.
#[derive(Debug)]
#[non_exhaustive]
#[must_use = "the project may not have been published"]
pub enum Publication {
    /// The project has a new revision.
    #[non_exhaustive]
    Made {
        /// Its number, from 1.
        revision: u32,
        /// What changed since the revision before.
        drift: Option<Drift>,
    },
    /// The inputs derive this revision, which is published already.
    Unchanged(u32),
    /// The inputs differ from what is published, and no revision was asked for.
    NeedsRevise(Drift),
    /// The design that was refused, whose findings have errors.
    HasErrors(Box<Design>),
}

/// Fixes the project's system as its next revision, and saves the project.
///
/// # Errors
/// Bad input, or a file that somebody else changed since it was opened. The project is then as it was.
pub fn publish(project: &mut Project, options: &PublishOptions) -> Result<Publication> {
    let mut proposed = project.clone();
    let publication = proposed.propose_revision(options)?;
    if let Publication::Made { .. } = publication {
        proposed.save()?;
        *project = proposed;
    }
    Ok(publication)
}

/// Today, or the day of `SOURCE_DATE_EPOCH`, the usual way to make a build repeatable.
pub(crate) fn today() -> String {
    let fixed_seconds = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse().ok());
    match fixed_seconds.and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()) {
        Some(instant) => jiff::tz::TimeZone::UTC.to_datetime(instant).date().to_string(),
        None => jiff::ZonedDateTime::now().date().to_string(),
    }
}

impl Project {
    /// The first half of `publish`, for a face that asks before it saves.
    pub(crate) fn propose_revision(&mut self, options: &PublishOptions) -> Result<Publication> {
        let draft = Design::of_inputs(self)?;
        let previous = ProjectFile::parse(self)?.published;
        let mut drift = None;
        if let Some(previous) = &previous {
            drift = draft.drift_from(previous)?;
            match drift {
                None => return Ok(Publication::Unchanged(previous.revision)),
                Some(drift) if !options.revise => return Ok(Publication::NeedsRevise(drift)),
                Some(_) => {}
            }
        }
        if draft.count(Verdict::Error) > 0 {
            return Ok(Publication::HasErrors(Box::new(draft)));
        }
        let revision = previous.map_or(1, |previous| previous.revision.saturating_add(1));
        self.pin_choices(&draft)?;
        self.add_revision(&RevisionTable::of(&draft.stated_system, revision, &today()))?;
        // A revision that cannot be read back must never reach the disk.
        ProjectFile::parse(self)?.published.map(|table| table.stated_system()).transpose()?;
        Ok(Publication::Made { revision, drift })
    }
}
