//! Lines, cells and numbers as text.

pub(crate) mod cells;
mod digits;
pub(crate) mod formula;
pub(crate) mod numbers;

pub(crate) use digits::{POWERS, Ticks, append, read_digits};
