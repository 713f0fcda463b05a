//! A profile's fields, tables and demands, applied to one project.

use super::demands::{county_factors, factor_of_county};
use super::{Finding, Profile};
use crate::base::{Error, Result, bail, ensure, err, keys, text};
use crate::crs::Definition;
use crate::design::{Factor, FactorDirection};
use crate::measure::{LengthReader, Unit};
use serde_json::{Map, Value as Json};
use std::collections::BTreeMap;

/// By their ids, each as `DeclaredField::read` spells it. None is empty.
pub(crate) type FieldValues = BTreeMap<String, String>;

impl Profile {
    /// For a heading.
    pub(crate) fn names(&self) -> String {
        self.second_name.as_ref().map_or_else(|| self.name.clone(), |second| format!("{} and {second}", self.name))
    }

    /// `given` are a project's, by id.
    pub(crate) fn read_fields(&self, given: &[(String, String)], lengths: LengthReader) -> Result<FieldValues> {
        let read = |(id, value): &(String, String)| {
            let field = self.fields.iter().find(|field| field.id == *id);
            let value = field.map_or_else(|| Err(self.no_such_field(id)), |field| field.read(value, lengths));
            Ok((id.clone(), value.map_err(|error| error.in_key(keys::of_field(id)))?))
        };
        given.iter().filter(|(_, value)| !value.trim().is_empty()).map(read).collect()
    }

    pub(crate) fn no_such_field(&self, id: &str) -> Error {
        let ids: Vec<&str> = self.fields.iter().map(|field| field.id.as_str()).collect();
        let known = if ids.is_empty() { "It has none".to_owned() } else { format!("It has: {}", ids.join(", ")) };
        let hint = text::did_you_mean(id, ids);
        err!("the profile {} has no field \"{}\"{hint}\n  {known}.", self.names(), text::excerpt(id))
    }

    /// Every declared field, null where it has no value, and any other that a revision recorded.
    pub(crate) fn field_data(&self, values: &FieldValues, unit: Unit) -> Map<String, Json> {
        let mut data: Map<String, Json> = Map::new();
        for field in &self.fields {
            data.insert(field.id.clone(), values.get(&field.id).map_or(Json::Null, |value| field.data(value, unit)));
        }
        for (id, value) in values {
            data.entry(id).or_insert_with(|| value.as_str().into());
        }
        data
    }

    pub(crate) fn field_findings(&self, values: &FieldValues) -> impl Iterator<Item = Finding> {
        self.fields.iter().filter_map(|field| field.finding(values.contains_key(&field.id)))
    }

    /// `None` if it has no list.
    pub(crate) fn permits(&self, system: &Definition, is_state_plane: bool) -> Option<bool> {
        let is_on_every_list = || self.permitted.iter().all(|list| list.include(system, is_state_plane));
        (!self.permitted.is_empty()).then(is_on_every_list)
    }

    fn factor_direction(&self) -> Result<FactorDirection> {
        Ok(self.settings.values.word(keys::FACTOR_DIRECTION)?.unwrap_or(FactorDirection::GridToGround))
    }

    pub(super) fn county_factors(&self) -> Result<Option<Vec<(String, Factor)>>> {
        let Some(name) = &self.factor.by_county else { return Ok(None) };
        let Some(table) = self.tables.get(name) else { bail!("there is no [tables.{}]; add it", text::excerpt(name)) };
        county_factors(table, self.factor_direction()?).map(Some)
    }

    /// For a scaled zone that gives no factor; `None` if it may be derived.
    ///
    /// `counties` are those that the site may lie in, or `None` if the project sets the profile's numbers aside.
    pub(crate) fn demanded_factor(&self, counties: Option<&[String]>) -> Result<Option<Factor>> {
        let demanded = || {
            if let Some((rows, counties)) = self.county_factors()?.zip(counties) {
                return factor_of_county(&rows, counties).map(Some);
            }
            ensure!(
                !self.factor.given,
                Missing,
                "this is needed, since the profile {} takes the agency's own factor, and never derives one",
                self.names()
            );
            Ok(None)
        };
        let key = self.factor_direction()?.key();
        demanded().map_err(|error| error.in_key(key))
    }
}
