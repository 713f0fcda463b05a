//! Zones by the names that people type.

use crate::base::{Result, bail, err, text};
use crate::crs::zones::{california, list};
use crate::crs::{Datum, Definition, Family, PublishedSystem, Zone};
use crate::measure::Unit;
use itertools::Itertools;

const EPSG: &str = include_str!("../../../data/epsg.csv");
const ROMAN: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];
const FILLER: [&str; 12] =
    ["ccs", "spcs", "spc", "nad", "zone", "state", "plane", "stateplane", "fips", "coordinate", "system", "of"];

/// A zone, and the realization and unit where its name settles them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZoneChoice {
    pub zone: &'static Zone,
    pub datum: Option<Datum>,
    pub unit: Option<Unit>,
}

impl ZoneChoice {
    /// Reads `CCS83-5`, `CCS83-5:m`, `EPSG:2229`, `ca zone V`, `0405`, `Arizona Central`, `Kern`.
    pub(crate) fn read(given: &str) -> Result<Self> {
        Self::read_on(given, None)
    }

    /// `usual` is the family of a name that gives none; by default, 1983.
    pub(crate) fn read_on(given: &str, usual: Option<Family>) -> Result<Self> {
        let (name, unit) = split_unit(given);
        let known_code = text::squash(name).strip_prefix("epsg").and_then(Self::with_epsg);
        let mut choice =
            match known_code.map(Ok).or_else(|| Some(PublishedSystem::with_code(name)?.and_then(Self::of_published))) {
                Some(choice) => choice?,
                None => Self { zone: by_name(name, usual)?, datum: None, unit: None },
            };
        if let Some(unit) = unit {
            choice.unit = Some(Unit::read(unit, choice.zone.foot())?);
        }
        Ok(choice)
    }

    fn of_published(published: &PublishedSystem) -> Result<Self> {
        let zone = published
            .zone()
            .ok_or_else(|| err!("{} is not a State Plane zone; `sitegrid zones` lists them", published.title()))?;
        Ok(Self { zone, datum: Some(published.datum), unit: Some(published.unit) })
    }

    pub(crate) fn with_epsg(code: &str) -> Option<Self> {
        let row = EPSG.lines().find_map(|row| row.strip_prefix(code)?.strip_prefix(','))?;
        let [zone, datum, unit] = row.split(',').collect::<Vec<_>>()[..] else { return None };
        Some(Self { zone: by_name(zone, None).ok()?, datum: datum.parse().ok(), unit: unit.parse().ok() })
    }

    pub(crate) fn definition(&self) -> Definition {
        let legal = self.zone.definition();
        legal.in_unit(self.unit.unwrap_or(legal.unit())).on_realization(self.datum.unwrap_or(legal.datum()))
    }
}

/// A name and the unit after it, as in `CCS83-5:m`. A code has a colon of its own.
pub(super) fn split_unit(given: &str) -> (&str, Option<&str>) {
    match given.rsplit_once(':') {
        Some((name, unit)) if !["epsg", "esri"].contains(&text::squash(name).as_str()) => (name, Some(unit)),
        _ => (given, None),
    }
}

/// Lower-case words, parted wherever letters meet digits, with Roman numerals as digits.
fn words(given: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in text::ascii(given).to_lowercase().chars() {
        if spaced.ends_with(|last: char| last.is_ascii_digit() != c.is_ascii_digit()) {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphanumeric() { c } else { ' ' });
    }
    let arabic = |word: &str| {
        ROMAN.iter().position(|roman| *roman == word).map_or_else(|| word.to_owned(), |at| (at + 1).to_string())
    };
    spaced.split_whitespace().map(arabic).collect()
}

