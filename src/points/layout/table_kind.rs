//! The kinds of table that are read, and the columns that each has.

use super::heading::Role;

/// What kind of table is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableKind {
    Geographic,
    Grid,
    /// Points of either kind.
    Points,
    Pairs,
    Traverse,
}

impl TableKind {
    pub(crate) fn default_columns(self, width: usize) -> Vec<Role> {
        match self {
            Self::Pairs => {
                vec![Role::Name, Role::North, Role::East, Role::GridNorth, Role::GridEast]
            }
            Self::Traverse => vec![Role::Name, Role::Angle, Role::Distance, Role::Elevation],
            _ if width == 2 => vec![Role::North, Role::East],
            _ => vec![Role::Name, Role::North, Role::East, Role::Elevation, Role::Description],
        }
    }

    pub(super) fn required(self) -> &'static [Role] {
        match self {
            Self::Pairs => &[Role::North, Role::East, Role::GridNorth, Role::GridEast],
            Self::Traverse => &[Role::Angle, Role::Distance],
            _ => &[Role::North, Role::East],
        }
    }

    pub(super) fn optional(self) -> &'static [Role] {
        match self {
            Self::Pairs => &[],
            Self::Traverse => &[Role::Elevation, Role::AngleError, Role::DistanceError],
            Self::Points => &[Role::Elevation, Role::EllipsoidHeight, Role::Weight],
            Self::Geographic | Self::Grid => &[Role::Elevation, Role::EllipsoidHeight],
        }
    }
}
