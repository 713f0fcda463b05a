//! The cells that stood for a site in releases 0.1.0 and 0.2.0, from which their published systems follow.

use crate::base::{Result, ensure};
use crate::design::site::{Cover, Extent, Piece, Spans, index_of};
use crate::geodesy::plane::{self, Xy};

/// A site that holds no cell's centre, and is no wider than this many cells, takes one cell's height.
const WIDEST_LOT: f64 = 1.5;
const MOST_ROWS: f64 = 2e6;

/// The cells whose centres lie in the site; failing those, the cell under it or the cells along it.
pub(super) fn cover(extent: &Extent, cell_at: impl Fn(Xy) -> Result<Xy>) -> Result<Cover> {
    let centres = extent.spans(&cell_at)?;
    if centres.cells() > 0 {
        return Ok(Cover { whole: centres, ..Cover::default() });
    }
    let in_cells = |ring: &Vec<Xy>| ring.iter().map(|corner| cell_at(*corner)).collect::<Result<Vec<Xy>>>();
    let rings: Vec<Vec<Xy>> = extent.parts.iter().flatten().map(in_cells).collect::<Result<_>>()?;
    let (low, high) = plane::bounds(rings.iter().flatten().copied());
    ensure!(high.y - low.y < MOST_ROWS, "the parts of the site lie too far apart for cells of this size");
    if (high.x - low.x).max(high.y - low.y) > WIDEST_LOT {
        let along = rings.iter().flat_map(|ring| plane::densified(ring, 0.5)).map(index_of);
        let whole = Spans::of(along.map(|(row, column)| (row, column..column + 1)).collect());
        return Ok(Cover { whole, ..Cover::default() });
    }
    let middle = cell_at(Xy::default())?;
    Ok(Cover { pieces: [(index_of(middle), Piece::at(middle, 1.0))].into(), ..Cover::default() })
}
