//! What a Topcon row cannot hold, kept in one comment line of keys and values.

use crate::base::{Result, ensure, text};
use crate::measure::{Angle, LatLon, Unit, number};

const OPENING: &str = "// sitegrid:";

// Release 0.1.0 wrote only sentences. These are its words, and must never follow the writer's.
const OLD_STAND_IN: &str = "// STAND-IN";
const OLD_UNIT: &str = "// The row is in meters; set the job's unit to ";
const OLD_AFTER_SITE: &str = ". Do not use it beyond the site.";

/// What sitegrid's comments say of the rows in their section.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct CommentFacts {
    /// The job's unit; the row itself is in meters.
    pub unit: Option<Unit>,
    pub is_stand_in: bool,
    /// Where a stand-in holds.
    pub site: Option<LatLon>,
}

/// `DDDMMSS`, signed, as the row writes its angles.
pub(super) fn packed(angle: Angle, decimals: usize) -> String {
    let parts = angle.sexagesimal(decimals);
    let sign = if parts.negative { "-" } else { "" };
    format!("{sign}{}{:02}{}", parts.degrees, parts.minutes, parts.seconds)
}

pub(super) fn unpacked(text: &str) -> Result<Angle> {
    Angle::from_packed(number::parse(text)?)
}

impl CommentFacts {
    pub(super) fn line(&self) -> String {
        let mut line = OPENING.to_owned();
        if let Some(unit) = self.unit {
            line += &format!(" units={unit}");
        }
        line += &format!(" stand_in={}", self.is_stand_in);
        if let Some(site) = self.site {
            line += &format!(" latitude={} longitude={}", packed(site.latitude, 0), packed(site.longitude, 0));
        }
        line
    }

    /// From the lines above a row in its section.
    pub(super) fn read(lines: &[&str]) -> Result<Self> {
        match lines.iter().rev().find_map(|line| line.strip_prefix(OPENING)) {
            Some(pairs) => Self::from_pairs(pairs).map_err(|error| error.at("its \"// sitegrid:\" comment")),
            None => Ok(Self::from_old_sentences(lines)),
        }
    }

    /// A key that is not known is a later release's, and moves no coordinate: the row holds those.
    fn from_pairs(pairs: &str) -> Result<Self> {
        let value = |key: &str| pairs.split_whitespace().find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='));
        let stand_in = value("stand_in").unwrap_or("false");
        ensure!(
            ["true", "false"].contains(&stand_in),
            "stand_in is \"{}\", and must be true or false",
            text::excerpt(stand_in)
        );
        let latitude = value("latitude").map(unpacked).transpose()?;
        let longitude = value("longitude").map(unpacked).transpose()?;
        Ok(Self {
            unit: value("units").map(str::parse).transpose()?,
            is_stand_in: stand_in == "true",
            site: latitude.zip(longitude).map(|(latitude, longitude)| LatLon { latitude, longitude }),
        })
    }

    fn from_old_sentences(lines: &[&str]) -> Self {
        let site_in = |line: &&str| line.strip_prefix("// ")?.strip_suffix(OLD_AFTER_SITE)?.parse().ok();
        let unit_in = |line: &&str| {
            let (name, _) = line.strip_prefix(OLD_UNIT)?.split_once('.')?;
            Unit::ALL.into_iter().find(|unit| unit.name() == name)
        };
        Self {
            unit: lines.iter().rev().find_map(unit_in),
            is_stand_in: lines.iter().any(|line| line.starts_with(OLD_STAND_IN)),
            site: lines.iter().rev().find_map(site_in),
        }
    }
}
