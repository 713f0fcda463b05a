//! Other people's systems: open, recognize, recover, adopt.

pub(crate) use new_project::recovered_project;
pub use open::open_system;
pub(crate) use open::{OpenedSystem, RecognizedZone};
pub(crate) use recover::{Recovery, Residual};
pub(crate) mod identify;
pub(crate) mod inspect;
pub(crate) mod library;
mod new_project;
mod open;
mod recover;