fn by_name(given: &str, usual: Option<Family>) -> Result<&'static Zone> {
    if let Some(zone) = Zone::all().iter().find(|zone| zone.id().eq_ignore_ascii_case(given.trim())) {
        return Ok(zone);
    }
    let mut family = None;
    let mut words = words(given);
    let californian = words.iter().any(|word| word == "ccs");
    words.retain(|word| {
        let named = match word.as_str() {
            "27" | "1927" => Family::Of1927,
            "83" | "1983" => Family::Of1983,
            "2022" => Family::Of2022,
            word => return !FILLER.contains(&word),
        };
        family.replace(named).is_some()
    });
    let name = words.concat();
    let matching = |family: Family| -> Vec<&'static Zone> {
        let zones =
            Zone::all().iter().filter(|zone| zone.family() == family && (zone.is_californian() || !californian));
        let named: Vec<&Zone> = zones.filter(|zone| zone.answers_to(&name)).collect();
        if named.is_empty() { california::zone_of_place(&name, family).into_iter().collect() } else { named }
    };
    let shown = text::excerpt(given);
    match matching(family.or(usual).unwrap_or(Family::Of1983))[..] {
        [zone] => Ok(zone),
        [] => {
            match ([Family::Of1983, Family::Of1927, Family::Of2022].into_iter().flat_map(matching).collect::<Vec<_>>())
                [..]
            {
                [zone] if zone.is_provisional() && family.is_none() && name.len() == 6 => Ok(zone),
                [] => {
                    let known = Zone::all().iter().flat_map(|zone| [zone.name]).chain(california::places());
                    bail!(
                        "unknown zone \"{shown}\"{}\n  Write it like CCS83-5 (zones 1 to 6), CCS27-7, SPCS83-0202, EPSG:2229, Arizona Central, or a California county. `sitegrid zones` lists them.",
                        text::did_you_mean(given, known)
                    )
                }
                ref others => {
                    bail!("\"{shown}\" is a zone only on another datum; if you mean that one, write {}", list(others))
                }
            }
        }
        ref several => bail!("\"{shown}\" fits more than one zone; write {}", list(several)),
    }
}

