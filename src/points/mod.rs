//! Point files, however they were saved: detect, read, convert, write.

mod conversion;
mod convert;
mod evidence;
mod fast;
mod layout;
mod lists;
mod read;
mod text;
mod write;

pub(crate) use conversion::{AngleStyle, Conversion, OutputForm};
#[cfg(feature = "internals")]
pub(crate) use convert::convert_bytes;
pub(crate) use convert::{Destination, Preview, Summary, convert_file, preview};
pub(crate) use layout::{AngleForm, Decimal, ReadOptions};
pub(crate) use lists::{Pair, read_design_points, read_in_every_unit, read_legs, read_pairs, read_polygon};
