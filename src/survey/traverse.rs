//! A traverse: observed angles and ground distances, to grid coordinates with their errors.

use super::{Direction, Distance, Line, LineInput, Reduction};
use crate::base::{Error, Result, bail, ensure, err};
use crate::crs::System;
use crate::geodesy::plane::Xy;
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit};
use serde::Serialize;

/// Standard errors in a two-sided 95% interval.
const AT_95: f64 = 1.959_964;
/// Each station's error sums over all before it.
const MOST_LEGS: usize = 10_000;

/// One set-up: the angle turned to the right from the backsight, and the distance to `station`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Leg {
    /// The station ahead.
    pub station: String,
    /// Clockwise from the backsight.
    pub angle: Angle,
    /// The level ground distance; none on a last, closing sight.
    pub distance: Option<Length>,
    /// The elevation of the station ahead; by default that of the one before.
    pub elevation: Option<Length>,
    /// This angle's standard error, if it has its own.
    pub angle_error: Option<Angle>,
    /// This distance's standard error, if it has its own.
    pub distance_error: Option<Length>,
}

impl Leg {
    /// A leg with no elevation or errors of its own.
    pub fn new(station: &str, angle: Angle, distance: Option<Length>) -> Self {
        Self { station: station.to_owned(), angle, distance, elevation: None, angle_error: None, distance_error: None }
    }
}

/// Standard errors (one sigma) of the observations. The known station is held fixed.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StandardErrors {
    /// Of the starting azimuth.
    pub azimuth: Angle,
    /// Of each angle.
    pub angle: Angle,
    /// The constant part of each distance's.
    pub distance: Option<Length>,
    /// The proportional part, combined with the constant one in quadrature.
    pub distance_ppm: f64,
}

/// What a traverse starts from, what was observed and what it closes on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TraverseInput {
    /// The known station.
    pub start: LatLon,
    /// Its elevation.
    pub elevation: Length,
    /// From it to the backsight.
    pub backsight: Direction,
    /// The observations, in order.
    pub legs: Vec<Leg>,
    /// For the legs that have none of their own.
    pub errors: StandardErrors,
    /// The known position of the last station.
    pub close_on: Option<LatLon>,
    /// The known grid azimuth of the last sight.
    pub closing_azimuth: Option<Angle>,
}

impl TraverseInput {
    /// An open traverse with no standard errors.
    pub fn new(start: LatLon, elevation: Length, backsight: Direction, legs: Vec<Leg>) -> Self {
        Self {
            start,
            elevation,
            backsight,
            legs,
            errors: StandardErrors::default(),
            close_on: None,
            closing_azimuth: None,
        }
    }
}

/// A computed station, and the leg that reached it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Station {
    /// Its name.
    pub station: String,
    /// The leg's grid azimuth, after any angular balancing.
    pub grid_azimuth: Angle,
    /// As observed.
    pub ground_distance: Length,
    /// Of the leg.
    pub combined_factor: f64,
    /// Reduced.
    pub grid_distance: Length,
    /// Before the compass rule.
    #[serde(flatten)]
    pub grid: GridPoint,
    /// The 95% error in northing, before any adjustment.
    pub north_95: Length,
    /// The 95% error in easting.
    pub east_95: Length,
    /// After the compass rule, where the traverse closes.
    pub adjusted: Option<GridPoint>,
}

/// How far the last station missed its known position.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Closure {
    /// Computed less known.
    #[serde(flatten)]
    pub misclosure: GridPoint,
    /// Its length.
    pub linear: Length,
    /// The traverse's length over the misclosure: n of 1:n. Absent when it closes exactly.
    pub precision: Option<f64>,
}

/// A reduced traverse.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Traverse {
    /// The unit of every length.
    pub units: Unit,
    /// The known station.
    pub start: GridPoint,
    /// The stations in order.
    pub stations: Vec<Station>,
    /// The sum of the grid distances.
    pub length: Length,
    /// Computed less known closing azimuth; it was spread evenly over the angles.
    pub angular_misclosure: Option<Angle>,
    /// Where it closes.
    pub closure: Option<Closure>,
    /// What the user should know before relying on it.
    pub warnings: Vec<String>,
}

impl Traverse {
    /// Reduces the observations, propagates their errors, and adjusts if it closes.
    ///
    /// # Errors
    /// No legs, a leg that cannot be reduced, or a negative standard error.
    pub fn solve(system: &System, input: &TraverseInput, reduction: &Reduction) -> Result<Self> {
        let grid = system.definition()?;
        ensure!(
            input.legs.len() <= MOST_LEGS,
            TooLarge,
            "a traverse has at most {MOST_LEGS} legs, and this has {}",
            input.legs.len()
        );
        let mut warnings = reduction.warnings(system, true, input.start)?;
        let Run { mut stations, last_azimuth } = run(system, input, reduction, Angle::ZERO)?;
        let angular_misclosure = input.closing_azimuth.map(|known| (last_azimuth - known).wrapped());
        if let Some(misclosure) = angular_misclosure {
            ensure!(
                misclosure.degrees().abs() <= 1.0,
                "the angles miss the closing azimuth by {misclosure:.0}, too much to adjust; look for a blunder or a reversed azimuth"
            );
            stations = run(system, input, reduction, misclosure * (-1.0 / input.legs.len() as f64))?.stations;
        }
        let start = grid.forward(input.start)?.grid;
        propagate(start, input, &mut stations)?;
        let Some(last) = stations.last().map(|station| station.grid) else {
            bail!("a traverse needs a leg with a distance");
        };
        let length = stations.iter().fold(Length::new(0.0, grid.unit()), |sum, station| sum + station.grid_distance);
        let mut closure = None;
        if let Some(known) = input.close_on {
            let found = Closure::of(last, grid.forward(known)?.grid, length);
            if found.linear > length / 1000.0 {
                warnings.push(format!(
                    "the misclosure of {} is worse than 1:1,000; look for a blunder before using the adjustment",
                    found.linear
                ));
            }
            apply_compass_rule(&mut stations, found.misclosure, length);
            closure = Some(found);
        }
        warnings.extend(system.place_warning(grid.inverse(last)?.position));
        Ok(Self { units: grid.unit(), start, stations, length, angular_misclosure, closure, warnings })
    }
}

