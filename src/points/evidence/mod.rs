//! What a file shows of its own system, checked against the one that it is read in.

pub(crate) mod check_location;
pub(crate) mod check_system;
pub(crate) mod column_order;
mod label_column;
mod labels;
pub(crate) mod left_alone;
mod pair_columns;
mod row_points;
mod sampled_row;
pub(crate) mod source;
mod statement;
mod unit_words;

pub(crate) use labels::Labels;
pub(crate) use pair_columns::PairColumns;
pub(crate) use row_points::{RowPoint, RowPoints};
pub(crate) use sampled_row::{SampledRow, sample};
pub(crate) use source::Source;
pub(crate) use statement::Statement;
