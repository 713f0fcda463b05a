//! Opening a file of shapes, whose format is known by its content.

use super::drawing::{Drawing, LARGEST_FILE, ShapeFormat, ShapeRequest};
use super::shapefile::{self, Sidecars};
use super::{dxf, geojson, gpx, kml, landxml};
use crate::base::archive::{self, Archive};
use crate::base::file_format::{self, Content};
use crate::base::keys::LAYER;
use crate::base::text::listed;
use crate::base::{Result, bail, err, files, text};
use crate::formats::landxml::ROOT;
use crate::formats::xml::stream;
use std::path::Path;

/// A drawing holds a whole job besides its boundary.
const LARGEST_DXF: u64 = 64 * files::MEGABYTE;

pub(crate) fn read_file(path: &Path, request: ShapeRequest) -> Result<Drawing> {
    file_format::check_file(path, Content::Shapes)?;
    if let Some(source) = stream::open(path, ROOT)? {
        return landxml::read(source, request).map_err(|error| error.at(path.display()));
    }
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let bytes = files::read(path, if ending == "dxf" { LARGEST_DXF } else { LARGEST_FILE })?;
    let drawing = if ["shx", "dbf", "prj", "cpg"].contains(&ending.as_str()) {
        Err(err!("it is only a sidecar of a shapefile; name the .shp file"))
    } else if shapefile::is_shapefile(&bytes) {
        Sidecars::beside(path)
            .and_then(|sidecars| shapefile::read(&bytes, &sidecars))
            .map(|drawing| without_layers(drawing, request))
    } else {
        read(&bytes, request)
    };
    drawing.map_err(|error| error.at(path.display()))
}

pub(crate) fn read(bytes: &[u8], request: ShapeRequest) -> Result<Drawing> {
    if archive::is_zip(bytes) {
        return read_zip(bytes, request);
    }
    if shapefile::is_shapefile(bytes) {
        return shapefile::read(bytes, &Sidecars::default());
    }
    if let Some(pairs) = dxf::Pairs::of_binary(bytes) {
        return dxf::read(pairs, request);
    }

    let source = text::decode(bytes)?;
    if let Some(pairs) = dxf::Pairs::of_text(&source) {
        return dxf::read(pairs, request);
    }
    let root = stream::root_name(&source);
    let drawing = match source.trim_start().chars().next() {
        _ if root.as_deref() == Some(ROOT) => return landxml::read(source.as_bytes(), request),
        _ if root.as_deref() == Some("gpx") => gpx::read(&source)?,
        Some('<') => kml::read(&source, request.wanted)?,
        Some('{') => geojson::read(&source)?,
        _ => bail!("it is not KML, KMZ, GeoJSON, a shapefile, DXF, LandXML or GPX; export the shape in one of those"),
    };
    Ok(without_layers(drawing, request))
}

fn read_zip(bytes: &[u8], request: ShapeRequest) -> Result<Drawing> {
    let mut archive = Archive::open(bytes, LARGEST_FILE)?;
    let shapefiles = archive.names_ending(".shp");
    let names_a_shapefile = request.layer.is_some_and(|layer| shapefile::is_among(layer, &shapefiles));
    if archive.names_ending(".kml").is_empty() || names_a_shapefile {
        return shapefile::read_zipped(&mut archive, request.layer);
    }
    let mut drawing = kml::read_zipped(&mut archive, request)?;
    let why = format!(", since the archive holds KML too; set {LAYER} to use one: {}", listed(&shapefiles));
    drawing.leave_out(shapefiles.len(), "shapefile", &why);
    Ok(drawing)
}

fn without_layers(mut drawing: Drawing, request: ShapeRequest) -> Drawing {
    if request.layer.is_some() {
        let kind =
            if drawing.source == ShapeFormat::Shapefile { "a shapefile is one layer" } else { "it is read whole" };
        drawing.warnings.push(format!("{LAYER} is not used, since {kind}"));
    }
    drawing
}
