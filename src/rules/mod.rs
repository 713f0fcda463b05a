//! Profiles: an agency's recipe, rules, deliverables and note.

mod engine;
mod filters;
mod finding;
mod flat_ground;
mod profile;
mod profile_file;
mod recipe;
mod system_table;
mod template_checks;

pub(crate) use engine::Engine;
pub use finding::{Finding, Severity, Verdict};
pub(crate) use profile::{BUILT_IN, Profile};
pub use recipe::Method;
pub(crate) use recipe::{FactorFrom, Recipe, Turn};
pub(crate) use system_table::SystemTable;
