//! From the ground to the grid at one point.

use crate::base::Result;
use crate::crs::{EarthRadius, System, Zone};
use crate::geodesy::elevation_factor;
use crate::grids::{Heights, VerticalDatum};
use crate::measure::{LatLon, Length};
use serde::Serialize;

/// How ground distances are brought down to the ellipsoid.
///
/// The default is NAVD88, GEOID18 and the Gaussian radius.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reduction {
    /// The vertical datum and the geoid.
    pub heights: Heights,
    /// The earth's radius.
    pub radius: EarthRadius,
}

/// The factors at one point and elevation.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Factors {
    /// H, as given.
    pub elevation: Length,
    /// N; zero where no geoid applies.
    pub geoid_height: Length,
    /// h = H + N, after any vertical offset.
    pub ellipsoid_height: Length,
    /// The radius used.
    pub earth_radius: Length,
    /// R / (R + h).
    pub elevation_factor: f64,
    /// Grid length over ground length.
    pub combined_factor: f64,
    /// The combined factor less one, in ppm.
    pub distortion_ppm: f64,
}

impl Reduction {
    pub(crate) fn of_ellipsoid_heights(radius: EarthRadius) -> Self {
        Self { heights: Heights { datum: VerticalDatum::Ellipsoid, ..Heights::default() }, radius }
    }

    /// `scale_factor` is the projection's own, from `Definition`.
    pub(crate) fn factors(
        &self,
        system: &System,
        position: LatLon,
        scale_factor: f64,
        elevation: Length,
    ) -> Result<Factors> {
        let grid = system.definition()?;
        let elevation = elevation.in_unit(grid.unit());
        let above_geoid = self.heights.above_geoid(elevation)?;
        let geoid_height = self.heights.geoid_height(grid.datum(), position)?;
        let ellipsoid_height = above_geoid + geoid_height;
        let earth_radius = self.radius.at(grid, system.zone, position.latitude)?;
        let to_ellipsoid = elevation_factor(earth_radius, ellipsoid_height);
        let combined_factor = scale_factor * to_ellipsoid;
        Ok(Factors {
            elevation,
            geoid_height: geoid_height.in_unit(grid.unit()),
            ellipsoid_height,
            earth_radius,
            elevation_factor: to_ellipsoid,
            combined_factor,
            distortion_ppm: (combined_factor - 1.0) * 1e6,
        })
    }

    /// What must be said of the system, and of the heights if any are used.
    pub(crate) fn warnings(&self, system: &System, uses_heights: bool, position: LatLon) -> Result<Vec<String>> {
        let mut warnings = system.warnings.clone();
        if uses_heights {
            warnings.extend(self.heights.check(system.datum())?);
            warnings.extend(self.heights.given_geoid_warning(system.datum(), position));
        }
        Ok(warnings)
    }
}

/// NGS states Michigan's 1927 scale factors on that state's raised ellipsoid.
pub(crate) fn raised_by(system: &System) -> f64 {
    system.as_zone().map_or(1.0, Zone::ellipsoid_scale)
}
