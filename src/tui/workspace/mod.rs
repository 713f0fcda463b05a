//! What all screens share: the open project, its history and its results.

mod document;
mod recent;
pub(crate) mod site_point;
mod workspace;

pub(crate) use document::{UNNAMED, station_of};
pub(crate) use recent::Recent;
#[cfg(any(test, feature = "internals"))]
pub(crate) use workspace::Sources;
pub(crate) use workspace::{Workspace, is_fault_in};
