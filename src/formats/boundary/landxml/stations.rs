//! An alignment's stations.

use super::elements::number_in;
use crate::base::{Result, err};
use crate::formats::xml::stream::Tag;
use crate::measure::{Length, Stationing, Unit, number};

fn equations(alignment: &Tag) -> impl Iterator<Item = &Tag> {
    alignment.children.iter().filter(|child| child.name == "StaEquation")
}

/// Each equation gives the station ahead of its place, which is counted as if there were no equations.
pub(super) fn read(alignment: &Tag, length: Length) -> Result<Stationing> {
    let start = number_in(alignment, "staStart")?.unwrap_or_default();
    let mut stationing = Stationing::new(start, length);
    for equation in equations(alignment) {
        let needed = |name: &str| number_in(equation, name)?.ok_or_else(|| err!("a station equation has no {name}"));
        let along = match number_in(equation, "staInternal")? {
            Some(place) => place - start,
            None => stationing.place_of_back_station(needed("staBack")?),
        };
        stationing.add_equation(along, needed("staAhead")?, equation.attribute("staIncrement") == Some("decreasing"));
    }
    Ok(stationing)
}

/// Such as `9,763.816 ft from station 100+00.00 to 197+63.82`.
pub(super) fn describe(alignment: &Tag, stationing: &Stationing) -> String {
    let length = stationing.length();
    let [first, last] = [Length::ZERO, length].map(|along| stationing.label(along));
    let equations = match equations(alignment).count() {
        0 => String::new(),
        1 => ", with 1 station equation".to_owned(),
        count => format!(", with {count} station equations"),
    };
    let unit = if length.unit() == Unit::Metre { "m" } else { "ft" };
    format!("{} {unit} from station {first} to {last}{equations}", number::grouped(length.value(), 3))
}
