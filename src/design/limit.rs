//! How much distortion is allowed, and over how much of the site.

use super::Distortion;
use crate::measure::number;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Limit {
    pub ppm: f64,
    /// Of the site, from 0 to 1.
    pub share: f64,
}

impl Limit {
    /// It holds for every part of the site.
    pub(crate) fn is_everywhere(self) -> bool {
        self.share >= 1.0
    }

    pub(crate) fn is_met_by(self, distortion: &Distortion) -> bool {
        distortion.worst_ppm <= self.ppm || (!self.is_everywhere() && distortion.within_limit >= self.share)
    }

    /// What designs that miss it are ranked by, the least first.
    pub(super) fn shortfall(self, distortion: &Distortion) -> f64 {
        if self.is_everywhere() { distortion.worst_ppm } else { 1.0 - distortion.within_limit }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ppm", self.ppm)?;
        if self.is_everywhere() {
            return Ok(());
        }
        write!(f, " over {}% of the site", number::trimmed(self.share * 100.0, 4))
    }
}
