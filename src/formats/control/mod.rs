//! Survey control as NGS hands it out: datasheets, OPUS reports and the Data Explorer's JSON.

mod accuracy;
mod datasheet;
mod explorer;
mod fields;
mod mark;
mod opus;
mod reading;

pub(crate) use mark::{Height, Mark, Origin, Refusal, is_pid};
pub(crate) use reading::{LARGEST_FILE, MarkResult, is_sheet_or_report, read, read_file, read_json, read_stream};
