//! What each column holds: by `--columns`, or by a header in its usual spellings.

use crate::base::setting::COLUMNS;
use crate::base::{Result, bail, ensure, text};
use crate::measure::Unit;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    /// Also latitude, once a header's kind is settled.
    North,
    East,
    Elevation,
    Description,
    Latitude,
    Longitude,
    /// `Y` and `X`, which may be either kind.
    Y,
    X,
    EllipsoidHeight,
    Weight,
    GridNorth,
    GridEast,
    Angle,
    Distance,
    AngleError,
    DistanceError,
    Other,
}

impl Role {
    pub(crate) fn title(self, geographic: bool) -> &'static str {
        match self {
            Self::North if geographic => "latitude",
            Self::East if geographic => "longitude",
            Self::Name => "name",
            Self::North => "northing",
            Self::East => "easting",
            Self::Elevation => "elevation",
            Self::Description => "description",
            Self::Latitude => "latitude",
            Self::Longitude => "longitude",
            Self::Y => "y",
            Self::X => "x",
            Self::EllipsoidHeight => "ellipsoid height",
            Self::Weight => "weight",
            Self::GridNorth => "grid northing",
            Self::GridEast => "grid easting",
            Self::Angle => "angle",
            Self::Distance => "distance",
            Self::AngleError => "angle error",
            Self::DistanceError => "distance error",
            Self::Other => "other",
        }
    }

    pub(crate) fn is_numeric(self) -> bool {
        !matches!(self, Self::Name | Self::Description | Self::Other)
    }

    pub(super) fn of_word(word: &str) -> Self {
        match word {
            "" | "p" | "pt" | "pts" | "point" | "points" | "pnt" | "name" | "id" | "no" | "nr" | "num" | "number"
            | "pointname" | "pointid" | "pointnumber" | "pointno" | "ptno" | "ptid" | "ptnum" | "station" | "sta"
            | "pid" | "to" | "foresight" => Self::Name,
            "n" | "north" | "northing" | "northings" | "nor" => Self::North,
            "e" | "east" | "easting" | "eastings" => Self::East,
            "y" | "ycoord" | "ycoordinate" | "pointy" | "positiony" => Self::Y,
            "x" | "xcoord" | "xcoordinate" | "pointx" | "positionx" => Self::X,
            "lat" | "latitude" => Self::Latitude,
            "lon" | "long" | "lng" | "longitude" => Self::Longitude,
            "z" | "h" | "el" | "elv" | "elev" | "elevation" | "height" | "ht" | "orthoheight" | "orthoht"
            | "orthometricheight" | "pointelevation" | "pointz" | "positionz" | "zcoord" | "alt" | "altitude" => {
                Self::Elevation
            }
            "ellipsoidheight" | "ellipsoidalheight" | "ellipheight" | "ellipht" | "ellht" | "hae" => {
                Self::EllipsoidHeight
            }
            "d" | "desc" | "descr" | "description" | "rawdescription" | "code" | "featurecode" | "note" | "notes"
            | "remarks" => Self::Description,
            "w" | "weight" | "wt" => Self::Weight,
            "angle" | "angleright" | "ar" | "ha" | "horizontalangle" => Self::Angle,
            "distance" | "dist" | "hd" | "horizontaldistance" | "grounddistance" => Self::Distance,
            "angleerror" | "anglesd" | "anglesigma" => Self::AngleError,
            "distanceerror" | "distancesd" | "distancesigma" => Self::DistanceError,
            _ => Self::Other,
        }
    }
}

const UNREAD_UNITS: [&str; 26] = [
    "mm",
    "millimeters",
    "millimetres",
    "cm",
    "centimeters",
    "centimetres",
    "km",
    "kilometers",
    "kilometres",
    "in",
    "inches",
    "yd",
    "yards",
    "ch",
    "chains",
    "links",
    "mi",
    "miles",
    "gon",
    "gons",
    "grad",
    "grads",
    "rad",
    "radians",
    "mil",
    "mils",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NamedDatum {
    Nad27,
    Nad83,
    Wgs84,
}

/// A header's cell: its role, and the unit that it names, if any.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub role: Role,
    /// `Some(None)` is a bare "ft".
    pub unit: Option<Option<Unit>>,
    /// A unit that bare numbers are never read in, such as "cm" or "gon".
    pub unread_unit: Option<&'static str>,
    /// It speaks of minutes and seconds.
    pub sexagesimal: bool,
    pub datum: Option<NamedDatum>,
}

fn unit_of(word: &str) -> Option<Option<Unit>> {
    // Every unit's name has one of these letters, and a refusal is slow to word.
    if word.len() > 40 || !word.contains(['m', 'f']) {
        return None;
    }
    Unit::read(word, Some(Unit::UsSurveyFoot)).ok().map(|_| Unit::read(word, None).ok())
}

/// The unit in brackets that hold more, as in "(NAVD88, m)" or "(feet, international)".
fn unit_among(words: &[String]) -> Option<Option<Unit>> {
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
    match words.iter().find_map(|word| unit_of(word))? {
        None if has(&["international", "intl", "int"]) => Some(Some(Unit::InternationalFoot)),
        None if has(&["us", "survey"]) => Some(Some(Unit::UsSurveyFoot)),
        named => Some(named),
    }
}

