//! The towns of the United States, from GeoNames, and where a position lies from the nearest.

use super::county::{self, County};
use crate::base::pack;
use crate::crs::{Area, State};
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{LatLon, Length, Unit, number};
use std::cmp::Reverse;
use std::fmt;
use std::sync::OnceLock;

const PACK: &[u8] = include_bytes!("../../../data/towns.bin");
/// One for each degree of latitude, from the south pole.
const BANDS: usize = 180;
/// A town farther away than this many metres says nothing of a position.
const FARTHEST: f64 = 250_000.0;
/// Within this many metres of a town's point, a direction from it means nothing.
const CENTRE: f64 = 150.0;
pub(super) const METRES_PER_MILE: f64 = 1609.344;
/// Clockwise from north.
pub(super) const COMPASS: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

#[derive(Debug)]
pub(crate) struct Town {
    pub name: &'static str,
    /// The postal abbreviation.
    pub state: &'static str,
    pub position: LatLon,
    pub population: u32,
}

impl Town {
    fn from_line(line: &'static str) -> Option<Self> {
        let mut parts = line.split('|');
        let name = parts.next()?;
        let state = parts.next()?;
        let mut degrees = || Some(f64::from(parts.next()?.parse::<i32>().ok()?) / 1e4);
        let position = LatLon::from_degrees(degrees()?, degrees()?);
        Some(Self { name, state, position, population: parts.next()?.parse().ok()? })
    }

    pub(crate) fn county(&self) -> Option<&'static County> {
        let state = State::all().find(|state| state.postal == self.state)?;
        county::near(state, self.position).first().copied()
    }
}

impl fmt::Display for Town {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.name, self.state)
    }
}

fn band_of(position: LatLon) -> usize {
    ((position.latitude.degrees() + 90.0) as usize).min(BANDS - 1)
}

/// The largest first. Each band is unpacked when it is first asked for.
fn band(index: usize) -> &'static [Town] {
    static UNPACKED: [OnceLock<Vec<Town>>; BANDS] = [const { OnceLock::new() }; BANDS];
    UNPACKED[index].get_or_init(|| {
        let block = pack::block(PACK, index).unwrap_or_default();
        let lines: &'static str = String::from_utf8(block).unwrap_or_default().leak();
        lines.lines().filter_map(Town::from_line).collect()
    })
}

pub(super) fn all() -> impl Iterator<Item = &'static Town> {
    (0..BANDS).flat_map(band)
}

/// At most `most`, the largest first.
pub(crate) fn largest_in(area: Area, most: usize) -> Vec<&'static Town> {
    let bands = band_of(area.at(0.0, 0.0))..=band_of(area.at(1.0, 0.0));
    let in_band = |index| band(index).iter().filter(|town| area.contains(town.position)).take(most);
    let mut found: Vec<&Town> = bands.flat_map(in_band).collect();
    found.sort_by_key(|town| Reverse(town.population));
    found.truncate(most);
    found
}

/// `None` far from any town.
pub(crate) fn nearest(position: LatLon) -> Option<&'static Town> {
    let local_plane = LocalPlane::at(position);
    let own = band_of(position);
    let mut best = None;
    let mut least = FARTHEST;
    for step in [0, -1, 1, -2, 2, -3, 3] {
        let Some(index) = own.checked_add_signed(step).filter(|index| *index < BANDS) else { continue };
        let south = index as f64 - 90.0;
        let nearest_latitude = position.latitude.degrees().clamp(south, south + 1.0);
        let gap = local_plane.place(LatLon::from_degrees(nearest_latitude, position.longitude.degrees())).y.abs();
        if gap > least {
            continue;
        }
        for town in band(index) {
            let at = local_plane.place(town.position);
            if at.y.abs() < least && at.x.abs() < least && at.distance_to(Xy::default()) < least {
                least = at.distance_to(Xy::default());
                best = Some(town);
            }
        }
    }
    best
}

/// In miles beside a foot, and kilometers beside the meter.
pub(crate) fn distance_in_words(distance: Length) -> String {
    let (size, symbol) = if distance.unit() == Unit::Metre { (1000.0, "km") } else { (METRES_PER_MILE, "mi") };
    let count = distance.metres() / size;
    format!("{} {symbol}", number::trimmed(count, usize::from(count < 10.0)))
}

/// Which of the eight points of the compass a step is nearest to, clockwise from north.
pub(crate) fn compass_point(step: Xy) -> usize {
    (step.x.atan2(step.y).to_degrees() / 45.0).round().rem_euclid(8.0) as usize
}

/// Such as `3 mi NE of Tujunga, CA`. `None` far from any town.
pub(crate) fn whereabouts(position: LatLon, unit: Unit) -> Option<String> {
    let town = nearest(position)?;
    let step = LocalPlane::at(town.position).place(position);
    let metres = step.distance_to(Xy::default());
    if metres < CENTRE {
        return Some(format!("at the center of {town}"));
    }
    let distance = distance_in_words(Length::from_metres(metres).in_unit(unit));
    Some(format!("{distance} {} of {town}", COMPASS[compass_point(step)]))
}
