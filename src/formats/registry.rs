//! The one list of formats.

use super::format::Format;
use super::jobxml::jobxml;
use super::key_in::sheet;
use super::topcon::map;
use super::wkt::{prj, wkt2};
use super::{autodesk, check_points, documents, landxml, proj_string};
use crate::base::{Result, err, text};
use serde::de::{self, Deserialize, Deserializer};
use std::sync::LazyLock;

/// In the order that they are exported and listed.
pub(crate) const FORMATS: &[Format] = &[
    prj::FORMAT,
    map::FORMAT,
    documents::NOTE,
    documents::ASCII_NOTE,
    wkt2::FORMAT,
    proj_string::FORMAT,
    jobxml::FORMAT,
    autodesk::FORMAT,
    landxml::FORMAT,
    sheet::FORMAT,
    check_points::FORMAT,
    documents::REPORT,
];

static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| FORMATS.iter().map(|format| format.name).collect());

impl Format {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().copied()
    }

    /// Every name, for a message.
    pub(crate) fn names() -> String {
        NAMES.join(", ")
    }

    /// By its name or an alias, however that is typed.
    pub(crate) fn named(given: &str) -> Result<Self> {
        let word = text::squash(given);
        let answers_to_it =
            |format: &Self| text::squash(format.name) == word || format.aliases.contains(&word.as_str());
        Self::all().find(answers_to_it).ok_or_else(|| {
            err!(
                "unknown format \"{}\"{}\n  The formats are: {}",
                text::excerpt(given),
                text::did_you_mean(given, NAMES.iter().copied()),
                Self::names()
            )
        })
    }
}

impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::all().find(|format| format.name == name).ok_or_else(|| de::Error::unknown_variant(&name, &NAMES))
    }
}
