//! Projection tables for a Lambert system.

use super::LambertConstants;
use crate::base::{Result, ensure};
use crate::crs::Definition;
use crate::measure::{Angle, LatLon, Length};
use serde::Serialize;

/// One minute of latitude.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LatitudeRow {
    /// A whole minute.
    pub latitude: Angle,
    /// R.
    pub mapping_radius: Length,
    /// y′, the northing on the central meridian.
    pub y_prime: Length,
    /// How much R falls in one second, over the minute that starts at this row.
    pub tabular_difference: Length,
    /// k.
    pub scale_factor: f64,
}

/// One minute of longitude.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LongitudeRow {
    /// A whole minute.
    pub longitude: Angle,
    /// The mapping angle θ.
    pub theta: Angle,
    /// sin θ.
    pub sin_theta: f64,
}

/// Makes the rows of a Lambert system's tables, for any range.
#[derive(Clone, Debug)]
pub struct ProjectionTable<'a> {
    grid: &'a Definition,
    constants: LambertConstants,
}

impl<'a> ProjectionTable<'a> {
    /// # Errors
    /// A projection that is not Lambert.
    pub fn of(grid: &'a Definition) -> Result<Self> {
        Ok(Self { grid, constants: LambertConstants::of(grid)? })
    }

    /// A row for each minute, covering both latitudes.
    ///
    /// # Errors
    /// A range of over 30°, or one that the projection does not reach.
    pub fn latitudes(&self, from: Angle, to: Angle) -> Result<Vec<LatitudeRow>> {
        minutes(from, to)?.map(|minute| self.row(minute)).collect()
    }

    /// A row for each minute, from east to west, covering both longitudes.
    ///
    /// # Errors
    /// A range of over 30°, or one that the projection does not reach.
    pub fn longitudes(&self, from: Angle, to: Angle) -> Result<Vec<LongitudeRow>> {
        let row = |minute: i32| {
            let longitude = of_minute(minute).wrapped();
            let theta = self.grid.forward(LatLon { latitude: self.constants.central_parallel, longitude })?.convergence;
            Ok(LongitudeRow { longitude, theta, sin_theta: theta.radians().sin() })
        };
        minutes(from, from + (to - from).wrapped())?.rev().map(row).collect()
    }

    /// Old tables give west longitudes without a sign.
    pub(crate) fn signed(&self, longitude: Angle) -> Angle {
        let near = |longitude: Angle| (longitude - self.constants.central_meridian).wrapped().degrees().abs() < 35.0;
        if near(longitude) || !near(-longitude) { longitude } else { -longitude }
    }

    pub(crate) fn is_near(&self, latitude: Angle) -> bool {
        (latitude - self.grid.projection().origin.latitude).degrees().abs() <= 30.0
    }

    pub(super) fn row(&self, minute: i32) -> Result<LatitudeRow> {
        let at = |minute: i32| {
            self.grid.forward(LatLon { latitude: of_minute(minute), longitude: self.constants.central_meridian })
        };
        let here = at(minute)?;
        let next = at(minute + 1)?;
        Ok(LatitudeRow {
            latitude: here.position.latitude,
            mapping_radius: self.constants.base_radius + self.constants.base_north - here.grid.north,
            y_prime: here.grid.north,
            tabular_difference: (next.grid.north - here.grid.north) / 60.0,
            scale_factor: here.scale_factor,
        })
    }
}

fn of_minute(minute: i32) -> Angle {
    Angle::from_degrees(f64::from(minute) / 60.0)
}

/// The whole minute at or below an angle; a typed whole minute is not lost to rounding.
pub(super) fn minute_below(angle: Angle) -> i32 {
    (angle.degrees() * 60.0 + 1e-9).floor() as i32
}

fn minutes(from: Angle, to: Angle) -> Result<std::ops::RangeInclusive<i32>> {
    ensure!(
        (to - from).degrees().abs() <= 30.0 && from.degrees().abs() <= 360.0,
        "a table from {from:.0} to {to:.0} is too long; the most is 30°"
    );
    let (low, high) = if from <= to { (from, to) } else { (to, from) };
    Ok(minute_below(low)..=-minute_below(-high))
}
