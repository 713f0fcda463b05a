//! From the inputs to a system, and to the candidates beside it.

mod base_line;
mod derivation;
mod existing_systems;
mod settings;
mod site_study;

pub(crate) use derivation::no_monument;
pub(crate) use existing_systems::Neighbor;
pub use site_study::compare;
