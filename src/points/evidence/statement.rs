//! What a title, a comment or a cell says of a file's system, in words or as a definition.

use super::unit_words::{NamedUnit, OF_SYSTEMS, speaks_of, units_in, words};
use crate::base::text;
use crate::crs::{Datum, Definition, Family, PublishedSystem, System, Zone, ZoneChoice};
use crate::formats;
use crate::points::text::cells::is_reason;
use itertools::Itertools;

/// A longer line is prose or data, unless it is a definition.
const LONGEST_SENTENCE: usize = 300;
const GROUND_WORDS: [&str; 4] = ["ground", "surface", "modified", "scaled"];
/// What is said after these is of the points' past, or of other points.
const IN_PASSING: [&str; 6] = ["convertedfrom", "transformedfrom", "shiftedfrom", "tiesto", "tiedto", "tieto"];

#[derive(Default)]
pub(crate) struct Statement {
    pub datums: Vec<Datum>,
    /// Datums that it names only in passing, as in "converted from NAD27".
    pub mentioned_datums: Vec<Datum>,
    pub grids: Vec<System>,
    pub units: Vec<NamedUnit>,
    pub height_units: Vec<NamedUnit>,
    /// It calls the coordinates ground, surface or modified ones.
    pub says_ground: bool,
    /// A code or a definition that could not be read.
    pub unread: Option<String>,
}

/// The longest name at each place, so that NAD83(2011) keeps its realization.
fn datums_in(words: &[String]) -> Vec<Datum> {
    const STEMS: [&str; 7] = ["nad", "wgs", "natrf", "ccs", "north", "old", "clrk66"];
    let starts = words.iter().positions(|word| STEMS.iter().any(|stem| word.starts_with(stem)));
    let named = |start: usize| {
        let mut ends = (start + 1..=words.len().min(start + 5)).rev();
        let spelled = |end: usize| words[start..end].concat().replace("ccs", "nad").replace("clrk66", "nad27");
        ends.find_map(|end| Datum::named(&spelled(end).replace("northamericandatumof", "nad")))
    };
    starts.filter_map(named).collect()
}

