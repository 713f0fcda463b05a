//! A profile's fields, tables and demands, applied to one project.

use super::demands::{county_factors, factor_of_county};
use super::profile::BUILT_IN_LABEL;
use super::{BuiltIn, Finding, Profile};
use crate::base::{Error, Result, bail, ensure, err, keys, text};
use crate::crs::Definition;
use crate::design::Factor;
use crate::measure::{LengthReader, Unit};
use serde_json::{Map, Value as Json};
use std::collections::BTreeMap;
use std::path::Path;

/// By their ids, each as `DeclaredField::read` spells it. None is empty.
pub(crate) type FieldValues = BTreeMap<String, String>;

impl Profile {
    /// For a heading.
    pub(crate) fn names(&self) -> String {
        self.second_name.as_ref().map_or_else(|| self.name.clone(), |second| format!("{} and {second}", self.name))
    }

    /// Whether it is, or extends, a built-in profile or the file at a path.
    pub(crate) fn builds_on(&self, name: &str, path: &Path) -> bool {
        let file = path.canonicalize().ok().map(|path| path.display().to_string());
        let built_in = BuiltIn::named(name).map(|built_in| format!("{BUILT_IN_LABEL}{}", built_in.name));
        // Every profile builds on the root.
        self.lineage.iter().skip(1).any(|own| [&file, &built_in].into_iter().flatten().any(|other| own == other))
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
        let known =
            if ids.is_empty() { "There are none".to_owned() } else { format!("The fields are: {}", ids.join(", ")) };
        let hint = text::did_you_mean(id, ids);
        let stop = if hint.is_empty() { "." } else { "" };
        err!("there is no field \"{}\" in profile {}{hint}{stop}\n  {known}.", text::excerpt(id), self.names())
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

    /// `stated` are those that the note is exported with: a published system's are its revision's.
    pub(crate) fn field_findings(&self, stated: &FieldValues, given: &FieldValues) -> impl Iterator<Item = Finding> {
        self.fields
            .iter()
            .filter_map(|field| field.finding(stated.contains_key(&field.id), given.contains_key(&field.id)))
    }

    /// `None` if it has no list.
    pub(crate) fn permits(&self, system: &Definition, is_state_plane: bool) -> Option<bool> {
        let is_on_every_list = || self.permitted.iter().all(|list| list.include(system, is_state_plane));
        (!self.permitted.is_empty()).then(is_on_every_list)
    }

    pub(super) fn county_factors(&self) -> Result<Option<Vec<(String, Factor)>>> {
        let Some(name) = &self.factor.by_county else { return Ok(None) };
        let Some(table) = self.tables.get(name) else { bail!("there is no [tables.{}]; add it", text::excerpt(name)) };
        let direction = self.factor.direction.map_or_else(|| self.settings.factor_direction(), Ok)?;
        county_factors(table, direction, self.state).map(Some)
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
        let key = self.settings.factor_direction()?.key();
        demanded().map_err(|error| error.in_key(key))
    }
}
