//! A system's parts under the many names that files give them, gathered for one strict check.

pub(crate) mod affine;
pub(crate) mod datum_names;
mod file_datum;
mod numbers;
pub(crate) mod parameters;
mod spellings;
mod unit_names;

pub(crate) use file_datum::FileDatum;
pub(crate) use numbers::{decimal, distance};
pub(crate) use unit_names::UnitNames;
