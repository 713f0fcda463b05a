//! `point`, `line`, `area`, `traverse` and `table`.

mod area;
mod line;
mod point;
mod table;
mod traverse;

pub(crate) use area::Area;
pub(crate) use line::Line;
pub(crate) use point::Point;
pub(crate) use table::Table;
pub(crate) use traverse::Traverse;
