//! The project file as it is written.

use super::range_text;
use crate::base::toml_text::{self, Scalar, filled};
use crate::base::{Error, Result, err, text};
use crate::formats::SystemFile;
use crate::project::Project;
use crate::project::record::RevisionTable;
use crate::rules::SystemTable;
use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProjectFile {
    #[serde(rename = "format")]
    _format: Option<i64>,
    pub name: Option<Scalar>,
    pub profile: Option<Scalar>,
    pub zone: Option<Scalar>,
    pub datum: Option<Scalar>,
    pub epoch: Option<Scalar>,
    pub units: Option<Scalar>,
    #[serde(default)]
    pub site: SiteTable,
    #[serde(default)]
    pub system: SystemTable,
    #[serde(default)]
    pub survey: SurveyTable,
    #[serde(default)]
    pub control: Vec<ControlTable>,
    pub published: Option<RevisionTable>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SiteTable {
    pub position: Option<Scalar>,
    pub rough_position: Option<Scalar>,
    pub elevation: Option<Scalar>,
    #[serde(default, deserialize_with = "range_text::deserialize")]
    pub elevation_range: Option<Scalar>,
    pub vertical_datum: Option<Scalar>,
    pub vertical_offset: Option<Scalar>,
    pub geoid_height: Option<Scalar>,
    pub geoid_grid: Option<Scalar>,
    pub radius: Option<Scalar>,
    pub boundary: Option<Scalar>,
    pub corridor: Option<Scalar>,
    pub width: Option<Scalar>,
    pub layer: Option<Scalar>,
    pub shape_system: Option<Scalar>,
    pub points: Option<Scalar>,
    pub points_units: Option<Scalar>,
    pub terrain: Option<Scalar>,
    pub terrain_units: Option<Scalar>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SurveyTable {
    pub establishes_values: Option<bool>,
    pub retracement: Option<bool>,
    pub accuracy: Option<Scalar>,
    pub accuracy_standard: Option<Scalar>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ControlTable {
    pub name: Option<Scalar>,
    pub pid: Option<Scalar>,
    pub position: Option<Scalar>,
    /// The same station's latitude and longitude, to check `position` against.
    pub geographic: Option<Scalar>,
    pub accuracy: Option<Scalar>,
    pub datum: Option<Scalar>,
    pub epoch: Option<Scalar>,
    pub source: Option<Scalar>,
    pub base_stations: Option<Scalar>,
}

impl ProjectFile {
    pub(crate) fn parse(project: &Project) -> Result<Self> {
        let file = project.path().display().to_string();
        toml_text::parse(project.text(), &file).map_err(|error| match SystemFile::parse(project.text(), None) {
            Ok(SystemFile { title, .. }) => err!(
                "{file} is a coordinate system file ({title}), and not a project; `sitegrid inspect` explains it, and `sitegrid new PROJECT --from` starts a project from it"
            ),
            Err(_) => error,
        })
    }
}

/// Free text, on one line.
pub(crate) fn words(value: &Option<Scalar>) -> Option<String> {
    filled(value).map(text::one_line)
}

pub(crate) fn missing(key: &str, example: &str) -> Error {
    Error::missing(example).in_key(key)
}

pub(super) fn no_position() -> Error {
    missing("site.position", "\"34 03 08 N, 118 14 37 W\" or \"34.0522, -118.2437\"")
}
