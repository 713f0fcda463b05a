//! Lengths, units and angles, read and printed as surveyors write them.

mod angle;
mod bare_lengths;
mod length;
pub(crate) mod number;
mod position;
mod stationing;
mod tokens;
mod unit;

pub use angle::Angle;
pub(crate) use bare_lengths::{range_ends, with_unit};
pub use length::Length;
pub(crate) use length::{COORDINATE_TOLERANCE, LengthReader};
pub(crate) use position::Position;
pub use position::{GridPoint, LatLon};
pub(crate) use stationing::{Stationing, WholeStation};
pub use unit::Unit;
