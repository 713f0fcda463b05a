//! NGS datasheets, in the layouts before and since 2012. Pasted text loses its columns, so they are read by label.

use super::accuracy::{Accuracy, Spread, centimetres};
use super::fields::{self, NumberedLine};
use super::mark::{Height, Mark, Origin, Refusal, is_pid};
use crate::base::{Result, bail, ensure, err, text};
use crate::crs::{Datum, read_epoch};
use crate::measure::{Angle, LatLon};

/// A line without its PID.
struct DatasheetLine<'a> {
    line: &'a NumberedLine,
    /// Its `*` marks current control.
    is_starred: bool,
    words: &'a str,
}

#[derive(Default)]
struct Datasheet<'a> {
    pid: Option<&'a str>,
    rows: Vec<DatasheetLine<'a>>,
}

impl<'a> DatasheetLine<'a> {
    fn of(line: &'a NumberedLine) -> (Option<&'a str>, Self) {
        let pid = line.words.get(..6).filter(|word| is_pid(word));
        let rest = line.words[pid.map_or(0, str::len)..].trim_start();
        (pid, Self { line, is_starred: rest.starts_with('*'), words: rest.trim_start_matches(['*', ' ']) })
    }

    fn label(&self) -> &'a str {
        self.words.split_once('-').map_or("", |(label, _)| label.trim())
    }

    fn value(&self) -> &'a str {
        self.words.split_once('-').map_or("", |(_, value)| value.trim())
    }

    fn is_position(&self) -> bool {
        let names_datum = self.label().ends_with("POSITION") || Datum::named(self.label()).is_some();
        names_datum && ["(N)", "(S)"].iter().any(|side| self.value().contains(side))
    }

    /// A converted height has its tolerance where the others have their unit.
    fn metres(&self) -> Option<&'a str> {
        let (size, unit) = self.value().split_once('(')?;
        (unit.starts_with("meters") || unit.starts_with("+/-")).then_some(size)
    }
}

/// An angle such as `41 03 13.97751(N)`, and the text after it.
fn sided_angle<'a>(given: &'a str, positive: &str, negative: &str) -> Option<(Angle, &'a str)> {
    let (size, rest) = given.split_once('(')?;
    let (side, rest) = rest.split_once(')')?;
    let size = fields::angle(&size.split_whitespace().collect::<Vec<_>>())?;
    [(positive, size), (negative, -size)]
        .into_iter()
        .find(|(letter, _)| *letter == side)
        .map(|(_, angle)| (angle, rest))
}

/// The position, and how it was found.
fn position(given: &str) -> Result<(LatLon, &str)> {
    let unreadable =
        || err!("\"{}\" is not a position like 34 03 08.12345(N) 118 14 37.12345(W)", text::excerpt(given));
    let (latitude, rest) = sided_angle(given, "N", "S").ok_or_else(unreadable)?;
    let (longitude, source) = sided_angle(rest, "E", "W").ok_or_else(unreadable)?;
    Ok((fields::position(latitude, longitude)?, source.trim()))
}

