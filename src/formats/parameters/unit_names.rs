//! What a format calls the three units. "Foot" is the US survey foot in one and the international in another.

use crate::base::{Result, err, text};
use crate::measure::Unit;

pub(crate) struct UnitNames {
    pub metre: &'static str,
    pub us_foot: &'static str,
    pub international_foot: &'static str,
}

impl UnitNames {
    pub(crate) fn name(&self, unit: Unit) -> &'static str {
        match unit {
            Unit::Metre => self.metre,
            Unit::UsSurveyFoot => self.us_foot,
            Unit::InternationalFoot => self.international_foot,
        }
    }

    pub(crate) fn read(&self, name: &str) -> Result<Unit> {
        let Self { metre, us_foot, international_foot } = self;
        Unit::ALL.into_iter().find(|unit| self.name(*unit).eq_ignore_ascii_case(name)).ok_or_else(|| {
            err!("the unit \"{}\" is not {metre}, {us_foot} or {international_foot}", text::excerpt(name))
        })
    }
}
