//! One image of a TIFF, a window at a time: the values, or their mask.

use crate::base::{Error, Result, bail, ensure, err, files};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

/// One strip or tile, unpacked.
const LARGEST_CHUNK: usize = 256 << 20;

pub(super) const UNREAD_CELLS: &str = "its cells are of a type that is not read; save it as Int16 or Float32";

/// The photometric interpretation of plain numbers.
pub(super) const BLACK_IS_ZERO: u8 = 1;

pub(super) type Tiff = Decoder<BufReader<Relabelled>>;

/// A block of cells.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// Where an image is stored.
#[derive(Clone, Debug)]
pub(super) struct Address {
    pub path: PathBuf,
    /// Among the file's images.
    pub index: usize,
    /// The place of the byte that labels it a mask.
    pub mask_label: Option<u64>,
}

impl Address {
    pub(super) fn first_of(path: &Path) -> Self {
        Self { path: path.to_owned(), index: 0, mask_label: None }
    }

    pub(super) fn open(&self) -> Result<Tiff> {
        let file = File::open(&self.path).map_err(|cause| files::explain(&self.path, "read", &cause))?;
        self.decode(file).map_err(|error| error.at(self.path.display()))
    }

    pub(super) fn decode(&self, file: File) -> Result<Tiff> {
        let mut limits = Limits::default();
        limits.decoding_buffer_size = LARGEST_CHUNK;
        let bytes = BufReader::with_capacity(1 << 16, Relabelled { file, label: self.mask_label });
        let mut tiff = Decoder::new(bytes).map_err(explain)?.with_limits(limits);
        if self.index > 0 {
            tiff.seek_to_image(self.index).map_err(explain)?;
        }
        Ok(tiff)
    }
}

/// A file whose mask reads as labelled plain numbers, since the decoder unpacks those and refuses a mask.
pub(super) struct Relabelled {
    file: File,
    label: Option<u64>,
}

impl Read for Relabelled {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(label) = self.label else { return self.file.read(buffer) };
        let start = self.file.stream_position()?;
        let count = self.file.read(buffer)?;
        if (start..start + count as u64).contains(&label) {
            buffer[(label - start) as usize] = BLACK_IS_ZERO;
        }
        Ok(count)
    }
}

impl Seek for Relabelled {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Image {
    pub address: Address,
    pub width: usize,
    pub height: usize,
    pub bands: usize,
    /// Of one value.
    pub bits: u16,
    chunk_width: usize,
    pub chunk_height: usize,
    planar: bool,
    /// A sparse file stores nothing for an empty chunk.
    sizes: Vec<u64>,
}

impl Image {
    /// `tiff` is open at `address`.
    pub(super) fn describe(address: Address, tiff: &mut Tiff) -> Result<Self> {
        let (width, height) = tiff.dimensions().map_err(explain)?;
        let (chunk_width, chunk_height) = tiff.chunk_dimensions();
        ensure!(chunk_width > 0 && chunk_height > 0, "its strips or tiles have no size; the file is damaged");
        let sizes = if tiff.get_chunk_type() == ChunkType::Tile { Tag::TileByteCounts } else { Tag::StripByteCounts };
        let bands = tiff.get_tag_u32(Tag::SamplesPerPixel).unwrap_or(1) as usize;
        let bits = shorts(tiff, Tag::BitsPerSample).first().copied().unwrap_or(1);
        // Narrow cells come from the decoder still packed, and only a mask's single bits are unpacked here.
        ensure!([8, 16, 32, 64].contains(&bits) || (bits == 1 && bands == 1), Unsupported, "{UNREAD_CELLS}");
        Ok(Self {
            address,
            width: width as usize,
            height: height as usize,
            bands,
            bits,
            chunk_width: chunk_width as usize,
            chunk_height: chunk_height.min(height) as usize,
            planar: tiff.get_tag_u32(Tag::PlanarConfiguration).ok() == Some(2),
            sizes: tiff.get_tag_u64_vec(sizes).map_err(explain)?,
        })
    }

    /// The values as stored, row by row, with NaN where nothing is.
    pub(super) fn read(&self, tiff: &mut Tiff, window: &Window, band: usize) -> Result<Vec<f32>> {
        let mut cells = vec![f32::NAN; window.rows.len() * window.columns.len()];
        self.fill(tiff, window, band, &mut cells).map_err(|error| error.at(self.address.path.display()))?;
        Ok(cells)
    }

