//! A scaled zone's formulas, with every digit that they need.

use crate::design::{FactorDirection, OffsetOrder, ScaledZone};
use crate::measure::{Length, number};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Formulas {
    /// Northing, then easting.
    pub to_local: [String; 2],
    pub to_grid: [String; 2],
}

/// `start + a - b`, leaving out the terms that are zero.
fn sum(start: String, terms: &[Length]) -> String {
    let term = |length: &Length| {
        format!(
            " {} {}",
            if length.value() < 0.0 { '-' } else { '+' },
            number::group(&number::trimmed(length.value().abs(), 5))
        )
    };
    start + &terms.iter().filter(|length| length.value() != 0.0).map(term).collect::<String>()
}

impl Formulas {
    pub(super) fn of(scaled: ScaledZone) -> Self {
        let (up, down) = if scaled.factor.direction == FactorDirection::GridToGround { ('x', '/') } else { ('/', 'x') };
        let formula = |result: String, start: String, inner: &[Length], sign: char, outer: &[Length]| {
            let inside = sum(start.clone(), inner);
            let inside = if inside == start { inside } else { format!("({inside})") };
            sum(format!("{result} = {inside} {sign} {}", scaled.factor.text()), outer)
        };
        let axes = [('N', scaled.pivot.north, scaled.offset.north), ('E', scaled.pivot.east, scaled.offset.east)];
        let terms = |offset: Length| {
            if scaled.order == OffsetOrder::Before { (offset, Length::ZERO) } else { (Length::ZERO, offset) }
        };
        Self {
            to_local: axes.map(|(axis, pivot, offset)| {
                let (before, after) = terms(offset);
                formula(format!("local {axis}"), format!("grid {axis}"), &[before, -pivot], up, &[pivot, after])
            }),
            to_grid: axes.map(|(axis, pivot, offset)| {
                let (before, after) = terms(offset);
                formula(format!("grid {axis}"), format!("local {axis}"), &[-after, -pivot], down, &[pivot, -before])
            }),
        }
    }
}
