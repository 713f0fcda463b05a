//! Profiles: an agency's recipe, rules, deliverables and note.

mod built_in;
mod clash;
mod declared_field;
mod demands;
mod engine;
mod filters;
mod finding;
mod flat_ground;
mod profile;
mod profile_data;
mod profile_file;
mod profile_text;
mod recipe;
mod system_table;
mod template_checks;
mod two_profiles;

pub(crate) use built_in::BuiltIn;
pub(crate) use declared_field::DeclaredField;
pub(crate) use engine::Engine;
pub use finding::{Finding, Severity, Verdict};
pub(crate) use profile::Profile;
pub(crate) use profile_data::FieldValues;
pub(crate) use profile_file::FieldType;
pub use recipe::Method;
pub(crate) use recipe::{FactorFrom, Recipe, Turn};
pub(crate) use system_table::SystemTable;
