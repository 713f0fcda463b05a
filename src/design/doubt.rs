//! Why a figure from terrain can break a limit, and yet cannot show that it is met.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Doubt {
    /// The terrain states no unit, and the site's elevation fits it in none.
    Unit,
    /// Much of the site has no heights.
    Coverage,
}

impl Doubt {
    pub(crate) fn caveat(self) -> &'static str {
        match self {
            Self::Unit => "That rests on a unit for the terrain that the site's elevation does not bear out.",
            Self::Coverage => "That holds only for the part of the site that has heights.",
        }
    }

    pub(crate) fn remedy(self) -> &'static str {
        match self {
            Self::Unit => "Correct the elevation, or state the terrain's unit.",
            Self::Coverage => "Unless the rest is sea, give terrain that covers the site, or make the site smaller.",
        }
    }
}
