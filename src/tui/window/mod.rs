//! One frame: the header, the screen, the footer, and what lies over them.

mod footer;
mod frame;
mod header;
mod plain;

pub(crate) use frame::draw;
