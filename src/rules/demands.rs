//! What a profile demands of a system, besides its rules: a factor that is given, or a system from a list.

use crate::base::{Result, bail, ensure, err, text};
use crate::crs::gazetteer::county;
use crate::crs::{Definition, PublishedSystem, State};
use crate::design::{Factor, FactorDirection};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

const STATE_PLANE: &str = "state_plane";

/// The `[factor]` table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FactorDemand {
    /// A scaled zone's factor is never derived.
    #[serde(default)]
    pub given: bool,
    /// The name of the table that has each county's.
    pub by_county: Option<String>,
    /// Which way that table's factors run: as they did in the profile that wrote it, whatever a later one says.
    pub direction: Option<FactorDirection>,
}

/// Published systems, and perhaps every State Plane zone.
#[derive(Clone, Debug)]
pub(super) struct PermittedSystems {
    pub names: Vec<String>,
    published: Vec<&'static PublishedSystem>,
}

impl PermittedSystems {
    pub(super) fn of(names: Vec<String>) -> Result<Self> {
        ensure!(!names.is_empty(), "the list is empty; name a system, such as \"EPSG:6795\" or \"{STATE_PLANE}\"");
        let codes = names.iter().filter(|name| *name != STATE_PLANE);
        Ok(Self { published: codes.map(|name| PublishedSystem::find(name)).collect::<Result<_>>()?, names })
    }

    /// In any unit, and on any realization.
    pub(super) fn include(&self, system: &Definition, is_state_plane: bool) -> bool {
        let takes_any_zone = self.names.iter().any(|name| name == STATE_PLANE);
        (is_state_plane && takes_any_zone) || self.published.iter().any(|listed| listed.coincides_with(system))
    }
}

/// A table as rules and notes see it. Dates become text.
pub(super) fn table_data(value: &toml::Value) -> Json {
    match value {
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(items) => items.iter().map(table_data).collect(),
        toml::Value::Table(rows) => rows.iter().map(|(name, row)| (name.clone(), table_data(row))).collect(),
        plain => serde_json::to_value(plain).unwrap_or_default(),
    }
}

fn county_key(name: &str) -> String {
    let squashed = text::squash(&text::ascii(name));
    squashed.trim_end_matches("county").trim_end_matches("parish").to_owned()
}

fn check_county(given: &str, state: State) -> Result<()> {
    let names = || county::of_state(state).iter().map(|county| county.name.as_str());
    let is_known = names().any(|name| county_key(name) == county_key(given));
    ensure!(
        is_known,
        "{} has no county \"{}\"{}",
        state.name,
        text::excerpt(given),
        text::did_you_mean(given, names())
    );
    Ok(())
}

/// Each row of a table of factors.
pub(super) fn county_factors(
    table: &Json,
    direction: FactorDirection,
    state: Option<State>,
) -> Result<Vec<(String, Factor)>> {
    let row = |(county, value): (&String, &Json)| {
        state.map_or(Ok(()), |state| check_county(county, state))?;
        let number = value.as_f64().ok_or_else(|| err!("the factor of {county} is not a number"))?;
        Ok((county_key(county), Factor::given(number, direction).map_err(|error| error.at(county))?))
    };
    let rows: Vec<(String, Factor)> = table.as_object().into_iter().flatten().map(row).collect::<Result<_>>()?;
    if let Some(county) = rows.iter().map(|(county, _)| county).duplicates().next() {
        bail!("it lists the county \"{county}\" twice");
    }
    Ok(rows)
}

/// `counties` are all that the site point may lie in.
pub(super) fn factor_of_county(rows: &[(String, Factor)], counties: &[String]) -> Result<Factor> {
    let factor_of = |county: &String| rows.iter().find(|(key, _)| *key == county_key(county)).map(|row| row.1);
    match counties.iter().map(factor_of).dedup().collect::<Vec<_>>()[..] {
        [Some(factor)] => Ok(factor),
        [] => bail!(Missing, "this is needed, since the profile goes by county, and the site is in none"),
        [None] => bail!(Missing, "this is needed, since the profile has no factor for {}", counties.join(" or ")),
        _ => bail!(
            Missing,
            "this is needed, since the profile goes by county, and the site may be in {}",
            counties.join(" or ")
        ),
    }
}
