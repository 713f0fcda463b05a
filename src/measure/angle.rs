//! Angles, azimuths and bearings.

use super::number;
use super::tokens::{Number, Token, tokenize};
use crate::base::{Error, Result, bail, ensure, err, text};
use serde::Serialize;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

/// An angle. It prints in degrees, minutes and seconds; the precision sets the seconds' decimals.
///
/// ```
/// let angle: sitegrid::Angle = "-0 26 02.92".parse()?;
/// assert_eq!(format!("{angle:.1}"), "-0°26'02.9\"");
/// # Ok::<(), sitegrid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
pub struct Angle(f64);

/// An angle's size, rounded so that 59.9999 seconds carries into the minutes.
pub(crate) struct Sexagesimal {
    pub negative: bool,
    pub degrees: u64,
    pub minutes: u64,
    pub seconds: String,
}

impl Angle {
    /// No angle.
    pub const ZERO: Self = Self(0.0);

    /// An angle in decimal degrees.
    #[inline]
    pub const fn from_degrees(degrees: f64) -> Self {
        Self(degrees)
    }

    /// An angle in radians.
    #[inline]
    pub fn from_radians(radians: f64) -> Self {
        Self(radians.to_degrees())
    }

    /// An angle in seconds of arc.
    pub fn from_seconds(seconds: f64) -> Self {
        Self(seconds / 3600.0)
    }

    /// The angle in decimal degrees.
    #[inline]
    pub fn degrees(self) -> f64 {
        self.0
    }

    /// The angle in radians.
    #[inline]
    pub fn radians(self) -> f64 {
        self.0.to_radians()
    }

    /// The angle in seconds of arc.
    pub fn seconds(self) -> f64 {
        self.0 * 3600.0
    }

    /// The same direction, from -180° to 180°.
    #[inline]
    pub(crate) fn wrapped(self) -> Self {
        if self.0.abs() <= 180.0 { self } else { Self((self.0 + 180.0).rem_euclid(360.0) - 180.0) }
    }

    /// The same direction, from 0° up to 360°.
    pub(crate) fn as_azimuth(self) -> Self {
        Self(self.0.rem_euclid(360.0) % 360.0)
    }

    /// The opposite direction; also turns an azimuth from north into one from south.
    pub(crate) fn reversed(self) -> Self {
        Self(self.0 + 180.0).as_azimuth()
    }

    pub(crate) fn sexagesimal(self, decimals: usize) -> Sexagesimal {
        let decimals = decimals.min(9);
        let tick = 10u64.pow(decimals as u32);
        let ticks = (self.seconds().abs() * tick as f64).round() as u64;
        let whole = ticks / tick;
        let mut seconds = format!("{:02}", whole % 60);
        if decimals > 0 {
            seconds += &format!(".{:0decimals$}", ticks % tick);
        }
        Sexagesimal { negative: self.0 < 0.0 && ticks > 0, degrees: whole / 3600, minutes: whole / 60 % 60, seconds }
    }

    fn unsigned(self, decimals: usize) -> String {
        let Sexagesimal { degrees, minutes, seconds, .. } = self.sexagesimal(decimals);
        format!("{degrees}°{minutes:02}'{seconds}\"")
    }

    /// With as many decimals of a second as it has, up to six.
    pub(crate) fn exact(self) -> String {
        let decimals = number::decimals_of(number::round(self.seconds(), 6));
        format!("{self:+.decimals$}")
    }

    /// A rotation that is added to azimuths, such as `-1°08'18.97" (counterclockwise)`.
    pub(crate) fn with_sense(self) -> String {
        format!("{} ({})", self.exact(), if self > Self::ZERO { "clockwise" } else { "counterclockwise" })
    }

    pub(crate) fn latitude_text(self, decimals: usize) -> String {
        format!("{} {}", self.unsigned(decimals), if self.0 < 0.0 { 'S' } else { 'N' })
    }

    pub(crate) fn longitude_text(self, decimals: usize) -> String {
        format!("{} {}", self.unsigned(decimals), if self.0 < 0.0 { 'W' } else { 'E' })
    }

    /// This azimuth from north as a quadrant bearing, such as `S 45°00'00" E`.
    pub fn bearing(self, decimals: usize) -> String {
        let turn = self.wrapped().0;
        let (pole, size) = if turn.abs() <= 90.0 { ('N', turn.abs()) } else { ('S', 180.0 - turn.abs()) };
        format!("{pole} {} {}", Self(size).unsigned(decimals), if turn < 0.0 { 'W' } else { 'E' })
    }

