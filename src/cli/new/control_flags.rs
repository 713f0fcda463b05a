//! What `new` takes from datasheets and OPUS reports: the site, and the stations.

use super::key_flag::{self, KeyFlag};
use super::site_flags::SiteFlags;
use crate::base::Result;
use crate::cli::control;
use crate::cli::output::Reply;
use crate::formats::control::{self as readers, Mark, MarkResult};
use crate::project::{ControlChanges, Project, site_mark};
use std::path::{Path, PathBuf};

pub(super) struct GivenMarks {
    site: Option<Mark>,
    takes_height: bool,
    stations: Vec<MarkResult>,
}

/// What was taken from them.
pub(super) struct Taken {
    site_notes: Vec<String>,
    changes: Option<ControlChanges>,
}

/// `None` if it is a position, or anything else that is no datasheet or report.
fn site_entries(given: &str) -> Result<Option<Vec<MarkResult>>> {
    if given == "-" || Path::new(given).is_file() {
        return control::read_all(&[given.into()]).map(Some);
    }
    readers::is_sheet_or_report(given).then(|| readers::read(given)).transpose()
}

impl GivenMarks {
    /// Takes `--site` out of the flags if it is a datasheet or a report. With no site at all, the first station is it.
    pub(super) fn read(flags: &mut SiteFlags, files: &[PathBuf], has_example: bool) -> Result<Self> {
        let stations = control::read_all(files).map_err(|error| error.at("--control"))?;
        let given = flags.site.as_deref().map(site_entries).transpose().map_err(|error| error.at("--site"))?;
        let site = match given.flatten() {
            Some(entries) => {
                flags.site = None;
                Some(site_mark(&entries).map_err(|error| error.at("--site"))?.clone())
            }
            None if has_example || flags.place_the_site() => None,
            None => Some(site_mark(&stations).map_err(|error| error.at("--control"))?.clone()),
        };
        Ok(Self { site, takes_height: !flags.give_the_elevation(), stations })
    }

    fn apply_after_flags(&self, project: &mut Project) -> Result<Taken> {
        let mut site_notes = Vec::new();
        if let Some(mark) = &self.site {
            site_notes = project.place_site_at(mark, self.takes_height)?;
        }
        let changes = (!self.stations.is_empty()).then(|| project.add_control(&self.stations)).transpose()?;
        // Last, since the stations have the first say in the datum.
        if let Some(mark) = &self.site {
            site_notes.extend(project.date_by_site(mark)?);
        }
        Ok(Taken { site_notes, changes })
    }

    /// The flags are set first: what the user typed is never replaced.
    pub(super) fn apply(&self, project: &mut Project, keys: &[KeyFlag]) -> Result<Taken> {
        key_flag::set(project, keys)?;
        self.apply_after_flags(project).map_err(|error| key_flag::blame(error, keys))
    }
}

impl Taken {
    pub(super) fn told_in(&self, reply: Reply) -> Reply {
        let reply = reply.messages("note", &self.site_notes);
        match &self.changes {
            Some(changes) => control::with_messages(reply.with_json("refused", &changes.refused), changes),
            None => reply,
        }
    }
}
