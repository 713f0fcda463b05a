//! What a project file gives, read and checked.

pub(crate) mod adoption;
mod inputs;
pub(crate) mod plat_point;
mod project_file;
pub(crate) mod section;
pub(crate) mod site;
pub(crate) mod site_point;
mod site_shapes;
pub(crate) mod stations;
mod zone_finding;

pub(crate) use inputs::{Inputs, checksum, name, profile, survey, zone_system};
pub(crate) use project_file::ProjectFile;
