//! Other people's systems: open, recognize, recover, adopt.

mod base_shift;
mod blunders;
pub(crate) mod coverage;
pub(crate) mod difference;
mod file_warnings;
pub(crate) mod folding;
mod ground_scale;
pub(crate) mod identify;
pub(crate) mod inspect;
mod into_project;
mod library_entry;
pub(crate) mod library_folder;
pub(crate) mod library_names;
mod mix_ups;
mod open;
mod pair_fit;
pub(crate) mod proof;
mod recognise;
mod recover;
mod round_recipes;
mod start_project;
mod their_file;

pub(crate) use into_project::recovered_project;
pub(crate) use open::Opened;
pub use open::open_system;
pub(crate) use recognise::Recognised;
pub(crate) use recover::{Recovery, Residual};
