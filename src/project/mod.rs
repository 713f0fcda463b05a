//! The project file, and the design that it gives.

mod choices;
mod control;
mod derive;
mod design;
mod edit;
pub(crate) mod examples;
pub(crate) mod inputs;
mod new_project;
mod profile_trial;
mod project;
mod publish;
pub(crate) mod record;
mod report;
mod split;

pub(crate) use control::{ControlChanges, ControlSearch, NearbyStation, site_mark};
pub use derive::compare;
pub(crate) use derive::no_monument;
pub use design::Design;
pub(crate) use design::{SiteOutline, awaits_elevation, drift_fix};
pub use new_project::{NewProject, NewStation};
pub(crate) use profile_trial::proven_profile;
pub use project::Project;
#[cfg(test)]
pub(crate) use publish::today;
pub use publish::{Publication, PublishOptions, publish};
pub use record::Drift;
pub(crate) use record::FactorSource;
pub(crate) use report::{ProjectionReport, Report};
pub(crate) use split::{Joint, Section, Split, Splitter};