/// The number that follows a word, as in `EPSG:2230` or `UTM zone 17N`.
fn number_after(words: &[String], mark: &str) -> Option<u32> {
    let at = words.iter().position(|word| word.starts_with(mark))?;
    let rest = words[at..].iter().take(3).join(" ");
    let rest = rest[mark.len()..].trim_start().trim_start_matches("zone").trim_start_matches("code").trim_start();
    rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Without a clause that denies something, as in "NAD27 (not NAD83)".
fn affirmed(line: &str) -> String {
    let denies = |clause: &&str| words(clause).iter().any(|word| word == "not");
    line.split_inclusive([',', ';', '(', ')']).filter(|clause| !denies(clause)).collect()
}

/// "Ground coordinates" and "Zone 6, ground" do; "ground water" and "last modified" do not.
fn says_ground(line: &str) -> bool {
    let all = words(line);
    let is_ground = |word: &String| GROUND_WORDS.contains(&word.as_str());
    let qualifies = |pair: &[String]| {
        let is_scaled_how = pair[0] == "scaled" && ["to", "by", "about"].contains(&pair[1].as_str());
        is_scaled_how
            || (is_ground(&pair[0]) && speaks_of(&pair[1..], &["coord", "value", "state", "nad", "spc", "ccs"]))
    };
    let ends_a_clause = line.split([',', ';', '(', ')']).any(|clause| words(clause).last().is_some_and(is_ground));
    let has_factor = speaks_of(&all, &["factor"]) && speaks_of(&all, &["applied"]) && !line.contains("1.00000");
    has_factor || all.windows(2).any(qualifies) || (ends_a_clause && speaks_of(&all, &OF_SYSTEMS))
}

/// The datum of a WKT for latitude and longitude.
fn geographic_datum(line: &str) -> Option<Datum> {
    let start = ["GEOGCS[", "GEOGCRS["].iter().find_map(|mark| line.find(mark))?;
    let names = line[start..].split('"').skip(1).step_by(2);
    names.take(2).find_map(Datum::named)
}

impl Statement {
    /// `usual` is the datum of a zone whose own is not named.
    pub(crate) fn of<'a>(lines: impl IntoIterator<Item = &'a str>, usual: Datum) -> Self {
        let mut statement = Self::default();
        for line in lines.into_iter().filter(|line| !is_reason(line)) {
            let line = line.trim_start_matches(['#', '!', '/', ' ', '\t']).trim_end_matches([',', ';', '\t', ' ']);
            if !statement.take_definition(line) && line.len() <= LONGEST_SENTENCE {
                statement.take_sentence(line, usual);
            }
        }
        statement
    }

    pub(super) fn of_system(system: System) -> Self {
        let mut statement = Self::default();
        statement.take_grid(system);
        statement
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.datums.is_empty() && self.grids.is_empty() && self.units.is_empty() && self.height_units.is_empty()
    }

    fn take_grid(&mut self, system: System) {
        self.datums.push(system.datum());
        self.units.extend(system.unit().map(Some));
        self.grids.extend(system.grid().is_some().then_some(system));
    }

    /// False if the line holds no PROJ string or WKT that can be read.
    fn take_definition(&mut self, line: &str) -> bool {
        let Some(start) = ["+proj=", "COMPD_CS[", "PROJCS[", "PROJCRS["].iter().find_map(|mark| line.find(mark)) else {
            let datum = geographic_datum(line);
            self.datums.extend(datum);
            return datum.is_some();
        };
        let Ok(found) = formats::read(&line[start..]) else {
            let is_geographic = line.contains("+proj=longlat") || line.contains("+proj=latlong");
            self.unread = (!is_geographic).then(|| text::excerpt(line));
            return false;
        };
        let published = PublishedSystem::equal_to(&found.definition).next();
        let name = published.map_or_else(|| "a system of its own".to_owned(), PublishedSystem::title);
        self.take_grid(System::local(&name, found.definition));
        true
    }

    fn take_sentence(&mut self, whole_line: &str, usual: Datum) {
        let line = &affirmed(whole_line);
        let all = words(line);
        let in_passing = all.windows(2).position(|pair| IN_PASSING.contains(&pair.concat().as_str()));
        let from = in_passing.unwrap_or(all.len());
        let to = (from + 2..all.len()).find(|at| all[*at] == "to").unwrap_or(all.len());
        let datums = [datums_in(&all[..from]), datums_in(&all[to..])].concat();
        self.mentioned_datums.extend(datums_in(&all[from..to]));
        if let Some(frame) = all.iter().find(|word| word.starts_with("itrf")).filter(|_| datums.is_empty()) {
            self.unread = Some(frame.to_uppercase());
        }
        let datum = datums.iter().copied().find(|datum| *datum != Datum::Wgs84).unwrap_or(usual);
        self.datums.extend(datums);
        self.says_ground |= says_ground(line);
        let zone = Zone::mentioned_in(line, Family::of(datum));
        let names_a_system = zone.is_some() || speaks_of(&all, &OF_SYSTEMS);
        for said in units_in(line, names_a_system) {
            if said.is_of_heights { &mut self.height_units } else { &mut self.units }.push(said.unit);
        }
        if let Some(code) = number_after(&all, "epsg").map(|number| format!("EPSG:{number}")) {
            return self.take_code(&code);
        }
        let mut keys = line.split([' ', ',', ';', ':', '(', ')']).filter(|word| word.contains("83-"));
        if let Some(choice) = keys.find_map(ZoneChoice::with_autodesk_key) {
            return self.take_grid(System::of_zone(choice));
        }
        let utm =
            |number: u32| Some(System::local(&format!("UTM zone {number}"), Definition::utm(datum, number).ok()?));
        self.grids.extend(number_after(&all, "utm").and_then(utm));
        self.grids.extend(zone.map(|zone| System::of_zone(ZoneChoice { zone, datum: None, unit: None })));
    }

    fn take_code(&mut self, code: &str) {
        const WGS84_UTM: &str = "EPSG:326";
        let utm =
            code.strip_prefix(WGS84_UTM).and_then(|number| Definition::utm(Datum::Wgs84, number.parse().ok()?).ok());
        match (Datum::named(code), PublishedSystem::with_code(code), utm) {
            (Some(datum), ..) => self.datums.push(datum),
            (_, Some(Ok(published)), _) => self.take_grid(System::of_published(published)),
            (.., Some(grid)) => self.take_grid(System::local(code, grid)),
            _ => self.unread = Some(code.to_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Unit;

    fn read(line: &str) -> Statement {
        Statement::of([line], Datum::NAD83)
    }

    #[test]
    fn a_title_names_its_zone_in_many_ways() {
        for (line, name) in [
            ("CCS83 Zone 6, US survey feet", "CCS83, Zone 6"),
            ("NAD_1983_StatePlane_California_VI_FIPS_0406_Feet", "CCS83, Zone 6"),
            ("# CRS: EPSG:2230", "CCS83, Zone 6"),
            ("NAD 27 California Zone VII", "CCS27, Zone 7"),
            ("SPCS83-0202", "Arizona Central"),
            ("AZ Central", "Arizona Central"),
            ("AZ83-EIF", "Arizona East"),
            ("Texas South Central coordinates", "Texas South Central"),
            ("West Virginia North Zone", "West Virginia North"),
            ("North Carolina State Plane", "North Carolina"),
            ("WGS84 UTM 17N", "UTM zone 17"),
        ] {
            let grids = read(line).grids;
            assert!(grids.len() == 1 && grids[0].name().contains(name), "{line}: {grids:?}");
        }
    }

    #[test]
    fn a_title_that_only_has_such_words_states_nothing() {
        for line in [
            "Texas Central Railway survey",
            "Water meters",
            "JOB IN WEST COVINA",
            "Flood zone 6",
            "Nadine's 10 ft easement",
            "Antenna height (m)",
            "Crew: J, M",
            "Ground control, job 12",
            "Prism constant (m): -0.030",
            "Target height (m): 2.0",
            "Flight altitude (m): 120",
            "Prism height: meters",
            "False easting (m): 213360",
            "Layer: Water, Meters",
            "Utilities located: valves, hydrants, meters",
            "Party chief: M",
            "Converted from NAD27",
            "Storm system ground shots",
            "Surface: EG, coordinate list",
            "Coordinates: grid (not ground)",
        ] {
            assert!(read(line).is_empty() && !read(line).says_ground, "{line}");
        }
    }

    #[test]
    fn the_unit_of_heights_is_told_from_that_of_coordinates() {
        let both = read("NAD83 Zone 6 (U.S. survey feet), elevations in meters");
        assert_eq!((both.units, both.height_units), (vec![Some(Unit::UsSurveyFoot)], vec![Some(Unit::Metre)]));
        assert_eq!(read("Vertical units,feet,,").height_units, [None]);
        assert_eq!(read("NAD83 Zone 6 elevations in meters").height_units, [Some(Unit::Metre)]);
        for line in ["Units: m", "Units: Metric", "Meters", "NAD83 Zone 6, NAVD88, meters"] {
            assert_eq!(read(line).units, [Some(Unit::Metre)], "{line}");
        }
        for line in [
            "NAD83 AZ Central / NAVD88 / US survey feet",
            "Northing, easting and elevation in US survey feet",
            "NAD83 Arizona Central GEOID18 US survey feet",
            "Units: US Survey Feet.  Datum NAD83",
            "All values US survey feet",
            "US Survey Feet NAD83 Arizona Central",
        ] {
            assert_eq!(read(line).units, [Some(Unit::UsSurveyFoot)], "{line}");
        }
    }

    #[test]
    fn a_datum_is_known_in_any_words_and_not_when_it_is_denied() {
        for line in [
            "North American Datum of 1927",
            "NAD27 (not NAD83)",
            "Converted from NAD83 to NAD27",
            "+proj=longlat +ellps=clrk66",
            "CoordinateSystem: GEOGCS[\"NAD27\",DATUM[\"North American Datum 1927\"]]",
        ] {
            assert_eq!(read(line).datums, [Datum::Nad27], "{line}");
        }
    }
}
