//! The project file as it is written. Its keys are declared in `base/keys.rs`.

use crate::base::setting::NEW_FROM;
use crate::base::values::{OneOf, TableOf};
use crate::base::{Error, Result, Values, err, keys, toml_text};
use crate::formats::SystemFile;
use crate::project::Project;
use crate::project::record::RevisionTable;
use crate::rules::SystemTable;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use std::fmt;

const FORMAT: &str = "format";
const TABLES: [&str; 8] = ["site", "system", "survey", "fields", "split", "section", keys::CONTROL, "published"];

#[derive(Debug, Default)]
pub(crate) struct ProjectFile {
    /// The keys above the first table.
    pub top: Values,
    pub site: Values,
    pub system: SystemTable,
    pub survey: Values,
    /// Their values are taken from the text, in which 1.50 is not 1.5.
    pub has_fields: bool,
    pub split: Values,
    pub section: Values,
    pub control: Vec<Values>,
    pub published: Option<RevisionTable>,
}

impl ProjectFile {
    pub(crate) fn parse(project: &Project) -> Result<Self> {
        let file = project.path().display().to_string();
        toml_text::parse(project.text(), &file).map_err(|error| match SystemFile::parse(project.text(), None) {
            Ok(SystemFile { title, .. }) => err!(
                "{file} is a coordinate system file ({title}), and not a project; `sitegrid inspect` explains it, and {NEW_FROM} starts a project from it"
            ),
            Err(_) => error,
        })
    }
}

struct StationTable(Values);

impl<'de> Deserialize<'de> for StationTable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        TableOf(keys::STATION).deserialize(deserializer).map(Self)
    }
}

impl<'de> Deserialize<'de> for ProjectFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for ProjectFile {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a project")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut file: A) -> Result<Self, A::Error> {
        let top_names = keys::TOP.iter().map(|key| key.name());
        let names: Vec<&str> = [FORMAT].into_iter().chain(top_names).chain(TABLES).collect();
        while let Some(name) = file.next_key_seed(OneOf::key(&names))? {
            match (keys::find(name), name) {
                (Some(key), _) => self.top.take(key, &mut file)?,
                (None, FORMAT) => _ = file.next_value::<i64>()?,
                (None, "site") => self.site = file.next_value_seed(TableOf(keys::SITE))?,
                (None, "system") => self.system = file.next_value()?,
                (None, "survey") => self.survey = file.next_value_seed(TableOf(keys::SURVEY))?,
                (None, "fields") => self.has_fields = !file.next_value::<toml::Table>()?.is_empty(),
                (None, "split") => self.split = file.next_value_seed(TableOf(keys::SPLIT))?,
                (None, "section") => self.section = file.next_value_seed(TableOf(keys::SECTION))?,
                (None, keys::CONTROL) => {
                    let stations = file.next_value::<Vec<StationTable>>()?.into_iter().zip(1..);
                    self.control = stations.map(|(StationTable(values), number)| values.of_station(number)).collect();
                }
                (None, _) => self.published = Some(file.next_value()?),
            }
        }
        Ok(self)
    }
}

pub(crate) fn missing(key: impl AsRef<str>, example: &str) -> Error {
    Error::missing(example).in_key(key)
}

pub(super) fn no_position() -> Error {
    missing(keys::SITE_POSITION, "\"34 03 08 N, 118 14 37 W\" or \"34.0522, -118.2437\"")
}
