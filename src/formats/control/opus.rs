//! OPUS solution reports. NAD83 stands on the left and ITRF on the right, and only the left is read.

use super::accuracy::{Accuracy, Spread};
use super::fields::{self, NumberedLine};
use super::mark::{Height, Mark, Origin, Refusal, is_pid, label};
use crate::base::{Result, ensure, err, text};
use crate::measure::{Angle, Length, number};

const FRAME: &str = "REF FRAME:";
/// East and west longitude are each rounded to five decimals of a second.
const ROUNDING_SECONDS: f64 = 2e-5;

struct OpusReport<'a>(&'a [NumberedLine]);

/// A latitude or a longitude, with its error.
struct Coordinate {
    angle: Angle,
    error: Length,
}

fn is_title(line: &NumberedLine) -> bool {
    line.words.starts_with("NGS OPUS") && line.words.ends_with("SOLUTION REPORT")
}

/// The number that opens `0.022(m) ...`.
fn metres(given: &str) -> Option<&str> {
    given.split_once("(m)").map(|(size, _)| size.trim())
}

/// From `DM6188 P572 CORS GRP N363507.843 W1185716.494 31229.8`. A foreign one has no PID or position.
fn base_station(line: &NumberedLine) -> Option<String> {
    let (station, distance) = line.words.rsplit_once(' ')?;
    number::parse(distance).ok()?;
    let mut words: Vec<&str> = station.split(' ').collect();
    let is_angle = |word: &str| word.starts_with(['N', 'S', 'E', 'W']) && word.contains('.');
    if let [.., latitude, longitude] = words[..]
        && is_angle(latitude)
        && is_angle(longitude)
    {
        words.truncate(words.len() - 2);
    }
    Some(match words[..] {
        [pid, _, ..] if is_pid(pid) => label(&words[1..].join(" "), Some(pid)),
        _ => words.join(" "),
    })
}

impl<'a> OpusReport<'a> {
    /// The first line with this label, and what follows the label.
    fn find(&self, label: &str) -> Option<(&'a NumberedLine, &'a str)> {
        self.0.iter().find_map(|line| Some((line, line.words.strip_prefix(label)?.trim())))
    }

    fn needed(&self, label: &str) -> Result<(&'a NumberedLine, &'a str)> {
        self.find(label).ok_or_else(|| err!("it has no \"{label}\" line; give the whole report"))
    }

    fn says(&self, phrase: &str) -> bool {
        self.0.iter().any(|line| line.words.contains(phrase))
    }

    /// A report names no point, so its data file does.
    fn name(&self) -> String {
        let file = self.find("FILE:").or(self.find("RINEX FILE:")).and_then(|(_, rest)| rest.split([' ', '.']).next());
        format!("OPUS {}", file.filter(|stem| !stem.is_empty()).unwrap_or("POINT").to_uppercase())
    }

    fn coordinate(&self, label: &str, columns: usize) -> Result<Coordinate> {
        let (line, given) = self.needed(label)?;
        let left = || {
            let words: Vec<&str> = metres(given)?.split(' ').collect();
            let (error, parts) = words.split_last()?;
            let error = number::parse(error).ok().filter(|error| *error >= 0.0)?;
            Some(Coordinate { angle: fields::angle(parts)?, error: Length::from_metres(error) })
        };
        let shown = text::excerpt(given);
        let left = left().ok_or_else(|| err!("\"{shown}\" is not like 36 21 0.18896 0.022(m)").at(line.place()))?;
        ensure!(
            given.matches("(m)").count() >= columns,
            "{}: one of its two columns is missing, so the other may be ITRF's; give the report unchanged",
            line.place()
        );
        Ok(left)
    }

    fn accuracy(&self, spread: Spread) -> Option<Accuracy> {
        if self.says("peak-to-peak") {
            Some(Accuracy::PeakToPeak(spread))
        } else if self.says("1-sigma") || self.says("OPUS-RS") {
            Some(Accuracy::OneSigma(spread))
        } else {
            // Early static reports do not say what their errors are.
            self.says("NGS OPUS SOLUTION REPORT").then_some(Accuracy::PeakToPeak(spread))
        }
    }

    fn heights(&self) -> Vec<Height> {
        // On the islands the orthometric height names no datum.
        let orthometric = self.find("ORTHO HGT:").filter(|(_, given)| given.contains("NAVD88"));
        let elevation = orthometric.and_then(|(_, given)| fields::elevation("NAVD88", metres(given)?));
        let ellipsoidal = self.find("EL HGT:").and_then(|(_, given)| fields::ellipsoid_height(metres(given)?));
        elevation.into_iter().chain(ellipsoidal).collect()
    }

    fn base_stations(&self) -> Vec<String> {
        let table = self.0.iter().skip_while(|line| line.words != "BASE STATIONS USED").skip(1);
        table.filter(|line| !line.words.starts_with("PID ")).map_while(base_station).collect()
    }

    fn mark(&self) -> Result<Mark> {
        let (_, frames) = self.needed(FRAME)?;
        let is_two_frames = frames.matches("EPOCH").count() > 1;
        let left_end = frames.find("EPOCH").and_then(|at| Some(at + frames[at..].find(')')? + 1));
        let dated = fields::frame(&frames[..left_end.unwrap_or(frames.len())])?;
        let columns = if is_two_frames { 2 } else { 1 };
        let latitude = self.coordinate("LAT:", columns)?;
        let west = self.coordinate("W LON:", columns)?;
        if self.find("E LON:").is_some() {
            let east = self.coordinate("E LON:", columns)?;
            let gap = (east.angle + west.angle).wrapped().seconds();
            ensure!(gap.abs() <= ROUNDING_SECONDS, "its E LON and W LON disagree; give the report unchanged");
        }
        Ok(Mark {
            name: self.name(),
            pid: None,
            position: fields::position(latitude.angle, -west.angle)?,
            dated,
            accuracy: self.accuracy(Spread::ByAxis { north: latitude.error, east: west.error }),
            heights: self.heights(),
            origin: Origin::Opus { base_stations: self.base_stations() },
            cautions: Vec::new(),
        })
    }
}

fn reports(lines: &[NumberedLine]) -> Vec<OpusReport<'_>> {
    let mut reports = Vec::new();
    let mut start = 0;
    // How far the report has come, by the three lines that each has once and in this order.
    let mut reached = None;
    for (at, line) in lines.iter().enumerate() {
        let landmarks = [line.words.starts_with("FILE:"), is_title(line), line.words.starts_with(FRAME)];
        let Some(landmark) = landmarks.iter().position(|is_it| *is_it) else { continue };
        if reached.is_none_or(|reached| landmark <= reached) {
            reports.push(OpusReport(&lines[start..at]));
            start = at;
        }
        reached = Some(landmark);
    }
    reports.push(OpusReport(&lines[start..]));
    reports.retain(|report| report.find(FRAME).is_some() || report.0.iter().any(is_title));
    reports
}

/// Each report's point, with the line at which the report begins.
pub(super) fn read(lines: &[NumberedLine]) -> Vec<(usize, Result<Mark, Refusal>)> {
    let point = |report: &OpusReport<'_>| report.mark().map_err(|error| Refusal::of(&report.name(), None, &error));
    reports(lines).iter().map(|report| (report.0[0].number, point(report))).collect()
}
