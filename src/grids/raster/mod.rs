//! The one raster reader: GeoTIFF, GTX, ASCII grids and LandXML surfaces, with their masks and sidecars.

mod ascii_grid;
mod cells;
mod geo_keys;
mod image;
mod mask;
mod open;
mod raster_system;
mod sidecars;
mod surface;
mod terrain_formats;

use crate::base::Result;
use crate::crs::{Datum, Definition};
use crate::formats::Placement;
use crate::formats::placement::{AuxNotes, CellGrid};
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{Angle, LatLon, Length, Unit};
use image::{Image, note};
use mask::Mask;
use std::path::{Path, PathBuf};

pub(crate) use crate::formats::HeightKind;
pub(crate) use image::Window;

/// An opened raster. Cell coordinates count from its first cell's centre.
#[derive(Debug)]
pub(crate) struct Raster {
    path: PathBuf,
    pub width: usize,
    pub height: usize,
    pub datum: Datum,
    /// The unit of its map grid; `None` for latitude and longitude.
    pub grid: Option<Unit>,
    /// An error for a unit that is no meter or foot, as a shift grid's rightly is.
    pub height_unit: Result<Option<Unit>>,
    pub height_kind: HeightKind,
    /// What was passed over, or stated in two ways.
    pub warnings: Vec<String>,
    placement: Placement,
    cells: CellGrid,
    /// As the GeoTIFF's own tags give it.
    scaling: Option<ValueScaling>,
    /// GDAL's notes, as XML.
    metadata: String,
    aux: AuxNotes,
    pub bands: usize,
    /// `None` unless it is a TIFF.
    image: Option<Image>,
    mask: Option<Mask>,
    no_data: Option<f32>,
    /// Row by row, for a format that cannot be read a part at a time.
    values: Option<Vec<f32>>,
    /// Where a zipped file was unpacked. The folder lasts as long as this does.
    _unpacked: Option<tempfile::TempDir>,
}

/// What the project knows that a terrain file may not.
pub(crate) struct TerrainRequest {
    /// The name of one of several surfaces, or of one of an archive's files.
    pub surface: Option<String>,
    /// Its `shape_system`.
    pub stated: Option<Placement>,
    pub zone: Definition,
}

/// What a stored value is multiplied by, and what is then added.
#[derive(Clone, Copy, Debug, PartialEq)]
struct ValueScaling {
    scale: f32,
    offset: f32,
}

impl ValueScaling {
    const NONE: Self = Self { scale: 1.0, offset: 0.0 };

    /// `None` when neither is given.
    fn over(self, scale: Option<f64>, offset: Option<f64>) -> Option<Self> {
        scale.or(offset).map(|_| Self {
            scale: scale.map_or(self.scale, |scale| scale as f32),
            offset: offset.map_or(self.offset, |offset| offset as f32),
        })
    }
}

impl Raster {
    /// One band with no notes and no mask, whose values are still to be found.
    fn plain(path: &Path, [width, height]: [usize; 2], placement: Placement, cells: CellGrid) -> Self {
        Self {
            path: path.to_owned(),
            width,
            height,
            datum: placement.datum,
            grid: placement.unit(),
            height_unit: Ok(None),
            height_kind: HeightKind::Unstated,
            warnings: Vec::new(),
            placement,
            cells,
            scaling: None,
            metadata: String::new(),
            aux: AuxNotes::default(),
            bands: 1,
            image: None,
            mask: None,
            no_data: None,
            values: None,
            _unpacked: None,
        }
    }

    /// One item of GDAL's notes, on the file or on a band.
    pub(crate) fn note(&self, name: &str, band: Option<usize>) -> Option<&str> {
        note(&self.metadata, name, band)
    }

    pub(crate) fn name(&self) -> String {
        sidecars::name(&self.path)
    }

    /// The file's own goes before its sidecar's.
    fn scaling_of(&self, band: usize) -> ValueScaling {
        let noted = |name: &str| self.note(name, Some(band))?.parse().ok();
        let own = self.scaling.unwrap_or(ValueScaling::NONE).over(noted("SCALE"), noted("OFFSET")).or(self.scaling);
        own.or(self.scaling_beside(band)).unwrap_or(ValueScaling::NONE)
    }

    fn scaling_beside(&self, band: usize) -> Option<ValueScaling> {
        self.aux.band(band).and_then(|notes| ValueScaling::NONE.over(notes.scale, notes.offset))
    }

    /// The band's mark, for which the sidecar goes first, and the whole file's.
    fn no_data_of(&self, band: usize) -> [Option<f32>; 2] {
        if self.image.is_none() && self.values.is_none() {
            return [self.no_data, None];
        }
        let of_band = self.aux.band(band).and_then(|notes| notes.no_data).map(|mark| mark as f32);
        let of_file = self.aux.no_data_values.as_deref().or(self.note("NODATA_VALUES", None));
        [of_band.or(self.no_data), of_file.and_then(|mark| mark.trim().parse().ok())]
    }

    /// The rows that are unpacked together.
    pub(crate) fn rows_per_chunk(&self) -> usize {
        self.image.as_ref().map_or(1, |image| image.chunk_height)
    }

    pub(crate) fn cell_at(&self, position: LatLon) -> Result<Xy> {
        let CellGrid { origin, step } = self.cells;
        let mut place = self.placement.forward(position)?;
        if self.grid.is_none() {
            // Grids count longitude from -180° or from 0°.
            let middle = Angle::from_degrees(origin.x + step.x * self.width as f64 / 2.0);
            place.x = (middle + (position.longitude - middle).wrapped()).degrees();
        }
        Ok(Xy { x: (place.x - origin.x) / step.x, y: (place.y - origin.y) / step.y })
    }

    fn place_of(&self, cell: Xy) -> Xy {
        let CellGrid { origin, step } = self.cells;
        Xy { x: origin.x + cell.x * step.x, y: origin.y + cell.y * step.y }
    }

    pub(crate) fn position_of(&self, cell: Xy) -> Result<LatLon> {
        self.placement.inverse(self.place_of(cell))
    }

    /// The ground under a cell of this row, for comparing it with other rows.
    pub(crate) fn relative_area(&self, row: usize) -> Result<f64> {
        self.placement.relative_area(self.place_of(Xy { x: 0.0, y: row as f64 }))
    }

    /// About how long a cell's longer side is on the ground.
    pub(crate) fn cell_size(&self, cell: Xy) -> Result<Length> {
        let next = self.position_of(Xy { x: cell.x + 1.0, y: cell.y + 1.0 })?;
        let diagonal = LocalPlane::at(self.position_of(cell)?).place(next);
        Ok(Length::from_metres(diagonal.x.abs().max(diagonal.y.abs())))
    }

    /// The cell that holds a position, if the raster reaches it.
    pub(crate) fn cell_holding(&self, position: LatLon) -> Option<Window> {
        let index = |at: f64, cells: usize| (0.0..cells as f64).contains(&(at + 0.5)).then_some((at + 0.5) as usize);
        let cell = self.cell_at(position).ok()?;
        let row = index(cell.y, self.height)?;
        let column = index(cell.x, self.width)?;
        Some(Window { rows: row..row + 1, columns: column..column + 1 })
    }
}
