//! Drawing: the window as a whole, and the parts that screens and overlays share.

pub(super) mod candidate_table;
pub(super) mod county_map;
pub(super) mod distortion_map;
mod footer;
mod form;
mod graticule;
mod half_blocks;
mod header;
pub(super) mod histogram;
mod labels;
mod layout;
mod no_results;
mod pen;
mod plain;
mod window;

pub(super) use form::FormView;
pub(super) use layout::{below, first_shown, row, side_by_side};
pub(super) use no_results::no_results;
pub(super) use pen::{Pen, fitted, wrapped};
pub(super) use window::draw;