impl<'a> Datasheet<'a> {
    fn value(&self, label: &str) -> Option<&'a str> {
        self.rows.iter().find(|row| row.label() == label).map(DatasheetLine::value).filter(|value| !value.is_empty())
    }

    /// Other text has lines that begin with a PID too, such as an OPUS report's base stations.
    fn is_datasheet(&self) -> bool {
        self.value("DESIGNATION").is_some() || self.rows.iter().any(DatasheetLine::is_position)
    }

    /// The rows above the superseded control.
    fn current(&self) -> &[DatasheetLine<'a>] {
        let end = self.rows.iter().position(|row| row.words == "SUPERSEDED SURVEY CONTROL");
        &self.rows[..end.unwrap_or(self.rows.len())]
    }

    fn position_row(&self) -> Result<&DatasheetLine<'a>> {
        let is_headed = self.current().iter().any(|row| row.words == "CURRENT SURVEY CONTROL");
        let mut positions = self.current().iter().filter(|row| row.is_position() && (row.is_starred || is_headed));
        let Some(first) = positions.next() else {
            bail!("it has no position under CURRENT SURVEY CONTROL, and a superseded one is never taken");
        };
        ensure!(
            positions.all(|other| !other.is_starred || other.words == first.words),
            "it has two current positions; give each datasheet with its DESIGNATION line"
        );
        Ok(first)
    }

    /// A height can have an epoch of its own, under the vertical datum's name.
    fn epoch(&self, datum_name: &str) -> Result<Option<f64>> {
        let is_epoch = |label: &str| label == "EPOCH DATE" || label.strip_suffix(" EPOCH") == Some(datum_name);
        let row = self.current().iter().find(|row| is_epoch(row.label()) && !row.value().is_empty());
        row.map(|row| read_epoch(row.value()).map_err(|error| error.at(row.line.place()))).transpose()
    }

    fn network_accuracy(&self) -> Option<Spread> {
        let row = self.current().iter().find(|row| row.words.starts_with("NETWORK "))?;
        let words: Vec<&str> = row.words.split(' ').skip(1).collect();
        match words[..] {
            // The layout of 2007 names the station, and gives north, east and height.
            [pid, .., north, east, _] if is_pid(pid) => {
                Some(Spread::ByAxis { north: centimetres(north)?, east: centimetres(east)? })
            }
            [horizontal, _, ..] => centimetres(horizontal).map(Spread::Horizontal),
            _ => None,
        }
    }

    fn local_accuracy(&self) -> Option<Spread> {
        let row = self.current().iter().find(|row| row.words.starts_with("MEDIAN LOCAL ACCURACY"))?;
        let (_, figures) = row.words.split_once(')')?;
        centimetres(figures.split_whitespace().next()?).map(Spread::Horizontal)
    }

    fn accuracy(&self) -> Option<Accuracy> {
        let network = self.network_accuracy().map(Accuracy::Network);
        let local = self.local_accuracy().map(Accuracy::Local);
        network.or(local).or_else(|| Accuracy::of_order(self.value("HORZ ORDER")?))
    }

    fn heights(&self) -> Vec<Height> {
        let rows = self.current();
        let elevation =
            rows.iter().find_map(|row| fields::elevation(row.label().trim_end_matches("ORTHO HEIGHT"), row.metres()?));
        let is_ellipsoidal =
            |row: &&DatasheetLine<'_>| row.label().ends_with("ELLIP HT") || row.label() == "ELLIP HEIGHT";
        let ellipsoidal = rows.iter().filter(is_ellipsoidal).find_map(|row| fields::ellipsoid_height(row.metres()?));
        elevation.into_iter().chain(ellipsoidal).collect()
    }

    fn mark(&self, name: &str, pid: Option<&str>) -> Result<Mark> {
        let row = self.position_row()?;
        let (position, source) = position(row.value()).map_err(|error| error.at(row.line.place()))?;
        let datum_name = row.label().trim_end_matches("POSITION").trim();
        let dated = fields::frame(datum_name)?.at_epoch(self.epoch(datum_name)?)?;
        let last_visit = self.rows.iter().rfind(|row| row.label() == "HISTORY");
        Ok(Mark {
            name: name.to_owned(),
            pid: pid.map(str::to_owned),
            position,
            dated,
            accuracy: self.accuracy(),
            heights: self.heights(),
            origin: Origin::Published,
            cautions: fields::cautions(source, last_visit.map_or("", DatasheetLine::value))?,
        })
    }

    fn read(&self) -> Result<Mark, Refusal> {
        let pid = self.pid.or(self.value("PID").filter(|pid| is_pid(pid)));
        let Some(name) = self.value("DESIGNATION").or(pid) else {
            let error = err!("it has no DESIGNATION and no PID; give it from its first line");
            return Err(Refusal::of("A datasheet", None, &error));
        };
        self.mark(name, pid).map_err(|error| Refusal::of(name, pid, &error))
    }
}

fn sheets(lines: &[NumberedLine]) -> Vec<Datasheet<'_>> {
    let mut sheets = Vec::new();
    let mut sheet = Datasheet::default();
    let mut is_named = false;
    for line in lines {
        let (pid, row) = DatasheetLine::of(line);
        let is_name = row.label() == "DESIGNATION";
        if (pid.is_some() && pid != sheet.pid) || (is_name && is_named) {
            sheets.push(std::mem::replace(&mut sheet, Datasheet { pid, rows: Vec::new() }));
            is_named = false;
        }
        is_named |= is_name;
        sheet.rows.push(row);
    }
    sheets.push(sheet);
    sheets.retain(Datasheet::is_datasheet);
    sheets
}

/// Each sheet's station, with the line at which the sheet begins.
pub(super) fn read(lines: &[NumberedLine]) -> Vec<(usize, Result<Mark, Refusal>)> {
    sheets(lines).iter().map(|sheet| (sheet.rows[0].line.number, sheet.read())).collect()
}
