//! 3DEP's tiles: one degree each, named for the north-west corner.

use crate::crs::gazetteer::county;
use crate::crs::{Area, State};
use crate::measure::{Angle, LatLon};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TileName {
    north: i32,
    west: i32,
}

impl TileName {
    /// Those that an area touches, from the north-west.
    pub(super) fn covering(area: Area) -> Vec<Self> {
        let first_north = area.north.degrees().ceil() as i32;
        let last_north = area.south.degrees().floor() as i32 + 1;
        let first_west = area.west.degrees().floor() as i32;
        let last_west = (area.west + area.width()).degrees().floor() as i32;
        let row = |north: i32| {
            (first_west..=last_west).map(move |west| Self { north, west: (west + 180).rem_euclid(360) - 180 })
        };
        (last_north..=first_north).rev().flat_map(row).collect()
    }

    pub(super) fn area(self) -> Area {
        let north = Angle::from_degrees(self.north.into());
        let west = Angle::from_degrees(self.west.into());
        let degree = Angle::from_degrees(1.0);
        Area { south: north - degree, north, west, east: west + degree }
    }

    /// The product has gaps in Alaska. Elsewhere, a tile that it lacks is all sea or all abroad.
    pub(super) fn has_alaskan_land(self) -> bool {
        let area = self.area();
        let has_coast = county::of_state(State::ALASKA)
            .iter()
            .flat_map(|county| &county.rings)
            .flatten()
            .any(|corner| area.contains(*corner));
        has_coast || !county::near(State::ALASKA, area.centre()).is_empty()
    }

    pub(super) fn file(self) -> String {
        format!("USGS_1_{self}.tif")
    }
}

/// Elsewhere, as in Hawaii and Puerto Rico, the heights are on the islands' own datums.
pub(super) fn is_on_navd88(position: LatLon) -> bool {
    position.latitude.degrees() > 24.0
}

impl fmt::Display for TileName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let north_or_south = if self.north < 0 { 's' } else { 'n' };
        let east_or_west = if self.west < 0 { 'w' } else { 'e' };
        write!(f, "{north_or_south}{:02}{east_or_west}{:03}", self.north.abs(), self.west.abs())
    }
}
