//! A worked solution, line by line.

use crate::measure::{Angle, Length, number};
use serde::Serialize;

/// One line of a worked solution: `symbol = formula = value`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The quantity, in NGS's symbols. L is longitude counted to the west.
    pub symbol: &'static str,
    /// How it was found, or where it came from.
    pub formula: String,
    /// The result, with its unit.
    pub value: String,
}

#[derive(Default)]
pub(super) struct Steps(pub Vec<Step>);

impl Steps {
    pub(super) fn text(&mut self, symbol: &'static str, formula: &str, value: String) {
        self.0.push(Step { symbol, formula: formula.to_owned(), value });
    }

    pub(super) fn length(&mut self, symbol: &'static str, formula: &str, value: Length) -> Length {
        self.text(symbol, formula, format!("{value:.4}"));
        value
    }

    pub(super) fn angle(&mut self, symbol: &'static str, formula: &str, value: Angle) -> Angle {
        self.text(symbol, formula, format!("{value:.5} ({}°)", number::fixed(value.degrees(), 10)));
        value
    }

    pub(super) fn ratio(&mut self, symbol: &'static str, formula: &str, value: f64) -> f64 {
        self.text(symbol, formula, number::fixed(value, 12));
        value
    }
}
