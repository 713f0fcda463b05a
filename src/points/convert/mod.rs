//! A whole file through a conversion, block by block.

mod batch;
mod pipeline;
mod preview;
mod sink;

#[cfg(feature = "internals")]
pub(crate) use pipeline::convert_bytes;
pub(crate) use pipeline::{Destination, convert_file};
pub(crate) use preview::{Preview, preview};
pub(crate) use sink::Summary;