    /// Reads an azimuth from north, or a quadrant bearing.
    ///
    /// # Errors
    /// An azimuth outside 0° to 360°, or a bearing over 90°.
    pub fn parse_direction(given: &str) -> Result<Self> {
        Self::read_direction(given, false)
    }

    /// `from_south` turns an azimuth only: a bearing names its own pole.
    pub(crate) fn read_direction(given: &str, from_south: bool) -> Result<Self> {
        let read = || match tokenize(given, false)?.as_slice() {
            [Token::Compass(pole @ ('N' | 'S')), size @ .., Token::Compass(side @ ('E' | 'W'))] => {
                let size = whole_from_tokens(size)?.0;
                ensure!((0.0..=90.0).contains(&size), "a bearing runs from 0° to 90°");
                let turn = if *pole == 'N' { size } else { 180.0 - size };
                Ok(Self(if *side == 'E' { turn } else { -turn }).as_azimuth())
            }
            tokens => {
                let azimuth = whole_from_tokens(tokens)?;
                ensure!((0.0..=360.0).contains(&azimuth.0), "an azimuth runs from 0° to 360°");
                Ok(if from_south { azimuth.reversed() } else { azimuth.as_azimuth() })
            }
        };
        read().map_err(|error: Error| {
            err!("cannot read the direction \"{}\": {error}; write 135 00 00 or S 45 00 00 E", text::excerpt(given))
        })
    }

    /// Reads a latitude or a longitude, which may have a compass letter before or after it.
    pub(crate) fn read_with_compass(given: &str) -> Result<Self> {
        Self::read_along(given, "NSEW")
    }

    /// The same, allowing only these letters.
    pub(crate) fn read_along(given: &str, letters: &str) -> Result<Self> {
        let read = || match tokenize(given, false)?.as_slice() {
            [Token::Compass(letter), size @ ..] | [size @ .., Token::Compass(letter)] => {
                ensure!(letters.contains(*letter), "{letter} does not belong in this column");
                let size = match size {
                    [Token::Number(only)] if only.size > 360.0 && only.suffix.is_empty() => {
                        Self::from_packed(only.value())?
                    }
                    size => whole_from_tokens(size)?,
                };
                ensure!(size.0 >= 0.0, "it takes a minus sign or a compass letter, not both");
                Ok(if matches!(letter, 'S' | 'W') { -size } else { size })
            }
            tokens => whole_from_tokens(tokens),
        };
        read().map_err(|error: Error| err!("cannot read the angle \"{}\": {error}", text::excerpt(given)))
    }

    /// Unpacks `DDDMMSS.sss`, as NGS and Topcon write it.
    pub(crate) fn from_packed(packed: f64) -> Result<Self> {
        let size = packed.abs();
        let minutes = (size / 100.0).floor() % 100.0;
        let seconds = size % 100.0;
        ensure!(minutes < 60.0 && seconds < 60.0, "{packed} has 60 or more minutes or seconds");
        Ok(Self(((size / 1e4).floor() + minutes / 60.0 + seconds / 3600.0).copysign(packed)))
    }
}

fn numbers_in(tokens: &[Token]) -> Result<Vec<&Number>> {
    let numbers = tokens.iter().map(|token| match token {
        Token::Number(number) => Ok(number),
        _ => bail!("an angle holds only degrees, minutes and seconds"),
    });
    numbers.collect()
}

fn whole_from_tokens(tokens: &[Token]) -> Result<Angle> {
    whole_from_numbers(&numbers_in(tokens)?)
}

/// Degrees, then minutes, then seconds; a mark may skip a place, as in `5"`.
fn from_numbers(numbers: &[&Number]) -> Result<Angle> {
    ensure!(!numbers.is_empty(), "a number is missing");
    let mut degrees = 0.0;
    let mut next = 0;
    for (index, number) in numbers.iter().enumerate() {
        let place = match number.suffix.as_str() {
            "" => next,
            "°" => 0,
            "'" | "min" => 1,
            "\"" => 2,
            other => bail!("\"{other}\" is no mark of degrees, minutes or seconds"),
        };
        ensure!((next..3).contains(&place), "an angle is degrees, minutes and seconds, once each and in that order");
        if index > 0 {
            ensure!(number.sign.is_none(), "only the degrees take a sign");
            ensure!(!numbers[index - 1].fractional, "only the last part of an angle may have decimals");
        }
        let name = if place == 1 { "minutes" } else { "seconds" };
        match (index, place) {
            _ if number.size < 60.0 => {}
            // A degree sign that was lost on the way leaves 3232'36" of 32°32'36".
            (0, 1) => bail!(
                "it has {} minutes and no degrees; minutes must be under 60, so put a space or ° after the degrees",
                number.size
            ),
            (0, _) => {}
            _ => bail!("it has {} {name}, and {name} must be under 60", number.size),
        }
        degrees += number.size / [1.0, 60.0, 3600.0][place];
        next = place + 1;
    }
    Ok(Angle(if numbers[0].sign == Some('-') { -degrees } else { degrees }))
}

