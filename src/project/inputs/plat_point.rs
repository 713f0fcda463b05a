//! The point that a plat works through, to show its recipe.

use crate::base::toml_text::read;
use crate::base::{Result, bail, err};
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
    pub(super) fn read(settings: &SystemTable, zone: &System, warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let on_grid = |text: &str| Ok(zone.definition()?.forward(zone.locate(text, warnings)?)?.grid);
        let grid = read("system.plat_grid", &settings.plat_grid, on_grid)?;
        let local =
            read("system.plat_local", &settings.plat_local, |text| match Position::read(text, zone.lengths())? {
                Position::Grid(local) => Ok(local),
                _ => bail!("this is the point's local northing and easting, such as \"N 10000.00, E 50000.00\""),
            })?;
        let half = |key: &str| Err(err!("a worked point needs both its grid and its local coordinates").in_key(key));
        match (grid, local) {
            (Some(grid), Some(local)) => Ok(Some(Self { grid, local })),
            (None, None) => Ok(None),
            (None, _) => half("system.plat_grid"),
            (_, None) => half("system.plat_local"),
        }
    }
}
