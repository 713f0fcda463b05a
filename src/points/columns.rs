//! What each column holds: by `--columns`, or by a header in its usual spellings.

use crate::base::{Result, bail, ensure, text};
use crate::measure::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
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
    pub fn title(self, geographic: bool) -> &'static str {
        match (self, geographic) {
            (Self::North, true) => "latitude",
            (Self::East, true) => "longitude",
            _ => [
                "name",
                "northing",
                "easting",
                "elevation",
                "description",
                "latitude",
                "longitude",
                "y",
                "x",
                "ellipsoid height",
                "weight",
                "grid northing",
                "grid easting",
                "angle",
                "distance",
                "angle error",
                "distance error",
                "other",
            ][self as usize],
        }
    }

    fn of_word(word: &str) -> Self {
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
            | "orthometricheight" | "pointz" | "positionz" | "zcoord" | "alt" | "altitude" => Self::Elevation,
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

/// A header's cell: its role, and the unit that it names, if any.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub role: Role,
    /// `Some(None)` is a bare "ft".
    pub unit: Option<Option<Unit>>,
}

impl Heading {
    pub fn read(cell: &str) -> Self {
        let lower = cell.to_lowercase();
        let (name, bracketed) = lower.split_once(['(', '[']).unwrap_or((&lower, ""));
        let mut words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let unit_of = |word: &str| Unit::read(word, Some(Unit::UsSurveyFoot)).ok().map(|_| Unit::read(word, None).ok());
        let mut unit = unit_of(bracketed);
        if let Some(at) = (1..words.len()).find(|at| unit_of(&words[*at..].concat()).is_some()) {
            unit = unit_of(&words.split_off(at).concat());
        }
        words.retain(|word| !["dd", "deg", "degrees", "dms", "decimal", "nad83", "nad27", "navd88"].contains(word));
        let word = words.concat();
        let after = |prefixes: &[&str]| {
            prefixes.iter().find_map(|prefix| {
                word.strip_prefix(prefix)
                    .or(word.strip_suffix(prefix))
                    .filter(|rest| !rest.is_empty())
                    .map(Role::of_word)
            })
        };
        let role = match (
            after(&["local", "project", "ground"]),
            after(&["grid", "stateplane", "spcs", "spc", "sp", "ccs83", "ccs27", "ccs"]),
        ) {
            (Some(Role::North | Role::Y), _) => Role::North,
            (Some(Role::East | Role::X), _) => Role::East,
            (_, Some(Role::North | Role::Y)) => Role::GridNorth,
            (_, Some(Role::East | Role::X)) => Role::GridEast,
            _ if word.is_empty() && !cell.contains('#') => Role::Other,
            _ => Role::of_word(&word),
        };
        Self { role, unit }
    }
}

/// Reads `--columns`: letters such as `PENZD`, or names such as `id,lon,lat,-,elevation`.
pub(super) fn parse(given: &str) -> Result<Vec<Role>> {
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
                    "--columns has \"{}\"; use P (name), N (northing or latitude), E (easting or longitude), Z (elevation), D (description) and - (any other), such as PENZD",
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
            "--columns has the {} twice",
            role.title(false)
        );
    }
    Ok(roles)
}
