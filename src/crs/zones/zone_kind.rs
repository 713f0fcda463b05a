//! Whether a project's zone is State Plane or UTM.

use crate::crs::Definition;
use serde::{Serialize, Serializer};
use std::fmt;

/// It prints as what the zone's coordinates and bearings are called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ZoneKind {
    StatePlane,
    Utm,
}

impl ZoneKind {
    /// `zone` is a zone's own definition, in any unit.
    pub(crate) fn of(zone: &Definition) -> Self {
        if zone.is_utm() { Self::Utm } else { Self::StatePlane }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::StatePlane => "State Plane",
            Self::Utm => "UTM",
        }
    }
}

impl fmt::Display for ZoneKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Serialize for ZoneKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}
