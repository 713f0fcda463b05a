//! Every set of coordinates that a header names: the point's own, of either kind, and others' such as a base's.

use super::heading::{Heading, Role};
use crate::base::text;
use crate::measure::Unit;

/// Words that say which system a column is in, and not whose position it is.
const QUALIFIERS: [&str; 30] = [
    "local",
    "surface",
    "modified",
    "scaled",
    "project",
    "ground",
    "grid",
    "state",
    "plane",
    "stateplane",
    "spcs",
    "spc",
    "sp",
    "ccs",
    "ccs83",
    "ccs27",
    "utm",
    "global",
    "geodetic",
    "gps",
    "gnss",
    "wgs",
    "wgs84",
    "nad",
    "nad83",
    "nad27",
    "83",
    "27",
    "84",
    "2011",
];
/// Words that say nothing of either.
const FILLERS: [&str; 15] = [
    "point",
    "position",
    "coord",
    "coordinate",
    "dd",
    "deg",
    "degrees",
    "dms",
    "mmss",
    "ddmmss",
    "decimal",
    "us",
    "survey",
    "international",
    "navd88",
];
/// Words that make a column a small length, and no coordinate.
const DIFFERENCES: [&str; 24] = [
    "rms",
    "rmse",
    "sd",
    "std",
    "stdev",
    "stddev",
    "dev",
    "deviation",
    "sigma",
    "error",
    "err",
    "accuracy",
    "acc",
    "precision",
    "uncertainty",
    "residual",
    "res",
    "delta",
    "d",
    "diff",
    "difference",
    "offset",
    "shift",
    "baseline",
];
/// Words for axes that are not the map's.
const OTHER_SPACES: [&str; 9] = ["ecef", "geocentric", "image", "img", "pixel", "px", "velocity", "vel", "tilt"];

/// Two columns that together give a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CoordinateSet {
    pub north: usize,
    pub east: usize,
    /// Whose position it is, such as "base"; empty for the row's own point.
    pub subject: String,
    /// Such as "local" or "grid".
    pub qualifier: String,
    /// `None` for X and Y.
    pub geographic: Option<bool>,
}

/// A heading's words in lower case, parted at capitals too, without what stands in brackets.
fn words(cell: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in cell.chars().take_while(|c| !matches!(c, '(' | '[')) {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
    }
    let mut spaced = spaced.to_lowercase();
    for axis in ["northing", "easting", "latitude", "longitude"] {
        spaced = spaced.replace(axis, &format!(" {axis} "));
    }
    let is_noise = |word: &&str| FILLERS.contains(word) || Unit::read(word, Some(Unit::UsSurveyFoot)).is_ok();
    spaced.split_whitespace().filter(|word| !is_noise(word)).map(str::to_owned).collect()
}

/// True for an error, a residual or the like.
pub(crate) fn is_difference(cell: &str) -> bool {
    let in_brackets = cell.split(['(', '[']).skip(1).flat_map(words);
    let all: Vec<String> = words(cell).into_iter().chain(in_brackets).collect();
    all != ["d"] && all.iter().any(|word| DIFFERENCES.contains(&word.as_str()))
}

/// One column of a set.
#[derive(PartialEq, Eq)]
struct Axis {
    role: Role,
    subject: String,
    qualifier: String,
}

impl Axis {
    fn read(cell: &str) -> Option<Self> {
        let mut words = words(cell);
        if is_difference(cell) || words.iter().any(|word| OTHER_SPACES.contains(&word.as_str())) {
            return None;
        }
        let at = words.iter().position(|word| Role::of_word(word).is_axis())?;
        let role = Role::of_word(&words.remove(at));
        let (qualifiers, subject): (Vec<_>, Vec<_>) =
            words.into_iter().partition(|word| QUALIFIERS.contains(&word.as_str()));
        Some(Self { role, subject: subject.join(" "), qualifier: qualifiers.join(" ") })
    }
}

/// In the header's order.
pub(crate) fn sets_in(cells: &[String]) -> Vec<CoordinateSet> {
    let mut axes: Vec<Option<Axis>> = cells.iter().map(|cell| Axis::read(cell)).collect();
    let mut sets = Vec::new();
    for north in 0..axes.len() {
        let Some(axis) = &axes[north] else { continue };
        let (role, geographic) = match axis.role {
            Role::North => (Role::East, Some(false)),
            Role::Latitude => (Role::Longitude, Some(true)),
            Role::Y => (Role::X, None),
            _ => continue,
        };
        let partner = Some(Axis { role, subject: axis.subject.clone(), qualifier: axis.qualifier.clone() });
        let Some(east) = axes.iter().position(|other| *other == partner) else { continue };
        if let Some(Axis { subject, qualifier, .. }) = axes[east].take() {
            sets.push(CoordinateSet { north, east, subject, qualifier, geographic });
        }
    }
    sets
}

/// The kind of height that a heading such as "Base elevation" gives its subject.
pub(crate) fn height_of(subject: &str, cell: &str) -> Option<Role> {
    let joined = words(cell).concat();
    let subject = text::squash(subject);
    let rest = joined.strip_prefix(&subject).or_else(|| joined.strip_suffix(&subject))?;
    Some(Heading::read(rest).role).filter(|role| matches!(role, Role::Elevation | Role::EllipsoidHeight))
}
