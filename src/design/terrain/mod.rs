//! A terrain model over a site, streamed so that its size does not matter.

mod blocks;
mod interpolation;
mod narrow_parts;
mod nodes;
mod released_cover;
mod spot_height;
mod terrain;
mod terrain_file;

pub(crate) use terrain::{FirstPass, Terrain};
pub(crate) use terrain_file::{HeightUnit, Sampling, TerrainFile};
