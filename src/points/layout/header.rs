//! Which columns a file's header names.

use super::coordinate_set::{CoordinateSet, sets_in};
use super::heading::{Heading, Role};
use super::table_kind::TableKind;
use crate::base::setting::{COLUMNS, FROM};
use crate::base::{Result, bail, ensure, text};

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub line: String,
    pub cells: Vec<String>,
    pub headings: Vec<Heading>,
}

pub(super) struct NamedColumns {
    pub roles: Vec<Role>,
    /// `None` where the header does not say, as with X and Y.
    pub geographic: Option<bool>,
    /// The north and east columns of each set that could be the point's, where there are several.
    pub candidate_sets: Vec<[usize; 2]>,
}

/// Two headings that together give a position.
#[derive(Clone, Copy)]
struct CoordinatePair {
    north: Role,
    east: Role,
    geographic: Option<bool>,
}

const PAIRS: [CoordinatePair; 4] = [
    CoordinatePair { north: Role::Latitude, east: Role::Longitude, geographic: Some(true) },
    CoordinatePair { north: Role::North, east: Role::East, geographic: Some(false) },
    CoordinatePair { north: Role::GridNorth, east: Role::GridEast, geographic: Some(false) },
    CoordinatePair { north: Role::Y, east: Role::X, geographic: None },
];

impl CoordinatePair {
    fn suits(self, table: TableKind) -> bool {
        table == TableKind::Points
            || self.geographic.is_none_or(|geographic| geographic == (table == TableKind::Geographic))
    }

    /// A column's role once this pair is the position; any other pair is only carried along.
    fn recast(self, role: Role) -> Role {
        match role {
            _ if role == self.north => Role::North,
            _ if role == self.east => Role::East,
            Role::Name | Role::Elevation | Role::Description | Role::EllipsoidHeight | Role::Weight => role,
            _ => Role::Other,
        }
    }
}

pub(super) fn header_columns(header: &Header, table: TableKind) -> Result<NamedColumns> {
    by_usual_words(header, table).or_else(|error| among_sets(header, table).ok_or(error))
}

/// For a conversion, whose source system will tell which of several sets is meant.
fn among_sets(header: &Header, table: TableKind) -> Option<NamedColumns> {
    let geographic = match table {
        TableKind::Geographic => true,
        TableKind::Grid => false,
        _ => return None,
    };
    let suits = |set: &CoordinateSet| set.subject.is_empty() && set.geographic.is_none_or(|kind| kind == geographic);
    let candidate_sets: Vec<_> =
        sets_in(&header.cells).into_iter().filter(suits).map(|set| [set.north, set.east]).collect();
    let carried = |heading: &Heading| match heading.role {
        Role::Name | Role::Elevation | Role::Description | Role::EllipsoidHeight | Role::Weight => heading.role,
        _ => Role::Other,
    };
    let mut roles: Vec<Role> = header.headings.iter().map(carried).collect();
    let [north, east] = *candidate_sets.first()?;
    roles[north] = Role::North;
    roles[east] = Role::East;
    let columns = NamedColumns { roles, geographic: Some(geographic), candidate_sets };
    check_counts(&columns, table, "").ok().map(|()| columns)
}

fn by_usual_words(header: &Header, table: TableKind) -> Result<NamedColumns> {
    let shown = text::excerpt(&header.line);
    let roles = header.headings.iter().map(|heading| heading.role).collect();
    let mut columns = NamedColumns { roles, geographic: None, candidate_sets: Vec::new() };
    if !matches!(table, TableKind::Pairs | TableKind::Traverse) {
        let pair = choose_pair(&columns.roles, table, &shown)?;
        columns.geographic = pair.geographic;
        for role in &mut columns.roles {
            *role = pair.recast(*role);
        }
    }
    if table == TableKind::Pairs && !columns.roles.contains(&Role::GridNorth) {
        columns.roles.iter_mut().for_each(|role| *role = in_localization(*role));
    }
    check_counts(&columns, table, &shown)?;
    Ok(columns)
}

/// A localization file has latitude and longitude where other pairs have the grid.
fn in_localization(role: Role) -> Role {
    match role {
        Role::Latitude => Role::GridNorth,
        Role::Longitude => Role::GridEast,
        Role::Y => Role::North,
        Role::X => Role::East,
        _ => role,
    }
}

fn choose_pair(roles: &[Role], table: TableKind, shown: &str) -> Result<CoordinatePair> {
    let present: Vec<_> =
        PAIRS.into_iter().filter(|pair| roles.contains(&pair.north) && roles.contains(&pair.east)).collect();
    let suited: Vec<_> = present.iter().copied().filter(|pair| pair.suits(table)).collect();
    match suited[..] {
        [only] => Ok(only),
        [first, ..] if first.geographic == Some(true) => Ok(first),
        [] if present.is_empty() => bail!(
            "its header ({shown}) does not name the coordinates in words that sitegrid knows (northing and easting, or latitude and longitude); rename them, or give {COLUMNS}"
        ),
        [] if table == TableKind::Geographic => bail!(
            "its header ({shown}) has northings and eastings, but {FROM} is latitude and longitude; correct {FROM}"
        ),
        [] => bail!(
            "its header ({shown}) has latitudes and longitudes, but {FROM} is a grid; use {FROM} NAD83 or {FROM} NAD27"
        ),
        _ => bail!("its header ({shown}) names more than one pair of coordinates; choose with {COLUMNS}"),
    }
}

/// Each needed column must be there, and none that is read may be there twice.
fn check_counts(columns: &NamedColumns, table: TableKind, shown: &str) -> Result<()> {
    for role in table.required().iter().chain(table.optional()) {
        let count = columns.roles.iter().filter(|other| *other == role).count();
        ensure!(
            count <= 1,
            "its header ({shown}) has more than one {}; rename one, or give {COLUMNS}",
            role.title(columns.geographic == Some(true))
        );
        ensure!(
            count == 1 || table.optional().contains(role),
            "its header ({shown}) has no {}; rename the column, or give {COLUMNS}",
            role.title(false)
        );
    }
    Ok(())
}
