//! The text files that may lie beside a raster: GDAL's `.aux.xml`, and a world file.

use crate::base::{Result, bail, ensure, err, text};
use crate::formats::xml::element::{self, Element};
use crate::geodesy::plane::Xy;
use crate::measure::number;
use roxmltree::Node;

/// Where a north-up raster's cells lie, in its system's `x` and `y`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellGrid {
    /// The first cell's centre.
    pub origin: Xy,
    pub step: Xy,
}

impl CellGrid {
    pub(crate) fn from_corner(corner: Xy, step: Xy) -> Self {
        Self { origin: Xy { x: corner.x + 0.5 * step.x, y: corner.y + 0.5 * step.y }, step }
    }
}

pub(crate) const ROTATED: &str = "it is rotated; make it north-up, for example with gdalwarp";
pub(crate) const BY_CONTROL_POINTS: &str =
    "it is placed by control points alone; make it a north-up grid, for example with gdalwarp";

/// What an `.aux.xml` says.
#[derive(Debug, Default)]
pub(crate) struct AuxNotes {
    /// WKT, or a code such as `EPSG:5070`.
    pub system: Option<String>,
    pub cells: Option<CellGrid>,
    /// GDAL's other way to state no-data, with a value for each band.
    pub no_data_values: Option<String>,
    bands: Vec<BandNotes>,
}

#[derive(Debug)]
pub(crate) struct BandNotes {
    /// From zero.
    band: usize,
    pub no_data: Option<f64>,
    pub scale: Option<f64>,
    pub offset: Option<f64>,
    pub unit: Option<String>,
    pub is_alpha: bool,
}

impl AuxNotes {
    pub(crate) fn read(source: &str) -> Result<Self> {
        let document = element::parse(source)?;
        let root = document.root_element();
        let cells = words(root, "GeoTransform").map(|terms| transform(&terms)).transpose()?;
        let has_control_points = root.descendants().any(|node| ["GCP", "SourceGCPs"].contains(&node.tag_name().name()));
        ensure!(cells.is_some() || !has_control_points, Unsupported, "{BY_CONTROL_POINTS}");
        let from_esri = || {
            let placing = root.descendants().find(|node| node.tag_name().name() == "GeodataXform")?;
            words(placing.first("SpatialReference")?, "WKT")
        };
        let mut items = root.all("Metadata").flat_map(|metadata| metadata.all("MDI"));
        Ok(Self {
            system: words(root, "SRS").or_else(from_esri),
            cells,
            no_data_values: items.find(|item| item.attribute("key") == Some("NODATA_VALUES")).map(|item| item.words()),
            bands: root.all("PAMRasterBand").map(band_notes).collect::<Result<_>>()?,
        })
    }

    /// Whether text that cannot be read may hold more than statistics.
    pub(crate) fn may_matter(source: &str) -> bool {
        ["<SRS", "<Geo", "<GCP", "<NoData", "NODATA_", "<Scale", "<Offset", "<UnitType", ">Alpha<"]
            .iter()
            .any(|mark| source.contains(mark))
    }

    pub(crate) fn band(&self, band: usize) -> Option<&BandNotes> {
        self.bands.iter().find(|notes| notes.band == band)
    }
}

fn words(parent: Node<'_, '_>, name: &str) -> Option<String> {
    parent.first(name).map(|node| node.words()).filter(|words| !words.is_empty())
}

fn band_notes(node: Node<'_, '_>) -> Result<BandNotes> {
    let band = node.attribute("band").and_then(|band| band.parse::<usize>().ok()?.checked_sub(1));
    let number = |name: &str| node.first(name).map(Element::number).transpose();
    // No-data is often NaN, or the largest number there is.
    let no_data = words(node, "NoDataValue").map(|value| {
        value.parse().map_err(|_| err!("<NoDataValue> holds \"{}\", which is no number", text::excerpt(&value)))
    });
    Ok(BandNotes {
        band: band.ok_or_else(|| err!("<PAMRasterBand> names no band; they count from 1"))?,
        no_data: no_data.transpose()?,
        scale: number("Scale")?,
        offset: number("Offset")?,
        unit: words(node, "UnitType"),
        is_alpha: words(node, "ColorInterp").is_some_and(|role| role.eq_ignore_ascii_case("alpha")),
    })
}

fn transform(terms: &str) -> Result<CellGrid> {
    let [x, dx, x_by_row, y, y_by_column, dy] =
        six_numbers(terms.split(',')).map_err(|error| error.at("<GeoTransform>"))?;
    ensure!(x_by_row == 0.0 && y_by_column == 0.0, Unsupported, "{ROTATED}");
    Ok(CellGrid::from_corner(Xy { x, y }, Xy { x: dx, y: dy }))
}

/// Its last two numbers are the first cell's centre. GDAL takes a comma in them for the decimal mark.
pub(crate) fn read_world_file(source: &str) -> Result<CellGrid> {
    let source = source.replace(',', ".");
    let lines = source.split(['\r', '\n']).filter_map(|line| line.split_whitespace().next());
    let [dx, y_by_column, x_by_row, dy, x, y] = six_numbers(lines.take(6))?;
    ensure!(x_by_row == 0.0 && y_by_column == 0.0, Unsupported, "{ROTATED}");
    Ok(CellGrid { origin: Xy { x, y }, step: Xy { x: dx, y: dy } })
}

fn six_numbers<'a>(terms: impl Iterator<Item = &'a str>) -> Result<[f64; 6]> {
    let numbers: Vec<f64> = terms.map(number::parse).collect::<Result<_>>()?;
    match numbers.try_into() {
        Ok(six) => Ok(six),
        Err(others) => bail!("it has {} numbers, and six are needed", Vec::len(&others)),
    }
}