impl Closure {
    fn of(last: GridPoint, known: GridPoint, length: Length) -> Self {
        let linear = last.distance_to(known);
        let precision = (linear.metres() > 1e-7).then(|| length / linear);
        Self { misclosure: last - known, linear, precision }
    }
}

fn apply_compass_rule(stations: &mut [Station], misclosure: GridPoint, length: Length) {
    let mut so_far = 0.0;
    for station in stations {
        so_far += station.grid_distance / length;
        station.adjusted = Some(station.grid - misclosure * so_far);
    }
}

/// One pass along the legs.
struct Run {
    stations: Vec<Station>,
    /// The grid azimuth of the last sight.
    last_azimuth: Angle,
}

/// Carries geodetic azimuths from station to station, so each second term is applied.
fn run(system: &System, input: &TraverseInput, reduction: &Reduction, correction: Angle) -> Result<Run> {
    let grid = system.definition()?;
    let mut here = input.start;
    let mut elevation = input.elevation;
    let backsight =
        Line::solve(system, &LineInput { direction: Some(input.backsight), ..LineInput::new(here) }, reduction)?;
    let mut back = backsight.geodetic_azimuth.unwrap_or_default();
    let mut stations = Vec::new();
    let mut last_azimuth = Angle::ZERO;
    for (index, leg) in input.legs.iter().enumerate() {
        let blame = |error: Error| error.at(format_args!("the leg to {}", leg.station));
        if leg.distance.is_none() && index + 1 < input.legs.len() {
            return Err(blame(err!("it has no distance, which only a last, closing sight may lack")));
        }
        let ahead = LineInput {
            direction: Some(Direction::Geodetic((back + leg.angle + correction).as_azimuth())),
            distance: leg.distance.map(Distance::Ground),
            elevation: Some(elevation),
            to_elevation: leg.elevation,
            ..LineInput::new(here)
        };
        let line = Line::solve(system, &ahead, reduction).map_err(blame)?;
        last_azimuth = line.grid_azimuth.unwrap_or_default();
        if let Line {
            to: Some(to),
            ground_distance: Some(ground_distance),
            grid_distance: Some(grid_distance),
            combined_factor: Some(combined_factor),
            ..
        } = line
        {
            let there = grid.inverse(to)?.position;
            back = grid.ellipsoid().azimuth(there, here);
            here = there;
            elevation = leg.elevation.unwrap_or(elevation);
            let none = Length::new(0.0, grid.unit());
            stations.push(Station {
                station: leg.station.clone(),
                grid_azimuth: last_azimuth,
                ground_distance,
                combined_factor,
                grid_distance,
                grid: to,
                north_95: none,
                east_95: none,
                adjusted: None,
            });
        }
    }
    Ok(Run { stations, last_azimuth })
}

/// An angle's error swings everything beyond its station; a distance's slides it along its leg.
fn propagate(start: GridPoint, input: &TraverseInput, stations: &mut [Station]) -> Result<()> {
    let errors = input.errors;
    let mut pivots: Vec<(Xy, f64)> = vec![(Xy::of(start), errors.azimuth.radians())];
    let mut occupied = Xy::of(start);
    let mut slide = Xy::default();
    for (station, leg) in stations.iter_mut().zip(&input.legs) {
        let angle = leg.angle_error.unwrap_or(errors.angle);
        let constant = leg.distance_error.or(errors.distance).map_or(0.0, Length::metres);
        ensure!(
            [angle.degrees(), errors.azimuth.degrees(), constant, errors.distance_ppm]
                .iter()
                .all(|error| (0.0..1e6).contains(error)),
            "a standard error of the leg to {} is negative or no number",
            leg.station
        );
        let proportional = if leg.distance_error.is_some() {
            0.0
        } else {
            errors.distance_ppm * 1e-6 * station.grid_distance.metres()
        };
        let (sin, cos) = station.grid_azimuth.radians().sin_cos();
        let variance = constant * constant + proportional * proportional;
        slide = Xy { x: slide.x + variance * sin * sin, y: slide.y + variance * cos * cos };
        pivots.push((occupied, angle.radians()));
        occupied = Xy::of(station.grid);
        let total = pivots.iter().fold(slide, |sum, (pivot, error)| Xy {
            x: sum.x + ((occupied.y - pivot.y) * error).powi(2),
            y: sum.y + ((occupied.x - pivot.x) * error).powi(2),
        });
        let at_95 = |variance: f64| Length::from_metres(AT_95 * variance.sqrt()).in_unit(start.north.unit());
        station.north_95 = at_95(total.y);
        station.east_95 = at_95(total.x);
    }
    Ok(())
}
