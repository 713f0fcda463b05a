//! One row's values, by the file's layout.

use super::heading::Role;
use super::layout::Layout;
use crate::base::{Result, bail, ensure, err, text};
use crate::measure::{Angle, GridPoint, LatLon, Length, LengthReader, Position, number};
use crate::points::text::cells::{self, Cell};
use crate::points::text::formula;
use crate::points::text::numbers::{self, Parsed};
use std::borrow::Cow;

/// Programs write this, or lower, for "no elevation".
pub(crate) const DUMMY_ELEVATION: f64 = -9999.0;

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub layout: &'a Layout,
    pub cells: &'a [Cell<'a>],
}

impl<'a> Row<'a> {
    /// `None` for a missing or empty cell.
    #[inline]
    pub(crate) fn text(self, role: Role) -> Option<Cow<'a, str>> {
        Some(self.cells.get(self.layout.column(role)?)?.text()).filter(|text| !text.is_empty())
    }

    /// As it was typed, without what keeps a spreadsheet from running it.
    pub(crate) fn name(self) -> Option<String> {
        let at = self.layout.column(Role::Name).or(self.layout.likely_name)?;
        Some(formula::unguarded(&self.cells.get(at)?.text()).to_owned()).filter(|name| !name.is_empty())
    }

    /// The angle with the sign of its hemisphere, if the row has that in column `at`.
    fn in_hemisphere(self, angle: Angle, at: Option<usize>) -> Result<Option<Angle>> {
        let Some(text) = at.and_then(|at| self.cells.get(at)).map(|cell| cell.text()).filter(|text| !text.is_empty())
        else {
            return Ok(None);
        };
        match cells::hemisphere(&text) {
            Some('S' | 'W') => Ok(Some(Angle::from_degrees(-angle.degrees().abs()))),
            Some(_) if angle >= Angle::ZERO => Ok(Some(angle)),
            _ => bail!("\"{}\" is not the hemisphere of {}", text::excerpt(&text), angle.degrees()),
        }
    }

    #[inline]
    fn read<T>(
        self,
        role: Role,
        fast: impl Fn(f64) -> Option<T>,
        slow: impl Fn(&str) -> Result<Parsed<T>>,
    ) -> Result<Option<Parsed<T>>> {
        let Some(text) = self.text(role) else { return Ok(None) };
        let plain = numbers::plain(&text, self.layout.decimal_mark());
        if let Some((value, decimals)) = plain.and_then(|read| Some((fast(read.value)?, read.decimals))) {
            return Ok(Some(Parsed { value, decimals }));
        }
        let read = numbers::with_point(&text, self.layout.decimal_comma).and_then(|text| slow(&text));
        read.map(Some).map_err(|error| error.at(role.title(self.layout.geographic)))
    }

    #[inline]
    pub(crate) fn need<T>(self, role: Role, value: Option<T>) -> Result<T> {
        value.ok_or_else(|| err!("the {} is missing", role.title(self.layout.geographic)))
    }

    pub(crate) fn number(self, role: Role) -> Result<Option<f64>> {
        Ok(self
            .read(role, Some, |text| Ok(Parsed { value: number::parse(text)?, decimals: 0 }))?
            .map(|read| read.value))
    }

    #[inline]
    pub(crate) fn length(self, role: Role, lengths: LengthReader) -> Result<Option<Parsed<Length>>> {
        let slow = |text: &str| {
            ensure!(
                numbers::looks_numeric(text) || lengths.read(text).is_ok(),
                "\"{}\" is not a number",
                text::excerpt(text)
            );
            Ok(Parsed { value: lengths.read(&numbers::without_spaces(text))?, decimals: numbers::decimals_in(text) })
        };
        self.read(role, |value| Some(Length::new(value, lengths.bare?)), slow)
    }

    /// `None` for a blank or a dummy.
    #[inline]
    pub(crate) fn elevation(self, role: Role, lengths: LengthReader) -> Result<Option<Parsed<Length>>> {
        match self.length(role, lengths) {
            Ok(read) => Ok(read.filter(|read| read.value.value() > DUMMY_ELEVATION)),
            Err(_)
                if self.text(role).is_some_and(|word| {
                    is_null(&word) || word.parse::<f64>().is_ok_and(|value| value < DUMMY_ELEVATION)
                }) =>
            {
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    /// The decimals are those that decimal degrees would need to hold as much.
    #[inline]
    pub(crate) fn angle(self, role: Role) -> Result<Option<Parsed<Angle>>> {
        let slow = |text: &str| {
            let decimals = numbers::decimals_in(text);
            match number::parse(text) {
                Ok(_) if self.layout.packed => Ok(Parsed { value: unpack(text)?, decimals: decimals.max(4) }),
                Ok(degrees) => Ok(Parsed { value: Angle::from_degrees(degrees), decimals }),
                Err(_) => {
                    let letters = match role {
                        Role::North | Role::GridNorth => "NS",
                        Role::East | Role::GridEast => "EW",
                        _ => "",
                    };
                    let parts =
                        text.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|part| !part.is_empty()).count();
                    let size = text.trim_matches(|c: char| letters.contains(c) || c == ' ');
                    ensure!(
                        !(self.layout.packed && number::parse(size).is_ok()),
                        "\"{}\" has a compass letter; packed angles take a minus sign",
                        text::excerpt(text)
                    );
                    let is_decimal = parts == 1 && size.find('.').is_some_and(|at| at <= 3);
                    Ok(Parsed {
                        value: Angle::read_along(text, letters)?,
                        decimals: decimals + if is_decimal { 0 } else { 4 },
                    })
                }
            }
        };
        self.read(role, |degrees| (!self.layout.packed).then_some(Angle::from_degrees(degrees)), slow)
    }

    #[inline]
    pub(crate) fn grid(self, (north, east): (Role, Role), lengths: [LengthReader; 2]) -> Result<Parsed<GridPoint>> {
        let north = self.need(north, self.length(north, lengths[0])?)?;
        let east = self.need(east, self.length(east, lengths[1])?)?;
        Ok(Parsed {
            value: GridPoint { north: north.value, east: east.value },
            decimals: north.decimals.max(east.decimals),
        })
    }

    /// `lengths` are for the northing and the easting.
    #[inline]
    pub(crate) fn position(self, lengths: [LengthReader; 2]) -> Result<Parsed<Position>> {
        self.check_width()?;
        if !self.layout.geographic {
            let Parsed { value, decimals } = self.grid((Role::North, Role::East), lengths)?;
            return Ok(Parsed { value: Position::Grid(value), decimals });
        }
        let north = self.need(Role::North, self.angle(Role::North)?)?;
        let east = self.need(Role::East, self.angle(Role::East)?)?;
        let latitude = self.in_hemisphere(north.value, self.layout.hemispheres[0])?.unwrap_or(north.value);
        let signed = self.in_hemisphere(east.value, self.layout.hemispheres[1])?;
        let longitude = signed.unwrap_or(east.value);
        if latitude.degrees().abs() > 90.0 || longitude.degrees().abs() > 360.0 {
            bail!("{}, {} is not a latitude and longitude", latitude.degrees(), longitude.degrees());
        }
        let unsigned = signed.is_none()
            && longitude > Angle::ZERO
            && self.text(Role::East).is_some_and(|text| !text.contains(['+', 'E', 'e']));
        Ok(Parsed {
            value: Position::Geographic { position: LatLon { latitude, longitude: longitude.wrapped() }, unsigned },
            decimals: north.decimals.max(east.decimals),
        })
    }

    /// A delimiter inside a description shifts the cells after it, which matters if they are numbers.
    #[inline]
    fn check_width(self) -> Result<()> {
        let layout = self.layout;
        if self.cells.len() <= layout.width || self.cells[layout.width..].iter().all(|cell| cell.text().is_empty()) {
            return Ok(());
        }
        let numbers_after = |at: usize| layout.columns[at..].iter().any(|role| role.is_numeric());
        ensure!(
            !layout.column(Role::Description).is_some_and(numbers_after),
            "it has {} cells where others have {}; put its description in quotes",
            self.cells.len(),
            layout.width
        );
        Ok(())
    }
}

/// True for a word that stands for no value.
pub(crate) fn is_null(word: &str) -> bool {
    ["", "null", "na", "nan", "none"].contains(&text::squash(word).as_str())
}

/// `DD.MMSSsss`, by its digits: in binary, 34.30 is a hair under thirty minutes.
fn unpack(text: &str) -> Result<Angle> {
    let (degrees, fraction) = text.split_once('.').unwrap_or((text, ""));
    ensure!(fraction.bytes().all(|b| b.is_ascii_digit()), "\"{}\" is not DD.MMSS", text::excerpt(text));
    let digits = format!("{fraction:0<5}");
    let zero = if degrees.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "0" };
    format!("{degrees}{zero} {} {}.{}", &digits[..2], &digits[2..4], &digits[4..]).parse()
}
