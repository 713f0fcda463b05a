//! A profile printed whole.

use super::demands::FactorDemand;
use super::profile::{Code, Rule};
use super::{DeclaredField, Profile, SystemTable};
use crate::base::toml_text::FORMAT;
use crate::formats::Format;
use crate::measure::Unit;
use serde::Serialize;
use serde_json::{Map, Value as Json};

impl Profile {
    /// Everything in force, in the form of a profile file.
    pub(crate) fn resolved(&self) -> impl Serialize + '_ {
        #[derive(Serialize)]
        struct Deliverables<'a> {
            formats: &'a [Format],
            topcon_tolerance: Option<String>,
        }
        #[derive(Serialize)]
        struct Note<'a> {
            width: usize,
            template: Option<&'a Code>,
        }
        #[derive(Serialize)]
        struct Resolved<'a> {
            format: i64,
            extends: Option<&'a str>,
            description: &'a str,
            state: Option<&'a str>,
            units: Option<Unit>,
            permitted_systems: Option<&'a [String]>,
            system: &'a SystemTable,
            deliverables: Deliverables<'a>,
            note: Note<'a>,
            factor: Option<&'a FactorDemand>,
            #[serde(skip_serializing_if = "Map::is_empty")]
            tables: &'a Map<String, Json>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            field: &'a [DeclaredField],
            rule: &'a [Rule],
        }
        Resolved {
            format: FORMAT,
            extends: self.notes.iter().rev().nth(1).map(|(name, _)| name.as_str()),
            description: &self.description,
            state: self.state.map(|state| state.postal),
            units: self.units,
            permitted_systems: self.permitted.first().map(|list| &list.names[..]),
            system: &self.settings,
            deliverables: Deliverables {
                formats: &self.formats,
                topcon_tolerance: self.topcon_tolerance.map(|tolerance| tolerance.brief(6)),
            },
            note: Note { width: self.note_width, template: self.notes.last().map(|(_, note)| note) },
            factor: Some(&self.factor).filter(|factor| **factor != FactorDemand::default()),
            tables: &self.tables,
            field: &self.fields,
            rule: &self.rules,
        }
    }
}
