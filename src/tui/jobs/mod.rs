//! Work that is too slow for the drawing thread, and its results.

mod imported_system;
mod job;
mod live_query;
mod live_split;
mod point_request;
mod results;
mod task;

pub(crate) use imported_system::{ImportKind, ImportRequest, ImportedSystem};
pub(crate) use job::{Answer, Job};
pub(crate) use point_request::{GEOGRAPHIC, LOCAL, PointFields, PointPreview, PointRequest, ZONE};
pub(crate) use results::Results;
pub(crate) use task::{Task, TaskOutput};
