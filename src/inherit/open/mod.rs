//! Opening whatever a user names as a system, and seeing the zone in somebody's file.

mod file_warnings;
mod imported_file;
mod opened_system;
mod recognized_zone;

pub(crate) use imported_file::{ImportedFile, PUBLISHED_FORMAT};
pub use opened_system::open_system;
pub(crate) use opened_system::{OpenedSystem, looks_like_a_path};
pub(crate) use recognized_zone::RecognizedZone;
