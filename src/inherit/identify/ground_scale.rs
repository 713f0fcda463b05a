//! Whether coordinates miss a place as a grid scaled about its origin would.

use crate::crs::Definition;
use crate::geodesy::plane::Xy;
use crate::grids::Heights;
use crate::measure::{GridPoint, LatLon, Length};
use serde::Serialize;
use std::ops::RangeInclusive;

/// From 1. The two feet differ by less than this, and no ground is high enough for more.
const FACTORS: RangeInclusive<f64> = 5e-6..=1.5e-3;
/// Where people build, in meters, with room for a factor that serves a whole county.
const ELEVATIONS: RangeInclusive<f64> = -300.0..=4500.0;
/// The most that the miss may stray from the line through the origin, as a share of its length.
const STRAY: f64 = 0.2;
/// The same for a factor that suits no ground, such as one that was applied upside down.
const STRAY_OF_ODD_FACTOR: f64 = 0.02;

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct GroundScale {
    /// The coordinates are the grid's times this.
    pub grid_to_ground: f64,
    /// The miss that the factor does not explain.
    pub remaining: Length,
    /// The elevation at which this is the true factor, if any ground is there.
    pub elevation: Option<Length>,
    /// An error of this much in the place changes the factor by 1 ppm.
    pub length_per_ppm: Length,
}

impl GroundScale {
    pub(super) fn find(definition: &Definition, given: GridPoint, place: LatLon) -> Option<Self> {
        let unit = given.north.unit();
        let in_unit = |metres: f64| Length::from_metres(metres).in_unit(unit);
        let mapped = definition.forward(place).ok()?;
        let grid = Xy::of(mapped.grid).complex();
        // The real part is the stretch along the line from the origin, and the imaginary part the stray across it.
        let ratio = Xy::of(given).complex() / grid;
        let stretch = (ratio.re - 1.0).abs();
        let radius = definition.ellipsoid().gaussian_radius(place.latitude).metres();
        let geoid = Heights::default().geoid_height(definition.datum(), place).unwrap_or(Length::ZERO);
        let elevation = radius * (ratio.re * mapped.scale_factor - 1.0) - geoid.metres();
        let suits_ground = ELEVATIONS.contains(&elevation);
        let allowed = if suits_ground { STRAY } else { STRAY_OF_ODD_FACTOR };
        (FACTORS.contains(&stretch) && ratio.im.abs() <= allowed * stretch).then(|| Self {
            grid_to_ground: ratio.re,
            remaining: in_unit(ratio.im.abs() * grid.norm()),
            elevation: suits_ground.then(|| in_unit(elevation)),
            length_per_ppm: in_unit(grid.norm() * 1e-6),
        })
    }
}
