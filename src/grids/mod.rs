//! Geoid, terrain and datum-shift rasters.

mod datum_shift;
mod geoid18;
mod heights;
mod lattice;
mod raster;

pub use datum_shift::DatumShift;
pub(crate) use heights::{ELEVATIONS, GEOID18, PPM_PER_METRE, check_elevation};
pub use heights::{Geoid, Heights, VerticalDatum};
pub(crate) use raster::{HeightKind, Raster, Window};
