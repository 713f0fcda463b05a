//! What a revision says of its survey. None of it moves a coordinate, and all of it is recorded.

use crate::base::{Key, keys};
use crate::crs::Datum;
use crate::design::Limit;
use crate::measure::LatLon;
use crate::rules::FieldValues;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

pub(crate) const OPUS: &str = "OPUS";
/// About a hundredth of a millimetre, in degrees.
const SAME_PLACE: f64 = 1e-10;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Station {
    pub name: String,
    pub pid: Option<String>,
    #[serde(flatten)]
    pub position: LatLon,
    /// Its second stated position, which only checks the first.
    #[serde(skip)]
    pub geographic: Option<LatLon>,
    pub accuracy: Option<String>,
    pub datum: Option<Datum>,
    pub epoch: Option<f64>,
    /// The surveyor's own result, and no published station.
    pub opus: bool,
    pub base_stations: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Survey {
    pub establishes_values: bool,
    pub retracement: bool,
    pub accuracy: Option<String>,
    pub accuracy_standard: Option<String>,
}

/// A corridor's section, in the words of its note.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SectionClaims {
    /// The stations of its joints, or of the centerline's ends.
    pub from: String,
    pub to: String,
    /// How far it reaches beyond each joint.
    pub overlap: String,
    /// The names of its neighbors.
    pub back: Option<String>,
    pub ahead: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Claims {
    pub stations: Vec<Station>,
    /// The names of the two stations that give the basis of bearings.
    pub base_line: Option<[String; 2]>,
    pub survey: Survey,
    /// Only one that lets part of the site be over it is stated.
    pub limit: Option<Limit>,
    pub section: Option<SectionClaims>,
    /// The profile's own.
    pub fields: FieldValues,
    /// False where a table of release 0.1.0 or 0.2.0 lacks claims that the inputs no longer make.
    pub is_whole: bool,
}

impl Station {
    pub(super) fn is_at(&self, position: LatLon) -> bool {
        let north = self.position.latitude - position.latitude;
        let east = self.position.longitude - position.longitude;
        north.degrees().hypot(east.degrees()) < SAME_PLACE
    }

    fn is_stated_as(&self, other: &Self) -> bool {
        let in_its_place = Self { position: other.position, geographic: other.geographic, ..self.clone() };
        self.is_at(other.position) && in_its_place == *other
    }
}

impl Survey {
    fn values(&self) -> [(Key, String); 4] {
        let words = |given: &Option<String>| given.clone().unwrap_or_else(|| "none".to_owned());
        [
            (keys::ESTABLISHES_VALUES, self.establishes_values.to_string()),
            (keys::RETRACEMENT, self.retracement.to_string()),
            (keys::ACCURACY, words(&self.accuracy)),
            (keys::ACCURACY_STANDARD, words(&self.accuracy_standard)),
        ]
    }
}

impl SectionClaims {
    pub(crate) fn adjoins(&self, name: &str) -> bool {
        [&self.back, &self.ahead].into_iter().flatten().any(|neighbor| neighbor == name)
    }
}

impl Claims {
    pub(crate) fn base_line(&self) -> Option<[&Station; 2]> {
        let [from, to] = self.base_line.as_ref()?;
        let named = |name: &str| self.stations.iter().find(|station| station.name == name);
        Some([named(from)?, named(to)?])
    }

    /// In the words of a drift.
    pub(crate) fn changes_to(&self, new: &Self) -> Vec<String> {
        let mut changes = Vec::new();
        let has_same_stations = self.stations.len() == new.stations.len()
            && self.stations.iter().zip(&new.stations).all(|(old, new)| old.is_stated_as(new));
        if !has_same_stations {
            changes.push("the reference stations".to_owned());
        } else if self.base_line != new.base_line {
            changes.push("the line of the basis of bearings".to_owned());
        }
        if self.limit != new.limit {
            let [old, new] = [self.limit, new.limit]
                .map(|limit| limit.map_or_else(|| "not stated".to_owned(), |limit| limit.to_string()));
            changes.push(format!("the limit: {old} -> {new}"));
        }
        if self.section != new.section {
            changes.push("the section's stations or neighbors".to_owned());
        }
        for id in self.fields.keys().chain(new.fields.keys()).unique() {
            let [old, new] = [self, new].map(|claims| claims.fields.get(id));
            if old != new {
                let [old, new] = [old, new].map(|value| value.map_or("none", String::as_str));
                changes.push(format!("{}: {old} -> {new}", keys::of_field(id)));
            }
        }
        if !self.is_whole {
            return if changes.is_empty() { vec!["the survey's accuracy".to_owned()] } else { changes };
        }
        for ((key, old), (_, new)) in self.survey.values().into_iter().zip(new.survey.values()) {
            if old != new {
                changes.push(format!("{}: {old} -> {new}", key.path()));
            }
        }
        changes
    }
}
