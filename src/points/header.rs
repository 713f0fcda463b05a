//! What a file's header says, and whether its rows and the command agree with it.

use super::cells::Cell;
use super::columns::{Heading, NamedDatum, Role};
use super::layout::{AngleForm, Layout, Table};
use super::numbers;
use crate::base::{Result, bail, ensure, text};
use crate::crs::Datum;

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub line: String,
    pub cells: Vec<String>,
    pub headings: Vec<Heading>,
}

/// The columns by a header, and whether it says that they are geographic.
pub(super) fn header_columns(header: &Header, table: Table) -> Result<(Vec<Role>, Option<bool>)> {
    let mut roles: Vec<Role> = header.headings.iter().map(|heading| heading.role).collect();
    let shown = text::excerpt(&header.line);
    let has = |role: Role| roles.contains(&role);
    let mut kind = None;
    if !matches!(table, Table::Pairs | Table::Traverse) {
        let sets = [
            (Role::Latitude, Role::Longitude, Some(true)),
            (Role::North, Role::East, Some(false)),
            (Role::GridNorth, Role::GridEast, Some(false)),
            (Role::Y, Role::X, None),
        ];
        let present: Vec<_> = sets.into_iter().filter(|set| has(set.0) && has(set.1)).collect();
        let suits = |set: &&(Role, Role, Option<bool>)| {
            table == Table::Points || set.2.is_none_or(|geographic| geographic == (table == Table::Geographic))
        };
        let (north, east, geographic) = match (&present.iter().filter(suits).collect::<Vec<_>>()[..], table) {
            ([only], _) | ([only @ (.., Some(true)), ..], _) => **only,
            ([], Table::Geographic) if !present.is_empty() => bail!(
                "its header ({shown}) has northings and eastings, but --from is latitude and longitude; correct --from"
            ),
            ([], _) if !present.is_empty() => bail!(
                "its header ({shown}) has latitudes and longitudes, but --from is a grid; use --from NAD83 or --from NAD27"
            ),
            ([], _) => bail!(
                "its header ({shown}) does not name the coordinates in words that sitegrid knows (northing and easting, or latitude and longitude); rename them, or give --columns"
            ),
            _ => bail!("its header ({shown}) names more than one pair of coordinates; choose with --columns"),
        };
        kind = geographic;
        for role in &mut roles {
            *role = match *role {
                role if role == north => Role::North,
                role if role == east => Role::East,
                Role::Name | Role::Elevation | Role::Description | Role::EllipsoidHeight | Role::Weight => *role,
                _ => Role::Other,
            };
        }
    }
    let optional: &[Role] = match table {
        Table::Pairs => &[],
        Table::Traverse => &[Role::Elevation, Role::AngleError, Role::DistanceError],
        Table::Points => &[Role::Elevation, Role::EllipsoidHeight, Role::Weight],
        Table::Geographic | Table::Grid => &[Role::Elevation, Role::EllipsoidHeight],
    };
    for role in table.required().iter().chain(optional) {
        let count = roles.iter().filter(|other| *other == role).count();
        ensure!(
            count <= 1,
            "its header ({shown}) has more than one {}; rename one, or give --columns",
            role.title(kind == Some(true))
        );
        ensure!(
            count == 1 || optional.contains(role),
            "its header ({shown}) has no {}; rename the column, or give --columns",
            role.title(false)
        );
    }
    Ok((roles, kind))
}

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
                "its column \"{shown}\" holds plain numbers, which would be read as decimal degrees; give --angles packed for DD.MMSS or --angles plain for degrees, or write them like 34 08 13.1"
            );
        }
        Ok(())
    }

    /// Refuses coordinates whose heading names another datum, and warns of WGS84.
    pub(super) fn check_datum(&self, datum: Datum) -> Result<Option<String>> {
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
