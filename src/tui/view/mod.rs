//! The drawn parts that screens and overlays share.

pub(super) mod candidate_table;
pub(super) mod county_map;
pub(super) mod distortion_map;
mod editor;
mod graticule;
mod half_blocks;
pub(super) mod histogram;
mod labels;
mod layout;
mod no_results;
mod pen;
pub(super) mod station_chart;
mod theme;

pub(crate) use editor::{Editor, edit_for_key, edits_for_paste, edits_for_typing};
pub(super) use layout::{below, first_shown, row, side_by_side};
pub(super) use no_results::no_results;
pub(super) use pen::{Pen, fitted, wrapped};
pub(crate) use theme::Theme;
