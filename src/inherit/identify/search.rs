//! Which systems, in which unit, put a drawing's coordinates near a place.

pub(crate) use super::ground_scale::GroundScale;
use super::twins::{Preference, TwinListing, Twins};
use crate::base::setting::ZONES_AT;
use crate::base::{Result, bail, ensure, text};
use crate::crs::{Area, ExistingSystem, Library};
use crate::geodesy::Ellipsoid;
use crate::geodesy::plane::LocalPlane;
use crate::measure::{Angle, GridPoint, LatLon, Length, LengthReader, Position, Unit};
use crate::points::{ReadOptions, read_in_every_unit};
use itertools::Itertools;
use serde::Serialize;
use std::path::Path;

/// Work is done this far beyond an area of use, and this far beyond a project's site.
const BEYOND_AREA: Angle = Angle::from_degrees(0.5);
const BEYOND_SITE: Angle = Angle::from_degrees(0.2);
/// A rough place cannot choose between systems that land closer than this. It takes in UTM on NAD27 and NAD83.
const INDISTINCT: Length = Length::from_metres(300.0);

/// A northing and easting whose system is not known.
pub(crate) struct UnknownCoordinates {
    /// In each unit that it may be in.
    pub readings: Vec<GridPoint>,
    pub points: usize,
    pub read_as: Option<String>,
    pub warnings: Vec<String>,
}

impl UnknownCoordinates {
    /// A unit that was stated gives the same reading whatever bare numbers are taken for.
    fn of(readings: impl IntoIterator<Item = GridPoint>, points: usize) -> Self {
        let in_one_unit = readings.into_iter().map(|point| point.in_unit(point.north.unit()));
        let readings = in_one_unit.unique_by(|point| point.north.unit().symbol()).collect();
        Self { readings, points, read_as: None, warnings: Vec::new() }
    }

    pub(crate) fn typed(given: &str) -> Result<Self> {
        let read = |unit: Unit| match Position::read(given, LengthReader::new(unit, Some(Unit::UsSurveyFoot)))? {
            Position::Grid(point) => Ok(point),
            Position::Geographic { .. } => bail!(
                "\"{}\" reads as a latitude and longitude, and this needs a northing and easting; small ones need a unit, as in \"N 50 ft, E 100 ft\". {ZONES_AT} lists the systems for a place",
                text::excerpt(given)
            ),
        };
        Ok(Self::of(Unit::ALL.into_iter().map(read).collect::<Result<Vec<_>>>()?, 1))
    }

