//! The units that a line of words gives to a file's points, as against a prism's or a water meter.

use crate::measure::Unit;

pub(super) const OF_SYSTEMS: [&str; 13] = [
    "coordinate",
    "coords",
    "zone",
    "nad",
    "wgs",
    "utm",
    "plane",
    "spc",
    "ccs",
    "epsg",
    "northing",
    "easting",
    "horizontal",
];
const OF_HEIGHTS: [&str; 3] = ["elev", "height", "vertical"];
const VERTICAL_DATUMS: [&str; 2] = ["navd", "ngvd"];
/// Words that may introduce the points' own unit. Any other word shows that the unit is something else's.
const OF_POINTS: [&str; 34] = [
    "unit",
    "units",
    "all",
    "are",
    "is",
    "in",
    "and",
    "the",
    "of",
    "values",
    "points",
    "point",
    "linear",
    "distance",
    "distances",
    "length",
    "lengths",
    "measure",
    "grid",
    "ground",
    "project",
    "job",
    "file",
    "map",
    "drawing",
    "output",
    "export",
    "survey",
    "z",
    "xy",
    "xyz",
    "orthometric",
    "ellipsoid",
    "datum",
];
/// As many as "U.S. survey feet" has.
const MOST_WORDS: usize = 4;

/// A bare "feet" is `None`.
pub(crate) type NamedUnit = Option<Unit>;

pub(super) struct SaidUnit {
    pub unit: NamedUnit,
    pub is_of_heights: bool,
}

pub(super) fn words(line: &str) -> Vec<String> {
    line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

pub(super) fn speaks_of(words: &[String], stems: &[&str]) -> bool {
    words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

pub(super) fn unit_named(name: &str) -> Option<NamedUnit> {
    if name.eq_ignore_ascii_case("metric") {
        return Some(Some(Unit::Metre));
    }
    let is_unit =
        name.len() <= 40 && name.contains(['m', 'f', 'M', 'F']) && Unit::read(name, Some(Unit::UsSurveyFoot)).is_ok();
    is_unit.then(|| Unit::read(name, None).ok())
}

/// The unit that ends a clause, or a named foot anywhere in it, and the words before it.
fn unit_in(clause: &[String]) -> Option<(NamedUnit, &[String])> {
    let from = |start: usize| {
        (start + 1..=clause.len().min(start + MOST_WORDS)).rev().find_map(|end| {
            let unit = unit_named(&clause[start..end].concat())?;
            (end == clause.len() || unit.and_then(Unit::foot).is_some()).then_some((unit, &clause[..start]))
        })
    };
    (0..clause.len()).find_map(from)
}

fn is_of_points(word: &String) -> bool {
    let is_about = |stems: &[&str]| speaks_of(std::slice::from_ref(word), stems);
    OF_POINTS.contains(&word.as_str()) || is_about(&OF_SYSTEMS) || is_about(&OF_HEIGHTS) || is_about(&VERTICAL_DATUMS)
}

/// In "Zone 6 NAVD88 feet" and "easting and elevation in feet" the unit is of both.
fn is_of_heights(subject: &[String]) -> bool {
    match subject.iter().rposition(|word| speaks_of(std::slice::from_ref(word), &OF_SYSTEMS)) {
        Some(at) => speaks_of(&subject[at..], &OF_HEIGHTS) && !subject[at..].iter().any(|word| word == "and"),
        None => {
            speaks_of(subject, &OF_HEIGHTS)
                || speaks_of(subject, &VERTICAL_DATUMS)
                || subject.iter().any(|word| word == "z")
        }
    }
}

/// The subject is a system's name, in a line that is known to give one.
fn follows_a_system(subject: &[String], is_plainly_a_unit: bool) -> bool {
    let is_named = speaks_of(subject, &OF_SYSTEMS) || speaks_of(subject, &VERTICAL_DATUMS);
    let is_of_a_part = speaks_of(subject, &["false", "accura", "precision", "error", "rms", "toleran"]);
    !is_of_a_part && (is_named || (is_plainly_a_unit && !speaks_of(subject, &OF_HEIGHTS)))
}

/// `names_a_system` is true of a line such as "Zone 6, meters", in which a unit needs no introduction.
pub(super) fn units_in(line: &str, names_a_system: bool) -> Vec<SaidUnit> {
    let line = line.replace(" - ", ",").replace(".  ", ",");
    let pieces: Vec<&str> = line.split_inclusive([',', ';', '\t', '|', ':', '=', '(', '[', ')', ']', '+']).collect();
    let mut said = Vec::new();
    let mut label: Vec<String> = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let clause = words(piece);
        if let Some((unit, before)) = unit_in(&clause) {
            let subject = [&label[..], before].concat();
            let rest = pieces[at + 1..].concat();
            let value = rest.trim_start().strip_prefix([':', '=']).or(piece.ends_with([':', '=']).then_some(&rest));
            let labels_a_number =
                value.is_some_and(|value| value.trim_start_matches([' ', '-', '+']).starts_with(char::is_numeric));
            let is_alone = clause.concat().len() > 2 && words(&line) == clause;
            let is_named_foot = unit.and_then(Unit::foot).is_some();
            let is_plainly_a_unit = is_named_foot || piece.ends_with(')');
            let is_stated = match subject.as_slice() {
                [] => is_named_foot || is_alone || (names_a_system && clause.concat().len() > 2),
                [only] if only == "job" || only == "project" => false,
                _ if subject.iter().all(is_of_points) => true,
                _ => names_a_system && follows_a_system(&subject, is_plainly_a_unit),
            };
            if is_stated && !labels_a_number {
                said.push(SaidUnit { unit, is_of_heights: is_of_heights(&subject) });
            }
        }
        let is_label =
            piece.ends_with([':', '=', '(', '[']) || clause.last().is_some_and(|word| word.starts_with("unit"));
        label = if is_label { clause } else { Vec::new() };
    }
    said
}
