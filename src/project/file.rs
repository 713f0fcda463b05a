//! The project file as it is written.

use super::Project;
use super::published::PublishedTable;
use crate::base::toml_text::{self, Scalar};
use crate::base::{Result, err};
use crate::rules::{Settings, filled};
use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProjectFile {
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
    pub system: Settings,
    #[serde(default)]
    pub survey: SurveyTable,
    #[serde(default)]
    pub control: Vec<ControlTable>,
    pub published: Option<PublishedTable>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SiteTable {
    pub position: Option<Scalar>,
    pub elevation: Option<Scalar>,
    pub vertical_datum: Option<Scalar>,
    pub vertical_offset: Option<Scalar>,
    pub geoid_height: Option<Scalar>,
    pub geoid_grid: Option<Scalar>,
    pub radius: Option<Scalar>,
    pub boundary: Option<Scalar>,
    pub corridor: Option<Scalar>,
    pub width: Option<Scalar>,
    pub points: Option<Scalar>,
    pub points_units: Option<Scalar>,
    pub terrain: Option<Scalar>,
    pub terrain_units: Option<Scalar>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SurveyTable {
    pub establishes_values: Option<bool>,
    pub retracement: Option<bool>,
    pub accuracy: Option<Scalar>,
    pub accuracy_standard: Option<Scalar>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ControlTable {
    pub name: Option<Scalar>,
    pub pid: Option<Scalar>,
    pub position: Option<Scalar>,
    /// The same station's latitude and longitude, to check `position` against.
    pub geographic: Option<Scalar>,
    pub accuracy: Option<Scalar>,
    pub epoch: Option<Scalar>,
}

impl ProjectFile {
    pub fn parse(project: &Project) -> Result<Self> {
        toml_text::parse(project.text(), &project.path().display().to_string())
    }
}

/// Reads an optional value, blaming its key for any fault.
pub(super) fn read<T>(key: &str, value: &Option<Scalar>, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
    filled(value).map(parse).transpose().map_err(|error| error.in_key(key))
}

/// Free text, on one line.
pub(super) fn words(value: &Option<Scalar>) -> Option<String> {
    filled(value).map(crate::base::text::one_line)
}

pub(super) fn missing(key: &str, example: &str) -> crate::base::Error {
    err!("this is needed, such as {example}").in_key(key)
}

pub(super) fn read_epoch(given: &str) -> Result<f64> {
    let epoch = crate::measure::number::parse(given)?;
    crate::base::ensure!(
        (1900.0..=2200.0).contains(&epoch),
        "{epoch} is not an epoch, which is a year with decimals, such as 2010.00"
    );
    Ok(epoch)
}
