//! A raster's header: its size, its place on the earth and what its values are.

use super::cells::GTX_HEADER;
use super::geo_keys::GeoKeys;
use super::image::{self, Address, BLACK_IS_ZERO, Image, Tiff, UNREAD_CELLS};
use super::mask::Mask;
use super::raster_system::RasterSystem;
use super::{Raster, ValueScaling, sidecars};
use crate::base::file_format::{self, Content};
use crate::base::{Result, bail, ensure, err, files};
use crate::crs::Datum;
use crate::formats::Placement;
use crate::formats::placement::{BY_CONTROL_POINTS, CellGrid, ROTATED};
use crate::geodesy::plane::Xy;
use crate::measure::Unit;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use tiff::tags::Tag;

/// Cells along one side. USGS tiles have 10,812.
const LONGEST_SIDE: usize = 200_000;

const GTX_NO_DATA: f32 = -88.8888;

impl Raster {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        file_format::check_file(path, Content::Raster)?;
        let file = File::open(path).map_err(|cause| files::explain(path, "read", &cause))?;
        let gtx = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gtx"));
        let raster = if gtx { Self::from_gtx(path, file) } else { Self::from_tiff(path, file) };
        raster.and_then(Self::checked).map_err(|error| error.at(path.display()))
    }

    pub(super) fn checked(mut self) -> Result<Self> {
        let width = self.width;
        let height = self.height;
        ensure!(
            [width, height].iter().all(|side| (1..=LONGEST_SIDE).contains(side)),
            TooLarge,
            "it is {width} by {height} cells; each side must be 1 to {LONGEST_SIDE}"
        );
        let CellGrid { origin, step } = self.cells;
        let placed = [origin.x, origin.y].iter().all(|at| at.abs() < 1e9)
            && [step.x, step.y].iter().all(|step| (1e-9..1e6).contains(&step.abs()));
        ensure!(placed, "its position or cell size is not usable; save it again from a GIS");
        let used = self.scaling_of(0);
        if let Some(other) = self.scaling_beside(0).filter(|other| ![used, ValueScaling::NONE].contains(other)) {
            self.warnings.push(format!(
                "{} scales its values by {} and adds {}, and its .aux.xml says {} and {}; the file's own were used, as GDAL uses them",
                self.name(), used.scale, used.offset, other.scale, other.offset
            ));
        }
        Ok(self)
    }

    fn from_gtx(path: &Path, mut file: File) -> Result<Self> {
        let mut header = [0; GTX_HEADER as usize];
        file.read_exact(&mut header).map_err(|_| err!("it is too short to be a GTX grid"))?;
        let real = |index: usize| f64::from_be_bytes(header.as_chunks::<8>().0[index]);
        let count = |index: usize| u32::from_be_bytes(header.as_chunks::<4>().0[index]) as usize;
        let height = count(8);
        let width = count(9);
        let expected =
            (height as u64).checked_mul(width as u64).and_then(|cells| cells.checked_mul(4)?.checked_add(GTX_HEADER));
        ensure!(
            file.metadata().ok().map(|about| about.len()) == expected,
            "its size does not fit its header of {height} by {width} nodes; it is cut short or not a GTX grid"
        );
        let origin = Xy { x: real(1), y: real(0) };
        let step = Xy { x: real(3), y: real(2) };
        let mut warnings = Vec::new();
        let aux = sidecars::aux_notes(path, &mut warnings)?;
        let plain = Self::plain(path, [width, height], Placement::geographic(Datum::NAD83), CellGrid { origin, step });
        Ok(Self { height_unit: Ok(Some(Unit::Metre)), warnings, aux, no_data: Some(GTX_NO_DATA), ..plain })
    }

    fn from_tiff(path: &Path, file: File) -> Result<Self> {
        let address = Address::first_of(path);
        let mut tiff = address.decode(file)?;
        let mut warnings = Vec::new();
        let aux = sidecars::aux_notes(path, &mut warnings)?;
        let keys = GeoKeys {
            directory: tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
            doubles: tiff.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
            citations: tiff.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
        };
        let model = ModelTags::read(&mut tiff);
        let cells = aux.cells.map_or_else(|| model.cells(&keys, path), Ok)?;
        // The decoder turns such values upside down, as a picture would need.
        ensure!(
            tiff.get_tag_u32(Tag::PhotometricInterpretation).ok() == Some(BLACK_IS_ZERO.into()),
            "it is a picture, not a grid of heights"
        );
        let image = Image::describe(address, &mut tiff)?;
        ensure!(image.bits >= 8, Unsupported, "{UNREAD_CELLS}");
        let system = RasterSystem::find(path, &keys, &aux)?;
        let metadata = image::metadata(&mut tiff);
        let own_unit = image::note(&metadata, "UNITTYPE", Some(0)).filter(|name| !name.is_empty());
        let named_unit = own_unit.or_else(|| aux.band(0)?.unit.as_deref());
        let height_unit = system.height_unit(named_unit, &sidecars::name(path), &mut warnings);
        let no_data = tiff.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse::<f64>().ok());
        let mask = Mask::find(&image, &mut tiff, &aux, &mut warnings)?;
        let plain = Self::plain(path, [image.width, image.height], system.placement, cells);
        Ok(Self {
            height_unit,
            height_kind: system.vertical.kind,
            warnings,
            // Writers fill in these numbers carelessly unless they name a vertical system, so GDAL asks for one too.
            scaling: model.scaling().filter(|_| keys.has_vertical()),
            metadata,
            aux,
            bands: image.bands,
            image: Some(image),
            mask,
            no_data: no_data.map(|value| value as f32),
            ..plain
        })
    }
}

