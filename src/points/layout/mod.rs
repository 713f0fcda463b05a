//! Which column holds what: by the header, by the user, or by default. Headings are spelt in `heading.rs`.

mod check_headings;
pub(crate) mod coordinate_set;
mod delimiter_attempt;
mod detect;
mod first_lines;
mod header;
pub(crate) mod heading;
mod layout;
pub(crate) mod row;
mod table_kind;

pub(crate) use header::Header;
pub(crate) use layout::{AngleForm, Decimal, FileMetadata, Layout, ReadOptions};
pub(crate) use table_kind::TableKind;
