//! What a fit is asked for.

use crate::design::Limit;
use crate::measure::Length;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Objective {
    Rms,
    Worst,
    /// The least RMS among the designs that meet the limit; where none does, the least of all.
    RmsWithinLimit,
}

impl Objective {
    /// As a project file has it.
    pub(crate) const fn word(self) -> &'static str {
        match self {
            Self::Rms => "rms",
            Self::Worst => "worst",
            Self::RmsWithinLimit => "rms_within_limit",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub objective: Objective,
    /// How far the axis may lie from the site's centroid.
    pub reach: Length,
    pub limit: Limit,
}
