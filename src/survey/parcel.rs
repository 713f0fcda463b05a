//! The area of a polygon, on the grid and on the ground.

use super::Reduction;
use crate::base::{Result, bail, ensure};
use crate::crs::{Definition, System};
use crate::geodesy::plane::{self, Xy};
use crate::measure::{GridPoint, LatLon, Length, Unit};
use serde::Serialize;

const SQUARE_FEET_PER_ACRE: f64 = 43_560.0;

/// A polygon whose sides are straight on the grid. Areas are in square `units`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Parcel {
    /// The unit of lengths.
    pub units: Unit,
    /// The foot that the acres are made of.
    pub acre_foot: Unit,
    /// The number of corners.
    pub corners: usize,
    /// The grid length round it.
    pub perimeter: Length,
    /// The area on the grid.
    pub grid_area: f64,
    /// The same in acres.
    pub grid_acres: f64,
    /// The elevation of the ground.
    pub elevation: Option<Length>,
    /// The mean combined factor: ground area = grid area / cf².
    pub combined_factor: Option<f64>,
    /// The level area at that elevation.
    pub ground_area: Option<f64>,
    /// The same in acres.
    pub ground_acres: Option<f64>,
    /// The same in hectares.
    pub ground_hectares: Option<f64>,
    /// What the user should know before relying on it.
    pub warnings: Vec<String>,
}

impl Parcel {
    /// Measures the polygon through the corners, in either direction, closed or not.
    ///
    /// # Errors
    /// Fewer than three corners, sides that cross, or no area.
    pub fn measure(
        system: &System,
        corners: &[LatLon],
        elevation: Option<Length>,
        reduction: &Reduction,
    ) -> Result<Self> {
        let grid = system.definition()?;
        let units = grid.unit();
        let ring = ring_of(grid, corners)?;
        let signed = plane::signed_area(&ring);
        let perimeter: f64 = plane::sides(&ring).map(|(a, b)| a.distance_to(b)).sum();
        ensure!(signed.abs() > 1e-6 * perimeter, "the corners lie on one line, and enclose no area");
        let warnings = reduction.warnings(system, elevation.is_some(), corners[0])?;
        let ground = elevation.map(|elevation| ground_area(system, &ring, elevation, reduction)).transpose()?;
        let acre_foot = system.lengths().foot.unwrap_or(Unit::InternationalFoot);
        let square = |metres: f64, unit: Unit| metres * Length::from_metres(1.0).to(unit).powi(2);
        let acres = |metres: f64| square(metres, acre_foot) / SQUARE_FEET_PER_ACRE;
        Ok(Self {
            units,
            acre_foot,
            corners: ring.len(),
            perimeter: Length::from_metres(perimeter).in_unit(units),
            grid_area: square(signed.abs(), units),
            grid_acres: acres(signed.abs()),
            elevation: elevation.map(|elevation| elevation.in_unit(units)),
            combined_factor: ground.map(|ground| (signed.abs() / ground).sqrt()),
            ground_area: ground.map(|ground| square(ground, units)),
            ground_acres: ground.map(acres),
            ground_hectares: ground.map(|ground| ground / 1e4),
            warnings,
        })
    }
}

/// The corners on the grid, each once.
fn ring_of(grid: &Definition, corners: &[LatLon]) -> Result<Vec<Xy>> {
    let mut ring: Vec<Xy> =
        corners.iter().map(|corner| Ok(Xy::of(grid.forward(*corner)?.grid))).collect::<Result<_>>()?;
    if ring.len() > 1 && ring[0].distance_to(ring[ring.len() - 1]) < 1e-6 {
        ring.pop();
    }
    ensure!(ring.len() >= 3, "an area needs three corners or more, and there are {}", ring.len());
    if let Some((first, second)) = plane::self_crossing(&ring) {
        bail!(
            "the side from corner {} crosses the side from corner {}; list the corners in order round the boundary",
            first + 1,
            second + 1
        );
    }
    Ok(ring)
}

/// In square metres, summed over a fan of triangles from the first corner.
fn ground_area(system: &System, ring: &[Xy], elevation: Length, reduction: &Reduction) -> Result<f64> {
    let grid = system.definition()?;
    let stretch = |at: GridPoint| -> Result<f64> {
        let mapped = grid.inverse(at)?;
        let factors = reduction.factors(system, mapped.position, mapped.scale_factor, elevation)?;
        Ok(factors.combined_factor.powi(-2))
    };
    // The scale is close to quadratic, which a triangle's three mid-sides integrate exactly.
    let triangle = |a: Xy, b: Xy| -> Result<f64> {
        let stretches: Result<f64> =
            plane::sides(&[ring[0], a, b]).map(|(p, q)| stretch(p.toward(q, 0.5).grid())).sum();
        Ok(ring[0].turn(a, b) / 2.0 * stretches? / 3.0)
    };
    let signed: Result<f64> = plane::sides(ring).map(|(a, b)| triangle(a, b)).sum();
    Ok(signed?.abs())
}
