//! A terrain model over a site, streamed so that its size does not matter.
//!
//! One pass condenses it to blocks, for fitting and for pictures. A second measures
//! distortion in every cell.

use super::blocks::{Block, Blocks, Run};
use super::cover::Cover;
use super::nodes::{self, Nodes};
use super::terrain_file::{HeightUnit, TerrainFile, check_kind};
use crate::base::{Progress, Result, ensure, err};
use crate::crs::{Area, Datum, Definition};
use crate::design::distortion::Tally;
use crate::design::site::{Extent, Sample, Spans};
use crate::geodesy::plane::Xy;
use crate::grids::{ELEVATIONS, Heights, Raster, Window};
use crate::measure::{LatLon, Length};
use rayon::prelude::*;
use std::ops::Range;

const PICTURE_BLOCKS: f64 = 60_000.0;
const FIT_BLOCKS: f64 = 2000.0;
/// Each thread holds a band of the raster, so this bounds the memory.
const MOST_THREADS: usize = 4;
const LARGEST_BAND: usize = 64 << 20;

pub(crate) struct Terrain {
    raster: Raster,
    spans: Spans,
    /// In cells, from a cell's centre to the place where its height is used.
    shift: Xy,
    window: Window,
    metres_per_unit: f32,
    progress: Progress,
    block_size: usize,
    blocks: Blocks,
    pub unit: HeightUnit,
    pub cells: u64,
    pub coverage: f64,
}

/// What the first pass gives.
pub(crate) struct FirstPass {
    pub terrain: Terrain,
    /// For fitting.
    pub samples: Vec<Sample>,
    pub warnings: Vec<String>,
}

impl std::fmt::Debug for Terrain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name())
    }
}

impl Terrain {
    /// The first pass.
    pub(crate) fn survey(file: TerrainFile, extent: &Extent, datum: Datum, heights: &Heights) -> Result<FirstPass> {
        let raster = Raster::open(&file.path)?;
        let name = raster.name();
        let covered = area_of(&raster).map_err(|error| error.at(&name))?;
        let misses = || {
            err!(
                OutsideArea,
                "{name} misses the site: it covers {covered}, and the site is at {:.0}",
                extent.local_plane.position(Xy::default())
            )
        };
        if extent.corners().any(|at| raster.cell_at(extent.local_plane.position(at)).is_err()) {
            return Err(misses());
        }
        let Cover { spans, shift } = Cover::of(extent, &raster)?;
        let window = window_round(&spans, &raster);
        if window.rows.is_empty() || window.columns.is_empty() {
            return Err(misses());
        }
        let mut warnings = raster.warnings.clone();
        if raster.datum != datum && (raster.datum.reduces_to_sea_level() || datum.reduces_to_sea_level()) {
            warnings.push(format!("{name} and the project are on different datums, and it was not shifted; its heights may lie 100 m or more to one side"));
        }
        warnings.extend(check_kind(&raster, heights).map_err(|error| error.at(&name))?);
        let unit = file.height_unit(&raster, datum, heights, &mut warnings)?;
        let most_cells = (spans.cells() as f64).min((window.rows.len() * window.columns.len()) as f64);
        let block_size = (most_cells / PICTURE_BLOCKS).sqrt().ceil() as usize;
        let metres_per_unit = Length::new(1.0, unit.unit()).metres() as f32;
        let mut terrain = Self {
            raster,
            spans,
            shift,
            window,
            metres_per_unit,
            progress: file.progress,
            block_size,
            blocks: Blocks::new(),
            unit,
            cells: 0,
            coverage: 0.0,
        };
        terrain.condense()?;
        ensure!(
            terrain.cells > 0,
            OutsideArea,
            "{name} has no heights on the site: it covers {covered}, and its cells there are empty"
        );
        let samples = terrain.samples(datum, heights).map_err(|error| error.at(name + &unit.caveat()))?;
        Ok(FirstPass { terrain, samples, warnings })
    }

    pub(crate) fn name(&self) -> String {
        self.raster.name()
    }

    pub(crate) fn position_of(&self, cell: Xy) -> Result<LatLon> {
        self.raster.position_of(Xy { x: cell.x + self.shift.x, y: cell.y + self.shift.y })
    }

    /// The mean elevation of the block at a position.
    pub(crate) fn elevation_at(&self, position: LatLon) -> Option<Length> {
        let at = self.raster.cell_at(position).ok()?;
        let cell = Some(Xy { x: at.x - self.shift.x, y: at.y - self.shift.y })
            .filter(|cell| cell.x >= -0.5 && cell.y >= -0.5)?;
        let block =
            self.blocks.get(&((cell.y + 0.5) as usize / self.block_size, (cell.x + 0.5) as usize / self.block_size))?;
        Some(Length::from_metres(block.elevation / block.weight))
    }

    fn condense(&mut self) -> Result<()> {
        let size = self.block_size;
        let bands = self.scan(
            size,
            |_| Ok((Blocks::new(), 0)),
            |(blocks, cells), run| {
                run.block().add_to(blocks, (run.row / size, run.column / size));
                *cells += run.elevations.len() as u64;
            },
        )?;
        for (blocks, cells) in bands {
            blocks.into_iter().for_each(|(key, block)| block.add_to(&mut self.blocks, key));
            self.cells += cells;
        }
        self.coverage = self.cells as f64 / self.spans.cells() as f64;
        Ok(())
    }

