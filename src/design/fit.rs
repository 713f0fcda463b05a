//! Fitting a low-distortion projection.
//!
//! Distortion is close to (k0 − 1) + (x − x0)²/2R² − h/R, with x measured across the axis. For
//! one direction that is linear in x0, so every whole-degree direction is tried. The best is
//! then refined with the exact projection, over clean parameters only.

use super::distortion::ppm;
use super::ground::{Ground, extremes};
use crate::base::{Result, err};
use crate::crs::Definition;
use crate::geodesy::plane::Xy;
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const SCALE_DECIMALS: usize = 6;
/// A far axis must earn its place: this many ppm at 150 km.
const DISTANCE_PENALTY: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Objective {
    Rms,
    Worst,
}

/// Which way the axis runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Meridian,
    Parallel,
    Oblique,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub objective: Objective,
    /// How far the axis may lie from the site's centroid.
    pub reach: Length,
}

/// Latitude and longitude in whole minutes, and azimuth in whole degrees.
type RoundedAxis = [i32; 3];

/// k·R/(R + h) at each sample.
fn ratios(system: &Definition, ground: &Ground) -> Result<Vec<f64>> {
    ground
        .samples
        .iter()
        .map(|sample| Ok(system.forward(sample.position)?.scale_factor * sample.elevation_factor))
        .collect()
}

impl Objective {
    fn best_scale(self, ratios: &[f64], ground: &Ground) -> f64 {
        let sum = |power: i32| -> f64 {
            ratios.iter().zip(&ground.samples).map(|(ratio, sample)| sample.weight * ratio.powi(power)).sum()
        };
        let (low, high) = extremes(ratios.iter().copied());
        if self == Self::Rms { sum(1) / sum(2) } else { 2.0 / (low + high) }
    }

    fn cost(self, values: impl Iterator<Item = f64>, ground: &Ground) -> f64 {
        if self == Self::Worst {
            return values.fold(0.0, |worst, value| value.abs().max(worst));
        }
        let (squares, weight) = values.zip(&ground.samples).fold((0.0, 0.0), |(squares, weight), (value, sample)| {
            (squares + sample.weight * value * value, weight + sample.weight)
        });
        (squares / weight).sqrt()
    }
}

/// The factor that, applied to `system`, serves the whole site best.
pub(crate) fn best_scale(system: &Definition, ground: &Ground, objective: Objective) -> Result<f64> {
    Ok(objective.best_scale(&ratios(system, ground)?, ground))
}

/// The best clean projection of one kind, with a false origin of zero.
pub(crate) fn fit_projection(axis: Axis, ground: &Ground, goal: Goal, unit: Unit) -> Result<Definition> {
    let search = Search { axis, ground, goal, unit };
    let mut best: Option<(f64, Definition)> = None;
    for start in search.starts()? {
        let found = search.descend(start);
        best = [best, found].into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0));
    }
    best.map(|(_, definition)| definition)
        .ok_or_else(|| err!("no projection of this kind can be fitted to a site at {:.0}", ground.centroid))
}

struct Search<'a> {
    axis: Axis,
    ground: &'a Ground,
    goal: Goal,
    unit: Unit,
}

