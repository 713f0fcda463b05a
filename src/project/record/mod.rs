//! The published record: what a revision states, and its table in the project file.

mod drift;
mod recorded_station;
mod revision_table;
mod stated_system;

pub(crate) use drift::Drift;
pub(crate) use recorded_station::Recorded;
pub(crate) use revision_table::PublishedTable;
pub(crate) use stated_system::{Adopted, FactorSource, SitePoint, corners_of};
