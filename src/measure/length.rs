//! A length that knows its unit.

use super::{Unit, number};
use crate::base::{Error, Result, bail, ensure, text};
use serde::{Serialize, Serializer};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

/// Two systems whose coordinates differ by no more are the same to a surveyor.
pub(crate) const COORDINATE_TOLERANCE: Length = Length::new(0.001, Unit::UsSurveyFoot);

/// A length. It keeps the number that it was given, so 350,000 ft stays exactly that.
///
/// ```
/// use sitegrid::{Length, Unit};
/// let length: Length = "3,937 ftUS".parse()?;
/// assert_eq!(length.to(Unit::Metre), 1200.0);
/// # Ok::<(), sitegrid::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Length {
    value: f64,
    unit: Unit,
}

impl Length {
    /// No length.
    pub const ZERO: Self = Self::from_metres(0.0);

    /// `value` of `unit`.
    #[inline]
    pub const fn new(value: f64, unit: Unit) -> Self {
        Self { value, unit }
    }

    /// A length in metres.
    #[inline]
    pub const fn from_metres(value: f64) -> Self {
        Self::new(value, Unit::Metre)
    }

    /// The number of `unit` in this length.
    #[inline]
    pub fn to(self, unit: Unit) -> f64 {
        if unit == self.unit {
            return self.value;
        }
        let from = self.unit.fraction();
        let to = unit.fraction();
        self.value * (from.0 * to.1) / (from.1 * to.0)
    }

    /// The number of metres in this length.
    #[inline]
    pub fn metres(self) -> f64 {
        self.to(Unit::Metre)
    }

    /// The same length, stated in `unit`.
    #[inline]
    pub fn in_unit(self, unit: Unit) -> Self {
        Self::new(self.to(unit), unit)
    }

    /// The unit that it is stated in.
    pub fn unit(self) -> Unit {
        self.unit
    }

    /// The number, in the unit that it is stated in.
    pub fn value(self) -> f64 {
        self.value
    }

    pub(crate) fn abs(self) -> Self {
        Self::new(self.value.abs(), self.unit)
    }

    /// Text that reads back as this very length.
    pub(crate) fn exact(self) -> String {
        format!("{} {}", self.value, self.unit)
    }

    /// Grouped digits and the unit, with trailing zeros dropped.
    pub(crate) fn brief(self, decimals: usize) -> String {
        format!("{} {}", number::group(&number::trimmed(self.value, decimals)), self.unit)
    }
}

/// How to take lengths that name no unit, or only "ft".
#[derive(Clone, Copy, Debug)]
pub(crate) struct LengthReader {
    pub bare: Option<Unit>,
    pub foot: Option<Unit>,
}

impl LengthReader {
    /// Bare numbers are in `unit`; "ft" is `unit` if that is a foot, else `zone_foot`.
    pub(crate) fn new(unit: Unit, zone_foot: Option<Unit>) -> Self {
        Self { bare: Some(unit), foot: unit.foot().or(zone_foot) }
    }

    /// Some length that both can read has another size under `other`.
    pub(crate) fn differs_from(self, other: Self) -> bool {
        self.bare != other.bare || self.foot.zip(other.foot).is_some_and(|(ours, theirs)| ours != theirs)
    }

    /// The unit that numbers meant as `unit` are most often in by mistake.
    pub(crate) fn other_than(self, unit: Unit) -> Unit {
        if unit == Unit::Metre { self.foot.unwrap_or(Unit::UsSurveyFoot) } else { Unit::Metre }
    }

    pub(crate) fn read(self, given: &str) -> Result<Length> {
        let given = given.trim();
        let end = given.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
        ensure!(
            end > 0,
            "\"{}\" is not a length; write a number and a unit, such as 120.5 ft or 36.73 m",
            text::excerpt(given)
        );
        self.with_suffix(number::parse(&given[..end])?, given[end..].trim_start_matches('.').trim())
    }

    pub(super) fn with_suffix(self, value: f64, suffix: &str) -> Result<Length> {
        let length = match (suffix.to_lowercase().as_str(), self.bare) {
            ("", Some(unit)) => Length::new(value, unit),
            ("", None) => bail!("{value} needs a unit here: m, ftUS or ift"),
            ("'" | "′" | "’", _) => Length::new(value, Unit::read("ft", self.foot)?),
            ("km", _) => Length::from_metres(value * 1000.0),
            ("cm", _) => Length::from_metres(value / 100.0),
            ("mm", _) => Length::from_metres(value / 1000.0),
            ("mi" | "mile" | "miles", _) => Length::new(value * 5280.0, self.foot.unwrap_or(Unit::InternationalFoot)),
            _ => Length::new(value, Unit::read(suffix, self.foot)?),
        };
        ensure!(length.value.abs() < number::LARGEST, "{value} {suffix} is too large to be a survey value");
        Ok(length)
    }
}

impl FromStr for Length {
    type Err = Error;

    /// Reads a number with its unit. A bare number or a bare `ft` is refused.
    fn from_str(given: &str) -> Result<Self> {
        LengthReader { bare: None, foot: None }.read(given)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(self.unit.decimals());
        write!(f, "{} {}", number::grouped(self.value, decimals), self.unit)
    }
}

/// The bare number, in the length's own unit: reports restate lengths before they are written.
impl Serialize for Length {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.value + 0.0)
    }
}

impl PartialEq for Length {
    fn eq(&self, other: &Self) -> bool {
        self.metres() == other.metres()
    }
}

impl PartialOrd for Length {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.metres().partial_cmp(&other.metres())
    }
}

/// The sum keeps the left unit.
impl Add for Length {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.to(self.unit), self.unit)
    }
}

/// The difference keeps the left unit.
impl Sub for Length {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Length {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.value, self.unit)
    }
}

impl Mul<f64> for Length {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.value * factor, self.unit)
    }
}

impl Div<f64> for Length {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self::new(self.value / divisor, self.unit)
    }
}

impl Div for Length {
    type Output = f64;
    fn div(self, other: Self) -> f64 {
        self.value / other.to(self.unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_feet_are_exact() {
        assert_eq!(Length::new(1250.0, Unit::InternationalFoot).metres(), 381.0);
        assert_eq!(Length::new(1e6, Unit::InternationalFoot).to(Unit::UsSurveyFoot), 999_998.0);
    }

    #[test]
    fn a_bare_foot_follows_the_project_then_the_zone() {
        let metric = LengthReader::new(Unit::Metre, Some(Unit::InternationalFoot));
        for (given, value, unit) in [
            ("1,285 ft", 1285.0, Unit::InternationalFoot),
            ("1285'", 1285.0, Unit::InternationalFoot),
            ("12. U.S. survey feet", 12.0, Unit::UsSurveyFoot),
            ("-35", -35.0, Unit::Metre),
            ("1.5km", 1500.0, Unit::Metre),
        ] {
            let length = metric.read(given).unwrap();
            assert_eq!((length.value(), length.unit()), (value, unit), "{given}");
        }
        for bad in ["12 ft", "12", "12 yards", "ft", "5' 6\"", "5\""] {
            assert!(bad.parse::<Length>().is_err(), "{bad}");
        }
    }

    #[test]
    fn a_large_unit_does_not_escape_the_size_limit() {
        for text in ["33333333333333mi", "-33333333333333 km"] {
            assert!(text.parse::<Length>().unwrap_err().reason().contains("too large"), "{text}");
        }
    }
}
