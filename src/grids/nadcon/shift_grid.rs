//! The grid of one NADCON5 step. The later ones have millions of nodes, so each block is read when first needed.

use super::nadcon_step::{NadconStep, Stage};
use crate::base::{Error, Result, ensure, err};
use crate::crs::Datum;
use crate::grids::lattice::{self, Stencil};
use crate::grids::{Raster, Window};
use crate::measure::{Angle, LatLon};
use std::path::Path;
use std::sync::OnceLock;

/// Nodes along a block's side, as in the tiles of PROJ's files.
const BLOCK: usize = 256;
const LATITUDE_BAND: usize = 0;
const LONGITUDE_BAND: usize = 1;

/// Arc-seconds, north and east, row by row.
#[derive(Debug)]
struct Block {
    width: usize,
    bands: [Vec<f32>; 2],
}

#[derive(Debug)]
pub(super) struct ShiftGrid {
    raster: Raster,
    blocks: Vec<OnceLock<Result<Block>>>,
}

fn is_grid_of(raster: &Raster, step: &NadconStep) -> bool {
    let note = |name: &str, band: usize| raster.note(name, Some(band));
    let is_in_seconds = |band: usize| note("UNITTYPE", band).is_none_or(|unit| unit == "arc-second");
    (raster.datum == Datum::Nad27) == (step.older == Stage::Nad27)
        && raster.note("target_crs_epsg_code", None).is_some_and(|code| step.target_codes.contains(&code))
        && note("DESCRIPTION", LATITUDE_BAND) == Some("latitude_offset")
        && note("DESCRIPTION", LONGITUDE_BAND) == Some("longitude_offset")
        && note("positive_value", LONGITUDE_BAND).is_none_or(|side| side == "east")
        && is_in_seconds(LATITUDE_BAND)
        && is_in_seconds(LONGITUDE_BAND)
}

impl ShiftGrid {
    pub(super) fn open(path: &Path, step: &NadconStep) -> Result<Self> {
        let raster = lattice::open_raster(path, 2)?;
        ensure!(
            is_grid_of(&raster, step),
            "{} is not a grid from {}; use {} from PROJ's data",
            path.display(),
            step.title(),
            step.file_name()
        );
        let count = raster.width.div_ceil(BLOCK) * raster.height.div_ceil(BLOCK);
        let grid = Self { raster, blocks: (0..count).map(|_| OnceLock::new()).collect() };
        // A file that was cut short is refused now, and not at each point.
        grid.node(LONGITUDE_BAND, grid.raster.height - 1, grid.raster.width - 1)?;
        Ok(grid)
    }

    pub(super) fn name(&self) -> String {
        self.raster.name()
    }

    fn read_block(&self, top: usize, left: usize) -> Result<Block> {
        let window = Window {
            rows: top..self.raster.height.min(top + BLOCK),
            columns: left..self.raster.width.min(left + BLOCK),
        };
        let mut reader = self.raster.reader()?;
        let bands = [reader.read(&window, LATITUDE_BAND)?, reader.read(&window, LONGITUDE_BAND)?];
        Ok(Block { width: window.columns.len(), bands })
    }

    fn node(&self, band: usize, row: usize, column: usize) -> Result<f32> {
        let slot = &self.blocks[row / BLOCK * self.raster.width.div_ceil(BLOCK) + column / BLOCK];
        let block = slot.get_or_init(|| self.read_block(row - row % BLOCK, column - column % BLOCK));
        let block = block.as_ref().map_err(Error::clone)?;
        Ok(block.bands[band][row % BLOCK * block.width + column % BLOCK])
    }

    /// `position`, moved by `sign` times the shift that the grid has at `read_at`.
    fn moved(&self, position: LatLon, read_at: LatLon, sign: f64) -> Result<LatLon> {
        let outside = || err!(OutsideArea, "{} does not cover {position:.0}", self.name());
        let stencil = Stencil::biquadratic(&self.raster, read_at).ok_or_else(outside)?;
        let shift = |band: usize| -> Result<Angle> {
            let seconds = stencil.try_sum(|row, column| self.node(band, row, column))?;
            seconds.map(|seconds| Angle::from_seconds(seconds) * sign).ok_or_else(outside)
        };
        Ok(LatLon {
            latitude: position.latitude + shift(LATITUDE_BAND)?,
            longitude: position.longitude + shift(LONGITUDE_BAND)?,
        })
    }

    pub(super) fn forward(&self, older: LatLon) -> Result<LatLon> {
        self.moved(older, older, 1.0)
    }

    /// As PROJ goes back: by the shift at the newer position. From NAD83 to NAD27 that is some 3 mm from undoing `forward`.
    pub(super) fn backward(&self, newer: LatLon) -> Result<LatLon> {
        self.moved(newer, newer, -1.0)
    }

    /// The grid is indexed by the older positions, so the one that `forward` takes here is found by iteration.
    pub(super) fn undone(&self, newer: LatLon) -> Result<LatLon> {
        (0..4).try_fold(newer, |guess, _| self.moved(newer, guess, -1.0))
    }
}
