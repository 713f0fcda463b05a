//! What is known of a site's heights when no file gives them.

use crate::base::{Result, ensure};
use crate::grids::{PPM_PER_METRE, check_elevation};
use crate::measure::{Length, Unit};

/// How to replace the assumption of flat ground.
pub(crate) const HOW_TO_FIND_OUT: &str =
    "Fetch the terrain (sitegrid fetch terrain), or give the lowest and highest ground as elevation_range.";

/// The lowest and the highest ground on a site.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ElevationRange {
    pub lowest: Length,
    pub highest: Length,
}

impl ElevationRange {
    pub(crate) fn new(lowest: Length, highest: Length) -> Result<Self> {
        ensure!(lowest <= highest, "{} is above {}; give the lowest ground first", lowest.brief(2), highest.brief(2));
        Ok(Self { lowest: check_elevation(lowest)?, highest: check_elevation(highest)? })
    }

    pub(crate) fn middle(self) -> Length {
        (self.lowest + self.highest) * 0.5
    }

    pub(crate) fn contains(self, elevation: Length) -> bool {
        // The ends are often rounded, or in another unit.
        let slack = Length::from_metres(1.0);
        self.lowest - slack <= elevation && elevation <= self.highest + slack
    }
}

/// How far the ground must rise or fall to add this much distortion, in whole units.
pub(crate) fn relief_for(ppm: f64, unit: Unit) -> Length {
    Length::new(Length::from_metres(ppm / PPM_PER_METRE).to(unit).floor(), unit)
}

/// Why a figure that is within a limit by `spare_ppm` proves nothing.
pub(crate) fn flat_caveat(spare_ppm: Option<f64>, unit: Unit) -> String {
    match spare_ppm {
        Some(spare_ppm) => format!(
            "That assumes flat ground: ground {} above or below the site's elevation could break the limit.",
            relief_for(spare_ppm, unit).brief(0)
        ),
        None => format!("That assumes flat ground: each {} of relief adds 1 ppm.", relief_for(1.0, unit).brief(0)),
    }
}
