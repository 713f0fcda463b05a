//! A project worked out: its system, its figures, its note and its findings.

mod design;
mod note;
mod released_claims;
mod revision_status;
mod without_heights;

pub use design::Design;
pub(crate) use revision_status::drift_fix;
pub(crate) use without_heights::{SiteOutline, awaits_elevation};