impl Zone {
    /// The State Plane zone that a sentence names, as `NAD83 Arizona Central, feet` does.
    ///
    /// A state's name alone, or its two letters, counts only beside words such as "zone" or "State Plane".
    pub(crate) fn mentioned_in(sentence: &str, family: Family) -> Option<&'static Self> {
        const OF_ZONES: [&str; 7] = ["zone", "plane", "stateplane", "spc", "spcs", "ccs", "fips"];
        let all = words(sentence);
        let has = |wanted: &[&str]| all.iter().any(|word| wanted.contains(&word.as_str()));
        let is_filler =
            |word: &str| FILLER.contains(&word) || ["83", "1983", "27", "1927", "2011", "harn"].contains(&word);
        let names: Vec<&str> = all.iter().map(String::as_str).filter(|word| !is_filler(word)).collect();
        let is_about_zones = has(&OF_ZONES);
        let is_about_systems =
            is_about_zones || has(&["nad", "coordinate", "coordinates", "crs", "projection", "grid"]);
        let follows = |marks: &[&str], word: &str| {
            let marked = all.iter().filter(|word| marks.contains(&word.as_str()) || !is_filler(word));
            marked.tuple_windows().any(|(mark, next)| marks.contains(&mark.as_str()) && next == word)
        };
        // The length of the name by which it is mentioned: Texas South Central is not Texas South.
        let mention = |zone: &Self| {
            let state = words(zone.state.name);
            let part = words(zone.name.strip_prefix(zone.state.name).unwrap_or(zone.name));
            let in_full = [&state[..], &part].concat();
            let by_letters = [&[zone.state.postal.to_lowercase()], &part[..]].concat();
            let has_name = |name: &[String]| names.windows(name.len()).any(|window| window == name);
            let is_whole = !part.is_empty() && (names == in_full || names == by_letters);
            let is_named = if part.is_empty() { is_about_zones } else { is_about_systems } && has_name(&in_full);
            let is_lettered = is_about_zones && !part.is_empty() && has_name(&by_letters);
            let is_numbered = zone.is_californian() && has(&["ccs"]) && follows(&["ccs", "zone"], &part.concat());
            let is_coded = zone.code().len() >= 4 && follows(&OF_ZONES, zone.code());
            (is_whole || is_named || is_lettered || is_numbered || is_coded).then_some(in_full.len())
        };
        if !is_about_systems && names.len() > 4 {
            return None;
        }
        let zones = Self::all().iter().filter(|zone| zone.family() == family);
        let mentioned = zones.filter_map(|zone| Some((zone, mention(zone)?))).max_set_by_key(|(_, length)| *length);
        mentioned.into_iter().exactly_one().ok().map(|(zone, _)| zone)
    }

    /// Finds a zone by its id, NGS or EPSG code, name, or California county.
    ///
    /// # Errors
    /// A name that fits no zone, or more than one.
    pub fn find(name: &str) -> Result<&'static Self> {
        Ok(ZoneChoice::read(name)?.zone)
    }

    /// The zones that have every word of a query in their id, code, name, state or counties.
    pub(crate) fn search(query: &str) -> Vec<&'static Self> {
        let wanted = words(query);
        let fits = |zone: &&Self| {
            let places = if zone.is_californian() { california::places_in(zone).join(" ") } else { String::new() };
            let own = words(&format!(
                "{} {} {} {} zone county {places}",
                zone.id(),
                zone.code(),
                zone.name,
                zone.state.postal
            ));
            // A digit is a zone's number, and must not match the start of a code.
            wanted.iter().all(|word| {
                own.iter().any(|own| {
                    if word.len() == 1 && word.as_bytes()[0].is_ascii_digit() {
                        own == word
                    } else {
                        own.starts_with(word.as_str())
                    }
                })
            })
        };
        Self::all().iter().filter(fits).collect()
    }

    /// `name` is squashed: `0405`, `arizonacentral`, `azc`, `ca5`, `5`, or a state alone.
    fn answers_to(&self, name: &str) -> bool {
        let part = self.name.strip_prefix(self.state.name).unwrap_or(self.name);
        let initials: String = part.split_whitespace().filter_map(|word| word.chars().next()).collect();
        let digits = part.trim().bytes().all(|b| b.is_ascii_digit());
        let is_part = |rest: &str| rest == text::squash(part) || (!digits && rest == initials.to_lowercase());
        let in_state = [self.state.name, self.state.postal]
            .iter()
            .any(|state| name.strip_prefix(&text::squash(state)).is_some_and(|rest| rest.is_empty() || is_part(rest)));
        in_state
            || name == text::squash(self.name)
            || (name.len() >= 3 && name.trim_start_matches('0') == self.code().trim_start_matches('0'))
            || (self.is_californian() && name == text::squash(part))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_as_people_type_them() {
        for (given, id) in [
            ("ccs83-5", "CCS83-5"),
            ("ca zone V", "CCS83-5"),
            ("0405", "CCS83-5"),
            ("405", "CCS83-5"),
            ("Zone 5", "CCS83-5"),
            ("CCS83, Zone 5", "CCS83-5"),
            ("SPCS83-0405", "CCS83-5"),
            ("EPSG:2229", "CCS83-5"),
            ("California VI", "CCS83-6"),
            ("NAD27 California zone VII", "CCS27-7"),
            ("Arizona Central", "SPCS83-0202"),
            ("AZ C", "SPCS83-0202"),
            ("SPCS27 az east", "SPCS27-0201"),
            ("North Carolina", "SPCS83-3200"),
            ("TX NC", "SPCS83-4202"),
            ("AK 10", "SPCS83-5010"),
            ("Alaska 1", "SPCS83-5001"),
            ("Los Angeles", "CCS83-5"),
            ("CCS27 Los Angeles County", "CCS27-7"),
            ("Nevada County", "CCS83-2"),
            ("Santa Catalina Island", "CCS83-6"),
            ("Santa Barbara", "CCS83-5"),
            ("Santa Barbara Island", "CCS83-6"),
            ("Santa Cruz", "CCS83-3"),
            ("Santa Cruz Island", "CCS83-5"),
            ("061005", "CCS2022-5"),
            ("CCS2022 Los Angeles", "CCS2022-LA"),
        ] {
            assert_eq!(Zone::find(given).map(Zone::id), Ok(id), "{given}");
        }
    }

    #[test]
    fn doubtful_names_are_refused() {
        for (given, why) in [
            ("CCS83-7", "CCS27-7"),
            ("0407", "CCS27-7"),
            ("Arizona", "more than one"),
            ("Nevada", "more than one"),
            ("CCS83-9", "unknown zone"),
            ("Arizona Centrel", "did you mean"),
            ("EPSG:4326", "not a State Plane"),
            ("", "unknown zone"),
        ] {
            let message = Zone::find(given).unwrap_err().to_string();
            assert!(message.contains(why), "{given}: {message}");
        }
    }

    #[test]
    fn codes_and_suffixes_carry_unit_and_realization() {
        let metric = ZoneChoice::read("EPSG:6423").unwrap().definition();
        assert_eq!((metric.unit(), metric.datum().to_string()), (Unit::Metre, "NAD83(2011)".to_owned()));
        assert_eq!(ZoneChoice::read("SPCS83-0202:ft").unwrap().unit, Some(Unit::InternationalFoot));
        for row in EPSG.lines().skip(1) {
            let choice = ZoneChoice::with_epsg(row.split(',').next().unwrap()).unwrap();
            assert!(choice.datum.is_some() && choice.unit.is_some(), "{row}");
        }
    }
}
