//! The terrain at the site point, as a check on the site's elevation and on the heights' unit.

use crate::base::Result;
use crate::geodesy::plane::Xy;
use crate::grids::{ELEVATIONS, PPM_PER_METRE, Raster, Window};
use crate::measure::{LatLon, Length, Unit, number};
use std::ops::Range;

/// The ground is looked at one cell to each side, and at least this far, in metres.
const LEAST_REACH: f64 = 10.0;
const MOST_CELLS_AWAY: f64 = 100.0;
/// How far a right elevation may lie above all of that ground, in metres: the model's error, or fill.
const ALLOWED_ABOVE: f64 = 5.0;
/// How far below all of it.
const ALLOWED_BELOW: f64 = 3.0;
/// Or how far below the site point's own cell, since a surface model lies on trees and roofs.
const ALLOWED_UNDER_COVER: f64 = 10.0;
/// A corrected elevation is offered only when it comes this near the ground, in metres.
const GOOD_FIT: f64 = 1.5;

/// The site's elevation, and the terrain's values there in their unknown unit.
pub(super) struct SpotHeight {
    pub elevation: Length,
    here: f64,
    lowest: f64,
    highest: f64,
}

impl SpotHeight {
    /// `None` where the terrain has no height.
    pub(super) fn at(raster: &Raster, position: LatLon, elevation: Length) -> Result<Option<Self>> {
        let Some(cell) = raster.cell_holding(position) else { return Ok(None) };
        let mut reader = raster.reader()?;
        let mut heights = |window: &Window| -> Result<Vec<f64>> {
            // Others are no-data marks that the file does not declare, in either unit.
            let plausible = *ELEVATIONS.start()..=Length::from_metres(*ELEVATIONS.end()).to(Unit::UsSurveyFoot);
            Ok(reader.read(window, 0)?.into_iter().map(f64::from).filter(|value| plausible.contains(value)).collect())
        };
        let Some(&here) = heights(&cell)?.first() else { return Ok(None) };
        let size = raster.cell_size(Xy { x: cell.columns.start as f64, y: cell.rows.start as f64 })?;
        let reach = (LEAST_REACH / size.metres()).round().clamp(1.0, MOST_CELLS_AWAY) as usize;
        let widened = |run: &Range<usize>, cells: usize| run.start.saturating_sub(reach)..(run.end + reach).min(cells);
        let rows = widened(&cell.rows, raster.height);
        let columns = widened(&cell.columns, raster.width);
        let around = heights(&Window { rows, columns })?;
        let lowest = around.iter().copied().fold(here, f64::min);
        let highest = around.iter().copied().fold(here, f64::max);
        Ok(Some(Self { elevation, here, lowest, highest }))
    }

    /// The ground at the site point, in the unit of the site's elevation.
    pub(super) fn ground(&self, unit: Unit) -> Length {
        Length::new(self.here, unit).in_unit(self.elevation.unit())
    }

    /// In metres: positive above all the ground round the site point, and negative below it.
    fn miss(&self, elevation: Length, unit: Unit) -> f64 {
        let metres = |value: f64| Length::new(value, unit).metres();
        elevation.metres() - elevation.metres().clamp(metres(self.lowest), metres(self.highest))
    }

    fn allows(&self, elevation: Length, unit: Unit) -> bool {
        let is_under_cover = (0.0..=ALLOWED_UNDER_COVER).contains(&(self.ground(unit) - elevation).metres());
        is_under_cover || (-ALLOWED_BELOW..=ALLOWED_ABOVE).contains(&self.miss(elevation, unit))
    }

    pub(super) fn fits(&self, unit: Unit) -> bool {
        self.allows(self.elevation, unit)
    }

    /// Near enough to tell feet from meters, even with a slip in the elevation.
    pub(super) fn fits_roughly(&self, unit: Unit) -> bool {
        (self.ground(unit) - self.elevation).metres().abs() <= 15.0 + 0.25 * self.elevation.metres().abs()
    }

    /// As near as two swapped digits would leave it.
    pub(super) fn fits_nearly(&self, unit: Unit) -> bool {
        (self.ground(unit) - self.elevation).metres().abs() <= 0.1 * self.elevation.metres().abs()
    }

    /// What the difference between the ground and the elevation does to a factor, in words.
    pub(super) fn effect(&self, unit: Unit) -> String {
        let metres = (self.ground(unit) - self.elevation).metres().abs();
        format!("{} ppm", number::fixed(metres * PPM_PER_METRE, 1))
    }

    /// `rise` leads from an elevation to its ellipsoid height.
    pub(super) fn likely_slip(&self, unit: Unit, rise: Length) -> Option<String> {
        let typed = self.elevation.value();
        let typed_unit = self.elevation.unit();
        let other_unit = if typed_unit == Unit::Metre { Unit::UsSurveyFoot } else { Unit::Metre };
        if self.allows(Length::new(typed, other_unit), unit) {
            let [meant, taken] =
                [other_unit, typed_unit].map(|unit| if unit == Unit::Metre { "meters" } else { "feet" });
            return Some(format!("The number fits as {meant}, not {taken}"));
        }
        let digits = format!("{}", typed.abs().trunc()).into_bytes();
        let with_digits = |variants: Vec<Vec<u8>>| -> Vec<f64> {
            let whole = |digits: &[u8]| digits.iter().fold(0.0, |sum, digit| 10.0 * sum + f64::from(digit - b'0'));
            variants.iter().map(|digits| (whole(digits) + typed.abs().fract()).copysign(typed)).collect()
        };
        let slips = [
            ("Two digits look swapped", with_digits(swapped(&digits))),
            ("The decimal point looks misplaced", [0.01, 0.1, 10.0, 100.0].map(|by| typed * by).to_vec()),
            ("The sign looks wrong", vec![-typed]),
            ("It looks like an ellipsoid height", vec![typed - rise.to(typed_unit)]),
            ("A digit looks mistyped", with_digits(one_changed(&digits))),
        ];
        let from_ground = |meant: &Length| (*meant - self.ground(unit)).metres().abs();
        let fitting = slips
            .iter()
            .flat_map(|(slip, values)| values.iter().map(move |value| (slip, Length::new(*value, typed_unit))));
        let (slip, meant) = fitting
            .filter(|(_, meant)| self.miss(*meant, unit).abs() <= GOOD_FIT)
            // Of those that fit about as well, the first kind is the likeliest.
            .min_by_key(|(_, meant)| (from_ground(meant) / GOOD_FIT) as u64)?;
        Some(format!("{slip}: {} would fit", meant.brief(1)))
    }
}

fn swapped(digits: &[u8]) -> Vec<Vec<u8>> {
    let swap = |at: usize| {
        let mut variant = digits.to_vec();
        variant.swap(at - 1, at);
        variant
    };
    (1..digits.len()).map(swap).collect()
}

/// With one digit replaced, added or dropped.
fn one_changed(digits: &[u8]) -> Vec<Vec<u8>> {
    let mut variants = Vec::new();
    for at in 0..digits.len() {
        let (before, from_here) = digits.split_at(at);
        let after = &from_here[1..];
        variants.push([before, after].concat());
        for digit in b'0'..=b'9' {
            variants.push([before, &[digit], after].concat());
            variants.push([before, &[digit], from_here].concat());
        }
    }
    variants
}
