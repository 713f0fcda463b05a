//! Whether any projection keeps a stretch within bounds, without finding the best one.
//!
//! Distortion is close to a constant + x²/2R² − h/R, with x the distance from the axis. Axes are tried on a few
//! samples; the best is then tried on all, and those that it fails on join the few.

use crate::design::Axis;
use crate::design::distortion::ppm;
use crate::design::fit::{Bounds, StraightAxis};
use crate::design::site::Sample;
use crate::geodesy::Ellipsoid;
use crate::measure::{LatLon, Length};
use itertools::Itertools;

const FIRST_SAMPLES: usize = 8;
const MOST_ROUNDS: usize = 40;
/// A share cannot be told from a few samples, so more of them are tried, in fewer directions.
const SAMPLES_FOR_A_SHARE: usize = 150;
const DEGREES_APART_FOR_A_SHARE: usize = 4;

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// East, north and up at a position.
fn directions_at(position: LatLon) -> [Vector; 3] {
    let (sin_lat, cos_lat) = position.latitude.radians().sin_cos();
    let (sin_lon, cos_lon) = position.longitude.radians().sin_cos();
    [
        [-sin_lon, cos_lon, 0.0],
        [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
        [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
    ]
}

/// A sample, made ready for many trials.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    up: Vector,
    /// In radians.
    latitude: f64,
    height_ppm: f64,
    weight: f64,
}

impl Spot {
    pub(super) fn of(sample: &Sample) -> Self {
        let [.., up] = directions_at(sample.position);
        let height_ppm = ppm(1.0, sample.elevation_factor);
        Self { up, latitude: sample.position.latitude.radians(), height_ppm, weight: sample.weight }
    }
}

/// The axes of one direction. They are great circles, or else parallels.
#[derive(Clone, Copy)]
enum Pencil {
    /// The distance from the one at an offset is `up · across − offset × up · turn`.
    GreatCircles {
        across: Vector,
        turn: Vector,
    },
    Parallels {
        middle_latitude: f64,
        radius: f64,
    },
}

impl Pencil {
    /// Takes metres to the right of the middle.
    fn distortions<'a>(self, spots: &'a [Spot], offset: f64, per_square_metre: f64) -> impl Iterator<Item = f64> + 'a {
        spots.iter().map(move |spot| {
            let distance = match self {
                Self::GreatCircles { across, turn } => dot(spot.up, across) - offset * dot(spot.up, turn),
                Self::Parallels { middle_latitude, radius } => (middle_latitude - spot.latitude) * radius - offset,
            };
            distance * distance * per_square_metre + spot.height_ppm
        })
    }
}

pub(super) struct AnyAxis<'a> {
    pub axes: &'a [Axis],
    /// How far an axis may lie from the middle.
    pub reach: Length,
    pub bounds: Bounds,
}

impl AnyAxis<'_> {
    fn pencils(&self, middle: LatLon, degrees_apart: usize) -> Vec<Pencil> {
        let [east, north, up] = directions_at(middle);
        let eastward = Ellipsoid::GRS80.prime_vertical_radius(middle.latitude).metres();
        let northward = Ellipsoid::GRS80.meridian_radius(middle.latitude).metres();
        let across = |azimuth: i32| -> Vector {
            let (sin, cos) = f64::from(azimuth).to_radians().sin_cos();
            std::array::from_fn(|at| east[at] * eastward * cos - north[at] * northward * sin)
        };
        let to_the_pole = 1.0 - up[2] * up[2];
        let of_axis = |axis: &Axis| match axis {
            Axis::Parallel => vec![Pencil::Parallels { middle_latitude: middle.latitude.radians(), radius: northward }],
            Axis::Meridian => {
                vec![Pencil::GreatCircles { across: across(0), turn: [up[0] / to_the_pole, up[1] / to_the_pole, 0.0] }]
            }
            Axis::Oblique => {
                let azimuths = axis.azimuths().step_by(degrees_apart);
                azimuths.map(|azimuth| Pencil::GreatCircles { across: across(azimuth), turn: up }).collect()
            }
        };
        self.axes.iter().flat_map(of_axis).collect()
    }

    /// Negative with room to spare.
    fn miss(&self, values: impl Iterator<Item = f64>, spots: &[Spot]) -> f64 {
        self.bounds.least_miss(values, spots.iter().map(|spot| spot.weight))
    }

    pub(super) fn holds(&self, spots: &[Spot], middle: LatLon) -> bool {
        let is_everywhere = self.bounds.share >= 1.0;
        let radius = Ellipsoid::GRS80.gaussian_radius(middle.latitude).metres();
        let per_square_metre = 1e6 / (2.0 * radius * radius);
        let count = if is_everywhere { FIRST_SAMPLES } else { SAMPLES_FOR_A_SHARE };
        // An odd step takes lows and highs by turns.
        let mut few: Vec<Spot> = spots.iter().step_by((spots.len() / count) | 1).copied().collect();
        let mut pencils = self.pencils(middle, if is_everywhere { 1 } else { DEGREES_APART_FOR_A_SHARE });
        for _ in 0..MOST_ROUNDS {
            let at_its_best = |pencil: Pencil| {
                let miss = |offset: f64| self.miss(pencil.distortions(&few, offset, per_square_metre), &few);
                let offset = StraightAxis::best_offset(self.reach, miss);
                (miss(offset), pencil, offset)
            };
            let hopeful: Vec<(f64, Pencil, f64)> =
                pencils.into_iter().map(at_its_best).filter(|(miss, ..)| *miss <= 0.0).collect();
            let Some(&(_, best, offset)) = hopeful.iter().min_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
            let values = || best.distortions(spots, offset, per_square_metre);
            let is_within = self.miss(values(), spots) <= 0.0;
            if is_within || !is_everywhere {
                return is_within;
            }
            let extremes = values().position_minmax().into_option();
            few.extend(extremes.into_iter().flat_map(|(least, greatest)| [spots[least], spots[greatest]]));
            pencils = hopeful.into_iter().map(|(_, pencil, _)| pencil).collect();
        }
        false
    }
}
