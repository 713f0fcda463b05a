//! Systems that only say where data lies: a terrain's cells, or a boundary's corners.

mod codes;
mod placement;
mod sidecars;

pub(crate) use codes::{WEB_MERCATOR, geographic_datum, placement_by_code};
pub(crate) use placement::{MapProjection, Placement};
pub(crate) use sidecars::{AuxNotes, BY_CONTROL_POINTS, CellGrid, ROTATED, read_world_file};
