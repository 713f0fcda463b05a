//! A reference station as the published table holds it.

use super::claims::{OPUS, Station};
use crate::base::{Result, text};
use crate::measure::LatLon;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RecordedStation {
    name: String,
    pid: Option<String>,
    latitude: f64,
    longitude: f64,
    accuracy: Option<String>,
    datum: Option<String>,
    epoch: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    opus: bool,
    base_stations: Option<String>,
}

impl RecordedStation {
    pub(super) fn of(station: &Station) -> Self {
        Self {
            name: station.name.clone(),
            pid: station.pid.clone(),
            latitude: station.position.latitude.degrees(),
            longitude: station.position.longitude.degrees(),
            accuracy: station.accuracy.clone(),
            datum: station.datum.map(|datum| datum.to_string()),
            epoch: station.epoch,
            opus: station.opus,
            base_stations: station.base_stations.clone(),
        }
    }

    pub(super) fn station(&self) -> Result<Station> {
        Ok(Station {
            name: text::one_line(&self.name),
            pid: self.pid.as_deref().map(text::one_line),
            position: LatLon::from_degrees(self.latitude, self.longitude),
            geographic: None,
            accuracy: self.accuracy.as_deref().map(text::one_line),
            datum: self.datum.as_deref().map(str::parse).transpose()?,
            epoch: self.epoch,
            opus: self.opus,
            base_stations: self.base_stations.as_deref().map(text::one_line),
        })
    }
}

/// As releases 0.1.0 and 0.2.0 listed a station: its name, latitude and longitude, and the rest in one text.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct ListedStation(String, f64, f64, String);

impl ListedStation {
    /// With nothing but its name and position.
    pub(super) fn station(&self) -> Result<Station> {
        RecordedStation { name: self.0.clone(), latitude: self.1, longitude: self.2, ..RecordedStation::default() }
            .station()
    }

    pub(super) fn matches(&self, station: &Station) -> bool {
        let datum = station.datum.map(|datum| datum.to_string());
        let source = station.opus.then(|| OPUS.to_owned());
        let details = [&station.pid, &station.accuracy, &datum, &source, &station.base_stations];
        let details: Vec<&str> = details.into_iter().flatten().map(String::as_str).collect();
        self.0 == station.name && self.3 == details.join("; ") && station.is_at(LatLon::from_degrees(self.1, self.2))
    }
}
