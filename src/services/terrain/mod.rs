//! USGS 3DEP terrain for a site, saved as one file beside its project.

mod attach;
mod download;
mod geotiff_writer;
mod mosaic;
mod partial_copy;
mod tile_name;
mod tiles;

pub(crate) use attach::{Attached, attach};
pub(crate) use download::{DownloadedTerrain, download, source};
