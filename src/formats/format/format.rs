//! All that the rest of the program knows of one format.

use crate::base::Result;
use crate::formats::{ExportSubject, ParsedSystem, WrittenFile};
use roxmltree::Node;
use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Format {
    /// In `--format`, profiles and JSON.
    pub name: &'static str,
    /// What else `--format` takes.
    pub aliases: &'static [&'static str],
    /// Follows the project's name in the file's.
    pub ending: &'static str,
    pub title: &'static str,
    /// Fails, with the reason, where the format cannot hold the system.
    pub write: fn(&ExportSubject<'_>) -> Result<WrittenFile>,
    /// `None` for a document that holds no definition.
    pub reader: Option<Reader>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader {
    /// What `inspect` calls such a file.
    pub title: &'static str,
    pub parser: Parser,
    /// If not, only the ellipsoid is compared when a file is read back.
    pub names_realization: bool,
}

/// How a file is known by its content, and how it is then read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Parser {
    /// XML with one of these root elements.
    Xml { roots: &'static [&'static str], read: fn(Node<'_, '_>) -> Result<ParsedSystem> },
    /// Text that begins in a way of its own.
    Opening { opens: fn(&str) -> bool, read: fn(&str) -> Result<ParsedSystem> },
    /// Text with this word anywhere, if no format claims its opening. The user may name an entry of it.
    Mention { word: &'static str, read: fn(&str, Option<&str>) -> Result<ParsedSystem> },
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Serialize for Format {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}
