//! One weighted place on the site's ground.

use crate::crs::Datum;
use crate::geodesy::elevation_factor;
use crate::measure::{LatLon, Length};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub position: LatLon,
    /// R / (R + h), with the Gaussian radius and the true ellipsoid height.
    pub elevation_factor: f64,
    /// Zero for a sample that only marks an edge or a peak.
    pub weight: f64,
}

impl Sample {
    pub(crate) fn new(datum: Datum, position: LatLon, height: Length, weight: f64) -> Self {
        Self {
            position,
            elevation_factor: elevation_factor(datum.ellipsoid().gaussian_radius(position.latitude), height),
            weight,
        }
    }
}
