//! A reference station as the published table holds it.

use crate::measure::{LatLon, number};
use serde::{Deserialize, Serialize};

/// About a hundredth of a millimetre, in degrees.
const SAME_PLACE: f64 = 1e-10;

/// Its name, latitude, longitude, and its PID and accuracy. The table stores the four as one list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RecordedStation(String, f64, f64, String);

impl RecordedStation {
    pub(crate) fn new(name: &str, position: LatLon, details: String) -> Self {
        let latitude = number::round(position.latitude.degrees(), 11);
        let longitude = number::round(position.longitude.degrees(), 11);
        Self(name.to_owned(), latitude, longitude, details)
    }

    pub(crate) fn name(&self) -> &str {
        &self.0
    }

    pub(crate) fn position(&self) -> LatLon {
        LatLon::from_degrees(self.1, self.2)
    }

    fn matches(&self, other: &Self) -> bool {
        let apart = (self.1 - other.1).hypot(self.2 - other.2);
        self.0 == other.0 && self.3 == other.3 && apart < SAME_PLACE
    }

    pub(crate) fn all_match(these: &[Self], those: &[Self]) -> bool {
        these.len() == those.len() && these.iter().zip(those).all(|(this, that)| this.matches(that))
    }
}
