//! Whether a file's rows, and the command, agree with its header.

use super::heading::{NamedDatum, Role};
use super::layout::{AngleForm, Layout};
use crate::base::setting::ANGLES;
use crate::base::{Result, bail, ensure, text};
use crate::crs::Datum;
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

    /// Refuses coordinates whose heading names another datum, and warns of WGS84.
    pub(crate) fn check_datum(&self, datum: Datum) -> Result<Option<String>> {
        let named = [Role::North, Role::East].into_iter().find_map(|role| self.heading(role)?.datum);
        let title = match (named, datum.frame()) {
            (None, _) | (Some(NamedDatum::Nad27), Datum::Nad27) | (Some(NamedDatum::Nad83), Datum::NAD83) => {
                return Ok(None);
            }
            (Some(NamedDatum::Wgs84), _) if !datum.reduces_to_sea_level() => {
                return Ok(Some(format!(
                    "the header says WGS84, which is a meter or more from NAD83; the points were taken as {datum}, with no shift"
                )));
            }
            (Some(NamedDatum::Wgs84), _) => "WGS84",
            (Some(NamedDatum::Nad27), _) => "NAD27",
            (Some(NamedDatum::Nad83), _) => "NAD83",
        };
        bail!("its header says {title}, and its points are to be read on {datum}; correct the system or the header")
    }
}
