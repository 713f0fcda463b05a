//! The one raster reader: GeoTIFF and GTX, a window at a time.

use super::geo_keys::GeoKeys;
use crate::base::{Error, Result, bail, ensure, err, files};
use crate::crs::{Datum, Definition};
use crate::geodesy::plane::Xy;
use crate::measure::{Angle, GridPoint, LatLon, Unit};
use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::{TiffError, tags::Tag};

/// Cells along one side. USGS tiles have 10,812.
const LONGEST_SIDE: usize = 200_000;
/// One strip or tile, unpacked.
const LARGEST_CHUNK: usize = 256 << 20;
const GTX_HEADER: u64 = 40;
const GTX_NO_DATA: f32 = -88.8888;
const GDAL_METADATA: Tag = Tag::Unknown(42112);

type Tiff = Decoder<BufReader<File>>;

/// A block of cells.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// An opened raster. Cell coordinates count from its first cell's centre.
#[derive(Debug)]
pub(crate) struct Raster {
    path: PathBuf,
    pub width: usize,
    pub height: usize,
    pub datum: Datum,
    /// `None` for latitude and longitude.
    pub grid: Option<Definition>,
    /// An error for a unit that is no meter or foot, as a shift grid's rightly is.
    pub height_unit: Result<Option<Unit>>,
    /// The EPSG code of what the heights are measured from.
    pub vertical_crs: Option<u32>,
    /// What a stored value is multiplied by, and what is then added, unless the band says.
    scaling: (f32, f32),
    /// The first cell's centre and the step to the next, in degrees or the grid's unit.
    origin: Xy,
    step: Xy,
    /// GDAL's notes, as XML.
    metadata: String,
    pub bands: usize,
    /// `None` for GTX.
    chunks: Option<Chunks>,
    no_data: Option<f32>,
}

#[derive(Debug)]
struct Chunks {
    width: usize,
    height: usize,
    planar: bool,
    /// A sparse file stores nothing for an empty chunk.
    sizes: Vec<u64>,
}

