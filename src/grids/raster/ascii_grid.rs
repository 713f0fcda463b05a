//! Esri's ASCII grid, with its `.prj` and `.aux.xml`.

use super::raster_system::RasterSystem;
use super::{Raster, TerrainRequest, sidecars};
use crate::base::keys::SHAPE_SYSTEM;
use crate::base::{Result, bail, ensure, err, files, text};
use crate::crs::Datum;
use crate::formats::Placement;
use crate::formats::placement::CellGrid;
use crate::geodesy::plane::Xy;
use std::collections::HashMap;
use std::path::Path;

const LARGEST_FILE: u64 = 512 * files::MEGABYTE;
const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
/// The format's own, for a file that names none.
const USUAL_NO_DATA: f64 = -9999.0;

pub(super) fn opens(opening: &[u8]) -> bool {
    let words = text::decode(opening).unwrap_or_default().trim_start().to_lowercase();
    words.starts_with("ncols") || words.starts_with("nrows")
}

struct Header(HashMap<String, f64>);

impl Header {
    fn get(&self, keyword: &str) -> Option<f64> {
        self.0.get(keyword).copied()
    }

    fn count(&self, keyword: &str) -> Result<usize> {
        let count = self.get(keyword).filter(|count| *count >= 1.0 && count.fract() == 0.0);
        count.map(|count| count as usize).ok_or_else(|| err!("its header needs {keyword}, a whole number above zero"))
    }

    fn cells(&self, rows: usize) -> Result<CellGrid> {
        let size = |own: &str| {
            self.get(own)
                .or(self.get("cellsize"))
                .filter(|size| *size > 0.0)
                .ok_or_else(|| err!("its header needs a cellsize above zero"))
        };
        let (width, height) = (size("dx")?, size("dy")?);
        let first_centre = |axis: &str, size: f64| {
            let by_corner = self.get(&format!("{axis}llcorner")).map(|corner| corner + size / 2.0);
            by_corner.or(self.get(&format!("{axis}llcenter"))).ok_or_else(|| err!("its header needs {axis}llcorner"))
        };
        let top = first_centre("y", height)? + (rows - 1) as f64 * height;
        Ok(CellGrid { origin: Xy { x: first_centre("x", width)?, y: top }, step: Xy { x: width, y: -height } })
    }
}

fn number(word: &str) -> Result<f64> {
    word.parse().map_err(|_| err!("it holds \"{}\" where a number belongs", text::excerpt(word)))
}

pub(super) fn read(path: &Path, request: &TerrainRequest) -> Result<Raster> {
    let bytes = files::read(path, LARGEST_FILE)?;
    let source = String::from_utf8(bytes).or_else(|other| text::decode(other.as_bytes()))?;
    let mut words = source.trim_start_matches('\u{feff}').split_whitespace().peekable();
    let mut header = Header(HashMap::new());
    while let Some(keyword) =
        words.next_if(|word| word.parse::<f64>().is_err() && word.starts_with(char::is_alphabetic))
    {
        let keyword = keyword.to_lowercase();
        ensure!(
            KEYWORDS.contains(&keyword.as_str()),
            "its header has \"{}\", which is not understood",
            text::excerpt(&keyword)
        );
        header.0.insert(keyword, number(words.next().unwrap_or_default())?);
    }
    let (width, height) = (header.count("ncols")?, header.count("nrows")?);
    let values: Vec<f32> = words.map(|word| number(word).map(|value| value as f32)).collect::<Result<_>>()?;
    ensure!(
        width.checked_mul(height) == Some(values.len()),
        "its header gives {width} by {height} cells, and it holds {} values; it is cut short or damaged",
        values.len()
    );
    let mut warnings = Vec::new();
    let aux = sidecars::aux_notes(path, &mut warnings)?;
    let cells = aux.cells.map_or_else(|| header.cells(height), Ok)?;
    let system = match &aux.system {
        Some(words) => RasterSystem::read(words).map_err(|error| error.at("the system in its .aux.xml"))?,
        None => system_of(path, cells, request, &mut warnings)?,
    };
    let named_unit = aux.band(0).and_then(|notes| notes.unit.as_deref());
    let height_unit = system.height_unit(named_unit, &sidecars::name(path), &mut warnings);
    Ok(Raster {
        height_unit,
        aux,
        height_kind: system.vertical.kind,
        no_data: Some(header.get("nodata_value").unwrap_or(USUAL_NO_DATA) as f32),
        values: Some(values),
        warnings,
        ..Raster::plain(path, [width, height], system.placement, cells)
    })
}

fn system_of(
    path: &Path,
    cells: CellGrid,
    request: &TerrainRequest,
    warnings: &mut Vec<String>,
) -> Result<RasterSystem> {
    let lack = match sidecars::prj(path)? {
        Some(prj) if prj.trim_start().to_lowercase().starts_with("projection") => {
            "a .prj in ArcInfo's old form, which is not read"
        }
        Some(prj) => return RasterSystem::read(&prj).map_err(|error| error.at("its .prj")),
        None => "no .prj",
    };
    let is_in_degrees = (-180.0..-60.0).contains(&cells.origin.x) && cells.origin.y.abs() < 90.0 && cells.step.x < 0.5;
    let (placement, taken_as) = match &request.stated {
        Some(stated) => (stated.clone(), format!("to be in {SHAPE_SYSTEM}")),
        None if is_in_degrees => (Placement::geographic(Datum::NAD83), "as NAD83 longitudes and latitudes".to_owned()),
        None => bail!(
            Missing,
            "it has {lack}, so its coordinate system is not known; put a .prj in WKT beside it, or set {SHAPE_SYSTEM:#}, such as \"CCS83-5:ftUS\""
        ),
    };
    warnings.push(format!("{} has {lack}, so its coordinates were taken {taken_as}", sidecars::name(path)));
    Ok(RasterSystem::without_heights(placement))
}