/// Takes a unit off the end of a name's words, as in "northing us ft".
fn take_unit(words: &mut Vec<&str>) -> Option<Option<Unit>> {
    let start = (1..words.len()).find(|at| unit_of(&words[*at..].concat()).is_some())?;
    unit_of(&words.split_off(start).concat())
}

/// Dots do not part words: the M of "M.S.L." is no meter.
fn words_in_brackets(bracketed: &str) -> Vec<String> {
    bracketed.split([' ', ',', ';', '/', '(', '[']).map(text::squash).filter(|word| !word.is_empty()).collect()
}

fn unread_unit_among(words: &[String]) -> Option<&'static str> {
    // Among other words, "in" is no inch.
    let is_named = |unit: &&str| if *unit == "in" { words == ["in"] } else { words.iter().any(|word| word == unit) };
    UNREAD_UNITS.into_iter().find(is_named)
}

/// As in "Easting (RMS)". Among other words, SD may be a place.
fn names_an_error(words: &[String]) -> bool {
    words == ["sd"] || words.iter().any(|word| ["rms", "sigma", "error"].contains(&word.as_str()))
}

fn mentions(squashed: &str, words: &[&str]) -> bool {
    words.iter().any(|word| squashed.contains(word))
}

/// `None` if it names several.
fn datum_in(squashed: &str) -> Option<NamedDatum> {
    let datums = [
        (["nad27", "ccs27"], NamedDatum::Nad27),
        (["nad83", "ccs83"], NamedDatum::Nad83),
        (["wgs84", "epsg4326"], NamedDatum::Wgs84),
    ];
    datums.iter().filter(|(words, _)| mentions(squashed, words)).map(|(_, datum)| *datum).exactly_one().ok()
}

/// The role of what is left when one of these begins or ends the word.
fn role_beside(word: &str, labels: &[&str]) -> Option<Role> {
    let without = |label: &&str| word.strip_prefix(label).or(word.strip_suffix(label)).filter(|rest| !rest.is_empty());
    labels.iter().find_map(without).map(Role::of_word)
}

/// `words` are a heading's, less its unit. A number sign alone heads the points' names.
fn role_of(words: &[&str], has_number_sign: bool) -> Role {
    let qualifiers = ["dd", "deg", "degrees", "dms", "mmss", "ddmmss", "decimal", "nad83", "nad27", "navd88"];
    let word: String = words.iter().copied().filter(|word| !qualifiers.contains(word)).collect();
    let as_local = role_beside(&word, &["local", "project", "ground"]);
    let as_grid = role_beside(&word, &["grid", "stateplane", "spcs", "spc", "sp", "ccs83", "ccs27", "ccs"]);
    match (as_local, as_grid) {
        (Some(Role::North | Role::Y), _) => Role::North,
        (Some(Role::East | Role::X), _) => Role::East,
        (_, Some(Role::North | Role::Y)) => Role::GridNorth,
        (_, Some(Role::East | Role::X)) => Role::GridEast,
        _ if word.is_empty() && !has_number_sign => Role::Other,
        _ => Role::of_word(&word),
    }
}

impl Heading {
    pub(crate) fn read(cell: &str) -> Self {
        let lower = cell.to_lowercase();
        let (name, bracketed) = lower.split_once(['(', '[']).unwrap_or((&lower, ""));
        // NAD 1983 is NAD83.
        let squashed = text::squash(cell).replace("19", "");
        let sexagesimal = mentions(&squashed, &["dms", "mmss"]);
        let within = if sexagesimal { Vec::new() } else { words_in_brackets(bracketed) };
        let mut words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let unit = take_unit(&mut words).or_else(|| unit_of(bracketed)).or_else(|| unit_among(&within));
        let role = match role_of(&words, cell.contains('#')) {
            role @ (Role::AngleError | Role::DistanceError) => role,
            _ if names_an_error(&within) => Role::Other,
            Role::Elevation if mentions(&squashed, &["wgs84", "ellips"]) => Role::EllipsoidHeight,
            role => role,
        };
        let unread_unit = unread_unit_among(&within).filter(|_| unit.is_none());
        Self { role, unit, unread_unit, sexagesimal, datum: datum_in(&squashed) }
    }
}

/// Reads `--columns`: letters such as `PENZD`, or names such as `id,lon,lat,-,elevation`.
pub(crate) fn parse(given: &str) -> Result<Vec<Role>> {
    let words: Vec<String> = if given.contains(',') {
        given.split(',').map(|word| word.trim().to_owned()).collect()
    } else {
        given.trim().chars().map(String::from).collect()
    };
    let role = |word: &String| -> Result<Role> {
        Ok(match Heading::read(word).role {
            Role::Latitude | Role::Y => Role::North,
            Role::Longitude | Role::X => Role::East,
            Role::Other if !matches!(word.as_str(), "-" | "_" | "") => {
                bail!(
                    "{COLUMNS} has \"{}\"; use P (name), N (northing or latitude), E (easting or longitude), Z (elevation), D (description) and - (any other), such as PENZD",
                    text::excerpt(word)
                )
            }
            role => role,
        })
    };
    let roles: Vec<Role> = words.iter().map(role).collect::<Result<_>>()?;
    for role in roles.iter().filter(|role| **role != Role::Other) {
        ensure!(
            roles.iter().filter(|other| *other == role).count() == 1,
            "{COLUMNS} has the {} twice",
            role.title(false)
        );
    }
    Ok(roles)
}
