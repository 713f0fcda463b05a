//! The published record: what a revision states, and its table in the project file.

mod claims;
mod drift;
mod gate;
mod manifest;
mod recorded_station;
mod revision_table;
mod revision_text;
mod stated_system;

pub(crate) use claims::{Claims, OPUS, SectionClaims, Station, Survey};
pub use drift::Drift;
pub(crate) use manifest::{Manifest, Origin, RevisionMark, revision_stated, same_text};
pub(crate) use revision_table::RevisionTable;
pub(crate) use stated_system::{FactorSource, SitePoint, StatedSystem, corners_of};
