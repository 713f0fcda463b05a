//! The heights of a site's narrow parts.

use super::blocks::{Block, Blocks, CellHeight, PieceHeight};
use super::interpolation::{Interpolation, crossings};
use crate::base::Result;
use crate::design::site::{Cover, Extent, index_of};
use crate::geodesy::plane::{self, Xy};
use itertools::Itertools;

/// In metres. A piece of an edge this long is straight in any raster.
const STRAIGHT: f64 = 1000.0;
/// In cells. Between two places this near, an interpolated height is all but straight.
const EDGE_STEP: f64 = 0.05;
/// Of a cell. Within so small a square, the highest and the lowest ground have the extremes of distortion.
const SQUARES_ACROSS: f64 = 32.0;

#[derive(Default)]
pub(super) struct NarrowParts {
    /// Those of the cover's pieces that have heights.
    pub pieces: Vec<PieceHeight>,
    /// Empty but for a corridor on coarse cells, as is the next.
    pub interpolation: Interpolation,
    /// Places that weigh nothing, and bound the worst case.
    pub extremes: Vec<CellHeight>,
}

impl NarrowParts {
    /// Gives each piece the height where it lies. An interpolated surface is highest and lowest
    /// on the site's edge or at a cell's centre, so those are looked at too.
    pub(super) fn interpolate(
        &mut self,
        extent: &Extent,
        cover: &Cover,
        cell_at: impl Fn(Xy) -> Result<Xy>,
    ) -> Result<()> {
        let interpolation = &self.interpolation;
        let height_at = |cell: Xy| Some(CellHeight { elevation: interpolation.at(cell)?, cell });
        for found in &mut self.pieces {
            let (row, column) = index_of(found.piece.centroid);
            let centre = cover.centres.contains(row, column).then_some(Xy { x: column as f64, y: row as f64 });
            found.elevation = interpolation.at(found.piece.centroid).unwrap_or(found.elevation);
            self.extremes.extend(found.piece.ends.into_iter().chain(centre).filter_map(height_at));
        }
        // Only the highest and the lowest in each small square are kept.
        let mut squares = Blocks::new();
        for ring in extent.parts.iter().flatten() {
            let corners: Vec<Xy> = plane::densified(ring, STRAIGHT).into_iter().map(&cell_at).collect::<Result<_>>()?;
            for height in plane::sides(&corners).flat_map(places_along).filter_map(height_at) {
                let (row, column) = index_of(height.cell);
                if !cover.whole.contains(row, column) {
                    let square = [height.cell.y, height.cell.x].map(|at| (SQUARES_ACROSS * (at + 0.5)) as usize);
                    Block::of_no_weight(height).add_to(&mut squares, square.into());
                }
            }
        }
        self.extremes.extend(
            squares.values().flat_map(|square| [square.lowest, square.highest]).dedup_by(|a, b| a.cell == b.cell),
        );
        Ok(())
    }

    /// `size` is a block's side, in cells.
    pub(super) fn add_to(&self, blocks: &mut Blocks, size: usize) {
        for piece in &self.pieces {
            piece.block().add_to(blocks, (piece.index.0 / size, piece.index.1 / size));
        }
        for height in &self.extremes {
            let (row, column) = index_of(height.cell);
            let key = (row as usize / size, column as usize / size);
            if blocks.contains_key(&key) {
                Block::of_no_weight(*height).add_to(blocks, key);
            }
        }
    }
}

/// With each place where the surface bends.
fn places_along((from, to): (Xy, Xy)) -> impl Iterator<Item = Xy> {
    let steps = (from.distance_to(to) / EDGE_STEP).ceil().max(1.0);
    let even = (0..steps as u32).map(move |step| f64::from(step) / steps);
    even.chain(crossings(from, to)).map(move |share| from.toward(to, share))
}
