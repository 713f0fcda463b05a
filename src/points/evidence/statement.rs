//! What a title, a comment or a cell says of a file's system, in words or as a definition.

use crate::base::text;
use crate::crs::{Datum, Definition, Family, PublishedSystem, System, Zone, ZoneChoice};
use crate::formats;
use crate::measure::Unit;
use crate::points::text::cells::is_reason;
use itertools::Itertools;

/// A longer line is prose or data, unless it is a definition.
const LONGEST_SENTENCE: usize = 300;
const OF_SYSTEMS: [&str; 12] =
    ["coordinate", "coords", "zone", "nad", "wgs", "utm", "plane", "spc", "ccs", "epsg", "system", "northing"];
const OF_HEIGHTS: [&str; 6] = ["elev", "height", "vertical", "navd", "ngvd", "altitude"];
/// A unit that is said of these is not the points'.
const OF_OTHER_LENGTHS: [&str; 12] = [
    "antenna",
    "rod",
    "instrument",
    "accura",
    "precision",
    "toleran",
    "error",
    "rms",
    "offset",
    "contour",
    "depth",
    "geoid",
];

/// A bare "feet" is `None`.
pub(crate) type NamedUnit = Option<Unit>;

#[derive(Default)]
pub(crate) struct Statement {
    pub datums: Vec<Datum>,
    pub grids: Vec<System>,
    pub units: Vec<NamedUnit>,
    pub height_units: Vec<NamedUnit>,
    /// It calls the coordinates ground, surface or modified ones.
    pub says_ground: bool,
    /// A code or a definition that could not be read.
    pub unread: Option<String>,
}

fn words(line: &str) -> Vec<String> {
    line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

fn speaks_of(words: &[String], stems: &[&str]) -> bool {
    words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)))
}

pub(super) fn unit_named(name: &str) -> Option<NamedUnit> {
    let is_unit =
        name.len() <= 40 && name.contains(['m', 'f', 'M', 'F']) && Unit::read(name, Some(Unit::UsSurveyFoot)).is_ok();
    is_unit.then(|| Unit::read(name, None).ok())
}

/// The longest name at each place, so that NAD83(2011) keeps its realization.
fn datums_in(words: &[String]) -> Vec<Datum> {
    let starts =
        words.iter().positions(|word| ["nad", "wgs", "natrf", "ccs"].iter().any(|stem| word.starts_with(stem)));
    let named = |start: usize| {
        let mut ends = (start + 1..=words.len().min(start + 3)).rev();
        ends.find_map(|end| Datum::named(&words[start..end].concat().replace("ccs", "nad")))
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

/// The unit that ends a clause, and the words before it.
fn closing_unit(clause: &[String]) -> Option<(NamedUnit, &[String])> {
    (clause.len().saturating_sub(4)..clause.len())
        .find_map(|at| Some((unit_named(&clause[at..].concat())?, &clause[..at])))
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
            return false;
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

    fn take_sentence(&mut self, line: &str, usual: Datum) {
        let all = words(line);
        let datums = datums_in(&all);
        let datum = datums.iter().copied().find(|datum| *datum != Datum::Wgs84).unwrap_or(usual);
        self.datums.extend(datums);
        self.take_units(line);
        let is_ground =
            ["ground", "surface", "modified", "scaled"].iter().any(|word| all.iter().any(|own| own == word));
        let is_of_control = text::squash(line).contains("groundcontrol");
        self.says_ground |= is_ground && !is_of_control && speaks_of(&all, &OF_SYSTEMS);
        if let Some(code) = number_after(&all, "epsg").map(|number| format!("EPSG:{number}")) {
            return self.take_code(&code);
        }
        let grid = match number_after(&all, "utm") {
            Some(number) => {
                Definition::utm(datum, number).ok().map(|grid| System::local(&format!("UTM zone {number}"), grid))
            }
            None => Zone::mentioned_in(line, Family::of(datum))
                .map(|zone| System::of_zone(ZoneChoice { zone, datum: None, unit: None })),
        };
        self.grids.extend(grid);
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

    /// Clause by clause, since "water meters" and "a 10 ft easement" state no unit.
    fn take_units(&mut self, line: &str) {
        let mut label: Vec<String> = Vec::new();
        let line = line.replace(" - ", ",");
        for piece in line.split_inclusive([',', ';', '\t', '|', ':', '=', '(', '[', ')', ']', '+']) {
            let clause = words(piece);
            if let Some((unit, before)) = closing_unit(&clause) {
                let subject = [&label[..], before].concat();
                let is_introduced =
                    before.last().is_none_or(|word| ["in", "unit", "units", "are"].contains(&word.as_str()));
                let is_a_letter = subject.is_empty() && clause.concat().len() <= 2;
                let is_stated = (is_introduced || speaks_of(before, &OF_SYSTEMS)) && !is_a_letter;
                if is_stated && !speaks_of(&subject, &OF_OTHER_LENGTHS) {
                    let is_height =
                        speaks_of(&subject, &OF_HEIGHTS) && !speaks_of(&subject, &["coordinate", "horizontal"]);
                    if is_height { &mut self.height_units } else { &mut self.units }.push(unit);
                }
            }
            let is_label =
                piece.ends_with([':', '=', '(', '[']) || clause.last().is_some_and(|word| word.starts_with("unit"));
            label = if is_label { clause } else { Vec::new() };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
        ] {
            assert!(read(line).is_empty() && !read(line).says_ground, "{line}");
        }
    }

    #[test]
    fn the_unit_of_heights_is_told_from_that_of_coordinates() {
        let both = read("NAD83 Zone 6 (U.S. survey feet), elevations in meters");
        assert_eq!((both.units, both.height_units), (vec![Some(Unit::UsSurveyFoot)], vec![Some(Unit::Metre)]));
        assert_eq!(read("Vertical units,feet,,").height_units, [None]);
        assert_eq!(read("Units: m").units, [Some(Unit::Metre)]);
    }
}
