//! A line's five lengths, and the way from each to the others.

use crate::base::{Result, ensure, err};
use crate::geodesy::elevation_factor;
use crate::measure::{Length, Unit};

/// The one length of a line that is known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Distance {
    /// Mark to mark.
    Slope(Length),
    /// Level, at the mean elevation of the two ends.
    Ground(Length),
    /// The chord between the ends' points on the ellipsoid.
    Chord(Length),
    /// Along the ellipsoid.
    Geodetic(Length),
    /// On the grid.
    Grid(Length),
}

impl Distance {
    pub(super) fn length(self) -> Length {
        let (Self::Slope(length)
        | Self::Ground(length)
        | Self::Chord(length)
        | Self::Geodetic(length)
        | Self::Grid(length)) = self;
        length
    }
}

/// The ellipsoid heights of a line's two ends.
#[derive(Clone, Copy)]
pub(super) struct EndHeights {
    pub start: Length,
    pub end: Length,
}

impl EndHeights {
    fn rise(self) -> Length {
        self.end - self.start
    }

    /// What the level part of a slope distance is multiplied by to give the chord.
    fn chord_factor(self, radius: Length) -> f64 {
        (elevation_factor(radius, self.start) * elevation_factor(radius, self.end)).sqrt()
    }
}

/// What stands between the five lengths.
#[derive(Clone, Copy)]
pub(super) struct DistanceFactors {
    pub radius: Length,
    pub heights: Option<EndHeights>,
    pub scale_factor: f64,
}

impl DistanceFactors {
    pub(super) fn mean_height(self) -> Option<Length> {
        self.heights.map(|heights| (heights.start + heights.end) / 2.0)
    }

    pub(super) fn elevation_factor(self) -> Option<f64> {
        self.mean_height().map(|height| elevation_factor(self.radius, height))
    }

    pub(super) fn slope(self, chord: Length, unit: Unit) -> Option<Length> {
        let heights = self.heights?;
        let level = chord.to(unit) / heights.chord_factor(self.radius);
        Some(Length::new(level.hypot(heights.rise().to(unit)), unit))
    }

    pub(super) fn ground(self, chord: Length) -> Option<Length> {
        Some(chord / self.elevation_factor()?)
    }

    pub(super) fn chord(self, geodetic: Length) -> Length {
        self.radius * 2.0 * (geodetic / self.radius / 2.0).sin()
    }

    pub(super) fn geodetic(self, distance: Distance) -> Result<Length> {
        let unit = self.radius.unit();
        let no_height = || err!("a slope or ground distance needs an elevation");
        let chord = match distance {
            Distance::Grid(length) => return Ok(length.in_unit(unit) / self.scale_factor),
            Distance::Geodetic(length) => return Ok(length.in_unit(unit)),
            Distance::Chord(length) => length,
            Distance::Ground(length) => length * self.elevation_factor().ok_or_else(no_height)?,
            Distance::Slope(length) => {
                let heights = self.heights.ok_or_else(no_height)?;
                let rise = heights.rise();
                ensure!(
                    length > rise.abs(),
                    "a slope distance of {} cannot span a height difference of {}",
                    length.brief(3),
                    rise.abs().brief(3)
                );
                length * (1.0 - (rise / length).powi(2)).sqrt() * heights.chord_factor(self.radius)
            }
        };
        Ok(self.radius * 2.0 * (chord / self.radius / 2.0).asin())
    }
}