/// A latitude, longitude or direction. Unlike a small turn, it is never given as a great many seconds.
pub(super) fn whole_from_numbers(numbers: &[&Number]) -> Result<Angle> {
    if let [only] = numbers
        && only.suffix == "\""
    {
        ensure!(
            only.size < 60.0,
            "it has {} seconds and no degrees; seconds must be under 60, so put spaces after the degrees and minutes",
            only.size
        );
    }
    from_numbers(numbers)
}

impl FromStr for Angle {
    type Err = Error;

    /// Reads decimal degrees, or degrees, minutes and seconds with any usual marks.
    fn from_str(given: &str) -> Result<Self> {
        tokenize(given, false)
            .and_then(|tokens| from_numbers(&numbers_in(&tokens)?))
            .map_err(|error| err!("cannot read the angle \"{}\": {error}", text::excerpt(given)))
    }
}

impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(2);
        let plus = if f.sign_plus() { "+" } else { "" };
        let sign = if self.sexagesimal(decimals).negative { "-" } else { plus };
        write!(f, "{sign}{}", self.unsigned(decimals))
    }
}

impl Add for Angle {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Angle {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Angle {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<f64> for Angle {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_agree() {
        for given in [
            "34°07'30\"",
            "34 07 30",
            "34-07-30",
            "34:07:30",
            "34d07m30s",
            "34º 7′ 30″",
            "34 7.5",
            "34.125",
            "34°07'30''",
        ] {
            assert!((given.parse::<Angle>().unwrap().degrees() - 34.125).abs() < 1e-12, "{given}");
        }
        assert_eq!("-0 30".parse::<Angle>().unwrap().degrees(), -0.5);
        assert_eq!("90\"".parse::<Angle>().unwrap().degrees(), 0.025);
        for bad in ["34 61", "34 07 60", "34.5 10", "34 -7", "1 2 3 4", "34.07.30", "", "-", "7' 34°"] {
            assert!(bad.parse::<Angle>().is_err(), "{bad}");
        }
    }

    #[test]
    fn a_lost_degree_sign_is_refused() {
        for bad in ["3232'36.3\"", "-11702'24\"", "60'", "507.5'"] {
            assert!(bad.parse::<Angle>().unwrap_err().to_string().contains("minutes and no degrees"), "{bad}");
        }
        for bad in ["3232'36.3\" N", "323236.3\" N", "323236.3\""] {
            assert!(Angle::read_with_compass(bad).unwrap_err().to_string().contains("no degrees"), "{bad}");
        }
        for bad in ["N 4530'00\" E", "N 45300\" E", "13530'00\""] {
            assert!(Angle::parse_direction(bad).unwrap_err().to_string().contains("no degrees"), "{bad}");
        }
        for bad in ["3232'36.3\" N, 117°02'24.2\" W", "32°32'36.3\" N, 117022\" W"] {
            assert!(bad.parse::<crate::LatLon>().unwrap_err().to_string().contains("no degrees"), "{bad}");
        }
        assert_eq!("45'".parse::<Angle>().unwrap().degrees(), 0.75);
    }

    #[test]
    fn rounding_carries() {
        assert_eq!(format!("{:.2}", Angle(33.999_999_9)), "34°00'00.00\"");
        assert_eq!(format!("{:+.0}", Angle(-1e-9)), "+0°00'00\"");
    }

    #[test]
    fn bearings_in_each_quadrant() {
        for (azimuth, bearing) in
            [(30.5, "N 30°30'00\" E"), (135.0, "S 45°00'00\" E"), (190.0, "S 10°00'00\" W"), (359.0, "N 1°00'00\" W")]
        {
            assert_eq!(Angle(azimuth).bearing(0), bearing);
            assert_eq!(Angle::parse_direction(bearing).unwrap(), Angle(azimuth));
        }
        assert_eq!(Angle::read_direction("315", true).unwrap(), Angle(135.0));
        assert!(Angle::parse_direction("N 91 E").is_err());
    }
}
