//! The values that datasheets, reports and the JSON have in common.

use super::mark::Height;
use crate::base::{Result, bail, ensure, err, text};
use crate::crs::{DatedDatum, Datum};
use crate::measure::{Angle, LatLon, Length, number};

/// A line of text, with its spaces evened out.
pub(super) struct NumberedLine {
    /// Counts from 1.
    pub number: usize,
    pub words: String,
}

impl NumberedLine {
    pub(super) fn place(&self) -> String {
        format!("line {}", self.number)
    }
}

/// From degrees, minutes and seconds, with any minus sign on the degrees.
pub(super) fn angle(parts: &[&str]) -> Option<Angle> {
    let [degrees, minutes, seconds] = parts else { return None };
    let whole: u16 = degrees.trim_start_matches('-').parse().ok()?;
    let minutes = minutes.parse::<u8>().ok().filter(|minutes| *minutes < 60)?;
    let seconds = seconds.parse::<f64>().ok().filter(|seconds| (0.0..=60.0).contains(seconds))?;
    let size = Angle::from_degrees(f64::from(whole) + f64::from(minutes) / 60.0 + seconds / 3600.0);
    Some(if degrees.starts_with('-') { -size } else { size })
}

pub(super) fn position(latitude: Angle, longitude: Angle) -> Result<LatLon> {
    ensure!(
        latitude.degrees().abs() <= 90.0 && longitude.degrees().abs() <= 360.0,
        "latitude {} and longitude {} are no place on earth",
        number::trimmed(latitude.degrees(), 6),
        number::trimmed(longitude.degrees(), 6)
    );
    Ok(LatLon { latitude, longitude: longitude.wrapped() })
}

pub(super) fn frame(name: &str) -> Result<DatedDatum> {
    let word = text::squash(name);
    let shown = text::excerpt(name);
    ensure!(
        !["itrf", "igs", "igb", "wgs"].iter().any(|global| word.starts_with(global)),
        "its position is on {shown}, which is a meter or more from NAD83 and is never taken"
    );
    let dated = DatedDatum::named(name).filter(|dated| dated.datum != Datum::Wgs84);
    dated.ok_or_else(|| err!("its datum, \"{shown}\", is not one that sitegrid knows"))
}

/// `None` for a blank, and for a datum that needs an offset before a project can use it.
pub(super) fn elevation(datum: &str, metres: &str) -> Option<Height> {
    let datum = ["NAVD88", "NGVD29"].into_iter().find(|known| text::squash(datum) == text::squash(known))?;
    Some(Height { value: Length::from_metres(number::parse(metres).ok()?), datum })
}

pub(super) fn ellipsoid_height(metres: &str) -> Option<Height> {
    Some(Height { value: Length::from_metres(number::parse(metres).ok()?), datum: Height::ELLIPSOID })
}

/// Refuses what is no horizontal control, by how NGS got the position and what was last seen of the mark.
pub(super) fn cautions(source: &str, condition: &str) -> Result<Vec<&'static str>> {
    let mut cautions = Vec::new();
    match text::squash(source).as_str() {
        "adjusted" => {}
        "nocheck" => cautions.push("its position has no check"),
        "scaled" => bail!("its position is scaled from a map, and can be many meters off; it is no horizontal control"),
        "hdheld1" | "hdheld2" => {
            bail!("its position is from a hand-held receiver, and can be meters off; it is no horizontal control")
        }
        "" => bail!("it does not say how its position was found; only an ADJUSTED or NO CHECK position is taken"),
        _ => bail!("its position is marked \"{}\"; only an ADJUSTED or NO CHECK one is taken", text::excerpt(source)),
    }
    let condition = text::squash(condition);
    ensure!(!condition.contains("destroyed"), "the mark is reported destroyed");
    if condition.contains("notfound") {
        cautions.push("not found when last looked for");
    }
    if condition.contains("seedesc") {
        cautions.push("its last recovery says to see the description");
    }
    if condition.contains("poor") {
        cautions.push("last reported in poor condition");
    }
    Ok(cautions)
}
