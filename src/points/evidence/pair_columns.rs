//! One set of a file's coordinates, read as if it were the only one.

use super::sampled_row::SampledRow;
use crate::base::{Result, text};
use crate::crs::System;
use crate::measure::{Angle, GridPoint, LatLon, LengthReader, Position};
use crate::points::layout::Layout;
use crate::points::layout::coordinate_set::CoordinateSet;
use crate::points::layout::heading::Role;
use crate::points::layout::row::{self, Row};
use crate::points::text::cells::Cell;
use crate::points::text::numbers::Parsed;

#[derive(Clone)]
pub(crate) struct PairColumns {
    pub set: CoordinateSet,
    /// The file's, with no role but these two.
    pub layout: Layout,
    /// `--columns` has given the columns a meaning that their headings do not have.
    pub is_overruled: bool,
}

impl PairColumns {
    /// X and Y show their kind by their size.
    pub(super) fn new(set: CoordinateSet, file: &Layout, rows: &[SampledRow<'_>]) -> Self {
        let mut columns = vec![Role::Other; file.width.max(set.north + 1).max(set.east + 1)];
        columns[set.north] = Role::North;
        columns[set.east] = Role::East;
        let layout = Layout { columns, geographic: set.geographic.unwrap_or(true), ..file.clone() };
        let mut pair = Self { set, layout, is_overruled: false };
        if pair.set.geographic.is_none() {
            let is_near = |row: &SampledRow<'_>| {
                let found = pair.angles(&row.cells, row.position).ok().flatten();
                found.is_some_and(|found| (found.value.longitude - row.position.longitude).degrees().abs() < 10.0)
            };
            pair.layout.geographic = rows.iter().any(is_near);
        }
        pair
    }

    pub(crate) fn is_geographic(&self) -> bool {
        self.layout.geographic
    }

    /// `"Base northing" and "Base easting"`.
    pub(crate) fn title(&self) -> String {
        let heading = |at: usize| {
            let cell = self.layout.header.as_ref().and_then(|header| header.cells.get(at));
            text::excerpt(cell.map_or("", String::as_str))
        };
        format!("\"{}\" and \"{}\"", heading(self.set.north), heading(self.set.east))
    }

    /// Receivers write blanks, words or zeros where they have no position.
    pub(crate) fn is_empty(&self, cells: &[Cell<'_>]) -> bool {
        let row = Row { layout: &self.layout, cells };
        let is_nothing = |word: &str| row::is_null(word) || word.chars().all(|c| matches!(c, '0' | '.' | ','));
        [Role::North, Role::East].into_iter().all(|role| row.text(role).is_none_or(|word| is_nothing(&word)))
    }

    fn read(&self, cells: &[Cell<'_>], lengths: LengthReader) -> Result<Option<Parsed<Position>>> {
        if self.is_empty(cells) {
            return Ok(None);
        }
        let row = Row { layout: &self.layout, cells };
        row.position([lengths; 2]).map(Some).map_err(|error| error.at(self.title()))
    }

    /// An unsigned longitude lies on the same side of Greenwich as `near`.
    pub(crate) fn angles(&self, cells: &[Cell<'_>], near: LatLon) -> Result<Option<Parsed<LatLon>>> {
        let read = self.read(cells, LengthReader { bare: None, foot: None })?;
        let Some(Parsed { value: Position::Geographic { mut position, unsigned }, decimals }) = read else {
            return Ok(None);
        };
        if unsigned && near.longitude < Angle::ZERO {
            position.longitude = -position.longitude;
        }
        Ok(Some(Parsed { value: position, decimals }))
    }

    /// A unit in the heading governs.
    pub(crate) fn grid(&self, cells: &[Cell<'_>], system: &System) -> Result<Option<Parsed<GridPoint>>> {
        let usual = self.layout.lengths(system);
        let named = self.layout.unit_of(Role::North).and_then(|named| named.or(usual.foot));
        let read = self.read(cells, LengthReader { bare: named.or(usual.bare), ..usual })?;
        let Some(Parsed { value: Position::Grid(value), decimals }) = read else { return Ok(None) };
        Ok(Some(Parsed { value, decimals }))
    }
}
