//! A raster's values, a window at a time.

use super::image::{Image, Tiff};
use super::mask::Mask;
use super::{Raster, Window};
use crate::base::{Result, err, files};
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

pub(super) const GTX_HEADER: u64 = 40;

enum CellStorage<'a> {
    Tiff(Box<Tiff>, &'a Image),
    Gtx(File),
    Held(&'a [f32]),
}

pub(crate) struct CellReader<'a> {
    raster: &'a Raster,
    source: CellStorage<'a>,
    mask: Option<(Tiff, &'a Mask)>,
}

impl CellReader<'_> {
    /// The window's values row by row, with NaN for no data. The window must lie in the raster.
    pub(crate) fn read(&mut self, window: &Window, band: usize) -> Result<Vec<f32>> {
        if window.rows.is_empty() || window.columns.is_empty() {
            return Ok(Vec::new());
        }
        let raster = self.raster;
        let mut cells = match &mut self.source {
            CellStorage::Tiff(tiff, image) => image.read(tiff, window, band)?,
            CellStorage::Held(values) => {
                let rows = values.chunks(raster.width).skip(window.rows.start).take(window.rows.len());
                rows.flat_map(|row| &row[window.columns.clone()]).copied().collect()
            }
            CellStorage::Gtx(file) => {
                read_gtx(raster, file, window).map_err(|cause| err!("{cause}").at(raster.path.display()))?
            }
        };
        let scaling = raster.scaling_of(band);
        let [no_data, also_no_data] = raster.no_data_of(band).map(|mark| mark.unwrap_or(f32::NAN));
        for cell in &mut cells {
            let is_empty = *cell == no_data || *cell == also_no_data;
            *cell = if is_empty { f32::NAN } else { *cell * scaling.scale + scaling.offset };
        }
        if let Some((tiff, mask)) = &mut self.mask {
            for (cell, shown) in cells.iter_mut().zip(mask.image.read(tiff, window, mask.band_for(band))?) {
                *cell = if shown > 0.0 { *cell } else { f32::NAN };
            }
        }
        Ok(cells)
    }
}

fn read_gtx(raster: &Raster, file: &mut File, window: &Window) -> std::io::Result<Vec<f32>> {
    let mut cells = Vec::with_capacity(window.rows.len() * window.columns.len());
    let mut bytes = vec![0; 4 * window.columns.len()];
    for row in window.rows.clone() {
        file.seek(SeekFrom::Start(GTX_HEADER + 4 * (row * raster.width + window.columns.start) as u64))?;
        file.read_exact(&mut bytes)?;
        cells.extend(bytes.as_chunks::<4>().0.iter().map(|bytes| f32::from_be_bytes(*bytes)));
    }
    Ok(cells)
}

impl Raster {
    /// A reader of its own for each thread.
    pub(crate) fn reader(&self) -> Result<CellReader<'_>> {
        let source = match (&self.image, &self.values) {
            (Some(image), _) => CellStorage::Tiff(Box::new(image.address.open()?), image),
            (None, Some(values)) => CellStorage::Held(values),
            (None, None) => {
                CellStorage::Gtx(File::open(&self.path).map_err(|cause| files::explain(&self.path, "read", &cause))?)
            }
        };
        let mask = match &self.mask {
            Some(mask) => Some((mask.image.address.open()?, mask)),
            None => None,
        };
        Ok(CellReader { raster: self, source, mask })
    }
}