    /// Each block's mean stands for its area; its extremes weigh nothing but bound the worst case.
    fn samples(&self, datum: Datum, heights: &Heights) -> Result<Vec<Sample>> {
        let merged = (self.blocks.len() as f64 / FIT_BLOCKS).sqrt().ceil() as usize;
        let mut coarse = Blocks::new();
        self.blocks.iter().for_each(|(key, block)| block.add_to(&mut coarse, (key.0 / merged, key.1 / merged)));
        let of_block = |block: &Block| {
            let mean = Xy { x: block.cell.x / block.weight, y: block.cell.y / block.weight };
            [
                (block.highest.cell, f64::from(block.highest.elevation), 0.0),
                (block.lowest.cell, f64::from(block.lowest.elevation), 0.0),
                (mean, block.elevation / block.weight, block.weight),
            ]
        };
        let sample = |(cell, elevation, weight): (Xy, f64, f64)| {
            let position = self.position_of(cell)?;
            Ok(Sample::new(
                datum,
                position,
                heights.ellipsoid_height(datum, position, Length::from_metres(elevation))?,
                weight,
            ))
        };
        coarse.values().flat_map(of_block).map(sample).collect()
    }

    /// The second pass: every cell, for each system.
    pub(crate) fn measure(
        &self,
        systems: &[&Definition],
        empty: &[Tally<Xy>],
        datum: Datum,
        heights: &Heights,
    ) -> Result<Vec<Tally<Xy>>> {
        let corner = Xy { x: self.window.columns.start as f64, y: self.window.rows.start as f64 };
        let step = nodes::step_for(self.raster.cell_size(corner)?);
        let begin = |rows: Range<usize>| -> Result<_> {
            let band = Window { rows, columns: self.window.columns.clone() };
            let nodes = Nodes::over(&band, step, |cell| self.position_of(cell), systems, datum, heights)?;
            Ok((nodes, empty.to_vec()))
        };
        let bands = self.scan(step, begin, |(nodes, tallies), run| nodes.measure(&run, tallies))?;
        let mut total = empty.to_vec();
        for (_, tallies) in &bands {
            total.iter_mut().zip(tallies).for_each(|(sum, band)| sum.merge(band));
        }
        Ok(total)
    }

    /// Visits every run, cut at multiples of `step` columns. Bands come back in order, so the
    /// sums are the same however the threads ran.
    fn scan<T: Send>(
        &self,
        step: usize,
        begin: impl Fn(Range<usize>) -> Result<T> + Sync,
        visit: impl Fn(&mut T, Run<'_>) + Sync,
    ) -> Result<Vec<T>> {
        let Window { rows, columns } = &self.window;
        let height = self.raster.rows_per_chunk() * 64usize.div_ceil(self.raster.rows_per_chunk());
        ensure!(
            height.min(rows.len()) * columns.len() <= LARGEST_BAND,
            TooLarge,
            "{} is stored in strips too large to read; save it in tiles, for example with gdal_translate -co TILED=YES",
            self.name()
        );
        let bands: Vec<Range<usize>> = (rows.start / height..rows.end.div_ceil(height))
            .map(|band| (band * height).max(rows.start)..((band + 1) * height).min(rows.end))
            .collect();
        self.progress.begin(rows.len() as u64);
        let share = |bands: &[Range<usize>]| -> Result<Vec<T>> {
            let mut reader = self.raster.reader()?;
            let one = |band: &Range<usize>| -> Result<T> {
                let mut cells = reader.read(&Window { rows: band.clone(), columns: columns.clone() }, 0)?;
                cells.iter_mut().for_each(|cell| *cell *= self.metres_per_unit);
                let mut state = begin(band.clone())?;
                for (row, line) in band.clone().zip(cells.chunks(columns.len())) {
                    self.runs_of(row, line, step, |run| visit(&mut state, run))?;
                }
                self.progress.advance(band.len() as u64);
                Ok(state)
            };
            bands.iter().map(one).collect()
        };
        let shares: Vec<Result<Vec<T>>> = bands.par_chunks(bands.len().div_ceil(MOST_THREADS)).map(share).collect();
        Ok(shares.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn runs_of(&self, row: usize, line: &[f32], step: usize, mut visit: impl FnMut(Run<'_>)) -> Result<()> {
        let weight = self.raster.relative_area(row)?;
        let left = self.window.columns.start;
        for span in self.spans.of_row(row as i64).iter().map(|span| clip(span, &self.window.columns)) {
            let mut column = span.start;
            while column < span.end {
                let piece = &line[column - left..span.end.min((column / step + 1) * step) - left];
                // Below any land are the sea floor and undeclared no-data marks; a NaN fails too.
                let length = piece.iter().take_while(|cell| f64::from(**cell) >= *ELEVATIONS.start()).count();
                if length > 0 {
                    visit(Run { row, column, elevations: &piece[..length], weight });
                }
                column += length.max(1);
            }
        }
        Ok(())
    }
}

fn area_of(raster: &Raster) -> Result<Area> {
    let corners = [(0, 0), (raster.width, 0), (0, raster.height), (raster.width, raster.height)];
    let positions: Vec<LatLon> =
        corners.iter().map(|&(x, y)| raster.position_of(Xy { x: x as f64, y: y as f64 })).collect::<Result<_>>()?;
    Ok(Area::around(&positions))
}

/// The part of the raster that holds the site's cells.
fn window_round(spans: &Spans, raster: &Raster) -> Window {
    let runs = || spans.rows.iter().flatten();
    let left = runs().map(|run| run.start).fold(i64::MAX, i64::min);
    let right = runs().map(|run| run.end).fold(i64::MIN, i64::max);
    let rows = spans.first_row..spans.first_row + spans.rows.len() as i64;
    Window { rows: clip(&rows, &(0..raster.height)), columns: clip(&(left..right), &(0..raster.width)) }
}

fn clip(run: &Range<i64>, to: &Range<usize>) -> Range<usize> {
    let within = |at: i64| at.clamp(to.start as i64, to.end as i64) as usize;
    within(run.start)..within(run.end)
}
