//! An office's folder of systems.

mod entry;
pub(crate) mod folder;
pub(crate) mod names;
