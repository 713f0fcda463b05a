//! A Lambert system's constants, derived from its definition.

use crate::base::{Result, ensure};
use crate::crs::Definition;
use crate::geodesy::ProjectionKind;
use crate::measure::{Angle, LatLon, Length, Unit};
use serde::Serialize;

/// The constants that head a Lambert zone's tables. JSON uses NGS's symbols.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LambertConstants {
    /// The central parallel, B0.
    #[serde(rename = "B0")]
    pub central_parallel: Angle,
    /// sin B0: convergence per degree of longitude.
    #[serde(rename = "sin_B0")]
    pub sin_b0: f64,
    /// The mapping radius of the grid's base, Rb.
    #[serde(rename = "Rb")]
    pub base_radius: Length,
    /// The mapping radius of the central parallel, R0.
    #[serde(rename = "R0")]
    pub central_radius: Length,
    /// The northing of the grid's base, Nb.
    #[serde(rename = "Nb")]
    pub base_north: Length,
    /// The northing of the central parallel, N0.
    #[serde(rename = "N0")]
    pub central_north: Length,
    /// The easting of the central meridian, E0.
    #[serde(rename = "E0")]
    pub central_east: Length,
    /// The mapping radius of the equator, K.
    #[serde(rename = "K")]
    pub equator_radius: Length,
    /// The scale on the central parallel.
    pub k0: f64,
    /// The meridian's radius of curvature at B0, scaled to the grid, M0.
    #[serde(rename = "M0")]
    pub meridian_radius: Length,
    /// The Gaussian radius at B0, scaled to the grid, r0.
    #[serde(rename = "r0")]
    pub mean_radius: Length,
    /// The unit of the lengths.
    pub units: Unit,
    #[serde(skip)]
    pub(super) central_meridian: Angle,
}

impl LambertConstants {
    /// In the definition's unit.
    ///
    /// # Errors
    /// A projection that is not Lambert.
    pub fn of(grid: &Definition) -> Result<Self> {
        let earth = grid.surface();
        let units = grid.unit();
        let stated = grid.projection();
        let central = grid.projection().with_one_parallel(earth);
        ensure!(
            central.kind == ProjectionKind::Lambert,
            "mapping radii and their tables belong to Lambert projections, and this one is {}; use the exact method",
            central.kind.name()
        );
        let LatLon { latitude: b0, longitude: central_meridian } = central.origin;
        let scaled = |length: Length| (length * central.scale).in_unit(units);
        let central_radius = scaled(earth.prime_vertical_radius(b0) / b0.radians().tan());
        let sin_b0 = b0.radians().sin();
        Ok(Self {
            central_parallel: b0,
            sin_b0,
            base_radius: central_radius + (central.false_origin.north - stated.false_origin.north),
            central_radius,
            base_north: stated.false_origin.north,
            central_north: central.false_origin.north,
            central_east: central.false_origin.east,
            equator_radius: central_radius * (sin_b0 * earth.isometric_latitude(b0)).exp(),
            k0: central.scale,
            meridian_radius: scaled(earth.meridian_radius(b0)),
            mean_radius: scaled(earth.gaussian_radius(b0)),
            units,
            central_meridian,
        })
    }

    pub(super) fn convergence(&self, longitude: Angle) -> Angle {
        (longitude - self.central_meridian).wrapped() * self.sin_b0
    }
}
