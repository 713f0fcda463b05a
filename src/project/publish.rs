//! Publishing: a new revision at the end of the project file, with the earlier ones kept.

use super::inputs::ProjectFile;
use super::record::RevisionTable;
use super::{Design, Drift, Project};
use crate::base::{Result, err};
use crate::rules::Verdict;
use toml_edit::{ArrayOfTables, DocumentMut, Item};

const HEADING: &str = "\n# Written by `sitegrid publish`. This definition governs every output; only\n# `sitegrid publish --revise` may change it.\n";

/// What asking to publish came to.
pub(crate) enum Publication {
    /// The project with its new revision, not yet saved.
    Made {
        project: Project,
        revision: u32,
        drift: Option<Drift>,
    },
    Unchanged(u32),
    /// The inputs differ from what is published, and no revision was asked for.
    NeedsRevise(Drift),
    /// The design that was refused, with its errors.
    HasErrors(Box<Design>),
}

impl Project {
    pub(crate) fn is_published(&self) -> bool {
        self.document().is_ok_and(|document| document.contains_key("published"))
    }

    /// Today, or the day of `SOURCE_DATE_EPOCH`, the usual way to make a build repeatable.
    pub(crate) fn today() -> String {
        let fixed = std::env::var("SOURCE_DATE_EPOCH")
            .ok()
            .and_then(|seconds| jiff::Timestamp::from_second(seconds.parse().ok()?).ok());
        fixed
            .map_or_else(
                || jiff::ZonedDateTime::now().date(),
                |instant| jiff::tz::TimeZone::UTC.to_datetime(instant).date(),
            )
            .to_string()
    }

    pub(crate) fn publish(&self, revise: bool, date: &str) -> Result<Publication> {
        let draft = Design::of_inputs(self)?;
        let previous = ProjectFile::parse(self)?.published;
        let mut drift = None;
        if let Some(previous) = &previous {
            drift =
                Drift::between(&previous.stated_system().map_err(|error| self.blame(error))?, &draft.stated_system)?;
            match drift {
                None => return Ok(Publication::Unchanged(previous.revision)),
                Some(drift) if !revise => return Ok(Publication::NeedsRevise(drift)),
                Some(_) => {}
            }
        }
        if draft.count(Verdict::Error) > 0 {
            return Ok(Publication::HasErrors(Box::new(draft)));
        }
        let revision = previous.map_or(1, |previous| previous.revision.saturating_add(1));
        let mut project = self.clone();
        project.pin_choices(&draft)?;
        project.append(&RevisionTable::of(&draft.stated_system, revision, date))?;
        Ok(Publication::Made { project, revision, drift })
    }

    /// The new table goes at the end of the text, after the user's last comment.
    fn append(&mut self, table: &RevisionTable) -> Result<()> {
        let mut document = self.document()?;
        let mut earlier = String::new();
        let mut above = String::new();
        if let Some(mut old) = document.remove("published").and_then(|old| old.into_table().ok()) {
            above = old.decor().prefix().and_then(|raw| raw.as_str()).unwrap_or_default().replace(HEADING, "");
            let older = old
                .remove("earlier")
                .and_then(|older| older.into_array_of_tables().ok())
                .unwrap_or_else(ArrayOfTables::new);
            for revision in older.into_iter().chain([old]) {
                let mut alone = DocumentMut::new();
                *alone.as_item_mut() = Item::Table(revision);
                alone.decor_mut().clear();
                earlier += &format!("\n[[published.earlier]]\n{alone}");
            }
        }
        let body = toml::to_string(table).map_err(|cause| err!("the definition cannot be written: {cause}"))?;
        let body = body.replacen(&format!("\"{}\"", table.date), &table.date, 1);
        self.text = format!("{}\n{HEADING}[published]\n{body}{earlier}", format!("{document}{above}").trim_end());
        Ok(())
    }
}
