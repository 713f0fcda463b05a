//! The point that a plat works through, to show its recipe.

use crate::base::{Key, Result, bail, err, keys};
use crate::crs::System;
use crate::measure::{GridPoint, Position};
use crate::rules::SystemTable;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlatPoint {
    /// On the zone.
    pub grid: GridPoint,
    pub local: GridPoint,
}

impl PlatPoint {
    pub(super) fn read(table: &SystemTable, zone: &System, warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let on_grid = |text: &str| Ok(zone.definition()?.forward(zone.locate(text, warnings)?)?.grid);
        let grid = table.values.read(keys::PLAT_GRID, on_grid)?;
        let local = table.values.read(keys::PLAT_LOCAL, |text| match Position::read(text, zone.lengths())? {
            Position::Grid(local) => Ok(local),
            _ => bail!("this is the point's local northing and easting, such as \"N 10000.00, E 50000.00\""),
        })?;
        let half = |key: Key| Err(err!("a worked point needs both its grid and its local coordinates").in_key(key));
        match (grid, local) {
            (Some(grid), Some(local)) => Ok(Some(Self { grid, local })),
            (None, None) => Ok(None),
            (None, _) => half(keys::PLAT_GRID),
            (_, None) => half(keys::PLAT_LOCAL),
        }
    }
}
