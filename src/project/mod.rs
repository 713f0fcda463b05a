//! The project file, and the design that it gives.

mod adding_control;
mod base_line;
mod choices;
mod edit;
pub(crate) mod examples;
mod formulas;
pub(crate) mod inputs;
mod nearby_control;
mod plat_proof;
mod profile_trial;
mod project_text;
mod recorded_station;
mod report;
mod revisions;
mod rivals;
mod site_from_mark;
mod stated_system;
mod system_from_inputs;
mod without_heights;
mod worked_out;

pub(crate) use adding_control::Arrival;
pub(crate) use choices::TYPED_KEYS;
pub(crate) use nearby_control::{NearbyStation, Search};
pub(crate) use profile_trial::proven_profile;
pub use project_text::Project;
pub(crate) use report::{ProjectionReport, Report};
pub(crate) use revisions::pending_changes::Drift;
pub(crate) use revisions::publish::Publication;
pub(crate) use site_from_mark::site_mark;
pub(crate) use stated_system::FactorSource;
pub(crate) use system_from_inputs::NO_MONUMENT;
pub(crate) use without_heights::{SiteOutline, awaits_elevation};
pub use worked_out::Design;
