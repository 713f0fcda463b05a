//! Whether a file's rows, and the command, agree with its header.

use super::heading::Role;
use super::layout::{AngleForm, Layout};
use crate::base::setting::ANGLES;
use crate::base::{Result, ensure, text};
use crate::points::text::cells::Cell;
use crate::points::text::numbers;

impl Layout {
    /// Refuses bare numbers that a heading says are something other than they would be read as.
    pub(super) fn check_headings(&self, rows: &[Vec<Cell<'_>>], angles: Option<AngleForm>) -> Result<()> {
        let headings = self.header.iter().flat_map(|header| header.headings.iter().zip(&header.cells));
        for (at, ((heading, words), role)) in
            headings.zip(&self.columns).enumerate().filter(|(_, (_, role))| role.is_numeric())
        {
            let mut bare = rows.iter().filter_map(|row| {
                numbers::plain(
                    row.get(at)?.text().trim_matches(['N', 'S', 'E', 'W', 'n', 's', 'e', 'w', '+', ' ', '°']),
                    self.decimal_mark(),
                )
            });
            let shown = text::excerpt(words);
            if let Some(unit) = heading.unread_unit {
                ensure!(
                    bare.next().is_none(),
                    "its column \"{shown}\" is in {unit}, and bare numbers are read only as meters, feet or degrees; convert the column"
                );
            }
            let is_angle = *role == Role::Angle || (self.geographic && matches!(role, Role::North | Role::East));
            ensure!(
                !(is_angle
                    && heading.sexagesimal
                    && angles.is_none()
                    && bare.any(|read| read.value.fract() != 0.0 && read.value.abs() <= 360.0)),
                "its column \"{shown}\" holds plain numbers, which would be read as decimal degrees; give {ANGLES} packed for DD.MMSS or {ANGLES} plain for degrees, or write them like 34 08 13.1"
            );
        }
        Ok(())
    }
}