    /// The median of a file's points, which a stray one at 0,0 does not move.
    pub(crate) fn of_file(path: &Path, options: &ReadOptions) -> Result<Self> {
        let list = read_in_every_unit(path, options)?;
        let (rows, faults): (Vec<_>, Vec<_>) = list.rows.into_iter().partition_result();
        let why = faults.first().map_or_else(String::new, |fault| format!(", the first because of this: {fault}"));
        let left_out = format!("{} row(s) of {} were left out{why}", faults.len(), path.display());
        ensure!(!rows.is_empty(), "there is no point to go by: {left_out}");
        let median = |length: &dyn Fn(&[GridPoint; 3]) -> Length| {
            let mut lengths: Vec<Length> = rows.iter().map(length).collect();
            *lengths.select_nth_unstable_by(rows.len() / 2, |a, b| a.metres().total_cmp(&b.metres())).1
        };
        let middle =
            |unit: usize| GridPoint { north: median(&|row| row[unit].north), east: median(&|row| row[unit].east) };
        let mut warnings = list.warnings;
        warnings.extend((!faults.is_empty()).then_some(left_out));
        Ok(Self { read_as: Some(list.read_as), warnings, ..Self::of((0..Unit::ALL.len()).map(middle), rows.len()) })
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Match {
    /// Its `code` ends in the unit if the system is not published in that one.
    #[serde(flatten)]
    pub listing: TwinListing,
    /// On the system's own datum.
    #[serde(flatten)]
    pub position: LatLon,
    /// From the place given.
    pub distance_m: f64,
    /// The first number is the easting.
    pub swapped: bool,
    pub restated: bool,
    pub in_area: bool,
    /// How far the point would move if the numbers were in the other foot.
    pub other_foot_moves: Option<Length>,
    pub ground_scale: Option<GroundScale>,
    /// From 1. Matches that share it cannot be told apart.
    pub group: usize,
    /// Matches that share it differ only in realization or registry.
    #[serde(skip)]
    pub variant: usize,
    #[serde(skip)]
    preference: Preference,
}

impl Match {
    /// The least is the likeliest of a group.
    pub(crate) fn unlikelihood(&self) -> impl Ord + use<> {
        (self.restated, self.preference)
    }
}

struct Search {
    near: LatLon,
    within: Length,
}

/// The nearest first.
pub(crate) fn identify(library: &Library, drawing: &UnknownCoordinates, near: LatLon, within: Length) -> Vec<Match> {
    let search = Search { near, within };
    let mut variants: Vec<Vec<Match>> = Vec::new();
    for twins in Twins::all(library.all().filter(|system| search.is_in_reach(*system))) {
        for swapped in [false, true] {
            variants.extend(search.in_each_unit(&twins, drawing, swapped));
        }
    }
    let numbered = variants.into_iter().enumerate();
    let mut matches: Vec<Match> =
        numbered.flat_map(|(variant, twins)| twins.into_iter().map(move |one| Match { variant, ..one })).collect();
    // To the centimeter, so that twins tie.
    matches.sort_by_key(|one| ((one.distance_m * 100.0).round() as u64, one.swapped, one.unlikelihood()));
    number_groups(&mut matches);
    drop_needless_scales(&mut matches);
    matches
}

fn used_in(system: ExistingSystem<'_>) -> Area {
    let is_site = matches!(system, ExistingSystem::Office(own) if own.knows_its_site);
    system.area().widened(if is_site { BEYOND_SITE } else { BEYOND_AREA })
}

impl Search {
    fn is_in_reach(&self, system: ExistingSystem<'_>) -> bool {
        let area = used_in(system);
        let away = LocalPlane::at(self.near).reach(&[area.centre()]);
        // Generous, since both lengths are rough; it only spares building far-off systems.
        area.contains(self.near) || away <= (area.reach() + self.within) * 1.5
    }

    /// For each unit, the matches among one projection's codes.
    fn in_each_unit(&self, twins: &Twins<'_>, drawing: &UnknownCoordinates, swapped: bool) -> Vec<Vec<Match>> {
        let in_unit = |point: &GridPoint| -> Vec<Match> {
            let having =
                |unit: Unit| twins.members().iter().copied().filter(move |one| one.definition().unit() == unit);
            let mut systems: Vec<ExistingSystem<'_>> = having(point.north.unit()).collect();
            if systems.is_empty() {
                // The metric one's name states no other unit.
                systems.push(having(Unit::Metre).next().unwrap_or(twins.first()));
            }
            systems.into_iter().filter_map(|system| self.land(system, *point, swapped)).collect()
        };
        let readings = drawing.readings.iter().filter(|point| !swapped || point.north != point.east);
        let found: Vec<Vec<Match>> = readings.map(in_unit).filter(|twins| !twins.is_empty()).collect();
        let is_echo = |twins: &&Vec<Match>| found.iter().any(|other| is_echo_of(&twins[0], &other[0]));
        found.iter().filter(|twins| !is_echo(twins)).cloned().collect()
    }

    fn land(&self, system: ExistingSystem<'_>, typed: GridPoint, swapped: bool) -> Option<Match> {
        let point = if swapped { GridPoint { north: typed.east, east: typed.north } } else { typed };
        let unit = point.north.unit();
        let position = system.definition().inverse(point).ok()?.position;
        if !used_in(system).contains(position) {
            return None;
        }
        let (distance, _) = Ellipsoid::GRS80.geodesic(self.near, position);
        let mut listing = TwinListing::of(system);
        let restated = listing.units != unit;
        if restated {
            listing.code += &format!(":{unit}");
            listing.name += &format!(", in {}", unit.name());
            listing.units = unit;
        }
        let other_foot = Unit::ALL.into_iter().find(|other| *other != unit && other.foot().and(unit.foot()).is_some());
        (distance <= self.within).then(|| Match {
            listing,
            position,
            distance_m: distance.metres(),
            swapped,
            restated,
            in_area: system.area().contains(position),
            other_foot_moves: other_foot.map(|other| point.distance_to(point.taken_for(other))),
            ground_scale: match system {
                ExistingSystem::Published(published) => GroundScale::find(published.definition(), point, self.near),
                ExistingSystem::Office(_) => None,
            },
            group: 0,
            variant: 0,
            preference: Preference::of(system),
        })
    }
}

/// Whatever matches in one foot matches in the other. The foot that a system is not published in
/// is listed only if the place is exact enough to favor it.
fn is_echo_of(one: &Match, other: &Match) -> bool {
    let are_both_feet = one.other_foot_moves.is_some() && other.other_foot_moves.is_some();
    let is_less_usual = one.restated && (!other.restated || one.listing.units == Unit::InternationalFoot);
    let is_favored = one.distance_m < other.distance_m / 2.0;
    are_both_feet && one.listing.units != other.listing.units && is_less_usual && !is_favored
}

fn number_groups(matches: &mut [Match]) {
    let mut leaders: Vec<(LocalPlane, bool)> = Vec::new();
    for one in matches {
        let is_alike = |(leader, swapped): &(LocalPlane, bool)| {
            *swapped == one.swapped && leader.reach(&[one.position]) <= INDISTINCT
        };
        let index = leaders.iter().position(is_alike).unwrap_or(leaders.len());
        if index == leaders.len() {
            leaders.push((LocalPlane::at(one.position), one.swapped));
        }
        one.group = index + 1;
    }
}

/// No factor is needed where some system lands about as near without one.
fn drop_needless_scales(matches: &mut [Match]) {
    let nearest = matches.first().map_or(0.0, |first| first.distance_m);
    for one in matches {
        one.ground_scale = one.ground_scale.filter(|scale| nearest > (2.0 * scale.remaining.metres()).max(1.0));
    }
}
