//! Polygons and lines from KML, KMZ, GeoJSON, shapefiles, DXF, LandXML and GPX.
//!
//! A reader gives a `Drawing` in the file's own coordinates, `PlacedShapes` puts it on the earth, and
//! each says in its warnings what it left out or mended.

mod chains;
mod curves;
mod drawing;
mod dxf;
mod geojson;
mod gpx;
mod kml;
mod landxml;
mod layers;
mod open;
mod outline;
mod placed;
mod shape_system;
mod shapefile;

pub(crate) use drawing::{Drawing, ShapeRequest, SiteShape};
#[cfg(feature = "internals")]
pub(crate) use open::read;
pub(crate) use open::read_file;
pub(crate) use placed::{KnownSystems, PlacedShapes};
pub(crate) use shape_system::ShapeSystem;
