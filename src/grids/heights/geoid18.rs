//! The embedded GEOID18: one-minute nodes in millimetres, in tiles of two degrees.

use crate::base::pack;
use crate::measure::{LatLon, Length};
use std::sync::OnceLock;

const PACK: &[u8] = include_bytes!("../../../data/geoid18.bin");
const NORTH: f64 = 50.0;
const WEST: f64 = -126.0;
const TILE_ROWS: usize = 13;
const TILE_COLUMNS: usize = 30;
const CELLS: usize = 120;
/// Tiles share their edge nodes, so a look-up needs only one.
const NODES: usize = CELLS + 1;

/// Bilinear; `None` outside 24° to 50° N, 126° to 66° W.
pub(super) fn height(position: LatLon) -> Option<Length> {
    static TILES: [OnceLock<Option<Vec<i32>>>; TILE_ROWS * TILE_COLUMNS] =
        [const { OnceLock::new() }; TILE_ROWS * TILE_COLUMNS];
    let split = |minutes: f64, tiles: usize| -> Option<(usize, usize, f64)> {
        let cell =
            (0.0..=(tiles * CELLS) as f64).contains(&minutes).then(|| (minutes as usize).min(tiles * CELLS - 1))?;
        Some((cell / CELLS, cell % CELLS, minutes - cell as f64))
    };
    let (tile_row, row, down) = split((NORTH - position.latitude.degrees()) * 60.0, TILE_ROWS)?;
    let (tile_column, column, across) = split((position.longitude.degrees() - WEST) * 60.0, TILE_COLUMNS)?;
    let index = tile_row * TILE_COLUMNS + tile_column;
    let tile = TILES[index].get_or_init(|| unpack(index)).as_ref()?;
    let along = |row: usize| {
        f64::from(tile[row * NODES + column]) * (1.0 - across) + f64::from(tile[row * NODES + column + 1]) * across
    };
    Some(Length::from_metres((along(row) * (1.0 - down) + along(row + 1) * down) / 1000.0))
}

/// Undoes the zigzag varints and the differences along rows and columns.
fn unpack(index: usize) -> Option<Vec<i32>> {
    let mut nodes: Vec<i32> = Vec::with_capacity(NODES * NODES);
    let mut along_row = 0;
    for varint in pack::block(PACK, index)?.split_inclusive(|byte| *byte < 128) {
        let code = varint.iter().rev().fold(0, |code, byte| code << 7 | i32::from(byte & 127));
        let at = nodes.len();
        along_row = if at.is_multiple_of(NODES) { 0 } else { along_row } + ((code >> 1) ^ -(code & 1));
        nodes.push(along_row + at.checked_sub(NODES).map_or(0, |above| nodes[above]));
    }
    (nodes.len() == NODES * NODES).then_some(nodes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tile_unpacks_to_heights_of_the_contiguous_states() {
        for index in 0..TILE_ROWS * TILE_COLUMNS {
            assert!(unpack(index).unwrap().iter().all(|mm| (-55_000..-5_000).contains(mm)), "tile {index}");
        }
    }

    #[test]
    fn the_edges_are_covered_and_no_more() {
        assert!(height(LatLon::from_degrees(24.0, -66.0)).is_some());
        assert!(height(LatLon::from_degrees(50.0, -126.0)).is_some());
        assert!(height(LatLon::from_degrees(21.3, -157.8)).is_none());
        assert!(height(LatLon::from_degrees(f64::NAN, -100.0)).is_none());
    }
}
