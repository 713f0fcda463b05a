//! What a coordinate system file holds, and how far apart two are.

mod base_shift;
mod difference;
mod inspection;

pub(crate) use difference::{Cause, CauseKind, Difference};
pub(crate) use inspection::Inspection;
