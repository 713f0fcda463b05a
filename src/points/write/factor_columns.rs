//! The columns that `--factors` adds.

use crate::base::setting::FACTORS;
use crate::base::{Result, ensure};
use crate::crs::System;
use crate::measure::{Angle, LatLon, Length};
use crate::points::conversion::Conversion;
use crate::points::text::numbers::Parsed;
use crate::survey::{Reduction, raised_by};

pub(super) const TITLES: [&str; 5] =
    ["scale_factor", "elevation_factor", "combined_factor", "convergence", "distortion_ppm"];
pub(crate) const DECIMALS: [usize; 5] = [10, 10, 10, 8, 3];

pub(crate) struct FactorColumns<'a> {
    /// The target, or the source if the target is latitude and longitude.
    pub system: &'a System,
    of_elevations: &'a Reduction,
    of_ellipsoid_heights: Reduction,
    raised: f64,
}

impl<'a> FactorColumns<'a> {
    /// `None` if none are wanted.
    pub(super) fn of(job: &'a Conversion) -> Result<Option<Self>> {
        let Some(reduction) = &job.factors else { return Ok(None) };
        let system = if job.to.grid().is_some() { &job.to } else { &job.from };
        ensure!(system.grid().is_some(), "{FACTORS} needs a grid on one side of the conversion");
        Ok(Some(Self {
            system,
            of_elevations: reduction,
            of_ellipsoid_heights: Reduction::of_ellipsoid_heights(reduction.radius),
            raised: raised_by(system),
        }))
    }

    /// In the order of `TITLES`. Three are `None` without a usable height.
    #[inline]
    pub(crate) fn values(
        &self,
        position: LatLon,
        scale_factor: f64,
        convergence: Angle,
        heights: [Option<Parsed<Length>>; 2],
    ) -> [Option<f64>; 5] {
        let reduced = |reduction: &Reduction, height: Parsed<Length>| {
            reduction.factors(self.system, position, scale_factor, height.value).ok()
        };
        let factors = match heights {
            [_, Some(height)] => reduced(&self.of_ellipsoid_heights, height),
            [Some(elevation), _] => reduced(self.of_elevations, elevation),
            _ => None,
        };
        let factors = factors.as_ref();
        [
            Some(scale_factor / self.raised),
            factors.map(|found| found.elevation_factor * self.raised),
            factors.map(|found| found.combined_factor),
            Some(convergence.degrees()),
            factors.map(|found| found.distortion_ppm),
        ]
    }
}
