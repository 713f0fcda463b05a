//! A box of latitude and longitude.

use crate::geodesy::plane::{self, LocalPlane};
use crate::measure::{Angle, LatLon, Length};
use serde::Serialize;
use std::fmt;

/// `west` is greater than `east` where the box spans 180°, as in the Aleutians.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Area {
    pub south: Angle,
    pub north: Angle,
    pub west: Angle,
    pub east: Angle,
}

impl Area {
    /// The box round some positions, of which there must be one.
    pub(crate) fn around(positions: &[LatLon]) -> Self {
        let local_plane = LocalPlane::at(positions[0]);
        let (low, high) = plane::bounds(positions.iter().map(|position| local_plane.place(*position)));
        let low = local_plane.position(low);
        let high = local_plane.position(high);
        Self { south: low.latitude, north: high.latitude, west: low.longitude, east: high.longitude }
    }

    pub(crate) fn width(self) -> Angle {
        (self.east - self.west).as_azimuth()
    }

    pub(crate) fn widened(self, margin: Angle) -> Self {
        Self {
            south: self.south - margin,
            north: self.north + margin,
            west: (self.west - margin).wrapped(),
            east: (self.east + margin).wrapped(),
        }
    }

    /// The box round both.
    pub(crate) fn joined(self, other: Self) -> Self {
        Self::around(&[self.centre(), self.at(0.0, 0.0), self.at(1.0, 1.0), other.at(0.0, 0.0), other.at(1.0, 1.0)])
    }

    #[inline]
    pub(crate) fn contains(self, position: LatLon) -> bool {
        // Slack for a position typed exactly on a limit.
        let slack = Angle::from_degrees(1e-9);
        // `&` makes every comparison, which on scattered points is quicker than a branch for each.
        let between = |value: Angle, low: Angle, high: Angle| (value >= low - slack) & (value <= high + slack);
        let longitude = position.longitude;
        let is_between_meridians = if self.west <= self.east {
            between(longitude, self.west, self.east)
        } else {
            longitude >= self.west || longitude <= self.east
        };
        between(position.latitude, self.south, self.north) & is_between_meridians
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        let meridians_apart = (self.centre().longitude - other.centre().longitude).wrapped().degrees().abs();
        self.south <= other.north
            && other.south <= self.north
            && 2.0 * meridians_apart <= (self.width() + other.width()).degrees()
    }

    /// The position at shares of the way north and east.
    pub(crate) fn at(self, northward: f64, eastward: f64) -> LatLon {
        LatLon {
            latitude: self.south + (self.north - self.south) * northward,
            longitude: (self.west + self.width() * eastward).wrapped(),
        }
    }

    pub(crate) fn centre(self) -> LatLon {
        self.at(0.5, 0.5)
    }

    /// From the centre to a corner.
    pub(crate) fn reach(self) -> Length {
        let corner = LocalPlane::at(self.centre()).place(self.at(0.0, 0.0));
        Length::from_metres(corner.x.hypot(corner.y))
    }

    /// Nine positions: the corners, the middles of the sides and the centre.
    pub(crate) fn probes(self) -> Vec<LatLon> {
        [0.0, 0.5, 1.0].iter().flat_map(|north| [0.0, 0.5, 1.0].map(|east| self.at(*north, east))).collect()
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [south, north] = [self.south, self.north].map(|angle| angle.latitude_text(0));
        let [west, east] = [self.west, self.east].map(|angle| angle.longitude_text(0));
        f.write_str(&format!("{south} to {north}, {west} to {east}").replace("00\"", ""))
    }
}