/// The tags that lead from a cell and its value to a place and a height.
struct ModelTags {
    scale: Vec<f64>,
    tie: Vec<f64>,
    matrix: Vec<f64>,
}

impl ModelTags {
    fn read(tiff: &mut Tiff) -> Self {
        let mut reals = |tag: Tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
        Self {
            scale: reals(Tag::ModelPixelScaleTag),
            tie: reals(Tag::ModelTiepointTag),
            matrix: reals(Tag::ModelTransformationTag),
        }
    }

    /// A world file counts only where the tags give no grid.
    fn cells(&self, keys: &GeoKeys, path: &Path) -> Result<CellGrid> {
        let (tied, step) = match (&self.scale[..], &self.tie[..], &self.matrix[..]) {
            ([dx, dy, ..], [column, row, _, x, y, _, ..], _) => {
                (Xy { x: x - column * dx, y: y + row * dy }, Xy { x: *dx, y: -dy })
            }
            (_, _, [dx, 0.0, _, x, 0.0, dy, _, y, ..]) => (Xy { x: *x, y: *y }, Xy { x: *dx, y: *dy }),
            (_, _, [_, ..]) => bail!(Unsupported, "{ROTATED}"),
            (_, [_, ..], _) => {
                return sidecars::world_file(path)?.ok_or_else(|| err!(Unsupported, "{BY_CONTROL_POINTS}"));
            }
            _ => {
                let unplaced =
                    || err!("it is a TIFF with no position on the earth; a GeoTIFF or a world file is needed");
                return sidecars::world_file(path)?.ok_or_else(unplaced);
            }
        };
        Ok(if keys.is_pixel_point() { CellGrid { origin: tied, step } } else { CellGrid::from_corner(tied, step) })
    }

    fn scaling(&self) -> Option<ValueScaling> {
        let (scale, offset) = match (&self.scale[..], &self.tie[..], &self.matrix[..]) {
            ([_, _, dz], [_, _, stored, _, _, z, ..], _) => (*dz, z - stored * dz),
            ([], _, [.., dz, z, _, _, _, _]) => (*dz, *z),
            _ => return None,
        };
        (scale != 0.0).then_some(ValueScaling { scale: scale as f32, offset: offset as f32 })
    }
}
