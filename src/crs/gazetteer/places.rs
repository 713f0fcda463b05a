//! Places by name: a town, or a spot so far from one, as in "3 mi NE of Tujunga, CA".

use super::towns::{self, COMPASS, METRES_PER_MILE, Town};
use crate::base::{Result, bail, text};
use crate::crs::State;
use crate::geodesy::Ellipsoid;
use crate::measure::{Angle, LatLon, Length, Unit};
use itertools::Itertools;
use std::cmp::Reverse;
use std::fmt;
use std::sync::OnceLock;

const FARTHEST_SPOT: Length = Length::from_metres(300_000.0);
const MOST_WORDS: usize = 12;
const MOST_SUGGESTED: usize = 8;
const DIRECTIONS: [&str; 8] = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/// The way from a town's center to a spot.
#[derive(Clone, Copy, Debug)]
struct Offset {
    distance: Length,
    /// Clockwise from north, of eight.
    point: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub town: &'static Town,
    offset: Option<Offset>,
    /// Its whole name was typed, and not only a beginning.
    is_exact: bool,
}

struct IndexedTown {
    key: String,
    town: &'static Town,
}

/// One way to part the typed words into a name, and a county or state after it.
struct PlaceQuery {
    name: String,
    region: String,
}

impl Offset {
    /// From words such as `3 mi NE`.
    fn read(words: &str) -> Option<Self> {
        let (count, rest) = words.split_at(words.find(char::is_alphabetic)?);
        let count: f64 = count.trim().parse().ok()?;
        let (unit, direction) = rest.split_once(' ')?;
        let distance = match unit.trim_end_matches('.') {
            "mi" | "mile" | "miles" => Length::from_metres(count * METRES_PER_MILE).in_unit(Unit::InternationalFoot),
            "km" => Length::from_metres(count * 1000.0),
            _ => return None,
        };
        let direction = text::squash(direction);
        let point = (0..8).find(|at| COMPASS[*at].eq_ignore_ascii_case(&direction) || DIRECTIONS[*at] == direction)?;
        (count > 0.0 && distance <= FARTHEST_SPOT).then_some(Self { distance, point })
    }
}

impl Place {
    pub(crate) fn position(&self) -> LatLon {
        let Some(offset) = self.offset else { return self.town.position };
        let azimuth = Angle::from_degrees(45.0 * offset.point as f64);
        Ellipsoid::GRS80.travel(self.town.position, azimuth, offset.distance)
    }

    /// With its county, which tells apart those of one name in one state.
    fn in_full(&self) -> String {
        let county = self.town.county().map_or_else(String::new, |county| format!("{}, ", county.title()));
        format!("{}, {county}{}  ({})", self.town.name, self.town.state, self.position().unmarked(0))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(offset) = self.offset {
            write!(f, "{} {} of ", towns::distance_in_words(offset.distance), COMPASS[offset.point])?;
        }
        self.town.fmt(f)
    }
}

/// Lower case and without accents. An abbreviation is spelt out, unless it may be a word half typed.
fn words_of(name: &str) -> Vec<String> {
    let plain = deunicode::deunicode(name);
    let mut words: Vec<String> =
        plain.split([' ', ',', '.', '-']).map(text::squash).filter(|word| !word.is_empty()).collect();
    let whole = words.len().saturating_sub(1);
    for word in &mut words[..whole] {
        match word.as_str() {
            "st" => *word = "saint".to_owned(),
            "ste" => *word = "sainte".to_owned(),
            "mt" => *word = "mount".to_owned(),
            "ft" => *word = "fort".to_owned(),
            _ => {}
        }
    }
    words
}

/// Every town, in the order of its key.
fn index() -> &'static [IndexedTown] {
    static INDEX: OnceLock<Vec<IndexedTown>> = OnceLock::new();
    INDEX.get_or_init(|| {
        let mut entries: Vec<IndexedTown> =
            towns::all().map(|town| IndexedTown { key: words_of(town.name).concat(), town }).collect();
        entries.sort_by(|a, b| a.key.cmp(&b.key));
        entries
    })
}

/// Unpacks and indexes every town, so that no later search waits for that.
pub(crate) fn prepare() {
    index();
}

