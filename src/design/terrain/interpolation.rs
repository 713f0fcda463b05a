//! Heights between the centres of coarse cells.
//!
//! Taken cell by cell, a road on a mountainside would climb in steps of hundreds of metres.

use crate::design::site::{Cover, index_of};
use crate::geodesy::plane::Xy;
use itertools::iproduct;
use std::collections::BTreeMap;

/// The cells in and beside a site's narrow parts, by row and column.
#[derive(Default)]
pub(super) struct Interpolation {
    /// In metres; `None` where the terrain has none.
    pub heights: BTreeMap<(i64, i64), Option<f32>>,
}

impl Interpolation {
    /// With no heights yet.
    pub(super) fn round(cover: &Cover) -> Self {
        let neighbours = |&(row, column): &(i64, i64)| iproduct!(row - 1..=row + 1, column - 1..=column + 1);
        Self { heights: cover.pieces.keys().flat_map(neighbours).map(|index| (index, None)).collect() }
    }

    /// Bilinear, among those of the four nearest centres that have heights.
    pub(super) fn at(&self, cell: Xy) -> Option<f32> {
        self.heights.get(&index_of(cell)).copied().flatten()?;
        let mut sum = 0.0;
        let mut total_weight = 0.0;
        for (down, across) in iproduct!([0.0, 1.0], [0.0, 1.0]) {
            let centre = Xy { x: cell.x.floor() + across, y: cell.y.floor() + down };
            let weight = (1.0 - (cell.x - centre.x).abs()) * (1.0 - (cell.y - centre.y).abs());
            if let Some(height) = self.heights.get(&index_of(centre))? {
                sum += weight * f64::from(*height);
                total_weight += weight;
            }
        }
        Some((sum / total_weight) as f32)
    }
}

/// The shares of the way along a line at which it crosses a whole value of either coordinate.
pub(super) fn crossings(from: Xy, to: Xy) -> impl Iterator<Item = f64> {
    let along = |from: f64, to: f64| {
        let wholes = from.min(to).floor() as i64 + 1..to.max(from).ceil() as i64;
        wholes.map(move |whole| (whole as f64 - from) / (to - from))
    };
    along(from.x, to.x).chain(along(from.y, to.y))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_with_no_height_has_no_say() {
        let heights = [((0, 0), Some(100.0)), ((0, 1), Some(200.0)), ((1, 0), Some(300.0)), ((1, 1), None)];
        let interpolation = Interpolation { heights: heights.into() };
        assert_eq!(interpolation.at(Xy { x: 0.25, y: 0.0 }), Some(125.0));
        assert_eq!(interpolation.at(Xy { x: 0.5, y: 0.25 }), Some(1200.0 / 7.0));
        assert_eq!(interpolation.at(Xy { x: 0.9, y: 0.9 }), None);
    }
}
