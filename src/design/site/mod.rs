//! A site's shape, and what is known of its heights without a file.

mod elevation_range;
mod extent;
mod repair;
mod sample;

pub(crate) use elevation_range::{ElevationRange, HOW_TO_FIND_OUT, flat_caveat};
pub(crate) use extent::{Extent, Spans, local_plane_for};
pub(crate) use sample::Sample;
