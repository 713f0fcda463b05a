//! The datum shift, by NADCON5's chain of grids.

mod datum_shift;
mod ends;
mod grid_folders;
mod nadcon_step;
mod shift_grid;

pub(crate) use datum_shift::AppliedStep;
pub use datum_shift::DatumShift;
pub(crate) use grid_folders::{user_data_folder, user_grid_folder};
pub(crate) use nadcon_step::{NADCON_STEPS, NadconStep};
