//! The metre and the two feet.

use crate::base::{Error, Result, bail, text};
use serde::{Serialize, Serializer};
use std::fmt;
use std::str::FromStr;

/// A linear unit. The two feet differ by 2 ppm: 12 ft at a California easting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// The metre, `m`.
    Metre,
    /// The US survey foot, `ftUS`: exactly 1200/3937 m.
    UsSurveyFoot,
    /// The international foot, `ift`: exactly 0.3048 m.
    InternationalFoot,
}

impl Unit {
    pub(crate) const ALL: [Self; 3] = [Self::Metre, Self::UsSurveyFoot, Self::InternationalFoot];

    /// Metres in one unit, as an exact fraction.
    #[inline]
    pub(super) const fn fraction(self) -> (f64, f64) {
        match self {
            Self::Metre => (1.0, 1.0),
            Self::UsSurveyFoot => (1200.0, 3937.0),
            Self::InternationalFoot => (381.0, 1250.0),
        }
    }

    /// `m`, `ftUS` or `ift`.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Metre => "m",
            Self::UsSurveyFoot => "ftUS",
            Self::InternationalFoot => "ift",
        }
    }

    /// The plural name, as a plat would have it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Metre => "meters",
            Self::UsSurveyFoot => "US survey feet",
            Self::InternationalFoot => "international feet",
        }
    }

    /// A unit by its length in metres, since names lie.
    pub(crate) fn of_size(metres: f64) -> Option<Self> {
        Self::ALL.into_iter().find(|unit| (unit.fraction().0 / unit.fraction().1 - metres).abs() < 5e-8)
    }

    /// This unit if it is a foot.
    pub(crate) fn foot(self) -> Option<Self> {
        (self != Self::Metre).then_some(self)
    }

    /// Decimals that keep a coordinate within 0.001 ft.
    pub(crate) const fn decimals(self) -> usize {
        if matches!(self, Self::Metre) { 4 } else { 3 }
    }

    /// Reads a unit's name; a bare `ft` means `foot`, and is refused when there is none.
    pub(crate) fn read(name: &str, foot: Option<Self>) -> Result<Self> {
        let word = text::squash(name).replace("feet", "ft").replace("foot", "ft");
        Ok(match (word.as_str(), foot) {
            ("m" | "meter" | "meters" | "metre" | "metres", _) => Self::Metre,
            ("ftus" | "usft" | "sft" | "usf" | "ussft" | "ussurveyft" | "surveyft" | "ftussurvey", _) => {
                Self::UsSurveyFoot
            }
            ("ift" | "intft" | "intlft" | "ftint" | "ftintl" | "fti" | "internationalft", _) => Self::InternationalFoot,
            ("ft", Some(foot)) => foot,
            ("ft", None) => {
                bail!("\"{}\" could be either foot here; write ftUS (US survey) or ift (international)", name.trim())
            }
            _ => bail!("unknown unit \"{}\"; use m, ftUS or ift", text::excerpt(name)),
        })
    }
}

impl FromStr for Unit {
    type Err = Error;

    /// Reads `m`, `ftUS`, `ift` and their usual spellings. A bare `ft` is refused.
    fn from_str(name: &str) -> Result<Self> {
        Self::read(name, None)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol())
    }
}

impl Serialize for Unit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.symbol())
    }
}
