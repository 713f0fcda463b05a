//! Runs of a terrain's cells, and the blocks that they are condensed to.

use crate::design::site::Piece;
use crate::geodesy::plane::Xy;
use std::collections::BTreeMap;

/// A block's sums, weighted by area, and its lowest and highest cells.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub weight: f64,
    pub elevation: f64,
    pub cell: Xy,
    pub lowest: CellHeight,
    pub highest: CellHeight,
}

/// One cell and its height.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellHeight {
    pub elevation: f32,
    pub cell: Xy,
}

pub(super) type Blocks = BTreeMap<(usize, usize), Block>;

impl Block {
    pub(super) fn of_no_weight(height: CellHeight) -> Self {
        Self { weight: 0.0, elevation: 0.0, cell: Xy::default(), lowest: height, highest: height }
    }

    pub(super) fn centroid(&self) -> Xy {
        Xy { x: self.cell.x / self.weight, y: self.cell.y / self.weight }
    }

    pub(super) fn add_to(self, blocks: &mut Blocks, key: (usize, usize)) {
        let merge = |sum: &mut Self| {
            sum.weight += self.weight;
            sum.elevation += self.elevation;
            sum.cell = Xy { x: sum.cell.x + self.cell.x, y: sum.cell.y + self.cell.y };
            sum.lowest = if self.lowest.elevation < sum.lowest.elevation { self.lowest } else { sum.lowest };
            sum.highest = if self.highest.elevation > sum.highest.elevation { self.highest } else { sum.highest };
        };
        blocks.entry(key).and_modify(merge).or_insert(self);
    }
}

/// Cells side by side in one row, all in the site, all with heights (in metres).
pub(super) struct Run<'a> {
    pub row: usize,
    pub column: usize,
    pub elevations: &'a [f32],
    pub weight: f64,
}

impl Run<'_> {
    pub(super) fn cell(&self, index: usize) -> Xy {
        Xy { x: (self.column + index) as f64, y: self.row as f64 }
    }

    pub(super) fn block(&self) -> Block {
        let mut sum = 0.0;
        let mut lowest = CellHeight { elevation: f32::MAX, cell: self.cell(0) };
        let mut highest = CellHeight { elevation: f32::MIN, cell: self.cell(0) };
        for (index, &elevation) in self.elevations.iter().enumerate() {
            sum += f64::from(elevation);
            if elevation < lowest.elevation {
                lowest = CellHeight { elevation, cell: self.cell(index) };
            }
            if elevation > highest.elevation {
                highest = CellHeight { elevation, cell: self.cell(index) };
            }
        }
        let count = self.elevations.len() as f64;
        let weight = self.weight * count;
        let middle_column = self.column as f64 + (count - 1.0) / 2.0;
        let cell = Xy { x: weight * middle_column, y: weight * self.row as f64 };
        Block { weight, elevation: self.weight * sum, cell, lowest, highest }
    }
}

/// A narrow part of the site within one cell, and that cell's height in metres.
#[derive(Clone, Copy, Debug)]
pub(super) struct PieceHeight {
    pub index: (usize, usize),
    pub piece: Piece,
    pub elevation: f32,
    pub weight: f64,
}

impl PieceHeight {
    pub(super) fn block(&self) -> Block {
        let Self { piece, elevation, weight, .. } = *self;
        let height = CellHeight { elevation, cell: piece.centroid };
        let cell = Xy { x: weight * piece.centroid.x, y: weight * piece.centroid.y };
        Block { weight, elevation: weight * f64::from(elevation), cell, lowest: height, highest: height }
    }
}
