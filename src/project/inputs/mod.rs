//! What a project file gives, read and checked.

pub(crate) mod adoption;
pub(crate) mod control;
pub(crate) mod file;
pub(crate) mod plat_point;
pub(super) mod range_text;
mod read;
pub(crate) mod site;
pub(crate) mod site_point;
mod site_shapes;
mod zone_finding;

pub(crate) use read::{Inputs, Survey, checksum, name, profile, zone_system};
