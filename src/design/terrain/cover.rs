//! Which of a terrain's cells stand for a site.

use crate::base::{Result, ensure};
use crate::design::site::{Extent, Spans};
use crate::geodesy::plane::{self, Xy};
use crate::grids::Raster;
use std::collections::BTreeSet;

/// A site that holds no cell's centre, and is no wider than this many cells, takes one cell's height.
const WIDEST_LOT: f64 = 1.5;
const MOST_ROWS: i64 = 2_000_000;

pub(super) struct Cover {
    pub spans: Spans,
    /// In cells, from a cell's centre to the place where its height is used.
    pub shift: Xy,
}

impl Cover {
    /// The cells whose centres lie in the site; failing those, the cell under it or the cells along it.
    pub(super) fn of(extent: &Extent, raster: &Raster) -> Result<Self> {
        let cell_at = |at: Xy| raster.cell_at(extent.local_plane.position(at));
        let spans = extent.spans(cell_at)?;
        if spans.cells() > 0 {
            return Ok(Self { spans, shift: Xy::default() });
        }
        let in_cells = |ring: &Vec<Xy>| ring.iter().map(|corner| cell_at(*corner)).collect::<Result<Vec<Xy>>>();
        let rings: Vec<Vec<Xy>> = extent.parts.iter().flatten().map(in_cells).collect::<Result<_>>()?;
        let (low, high) = plane::bounds(rings.iter().flatten().copied());
        if (high.x - low.x).max(high.y - low.y) > WIDEST_LOT {
            let along = rings.iter().flat_map(|ring| plane::densified(ring, 0.5));
            return Ok(Self { spans: spans_holding(along)?, shift: Xy::default() });
        }
        // The cell's centre is off the site, so the figures are taken at the site's own middle.
        let middle = cell_at(Xy::default())?;
        let shift = Xy { x: middle.x - nearest(middle.x) as f64, y: middle.y - nearest(middle.y) as f64 };
        Ok(Self { spans: spans_holding([middle].into_iter())?, shift })
    }
}

fn nearest(at: f64) -> i64 {
    (at + 0.5).floor() as i64
}

fn spans_holding(places: impl Iterator<Item = Xy>) -> Result<Spans> {
    let cells: BTreeSet<(i64, i64)> = places.map(|at| (nearest(at.y), nearest(at.x))).collect();
    let first_row = cells.first().map_or(0, |cell| cell.0);
    let last_row = cells.last().map_or(0, |cell| cell.0);
    ensure!(last_row - first_row < MOST_ROWS, "the parts of the site lie too far apart for cells of this size");
    let mut rows = vec![Vec::new(); (last_row - first_row + 1) as usize];
    for (row, column) in cells {
        rows[(row - first_row) as usize].push(column..column + 1);
    }
    Ok(Spans { first_row, rows })
}
