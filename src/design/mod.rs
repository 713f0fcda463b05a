//! Scaled zones, low-distortion fits, and distortion over a site's ground.

mod blemishes;
mod candidates;
mod comparison;
mod distortion;
mod extent;
mod fit;
mod ground;
mod offsets;
mod picture;
mod relief;
mod sample;
mod scaled;
mod scenery;
mod terrain;
mod terrain_blocks;
mod terrain_check;
mod terrain_cover;
mod terrain_file;
mod terrain_nodes;

pub(crate) use candidates::{Candidate, Kind, LimitVerdict};
pub(crate) use comparison::{Comparison, Rival};
pub use distortion::Distortion;
pub(crate) use distortion::{Histogram, feet_per_mile};
pub(crate) use extent::Extent;
pub(crate) use fit::{Axis, Goal, Objective, best_scale, fit_projection};
pub(crate) use ground::{DesignPoint, Ground};
pub(crate) use offsets::{Footprint, GivenOffsets, nearest_lookalike};
pub(crate) use picture::Picture;
pub(crate) use relief::{ElevationRange, HOW_TO_FIND_OUT, flat_caveat};
pub(crate) use scaled::{Factor, FactorDirection, FactorRecipe, OffsetOrder, ScaledZone};
pub(crate) use scenery::Scenery;
pub(crate) use terrain_file::TerrainFile;
