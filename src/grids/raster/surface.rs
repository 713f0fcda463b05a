//! A LandXML surface as a grid of heights, so that it is measured as any terrain is.

use super::{Raster, TerrainRequest, sidecars};
use crate::base::keys::{SHAPE_SYSTEM, TERRAIN_UNITS};
use crate::base::{Result, ensure, err};
use crate::formats::Placement;
use crate::formats::landxml::{Header, Surface, Vertex, XmlUnit};
use crate::formats::placement::{CellGrid, MapProjection};
use crate::geodesy::plane::{self, Xy};
use std::io::BufRead;
use std::path::Path;

const MOST_CELLS: f64 = 4e6;
const LONGEST_SIDE: f64 = 100_000.0;
/// In the surface's unit. Finer cells would change no figure.
const FINEST_CELL: f64 = 1.0;
/// A surface's faces do not overlap, so its cells are filled about once each.
const MOST_FILLED: usize = 200_000_000;

pub(super) fn read(path: &Path, source: impl BufRead, name: Option<&str>, request: &TerrainRequest) -> Result<Raster> {
    let (surface, header) = Surface::read(source, name)?;
    let mut said = Vec::new();
    let placement = placement_of(&header, request, &mut said)?;
    let height_unit = match (header.other_elevation_unit(), header.unit()?) {
        (Some(other), _) => Err(err!("its elevationUnit is \"{other}\", unlike its linearUnit; set {TERRAIN_UNITS}")),
        (None, XmlUnit::Unstated) => Ok(None),
        (None, unit) => Ok(Some(unit.applied_to(&request.zone).unit())),
    };
    let mut grid = HeightGrid::around(&surface)?;
    for triangle in surface.triangles() {
        grid.fill(triangle?)?;
    }
    let warnings = said.iter().map(|warning| format!("{}: {warning}", sidecars::name(path))).collect();
    let plain = Raster::plain(path, [grid.width, grid.values.len() / grid.width], placement, grid.cells);
    Ok(Raster { height_unit, values: Some(grid.values), warnings, ..plain })
}

fn placement_of(header: &Header, request: &TerrainRequest, warnings: &mut Vec<String>) -> Result<Placement> {
    Ok(match (header.grid(warnings)?, &request.stated) {
        (Some(own), stated) => {
            warnings
                .extend(stated.as_ref().map(|_| format!("{SHAPE_SYSTEM} is not used for it, since it states its own")));
            Placement::conformal(own.definition)
        }
        (None, Some(stated)) => match &stated.layout {
            MapProjection::Conformal(grid) => Placement::conformal(header.unit()?.applied_to(grid)),
            _ => stated.clone(),
        },
        (None, None) => {
            warnings.push(format!("it was taken to be on the zone's grid; if it is not, set {SHAPE_SYSTEM}"));
            Placement::conformal(header.unit()?.applied_to(&request.zone))
        }
    })
}

/// Its first row is the southernmost.
struct HeightGrid {
    cells: CellGrid,
    width: usize,
    values: Vec<f32>,
    filled: usize,
}

impl HeightGrid {
    fn around(surface: &Surface) -> Result<Self> {
        let (low, high) = plane::bounds(surface.triangles().flatten().flatten().map(|vertex| vertex.at));
        surface.triangles().try_for_each(|triangle| triangle.map(drop))?;
        let sides = [high.x - low.x, high.y - low.y];
        let by_area = (sides[0] * sides[1] / MOST_CELLS).sqrt();
        let size = by_area.max(sides[0].max(sides[1]) / LONGEST_SIDE).max(FINEST_CELL);
        let [width, height] = sides.map(|side| (side / size).round() as usize + 1);
        let cells = CellGrid { origin: low, step: Xy { x: size, y: size } };
        Ok(Self { cells, width, values: vec![f32::NAN; width * height], filled: 0 })
    }

    /// Every cell that the triangle touches gets a height, so that none of a narrow surface is lost.
    fn fill(&mut self, triangle: [Vertex; 3]) -> Result<()> {
        let CellGrid { origin, step } = self.cells;
        let corners = triangle.map(|vertex| {
            (Xy { x: (vertex.at.x - origin.x) / step.x, y: (vertex.at.y - origin.y) / step.y }, vertex.elevation)
        });
        for ((from, low), (to, high)) in plane::sides(&corners) {
            let steps = (2.0 * from.distance_to(to)).ceil().max(1.0) as usize;
            self.filled += steps;
            for share in (0..steps).map(|step| step as f64 / steps as f64) {
                let at = from.toward(to, share);
                if let Some(cell) = self.cell(at.x.round(), at.y.round()).filter(|cell| cell.is_nan()) {
                    *cell = (low + (high - low) * share) as f32;
                }
            }
        }
        let (low, high) = plane::bounds(corners.map(|(at, _)| at));
        for row in (low.y.ceil() as usize..=high.y as usize).map(|row| row as f64) {
            let crossing = |((a, first), (b, last)): ((Xy, f64), (Xy, f64))| {
                Some((plane::crossing(a, b, row)?, first + (last - first) * (row - a.y) / (b.y - a.y)))
            };
            let mut ends: Vec<(f64, f64)> = plane::sides(&corners).filter_map(crossing).collect();
            ends.sort_by(|a, b| a.0.total_cmp(&b.0));
            let [(left, first), (right, last)] = ends[..] else { continue };
            for column in (left.ceil() as usize..right.ceil() as usize).map(|column| column as f64) {
                self.filled += 1;
                if let Some(cell) = self.cell(column, row) {
                    *cell = (first + (last - first) * (column - left) / (right - left)) as f32;
                }
            }
        }
        ensure!(
            self.filled <= MOST_FILLED,
            TooLarge,
            "its surface's faces lie over one another many times; export it again"
        );
        Ok(())
    }

    fn cell(&mut self, column: f64, row: f64) -> Option<&mut f32> {
        let column = Some(column as usize).filter(|column| *column < self.width)?;
        self.values.get_mut(row as usize * self.width + column)
    }
}