impl Raster {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|cause| files::explain(path, "read", &cause))?;
        let gtx = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gtx"));
        let raster = if gtx { Self::from_gtx(path, file) } else { Self::from_tiff(path, file) };
        raster.and_then(Self::checked).map_err(|error| error.at(path.display()))
    }

    fn checked(self) -> Result<Self> {
        let (width, height) = (self.width, self.height);
        ensure!(
            [width, height].iter().all(|side| (1..=LONGEST_SIDE).contains(side)),
            "it is {width} by {height} cells; each side must be 1 to {LONGEST_SIDE}"
        );
        let placed = [self.origin.x, self.origin.y].iter().all(|at| at.abs() < 1e9)
            && [self.step.x, self.step.y].iter().all(|step| (1e-9..1e6).contains(&step.abs()));
        ensure!(placed, "its position or cell size is not usable; save it again from a GIS");
        let sidecar = self.path.with_added_extension("aux.xml");
        ensure!(
            !files::read_text(&sidecar, 16 * files::MEGABYTE)
                .is_ok_and(|notes| notes.contains("<Scale>") || notes.contains("<Offset>")),
            "its values are scaled by {}, which sitegrid does not read; apply that with gdal_translate -unscale -ot Float32",
            sidecar.display()
        );
        Ok(self)
    }

    fn from_gtx(path: &Path, mut file: File) -> Result<Self> {
        let mut header = [0; GTX_HEADER as usize];
        file.read_exact(&mut header).map_err(|_| err!("it is too short to be a GTX grid"))?;
        let real = |index: usize| f64::from_be_bytes(header.as_chunks::<8>().0[index]);
        let count = |index: usize| u32::from_be_bytes(header.as_chunks::<4>().0[index]) as usize;
        let (height, width) = (count(8), count(9));
        let expected =
            (height as u64).checked_mul(width as u64).and_then(|cells| cells.checked_mul(4)?.checked_add(GTX_HEADER));
        ensure!(
            file.metadata().ok().map(|about| about.len()) == expected,
            "its size does not fit its header of {height} by {width} nodes; it is cut short or not a GTX grid"
        );
        let (origin, step) = (Xy { x: real(1), y: real(0) }, Xy { x: real(3), y: real(2) });
        Ok(Self {
            path: path.to_owned(),
            width,
            height,
            datum: Datum::NAD83,
            grid: None,
            height_unit: Ok(Some(Unit::Metre)),
            vertical_crs: None,
            scaling: (1.0, 0.0),
            origin,
            step,
            metadata: String::new(),
            bands: 1,
            chunks: None,
            no_data: Some(GTX_NO_DATA),
        })
    }

    fn from_tiff(path: &Path, file: File) -> Result<Self> {
        let mut tiff = decoder(file)?;
        let (width, height) = tiff.dimensions().map_err(explain)?;
        let mut reals = |tag: Tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
        let (scale, tie, matrix, doubles) = (
            reals(Tag::ModelPixelScaleTag),
            reals(Tag::ModelTiepointTag),
            reals(Tag::ModelTransformationTag),
            reals(Tag::GeoDoubleParamsTag),
        );
        let (corner, step) = match (&scale[..], &tie[..], &matrix[..]) {
            ([dx, dy, ..], [column, row, _, x, y, _], _) => {
                (Xy { x: x - column * dx, y: y + row * dy }, Xy { x: *dx, y: -dy })
            }
            (_, _, [dx, 0.0, _, x, 0.0, dy, _, y, ..]) => (Xy { x: *x, y: *y }, Xy { x: *dx, y: *dy }),
            (_, _, [_, ..]) => bail!("it is rotated; make it north-up, for example with gdalwarp"),
            _ => bail!("it is a TIFF with no position on the earth; a GeoTIFF is needed"),
        };
        let keys = GeoKeys { directory: tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(), doubles };
        let half = if keys.is_pixel_point() { 0.0 } else { 0.5 };
        let (chunk_width, chunk_height) = tiff.chunk_dimensions();
        let sizes = if tiff.get_chunk_type() == ChunkType::Tile { Tag::TileByteCounts } else { Tag::StripByteCounts };
        ensure!(chunk_width > 0 && chunk_height > 0, "its strips or tiles have no size; the file is damaged");
        // The decoder turns such values upside down, as a picture would need.
        ensure!(
            tiff.get_tag_u32(Tag::PhotometricInterpretation).ok() == Some(1),
            "it is a picture, not a grid of heights"
        );
        // Writers fill in these numbers carelessly unless they name a vertical system, so GDAL asks for one too.
        let scaling = match (&scale[..], &tie[..]) {
            ([_, _, dz], [_, _, stored, _, _, z]) if keys.has_vertical() && *dz != 0.0 => {
                (*dz as f32, (z - stored * dz) as f32)
            }
            _ => (1.0, 0.0),
        };
        let grid = keys.grid()?;
        let mut raster = Self {
            path: path.to_owned(),
            width: width as usize,
            height: height as usize,
            datum: grid.as_ref().map_or(keys.datum(), Definition::datum),
            grid,
            height_unit: keys.height_unit(),
            vertical_crs: keys.vertical_crs(),
            scaling,
            origin: Xy { x: corner.x + half * step.x, y: corner.y + half * step.y },
            step,
            metadata: tiff.get_tag_ascii_string(GDAL_METADATA).unwrap_or_default(),
            bands: tiff.get_tag_u32(Tag::SamplesPerPixel).unwrap_or(1) as usize,
            chunks: Some(Chunks {
                width: chunk_width as usize,
                height: chunk_height.min(height) as usize,
                planar: tiff.get_tag_u32(Tag::PlanarConfiguration).ok() == Some(2),
                sizes: tiff.get_tag_u64_vec(sizes).map_err(explain)?,
            }),
            no_data: tiff
                .get_tag_ascii_string(Tag::GdalNodata)
                .ok()
                .and_then(|text| text.trim().parse::<f64>().ok())
                .map(|value| value as f32),
        };
        if let (Ok(None), Some(name)) =
            (&raster.height_unit, raster.note("UNITTYPE", Some(0)).filter(|name| !name.is_empty()))
        {
            raster.height_unit =
                Unit::read(name, Some(Unit::InternationalFoot)).map(Some).map_err(|error| error.at("its heights"));
        }
        Ok(raster)
    }

    /// One item of GDAL's notes, on the file or on a band.
    pub(crate) fn note(&self, name: &str, band: Option<usize>) -> Option<&str> {
        self.metadata.split("<Item").find_map(|item| {
            let (attributes, rest) = item.split_once('>')?;
            let on_band = band.is_none_or(|band| attributes.contains(&format!("sample=\"{band}\"")));
            (on_band && attributes.contains(&format!("name=\"{name}\""))).then(|| rest.split('<').next())?
        })
    }

    pub(crate) fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The rows that are unpacked together.
    pub(crate) fn rows_per_chunk(&self) -> usize {
        self.chunks.as_ref().map_or(1, |chunks| chunks.height)
    }

    pub(crate) fn cell_at(&self, position: LatLon) -> Result<Xy> {
        let place = match &self.grid {
            Some(grid) => {
                grid.forward(position).map(|found| Xy { x: found.grid.east.value(), y: found.grid.north.value() })?
            }
            None => {
                // Grids count longitude from -180° or from 0°.
                let middle = Angle::from_degrees(self.origin.x + self.step.x * self.width as f64 / 2.0);
                Xy { x: (middle + (position.longitude - middle).wrapped()).degrees(), y: position.latitude.degrees() }
            }
        };
        Ok(Xy { x: (place.x - self.origin.x) / self.step.x, y: (place.y - self.origin.y) / self.step.y })
    }

    pub(crate) fn position_of(&self, cell: Xy) -> Result<LatLon> {
        let (x, y) = (self.origin.x + cell.x * self.step.x, self.origin.y + cell.y * self.step.y);
        match &self.grid {
            Some(grid) => Ok(grid.inverse(GridPoint::new(y, x, grid.unit()))?.position),
            None => Ok(LatLon { latitude: Angle::from_degrees(y), longitude: Angle::from_degrees(x).wrapped() }),
        }
    }

    /// The first band's value in the cell that holds a position.
    pub(crate) fn value_at(&self, position: LatLon) -> Result<Option<f64>> {
        let index = |at: f64, cells: usize| (0.0..cells as f64).contains(&(at + 0.5)).then_some((at + 0.5) as usize);
        let cell =
            self.cell_at(position).ok().and_then(|cell| index(cell.y, self.height).zip(index(cell.x, self.width)));
        let Some((row, column)) = cell else { return Ok(None) };
        let value = self.reader()?.read(&Window { rows: row..row + 1, columns: column..column + 1 }, 0)?[0];
        Ok(value.is_finite().then_some(value.into()))
    }

    /// A reader of its own for each thread.
    pub(crate) fn reader(&self) -> Result<Reader<'_>> {
        let file = File::open(&self.path).map_err(|cause| files::explain(&self.path, "read", &cause))?;
        let source = match &self.chunks {
            Some(chunks) => Source::Tiff(Box::new(decoder(file)?), chunks),
            None => Source::Gtx(file),
        };
        Ok(Reader { raster: self, source })
    }
}

