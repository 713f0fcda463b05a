//! The systems that exist already: those that EPSG and Esri publish, and an office's own.

mod library;
mod names;
mod published_system;

pub(crate) use library::{ExistingSystem, Library, OfficeSystem};
pub(crate) use published_system::PublishedSystem;
