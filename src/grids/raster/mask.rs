//! Finding a raster's mask, in GDAL's order: inside the file, then a `.msk` file, then an alpha band.

use super::image::{self, Address, Image, Tiff, explain};
use super::sidecars;
use crate::base::{Result, ensure};
use crate::formats::placement::AuxNotes;
use std::io::{self, Read, Seek};
use tiff::tags::{ByteOrder, Tag};

/// A file's overviews and their masks come to far fewer.
const MOST_IMAGES: usize = 256;
/// Bits of an image's subfile type.
const IS_OVERVIEW: u32 = 1;
const IS_MASK: u32 = 4;
/// The photometric interpretation of a mask.
const TRANSPARENCY_MASK: u8 = 4;

/// A cell has a value only where this is above zero.
#[derive(Debug)]
pub(super) struct Mask {
    pub image: Image,
    /// `None` when each band has its own.
    band: Option<usize>,
}

impl Mask {
    pub(super) fn find(
        values: &Image,
        tiff: &mut Tiff,
        aux: &AuxNotes,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Self>> {
        if let Some(image) = internal(values, tiff, warnings)? {
            return Ok(Some(Self { image, band: None }));
        }
        if let Some(image) = in_sidecar(values, warnings)? {
            return Ok(Some(Self { image, band: None }));
        }
        let last = values.bands.saturating_sub(1);
        let is_alpha = matches!(image::shorts(tiff, Tag::ExtraSamples).last(), Some(1 | 2))
            || image::note(&image::metadata(tiff), "COLORINTERP", Some(last)) == Some("Alpha")
            || aux.band(last).is_some_and(|notes| notes.is_alpha);
        Ok((last > 0 && is_alpha).then(|| Self { image: values.clone(), band: Some(last) }))
    }

    /// The mask's band for a band of values. A mask of one band serves them all.
    pub(super) fn band_for(&self, band: usize) -> usize {
        self.band.unwrap_or(band.min(self.image.bands.saturating_sub(1)))
    }
}

fn internal(values: &Image, tiff: &mut Tiff, warnings: &mut Vec<String>) -> Result<Option<Image>> {
    let mut next = tiff.ifd_pointer();
    for index in 0..MOST_IMAGES {
        let Some(pointer) = next else { break };
        let Ok(directory) = tiff.read_directory(pointer) else {
            let name = sidecars::name(&values.address.path);
            warnings.push(format!("{name} is cut short or damaged after its heights, so any mask in it was not read"));
            break;
        };
        next = directory.next();
        let mut tags = tiff.read_directory_tags(&directory);
        let is_full_mask = tags.get_tag_u32(Tag::NewSubfileType).unwrap_or(0) & (IS_MASK | IS_OVERVIEW) == IS_MASK;
        let size = [Tag::ImageWidth, Tag::ImageLength].map(|side| tags.get_tag_u32(side).unwrap_or(0) as usize);
        if index > 0 && is_full_mask && size == [values.width, values.height] {
            let mask_label = label_of(tiff, pointer.0).map_err(|cause| explain(cause.into()))?;
            let address = Address { index, mask_label, ..values.address.clone() };
            let mut mask = address.open()?;
            return Image::describe(address, &mut mask).map(Some);
        }
    }
    Ok(None)
}

/// The place of the byte that labels a directory's image as a mask, which the decoder does not tell.
fn label_of(tiff: &mut Tiff, directory: u64) -> io::Result<Option<u64>> {
    let tag = Tag::PhotometricInterpretation.to_u16();
    let tag = if tiff.byte_order() == ByteOrder::BigEndian { tag.to_be_bytes() } else { tag.to_le_bytes() };
    tiff.goto_offset_u64(2)?;
    let is_bigtiff = tiff.read_short()? == 43;
    tiff.goto_offset_u64(directory)?;
    let entries = if is_bigtiff { tiff.read_long8()? } else { tiff.read_short()?.into() };
    // An entry is a tag and a type of two bytes each, then a count and a value of one word each.
    let word = if is_bigtiff { 8 } else { 4 };
    let value_at = 4 + word;
    let mut entry = vec![0; value_at + word];
    for _ in 0..entries {
        let start = tiff.inner().stream_position()?;
        tiff.inner().read_exact(&mut entry)?;
        if entry.starts_with(&tag) {
            let in_value = entry[value_at..].iter().position(|byte| *byte == TRANSPARENCY_MASK);
            return Ok(in_value.map(|at| start + (value_at + at) as u64));
        }
    }
    Ok(None)
}

fn in_sidecar(values: &Image, warnings: &mut Vec<String>) -> Result<Option<Image>> {
    let Some(path) = sidecars::added(&values.address.path, "msk") else { return Ok(None) };
    let name = sidecars::name(&path);
    let address = Address::first_of(&path);
    let mut tiff = address.open()?;
    if image::note(&image::metadata(&mut tiff), "INTERNAL_MASK_FLAGS_1", None).is_none() {
        warnings.push(format!("{name} is not marked as a mask, so it was passed over, as GDAL passes over it"));
        return Ok(None);
    }
    let mask = Image::describe(address, &mut tiff).map_err(|error| error.at(&name))?;
    ensure!(
        mask.width == values.width && mask.height == values.height,
        "its mask {name} is {} by {} cells, and must be {} by {}; remove the mask if it belongs to an older file",
        mask.width,
        mask.height,
        values.width,
        values.height
    );
    Ok(Some(mask))
}