enum Source<'a> {
    Tiff(Box<Tiff>, &'a Chunks),
    Gtx(File),
}

pub(crate) struct Reader<'a> {
    raster: &'a Raster,
    source: Source<'a>,
}

impl Reader<'_> {
    /// The window's values row by row, with NaN for no data. The window must lie in the raster.
    pub(crate) fn read(&mut self, window: &Window, band: usize) -> Result<Vec<f32>> {
        let raster = self.raster;
        let mut cells = vec![f32::NAN; window.rows.len() * window.columns.len()];
        let filled = match &mut self.source {
            _ if cells.is_empty() => Ok(()),
            Source::Tiff(tiff, chunks) => read_chunks(raster, tiff, chunks, window, band, &mut cells),
            Source::Gtx(file) => read_gtx(raster, file, window, &mut cells).map_err(|cause| err!("{cause}")),
        };
        filled.map_err(|error| error.at(raster.path.display()))?;
        let stated = |name: &str, default: f32| {
            raster.note(name, Some(band)).and_then(|text| text.parse().ok()).unwrap_or(default)
        };
        let (scale, offset, no_data) =
            (stated("SCALE", raster.scaling.0), stated("OFFSET", raster.scaling.1), raster.no_data.unwrap_or(f32::NAN));
        for cell in &mut cells {
            *cell = if *cell == no_data { f32::NAN } else { *cell * scale + offset };
        }
        Ok(cells)
    }
}