impl Search<'_> {
    fn radius(&self) -> f64 {
        self.ground.datum.ellipsoid().gaussian_radius(self.ground.centroid.latitude).metres()
    }

    fn penalty(&self, distance: f64) -> f64 {
        DISTANCE_PENALTY * (distance / 150e3).powi(2)
    }

    fn definition(&self, kind: ProjectionKind, origin: LatLon, scale: f64) -> Result<Definition> {
        Definition::new(
            self.ground.datum,
            Projection { kind, origin, scale, false_origin: GridPoint::ORIGIN },
            self.unit,
        )
    }

    /// The linear model's best axes, rounded.
    fn starts(&self) -> Result<Vec<RoundedAxis>> {
        let centre = self.ground.centroid;
        let plane = self.definition(ProjectionKind::TransverseMercator, centre, 1.0)?;
        let places: Vec<Xy> = self
            .ground
            .samples
            .iter()
            .map(|sample| Ok(Xy::of(plane.forward(sample.position)?.grid)))
            .collect::<Result<_>>()?;
        let azimuths: Vec<i32> = match self.axis {
            Axis::Meridian => vec![0],
            Axis::Parallel => vec![90],
            Axis::Oblique => (-89..=89).collect(),
        };
        let mut lines: Vec<(f64, f64, i32)> = azimuths
            .par_iter()
            .map(|&azimuth| {
                let (cost, offset) = self.best_offset(&places, f64::from(azimuth).to_radians());
                (cost, offset, azimuth)
            })
            .collect();
        lines.sort_by(|a, b| a.0.total_cmp(&b.0));
        let start = |&(_, offset, azimuth): &(f64, f64, i32)| -> Result<RoundedAxis> {
            let across = Angle::from_degrees(f64::from(azimuth + 90));
            // Rounding must not carry the axis past its limit.
            let inside = offset.abs().min((self.goal.reach.metres() - 1500.0).max(0.0)).copysign(offset);
            let foot = plane.inverse(GridPoint::ORIGIN.toward(across, Length::from_metres(inside)))?;
            let minutes = |angle: Angle| (angle.degrees() * 60.0).round() as i32;
            Ok(match self.axis {
                Axis::Meridian => [minutes(centre.latitude), minutes(foot.position.longitude), 0],
                Axis::Parallel => [minutes(foot.position.latitude), minutes(centre.longitude), 0],
                Axis::Oblique => {
                    let turned = (azimuth + foot.convergence.degrees().round() as i32).clamp(-89, 89);
                    [
                        minutes(foot.position.latitude),
                        minutes(foot.position.longitude),
                        if turned == 0 { 1 } else { turned },
                    ]
                }
            })
        };
        lines.iter().take(3).map(start).collect()
    }

    /// The least cost for an axis at this azimuth, and how far to the right it then lies.
    fn best_offset(&self, places: &[Xy], azimuth: f64) -> (f64, f64) {
        let radius = self.radius();
        let (sin, cos) = azimuth.sin_cos();
        let per_square_metre = 1e6 / (2.0 * radius * radius);
        let terms: Vec<(f64, f64)> = places
            .iter()
            .zip(&self.ground.samples)
            .map(|(at, sample)| (at.x * cos - at.y * sin, ppm(1.0, sample.elevation_factor)))
            .collect();
        let total: f64 = self.ground.samples.iter().map(|sample| sample.weight).sum();
        let cost = |offset: f64| -> f64 {
            let values = || terms.iter().map(|(x, height)| x * (x - 2.0 * offset) * per_square_metre + height);
            let middle = match self.goal.objective {
                Objective::Rms => {
                    values().zip(&self.ground.samples).map(|(value, sample)| value * sample.weight).sum::<f64>() / total
                }
                Objective::Worst => {
                    let (low, high) = extremes(values());
                    (low + high) / 2.0
                }
            };
            self.goal.objective.cost(values().map(|value| value - middle), self.ground) + self.penalty(offset)
        };
        // The cost is convex in the offset, so halving by its slope finds the least.
        let mut low = -self.goal.reach.metres();
        let mut high = self.goal.reach.metres();
        while high - low > 400.0 {
            let middle = (low + high) / 2.0;
            if cost(middle + 1.0) < cost(middle - 1.0) { low = middle } else { high = middle }
        }
        (cost((low + high) / 2.0), (low + high) / 2.0)
    }

    /// The exact cost of clean parameters with their best clean scale.
    fn try_rounded(&self, [latitude, longitude, azimuth]: RoundedAxis) -> Option<(f64, Definition)> {
        let kind = match self.axis {
            Axis::Meridian => ProjectionKind::TransverseMercator,
            Axis::Parallel => ProjectionKind::Lambert,
            // At 0° and 90° other programs' formulas break down.
            Axis::Oblique if azimuth == 0 || azimuth.abs() >= 90 => return None,
            Axis::Oblique => ProjectionKind::hotine(Angle::from_degrees(azimuth.into()), HotineVariant::Center),
        };
        let origin = LatLon::from_degrees(f64::from(latitude) / 60.0, f64::from(longitude) / 60.0);
        let unscaled = self.definition(kind, origin, 1.0).ok()?;
        let distance =
            self.radius() * (2.0 * (unscaled.forward(self.ground.centroid).ok()?.scale_factor - 1.0).max(0.0)).sqrt();
        // The nearest whole minute is always allowed.
        if distance > self.goal.reach.metres().max(1500.0) {
            return None;
        }
        let ratios = ratios(&unscaled, self.ground).ok()?;
        let scale = number::round(self.goal.objective.best_scale(&ratios, self.ground), SCALE_DECIMALS);
        let cost = self.goal.objective.cost(ratios.iter().map(|ratio| ppm(scale, *ratio)), self.ground);
        Some((cost + self.penalty(distance), self.definition(kind, origin, scale).ok()?))
    }

    /// Moves to the best neighbour until none is better.
    fn descend(&self, start: RoundedAxis) -> Option<(f64, Definition)> {
        let moves: Vec<RoundedAxis> = match self.axis {
            Axis::Meridian => (-4..=4).map(|step| [0, step, 0]).collect(),
            Axis::Parallel => (-4..=4).map(|step| [step, 0, 0]).collect(),
            Axis::Oblique => (0..27).map(|at| [at / 9 - 1, at / 3 % 3 - 1, at % 3 - 1]).collect(),
        };
        let mut tried: BTreeMap<RoundedAxis, Option<(f64, Definition)>> = BTreeMap::new();
        let mut here = start;
        let mut least = f64::MAX;
        for _ in 0..40 {
            let near = moves.iter().map(|step| -> RoundedAxis { std::array::from_fn(|at| here[at] + step[at]) });
            let fresh: Vec<RoundedAxis> = near.filter(|rounded| !tried.contains_key(rounded)).collect();
            tried.par_extend(fresh.into_par_iter().map(|rounded| (rounded, self.try_rounded(rounded))));
            let (best, cost) = tried
                .iter()
                .filter_map(|(rounded, found)| Some((*rounded, found.as_ref()?.0)))
                .min_by(|a, b| a.1.total_cmp(&b.1))?;
            // Sliding along the axis gains next to nothing, and would carry the origin away.
            if cost > least - 0.002 {
                break;
            }
            here = best;
            least = cost;
        }
        tried.remove(&here)?
    }
}
