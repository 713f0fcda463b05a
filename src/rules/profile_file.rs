//! A profile as it is written.

use super::{Settings, Severity};
use crate::base::toml_text::Scalar;
use crate::base::{Result, err, text};
use serde::{Deserialize, Serialize};
use toml::Spanned;

/// A deliverable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    Prj,
    Topcon,
    Note,
    NoteAscii,
    Wkt,
    Proj,
    Jxl,
    Autodesk,
    Landxml,
    KeyIn,
    CheckPoints,
    Report,
}

/// Each format with its name, its file's ending and its title.
const FORMATS: [(Format, &str, &str, &str); 12] = [
    (Format::Prj, "prj", ".prj", "Esri .prj"),
    (Format::Topcon, "topcon", ".map", "Topcon map entry"),
    (Format::Note, "note", "-note.txt", "Plat note"),
    (Format::NoteAscii, "note-ascii", "-note-ascii.txt", "Plat note for CAD"),
    (Format::Wkt, "wkt", ".wkt", "WKT2"),
    (Format::Proj, "proj", ".proj", "PROJ string"),
    (Format::Jxl, "jxl", ".jxl", "Trimble JobXML"),
    (Format::Autodesk, "autodesk", "-autodesk.xml", "Autodesk XML"),
    (Format::Landxml, "landxml", "-landxml.xml", "LandXML"),
    (Format::KeyIn, "key-in", "-key-in.txt", "Key-in sheet"),
    (Format::CheckPoints, "check-points", "-check-points.csv", "Check points"),
    (Format::Report, "report", "-report.html", "Design report"),
];

impl Format {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|row| row.0)
    }

    pub(crate) fn ending(self) -> &'static str {
        FORMATS[self as usize].2
    }

    pub(crate) fn title(self) -> &'static str {
        FORMATS[self as usize].3
    }

    pub(crate) fn read(given: &str) -> Result<Self> {
        let aliases = [
            ("esri", "prj"),
            ("map", "topcon"),
            ("wkt2", "wkt"),
            ("trimble", "jxl"),
            ("jobxml", "jxl"),
            ("csv", "checkpoints"),
            ("html", "report"),
            ("txt", "note"),
        ];
        let word = text::squash(given);
        let word = aliases.iter().find(|alias| alias.0 == word).map_or(word.as_str(), |alias| alias.1);
        let names = FORMATS.map(|row| row.1);
        let found = FORMATS.iter().find(|row| text::squash(row.1) == word).map(|row| row.0);
        found.ok_or_else(|| {
            err!(
                "unknown format \"{}\"{}\n  The formats are: {}",
                text::excerpt(given),
                text::did_you_mean(given, names),
                names.join(", ")
            )
        })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProfileFile {
    #[serde(rename = "format")]
    _format: Option<i64>,
    pub extends: Option<Spanned<String>>,
    pub description: Option<String>,
    pub units: Option<String>,
    #[serde(default)]
    pub system: Settings,
    #[serde(default)]
    pub deliverables: DeliverablesTable,
    #[serde(default)]
    pub note: NoteTable,
    #[serde(default)]
    pub rule: Vec<RuleTable>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DeliverablesTable {
    pub formats: Option<Vec<Format>>,
    pub topcon_tolerance: Option<Scalar>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NoteTable {
    pub width: Option<usize>,
    pub template: Option<Spanned<String>>,
}

/// A new rule, or changes to an inherited one of the same id.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RuleTable {
    pub id: Spanned<String>,
    pub enabled: Option<bool>,
    pub when: Option<Spanned<String>>,
    pub require: Option<Spanned<String>>,
    pub value: Option<Spanned<String>>,
    pub severity: Option<Severity>,
    pub message: Option<Spanned<String>>,
    pub fix: Option<Spanned<String>>,
    pub source: Option<String>,
    pub key: Option<String>,
}
