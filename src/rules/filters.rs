//! What templates use to print numbers as surveyors write them.

use super::declared_field::read_date;
use crate::measure::{Angle, Length, Unit, number};
use minijinja::{Environment, Error, ErrorKind, State, Value};

/// Stands for a fact that the project does not give.
pub(super) const BLANK: &str = "________";
const MOST_DECIMALS: usize = 15;

/// A missing value prints as a blank; anything else must be a finite number.
fn print(value: &Value, decimals: usize, style: impl Fn(f64, usize) -> String) -> Result<String, Error> {
    if value.is_none() {
        return Ok(BLANK.to_owned());
    }
    match f64::try_from(value.clone()) {
        Ok(number) if number.is_finite() && decimals <= MOST_DECIMALS => Ok(style(number, decimals)),
        _ if value.is_undefined() => Err(ErrorKind::UndefinedError.into()),
        _ => Err(Error::new(
            ErrorKind::InvalidOperation,
            format!("this filter takes a number and at most {MOST_DECIMALS} decimals"),
        )),
    }
}

/// A filter's name, its usual decimals, and how it prints.
type Style = (&'static str, usize, fn(f64, usize) -> String);

const STYLES: [Style; 9] = [
    ("fixed", 3, number::fixed),
    ("grouped", 3, number::grouped),
    ("signed", 1, number::signed),
    ("percent", 2, number::percent),
    ("dms", 2, |degrees, decimals| format!("{:+.decimals$}", Angle::from_degrees(degrees))),
    ("azimuth", 0, |degrees, decimals| format!("{:.decimals$}", Angle::from_degrees(degrees).as_azimuth())),
    ("bearing", 0, |degrees, decimals| Angle::from_degrees(degrees).bearing(decimals)),
    ("latitude", 5, |degrees, decimals| Angle::from_degrees(degrees).latitude_text(decimals)),
    ("longitude", 5, |degrees, decimals| Angle::from_degrees(degrees).longitude_text(decimals)),
];

fn project_unit(state: &State<'_, '_>) -> Unit {
    state.lookup("units").and_then(|units| units.as_str()?.parse().ok()).unwrap_or(Unit::Metre)
}

pub(super) fn register(environment: &mut Environment<'_>) {
    for (name, usual, style) in STYLES {
        environment.add_filter(name, move |value: &Value, decimals: Option<usize>| {
            print(value, decimals.unwrap_or(usual), style)
        });
    }
    environment.add_filter("length", |state: &State<'_, '_>, value: &Value, decimals: Option<usize>| {
        // On a list or a text it keeps Jinja's meaning.
        if let Some(count) = value.len() {
            return Ok(Value::from(count));
        }
        let unit = project_unit(state);
        print(value, decimals.unwrap_or(unit.decimals()), |size, decimals| {
            format!("{:.decimals$}", Length::new(size, unit))
        })
        .map(Value::from)
    });
    environment.add_filter("date", |value: &Value| match value.as_str().and_then(read_date) {
        Some(date) => Ok(date.strftime("%B %-d, %Y").to_string()),
        None if value.is_none() => Ok(BLANK.to_owned()),
        None => Err(Error::new(ErrorKind::InvalidOperation, "this filter takes a date")),
    });
    environment.add_filter("coordinate", |state: &State<'_, '_>, value: &Value| {
        print(value, project_unit(state).decimals(), number::grouped)
    });
    environment
        .add_filter("meters", |state: &State<'_, '_>, value: f64| Length::new(value, project_unit(state)).metres());
}
