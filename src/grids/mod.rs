//! Geoid, terrain and datum-shift rasters.

mod datum_shift;
mod geo_keys;
mod geoid18;
mod heights;
mod lattice;
mod raster;

pub use datum_shift::DatumShift;
pub(crate) use heights::{ELEVATIONS, check_elevation};
pub use heights::{Geoid, Heights, VerticalDatum};
pub(crate) use raster::{Raster, Window};