/// The ways to write a town's state, and with `by_county` its county too.
fn regions(town: &Town, by_county: bool) -> Vec<String> {
    let state = State::all().find(|state| state.postal == town.state);
    let states = [town.state, state.map_or(town.state, |state| state.name)].map(text::squash);
    let mut regions = states.to_vec();
    if let Some(county) = by_county.then(|| town.county()).flatten() {
        let title = words_of(&county.title()).concat();
        for county in [&words_of(&county.name).concat(), &title] {
            regions.extend(states.iter().map(|state| format!("{county}{state}")));
        }
        // Alone, "Washington" must mean the state.
        regions.push(title);
    }
    regions
}

impl PlaceQuery {
    fn places(&self, offset: Option<Offset>) -> impl Iterator<Item = Place> {
        let first = index().partition_point(|entry| entry.key < self.name);
        let begun = index()[first..].iter().take_while(|entry| entry.key.starts_with(&self.name));
        begun.filter_map(move |IndexedTown { key, town }| {
            let is_whole = *key == self.name;
            if self.region.is_empty() {
                return Some(Place { town, offset, is_exact: is_whole });
            }
            let regions = regions(town, is_whole && self.region.len() > 2);
            let is_there = regions.iter().any(|region| region.starts_with(&self.region));
            is_there.then(|| Place { town, offset, is_exact: is_whole && regions.contains(&self.region) })
        })
    }
}

/// The offset that the text begins with, if any, and the rest in lower case.
fn without_offset(typed: &str) -> (Option<Offset>, String) {
    let typed = text::one_line(typed).to_lowercase();
    let parted = typed.split_once(" of ").and_then(|(way, town)| Some((Offset::read(way)?, town)));
    match parted {
        Some((offset, town)) => (Some(offset), town.to_owned()),
        None => (None, typed),
    }
}

/// Whether the text is meant as a place, and not as coordinates.
pub(crate) fn is_name(typed: &str) -> bool {
    let has_word = typed.contains(char::is_alphabetic);
    let has_figures = typed.contains(|c: char| c.is_ascii_digit());
    has_word && (!has_figures || typed.to_lowercase().contains(" of "))
}

/// The places that the text names or begins to name: whole names first, then the largest.
pub(crate) fn search(typed: &str) -> Vec<Place> {
    let (offset, name) = without_offset(typed);
    let words = words_of(&name);
    if words.len() > MOST_WORDS {
        return Vec::new();
    }
    let mut found: Vec<Place> = Vec::new();
    for parting in 1..=words.len() {
        let reading = PlaceQuery { name: words[..parting].concat(), region: words[parting..].concat() };
        found.extend(reading.places(offset));
    }
    found.sort_by_key(|place| Reverse((place.is_exact, place.town.population)));
    found.into_iter().unique_by(|place| std::ptr::from_ref(place.town)).collect()
}

/// The one among those found that was named in full, if there is just one.
pub(crate) fn only(found: &[Place]) -> Option<Place> {
    match found {
        [_, second, ..] if second.is_exact => None,
        _ => found.first().copied().filter(|first| first.is_exact),
    }
}

/// The one place of this name.
pub(crate) fn find(typed: &str) -> Result<Place> {
    let found = search(typed);
    if let Some(place) = only(&found) {
        return Ok(place);
    }
    let shown = text::excerpt(typed);
    let namesakes: Vec<String> = found.iter().filter(|place| place.is_exact).map(Place::in_full).collect();
    if !namesakes.is_empty() {
        bail!(
            "{} places are called {shown}; add the state, or the county and the state:\n  {}",
            namesakes.len(),
            namesakes.join("\n  ")
        );
    }
    let mut similar = found;
    if similar.is_empty() {
        similar = search(typed.split(',').next().unwrap_or(typed));
    }
    let hint = if similar.is_empty() {
        let (_, name) = without_offset(typed);
        text::did_you_mean(name.split(',').next().unwrap_or(&name), towns::all().map(|town| town.name))
    } else {
        let listed: Vec<String> = similar.iter().take(MOST_SUGGESTED).map(Place::in_full).collect();
        format!(". These are like it:\n  {}", listed.join("\n  "))
    };
    bail!(
        "{shown} is neither a position nor a known US town; give a latitude and longitude, a town such as \"Bakersfield, CA\", or a spot such as \"3 mi NE of Tujunga\"{hint}"
    )
}
