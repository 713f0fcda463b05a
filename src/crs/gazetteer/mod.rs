//! States, counties and towns, by name and by position.

pub(crate) mod county;
pub(crate) mod places;
mod state;
pub(crate) mod towns;

pub(crate) use state::State;
