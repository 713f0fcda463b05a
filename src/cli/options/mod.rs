//! Arguments that several commands share.

mod library_option;
mod shared;

pub(crate) use library_option::LibraryOption;
pub(crate) use shared::{FarOption, FileOptions, HeightOptions, SystemInput, direction, flag, place};