    fn fill(&self, tiff: &mut Tiff, window: &Window, band: usize, cells: &mut [f32]) -> Result<()> {
        let Self { chunk_width, chunk_height, .. } = *self;
        let across = self.width.div_ceil(chunk_width);
        let down = self.height.div_ceil(chunk_height);
        let (plane, stride, first) = if self.planar { (band, 1, 0) } else { (0, self.bands.max(1), band) };
        for chunk_row in window.rows.start / chunk_height..window.rows.end.div_ceil(chunk_height) {
            for chunk_column in window.columns.start / chunk_width..window.columns.end.div_ceil(chunk_width) {
                let index = (plane * down + chunk_row) * across + chunk_column;
                match self.sizes.get(index) {
                    None => bail!("it lists too few strips or tiles; the file is damaged"),
                    Some(0) => continue,
                    Some(_) => {}
                }
                let top = chunk_row * chunk_height;
                let left = chunk_column * chunk_width;
                let stored_width = chunk_width.min(self.width - left);
                let columns = window.columns.start.max(left)..window.columns.end.min(left + stored_width);
                let chunk = Chunk::new(tiff.read_chunk(index as u32).map_err(explain)?, self.bits)?;
                let row_length = if self.bits == 1 { stored_width.next_multiple_of(8) } else { stored_width };
                for row in window.rows.start.max(top)..window.rows.end.min(top + chunk_height) {
                    let from = ((row - top) * row_length + columns.start - left) * stride + first;
                    let to = (row - window.rows.start) * window.columns.len() + columns.start - window.columns.start;
                    chunk.copy(from, stride, &mut cells[to..to + columns.len()])?;
                }
            }
        }
        Ok(())
    }
}

/// An unpacked strip or tile.
enum Chunk {
    Reals(Vec<f32>),
    /// Eight cells to a byte, the first in its highest bit.
    Bits(Vec<u8>),
}

impl Chunk {
    fn new(decoded: DecodingResult, bits: u16) -> Result<Self> {
        Ok(Self::Reals(match decoded {
            DecodingResult::U8(bytes) if bits == 1 => return Ok(Self::Bits(bytes)),
            DecodingResult::F32(values) => values,
            DecodingResult::F64(values) => values.into_iter().map(|value| value as f32).collect(),
            DecodingResult::U8(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::I8(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::U16(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::I16(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::U32(values) => values.into_iter().map(|value| value as f32).collect(),
            DecodingResult::I32(values) => values.into_iter().map(|value| value as f32).collect(),
            _ => bail!(Unsupported, "{UNREAD_CELLS}"),
        }))
    }

    /// Fills `cells` with every `stride`th value, beginning at `from`.
    fn copy(&self, from: usize, stride: usize, cells: &mut [f32]) -> Result<()> {
        let stored = match self {
            Self::Reals(values) => values.len(),
            Self::Bits(bytes) => 8 * bytes.len(),
        };
        ensure!(from + cells.len() * stride < stored + stride, "a strip or tile is too short; the file is damaged");
        match self {
            Self::Reals(values) if stride == 1 => cells.copy_from_slice(&values[from..from + cells.len()]),
            Self::Reals(values) => {
                cells.iter_mut().zip(values.iter().skip(from).step_by(stride)).for_each(|(cell, value)| *cell = *value);
            }
            Self::Bits(bytes) => {
                cells
                    .iter_mut()
                    .zip(from..)
                    .for_each(|(cell, at)| *cell = f32::from((bytes[at / 8] >> (7 - at % 8)) & 1));
            }
        }
        Ok(())
    }
}

/// A tag of one small number or several; empty when it is missing.
pub(super) fn shorts(tiff: &mut Tiff, tag: Tag) -> Vec<u16> {
    tiff.get_tag_u16_vec(tag).or_else(|_| tiff.get_tag_u32(tag).map(|only| vec![only as u16])).unwrap_or_default()
}

/// GDAL's notes, as XML.
pub(super) fn metadata(tiff: &mut Tiff) -> String {
    tiff.get_tag_ascii_string(Tag::Unknown(42112)).unwrap_or_default()
}

pub(super) fn explain(cause: TiffError) -> Error {
    match cause {
        TiffError::UnsupportedError(what) => err!(
            Unsupported,
            "this kind of TIFF is not read ({what}); save it with LZW, deflate or no compression, for example with gdal_translate -co COMPRESS=DEFLATE"
        ),
        TiffError::LimitsExceeded => err!(
            TooLarge,
            "one strip or tile unpacks to over {} MB; save it in tiles, for example with gdal_translate -co TILED=YES",
            LARGEST_CHUNK >> 20
        ),
        TiffError::IoError(_) => {
            err!("the file is cut short or damaged; download or copy it again")
        }
        other => err!("it is not a sound GeoTIFF ({other}); download or save it again"),
    }
}

/// One item of GDAL's notes, on the file or on a band.
pub(super) fn note<'a>(metadata: &'a str, name: &str, band: Option<usize>) -> Option<&'a str> {
    metadata.split("<Item").find_map(|item| {
        let (attributes, rest) = item.split_once('>')?;
        let on_band = band.is_none_or(|band| attributes.contains(&format!("sample=\"{band}\"")));
        (on_band && attributes.contains(&format!("name=\"{name}\""))).then(|| rest.split('<').next())?
    })
}
