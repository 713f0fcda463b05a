//! Distortion about a straight axis, to the second order: quick enough to try every direction.
//!
//! It is close to (k0 − 1) + (x − x0)²/2R² − h/R, with x measured across the axis. But for a
//! constant, that is linear in the axis's offset x0.

use crate::geodesy::plane::Xy;
use crate::measure::Length;

/// In metres. A whole minute is several times as long.
const NEAR_ENOUGH: f64 = 400.0;

/// A place on a plane about the site's middle, and the distortion that its height alone gives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub at: Xy,
    pub height_ppm: f64,
}

/// Places as they lie across an axis of one direction.
pub(crate) struct StraightAxis {
    /// Each one's distortion with the axis through the middle.
    at_middle: Vec<f64>,
    /// What a metre of offset to the right adds to each.
    per_metre: Vec<f64>,
}

impl StraightAxis {
    /// `azimuth` is in whole degrees.
    pub(crate) fn new(places: &[Place], azimuth: i32, radius: Length) -> Self {
        let (sin, cos) = f64::from(azimuth).to_radians().sin_cos();
        let per_square_metre = 1e6 / (2.0 * radius.metres() * radius.metres());
        let terms = |place: &Place| {
            let across = place.at.x * cos - place.at.y * sin;
            (across * across * per_square_metre + place.height_ppm, -2.0 * across * per_square_metre)
        };
        let (at_middle, per_metre) = places.iter().map(terms).unzip();
        Self { at_middle, per_metre }
    }

    /// In ppm, but for a constant.
    pub(crate) fn distortions(&self, offset: f64) -> Vec<f64> {
        self.at_middle.iter().zip(&self.per_metre).map(|(start, slope)| start + slope * offset).collect()
    }

    /// The offset of least cost, in metres. The cost is convex in it, so halving by its slope finds that.
    pub(crate) fn best_offset(reach: Length, cost: impl Fn(f64) -> f64) -> f64 {
        let mut low = -reach.metres();
        let mut high = reach.metres();
        while high - low > NEAR_ENOUGH {
            let middle = (low + high) / 2.0;
            if cost(middle + 1.0) < cost(middle - 1.0) { low = middle } else { high = middle }
        }
        (low + high) / 2.0
    }
}
