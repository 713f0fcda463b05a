//! What a coordinate system file holds, and how far apart two are.

mod base_shift;
mod difference;
mod inspection;
mod proof;

pub(crate) use difference::Difference;
pub(crate) use inspection::Inspection;
pub(crate) use proof::Proof;
