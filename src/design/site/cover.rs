//! Which of a lattice's cells stand for a site, and for how much of it.
//!
//! Where the site is wide, the cells whose centres lie in it stand for it fairly. Where it is narrow,
//! they may miss it for miles, so there each cell counts by the area of the site that it holds.

use super::{Extent, Spans};
use crate::base::Result;
use crate::geodesy::plane::{self, Xy};
use std::collections::BTreeMap;

/// From a cell whose neighbours' centres all lie in the site, to the tip of a wide part's corner.
const CORNER_REACH: i64 = 4;
/// A narrow part is measured along lines across it. A small site gets more of them to each cell.
const LINES_ACROSS_SITE: f64 = 2000.0;
const LINES_PER_CELL: (f64, f64) = (8.0, 1024.0);
const MOST_LINES: f64 = 1e6;
const STEPS_PER_CELL: i64 = 1024;

/// A cell's row and column.
pub(crate) type CellIndex = (i64, i64);

/// The part of a narrow site that lies in one cell. Its places are in cells.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// As a share of the cell's.
    pub area: f64,
    pub centroid: Xy,
    /// Its farthest places to each side.
    pub ends: [Xy; 4],
    /// How many lines crossed it.
    lines: u32,
}

#[derive(Default)]
pub(crate) struct Cover {
    /// Cells that count in full.
    pub whole: Spans,
    pub pieces: BTreeMap<CellIndex, Piece>,
    /// The cells whose centres lie in the site, wide or narrow.
    pub centres: Spans,
}

fn nearest(at: f64) -> i64 {
    (at + 0.5).floor() as i64
}

pub(crate) fn index_of(cell: Xy) -> CellIndex {
    (nearest(cell.y), nearest(cell.x))
}

fn transposed(at: Xy) -> Xy {
    Xy { x: at.y, y: at.x }
}

impl Piece {
    pub(crate) fn at(place: Xy, area: f64) -> Self {
        Self { area, centroid: place, ends: [place; 4], lines: 0 }
    }

    fn add(&mut self, other: Self) {
        self.area += other.area;
        self.centroid = self.centroid.toward(other.centroid, other.area / self.area);
        self.lines += other.lines;
        let reaches: [fn(Xy) -> f64; 4] = [|at| -at.x, |at| at.x, |at| -at.y, |at| at.y];
        for ((end, theirs), reach) in self.ends.iter_mut().zip(other.ends).zip(reaches) {
            *end = if reach(theirs) > reach(*end) { theirs } else { *end };
        }
    }

    fn transposed(self) -> Self {
        Self { centroid: transposed(self.centroid), ends: self.ends.map(transposed), ..self }
    }
}

/// The cells of the site's wide parts, with those just outside their edges.
fn wide_parts(centres: &Spans) -> Spans {
    centres.interior().widened(CORNER_REACH).intersection(&centres.widened(1))
}

/// The pieces outside the wide parts, as lines along the rows find them.
fn pieces_by_rows(
    extent: &Extent,
    to_cell: &dyn Fn(Xy) -> Result<Xy>,
    wide: &Spans,
    lines: i64,
) -> Result<BTreeMap<CellIndex, Piece>> {
    let per_cell = Xy { x: STEPS_PER_CELL as f64, y: lines as f64 };
    let to_step = |at: Xy| {
        to_cell(at).map(|cell| Xy { x: (cell.x + 0.5) * per_cell.x - 0.5, y: (cell.y + 0.5) * per_cell.y - 0.5 })
    };
    let mut pieces: BTreeMap<CellIndex, Piece> = BTreeMap::new();
    for (line, run) in extent.spans(to_step)?.runs() {
        let row = line.div_euclid(lines);
        let columns = run.start.div_euclid(STEPS_PER_CELL)..(run.end - 1).div_euclid(STEPS_PER_CELL) + 1;
        for column in wide.outside(row, columns) {
            let steps = [run.start.max(column * STEPS_PER_CELL), run.end.min((column + 1) * STEPS_PER_CELL)];
            let y = (line as f64 + 0.5) / per_cell.y - 0.5;
            let [left, right] = steps.map(|step| Xy { x: step as f64 / per_cell.x - 0.5, y });
            let area = (right.x - left.x) / per_cell.y;
            let strip = Piece { area, centroid: left.toward(right, 0.5), ends: [left, right, left, right], lines: 1 };
            pieces.entry((row, column)).and_modify(|piece| piece.add(strip)).or_insert(strip);
        }
    }
    Ok(pieces)
}

impl Cover {
    /// `to_cell` takes a point of the extent's local plane to column and row.
    pub(crate) fn of(extent: &Extent, to_cell: impl Fn(Xy) -> Result<Xy>) -> Result<Self> {
        let centres = extent.spans(&to_cell)?;
        let wide = wide_parts(&centres);
        let hull: Vec<Xy> = plane::hull(extent.corners().collect()).into_iter().map(&to_cell).collect::<Result<_>>()?;
        let (low, high) = plane::bounds(hull);
        let across = (high.x - low.x).max(high.y - low.y).max(f64::MIN_POSITIVE);
        let wanted = (LINES_ACROSS_SITE / across).clamp(LINES_PER_CELL.0, LINES_PER_CELL.1);
        let lines = wanted.min(MOST_LINES / across).max(1.0) as i64;
        let mut pieces = pieces_by_rows(extent, &to_cell, &wide, lines)?;

        // A road that runs along the rows may lie between two lines, so the columns are tried too.
        let turned = |at: Xy| to_cell(at).map(transposed);
        for ((column, row), piece) in pieces_by_rows(extent, &turned, &wide_parts(&extent.spans(turned)?), lines)? {
            let is_better = pieces.get(&(row, column)).is_none_or(|known| piece.lines > known.lines);
            if is_better && !wide.contains(row, column) {
                pieces.insert((row, column), piece.transposed());
            }
        }

        // A part that is small both ways may meet no line at all.
        for rings in &extent.parts {
            let Some(corner) = rings[0].first() else { continue };
            let (row, column) = index_of(to_cell(*corner)?);
            let is_found = (-1..=1).any(|down| {
                pieces.range((row + down, column - 1)..=(row + down, column + 1)).next().is_some()
                    || (column - 1..=column + 1).any(|column| wide.contains(row + down, column))
            });
            if !is_found {
                let ring: Vec<Xy> = rings[0].iter().map(|at| to_cell(*at)).collect::<Result<_>>()?;
                pieces.insert((row, column), Piece::at(ring[0], plane::signed_area(&ring).abs().max(1e-12)));
            }
        }
        Ok(Self { whole: centres.intersection(&wide), pieces, centres })
    }

    /// In cells.
    pub(crate) fn narrow_area(&self) -> f64 {
        self.pieces.values().map(|piece| piece.area).sum()
    }

    pub(crate) fn area(&self) -> f64 {
        self.whole.cells() as f64 + self.narrow_area()
    }
}
