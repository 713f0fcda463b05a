//! Which way a fitted projection's axis runs.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Meridian,
    Parallel,
    Oblique,
}

impl Axis {
    /// In whole degrees.
    pub(super) fn azimuths(self) -> RangeInclusive<i32> {
        match self {
            Self::Meridian => 0..=0,
            Self::Parallel => 90..=90,
            Self::Oblique => -89..=89,
        }
    }
}
