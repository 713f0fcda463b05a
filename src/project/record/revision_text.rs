//! The revisions as a project's text holds them, apart from its inputs.

use super::RevisionTable;
use crate::base::{Result, err};
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table};

const TABLE: &str = "published";
const EARLIER: &str = "earlier";
const HEADING: &str = "\n# Written by `sitegrid publish`. This definition governs every output; only\n# `sitegrid publish --revise` may change it.\n";

/// Every revision's values, the earliest first. `None` if a slip in the text hides them.
pub(super) fn revisions_in(text: &str) -> Option<Vec<toml::Table>> {
    let Some(record) = RevisionText::of(text)?.record else { return Some(Vec::new()) };
    let whole: toml::Table = as_lines(record).parse().ok()?;
    let mut latest = whole.get(TABLE)?.as_table()?.clone();
    let mut revisions: Vec<toml::Table> = Vec::new();
    if let Some(earlier) = latest.remove(EARLIER) {
        for table in earlier.as_array()? {
            revisions.push(table.as_table()?.clone());
        }
    }
    revisions.push(latest);
    Some(revisions)
}

/// The record under its own heading, with no comment above it.
fn as_lines(mut table: Table) -> String {
    table.decor_mut().clear();
    let mut alone = DocumentMut::new();
    alone.insert(TABLE, Item::Table(table));
    alone.to_string()
}

/// A project's text, parted into what the user edits and what only publishing does.
pub(super) struct RevisionText {
    pub inputs: String,
    record: Option<Table>,
}

impl RevisionText {
    /// A slip among the inputs does not hide the revisions below them.
    pub(super) fn of(text: &str) -> Option<Self> {
        if let Ok(document) = text.parse() {
            return Self::of_document(document);
        }
        let heading = format!("[{TABLE}");
        let Some(at) = text.find(&heading) else { return Some(Self { inputs: text.to_owned(), record: None }) };
        let record = Self::of_document(text[at..].parse().ok()?)?.record;
        Some(Self { inputs: text[..at].to_owned(), record })
    }

    fn of_document(mut document: DocumentMut) -> Option<Self> {
        let record = document.remove(TABLE).map(Item::into_table).transpose().ok()?;
        // The user's last comment stands above the table, and belongs to the inputs.
        let above = record.as_ref().and_then(|table| table.decor().prefix()?.as_str()).unwrap_or_default();
        Some(Self { inputs: format!("{document}{}", above.replace(HEADING, "")), record })
    }

    fn joined(&self, record: &str) -> String {
        format!("{}\n{HEADING}{record}", self.inputs.trim_end())
    }

    /// These inputs, with the revisions of `other`.
    pub(super) fn with_record_of(&self, other: Self) -> String {
        other.record.map_or_else(|| self.inputs.clone(), |record| self.joined(&as_lines(record)))
    }

    /// The new revision goes at the end of the text, above those before it.
    pub(super) fn with_new_revision(mut self, table: &RevisionTable) -> Result<String> {
        let mut record = format!("[{TABLE}]\n{}", table.to_toml()?);
        if let Some(mut last) = self.record.take() {
            let older = last.remove(EARLIER).map_or(Ok(ArrayOfTables::new()), Item::into_array_of_tables);
            let older =
                older.map_err(|_| err!("the earlier revisions cannot be read; restore the file from a copy"))?;
            for mut revision in older.into_iter().chain([last]) {
                revision.decor_mut().clear();
                record += &format!("\n[[{TABLE}.{EARLIER}]]\n{}", DocumentMut::from(revision));
            }
        }
        Ok(self.joined(&record))
    }
}
