//! Which systems cover a place, and which of them a drawing's coordinates are in.

mod coverage;
mod ground_scale;
mod search;
mod twins;

pub(crate) use coverage::{Coverage, CoverageRow, Relevance, lengths_at, reduction_at};
pub(crate) use search::{GroundScale, Match, UnknownCoordinates, identify};
pub(crate) use twins::{TwinListing, Twins};
