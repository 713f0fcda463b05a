//! Trimble JobXML.

mod calibration;
mod job_point;
pub(crate) mod jobxml;
mod schema;

pub(crate) use job_point::is_deleted;
