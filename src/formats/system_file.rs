//! Reading a coordinate system file of any format, known by its content.

use super::format::{Parser, Reader};
use super::stand_in::stand_in;
use super::xml::element;
use super::{FORMATS, ParsedSystem};
use crate::base::file_format::{self, Content};
use crate::base::{Result, bail, files, text};
use std::path::Path;

/// A job with its field book, or LandXML with a surface, can be this large.
const LARGEST_FILE: u64 = 64 * files::MEGABYTE;

pub(crate) struct SystemFile {
    /// The format, as `inspect` names it.
    pub title: &'static str,
    pub found: ParsedSystem,
}

fn readers() -> impl Iterator<Item = Reader> {
    FORMATS.iter().filter_map(|format| format.reader)
}

impl SystemFile {
    /// `entry` picks a row of a Topcon map.
    pub(crate) fn open(path: &Path, entry: Option<&str>) -> Result<Self> {
        file_format::check_file(path, Content::System)?;
        Self::parse(&files::read_text(path, LARGEST_FILE)?, entry).map_err(|error| error.at(path.display()))
    }

    pub(crate) fn parse(source: &str, entry: Option<&str>) -> Result<Self> {
        let Self { title, found } = Self::parse_any(source, entry)?;
        Ok(Self { title, found: stand_in::noted(found, source) })
    }

    fn parse_any(source: &str, entry: Option<&str>) -> Result<Self> {
        let start = source.trim_start();
        for Reader { title, parser, .. } in readers() {
            if let Parser::Opening { opens, read } = parser
                && opens(start)
            {
                return Ok(Self { title, found: read(source)? });
            }
        }
        if start.starts_with('<') {
            return Self::parse_xml(source);
        }
        for Reader { title, parser, .. } in readers() {
            if let Parser::Mention { word, read } = parser
                && source.contains(word)
            {
                return Ok(Self { title, found: read(source, entry)? });
            }
        }
        bail!(
            "it is not a coordinate system in a form that sitegrid reads: WKT or .prj, a PROJ string, a Topcon map, JobXML, an Autodesk dictionary, LandXML or a key-in sheet"
        )
    }

    fn parse_xml(source: &str) -> Result<Self> {
        let document = element::parse(source)?;
        let root = document.root_element();
        let name = root.tag_name().name();
        for Reader { title, parser, .. } in readers() {
            if let Parser::Xml { roots, read } = parser
                && roots.contains(&name)
            {
                return Ok(Self { title, found: read(root)? });
            }
        }
        bail!("XML that begins <{}> is not JobXML, LandXML or an Autodesk dictionary", text::excerpt(name))
    }
}

/// The system in a text that holds one.
pub(crate) fn read(source: &str) -> Result<ParsedSystem> {
    SystemFile::parse(source, None).map(|file| file.found)
}
