//! A site's shape, and what is known of its heights without a file.

mod centerline;
mod corridor;
mod cover;
mod elevation_range;
mod extent;
mod repair;
mod sample;
mod spans;

pub(crate) use centerline::Centerline;
pub(crate) use corridor::{Corridor, Stretch};
pub(crate) use cover::{Cover, Piece, index_of};
pub(crate) use elevation_range::{ElevationRange, HOW_TO_FIND_OUT, flat_caveat};
pub(crate) use extent::{Extent, local_plane_for};
pub(crate) use sample::Sample;
pub(crate) use spans::Spans;