fn read_gtx(raster: &Raster, file: &mut File, window: &Window, cells: &mut [f32]) -> std::io::Result<()> {
    let mut bytes = vec![0; 4 * window.columns.len()];
    for (row, out) in window.rows.clone().zip(cells.chunks_mut(window.columns.len())) {
        file.seek(SeekFrom::Start(GTX_HEADER + 4 * (row * raster.width + window.columns.start) as u64))?;
        file.read_exact(&mut bytes)?;
        out.iter_mut().zip(bytes.as_chunks::<4>().0).for_each(|(cell, bytes)| *cell = f32::from_be_bytes(*bytes));
    }
    Ok(())
}

fn read_chunks(
    raster: &Raster,
    tiff: &mut Tiff,
    chunks: &Chunks,
    window: &Window,
    band: usize,
    cells: &mut [f32],
) -> Result<()> {
    let (across, down) = (raster.width.div_ceil(chunks.width), raster.height.div_ceil(chunks.height));
    let (plane, stride, first) = if chunks.planar { (band, 1, 0) } else { (0, raster.bands.max(1), band) };
    for chunk_row in window.rows.start / chunks.height..window.rows.end.div_ceil(chunks.height) {
        for chunk_column in window.columns.start / chunks.width..window.columns.end.div_ceil(chunks.width) {
            let index = (plane * down + chunk_row) * across + chunk_column;
            match chunks.sizes.get(index) {
                None => bail!("it lists too few strips or tiles; the file is damaged"),
                Some(0) => continue,
                Some(_) => {}
            }
            let values = as_reals(tiff.read_chunk(index as u32).map_err(explain)?)?;
            let (top, left) = (chunk_row * chunks.height, chunk_column * chunks.width);
            let stored_width = chunks.width.min(raster.width - left);
            let columns = window.columns.start.max(left)..window.columns.end.min(left + stored_width);
            for row in window.rows.start.max(top)..window.rows.end.min(top + chunks.height) {
                let from = ((row - top) * stored_width + columns.start - left) * stride;
                let source = values
                    .get(from..from + columns.len() * stride)
                    .ok_or_else(|| err!("a strip or tile is too short; the file is damaged"))?;
                let to = (row - window.rows.start) * window.columns.len() + columns.start - window.columns.start;
                cells[to..]
                    .iter_mut()
                    .zip(source.iter().skip(first).step_by(stride))
                    .for_each(|(cell, value)| *cell = *value);
            }
        }
    }
    Ok(())
}

fn as_reals(chunk: DecodingResult) -> Result<Vec<f32>> {
    Ok(match chunk {
        DecodingResult::F32(values) => values,
        DecodingResult::F64(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::U8(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::I8(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::U16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::I16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::U32(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::I32(values) => values.into_iter().map(|value| value as f32).collect(),
        _ => bail!("its cells are of a type that is not read; save it as Int16 or Float32"),
    })
}

fn decoder(file: File) -> Result<Tiff> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = LARGEST_CHUNK;
    Ok(Decoder::new(BufReader::with_capacity(1 << 16, file)).map_err(explain)?.with_limits(limits))
}

fn explain(cause: TiffError) -> Error {
    match cause {
        TiffError::UnsupportedError(what) => err!(
            "this kind of TIFF is not read ({what}); save it with LZW, deflate or no compression, for example with gdal_translate -co COMPRESS=DEFLATE"
        ),
        TiffError::LimitsExceeded => err!(
            "one strip or tile unpacks to over {} MB; save it in tiles, for example with gdal_translate -co TILED=YES",
            LARGEST_CHUNK >> 20
        ),
        TiffError::IoError(_) => {
            err!("the file is cut short or damaged; download or copy it again")
        }
        other => err!("it is not a sound GeoTIFF ({other}); download or save it again"),
    }
}
