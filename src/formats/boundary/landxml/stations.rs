//! An alignment's length and stations, in words.

use super::elements::number_in;
use crate::base::{Result, err};
use crate::formats::xml::stream::Tag;
use crate::measure::number;

/// Stations count hundreds of feet, or thousands of meters.
fn station(distance: f64, is_metric: bool) -> String {
    let (digits, decimals) = if is_metric { (3, 3) } else { (2, 2) };
    let width = digits + decimals + 1;
    let written = format!("{:0>1$}", number::fixed(distance.abs(), decimals), width + 1);
    let (whole, plus) = written.split_at(written.len() - width);
    format!("{}{whole}+{plus}", if distance < 0.0 { "-" } else { "" })
}

/// Each equation gives the station ahead of its place, which is counted as if there were no equations.
fn last_station(alignment: &Tag, start: f64, length: f64) -> Result<f64> {
    let (mut from, mut ahead, mut direction) = (start, start, 1.0);
    for equation in alignment.children.iter().filter(|child| child.name == "StaEquation") {
        let needed = |name: &str| number_in(equation, name)?.ok_or_else(|| err!("a station equation has no {name}"));
        let place = match number_in(equation, "staInternal")? {
            Some(place) => place,
            None => from + (needed("staBack")? - ahead) * direction,
        };
        if (from..=start + length).contains(&place) {
            (from, ahead) = (place, needed("staAhead")?);
            direction = if equation.attribute("staIncrement") == Some("decreasing") { -1.0 } else { 1.0 };
        }
    }
    Ok(ahead + (start + length - from) * direction)
}

/// Such as `9,763.816 ft from station 100+00.00 to 197+63.82`.
pub(super) fn describe(alignment: &Tag, length: f64, is_metric: bool) -> Result<String> {
    let start = number_in(alignment, "staStart")?.unwrap_or_default();
    let [first, last] = [start, last_station(alignment, start, length)?].map(|at| station(at, is_metric));
    let equations = match alignment.children.iter().filter(|child| child.name == "StaEquation").count() {
        0 => String::new(),
        1 => ", with 1 station equation".to_owned(),
        count => format!(", with {count} station equations"),
    };
    let unit = if is_metric { "m" } else { "ft" };
    Ok(format!("{} {unit} from station {first} to {last}{equations}", number::grouped(length, 3)))
}
