//! Angles that a file spreads over several columns: degrees, minutes, seconds and a hemisphere.

use crate::base::text;
use crate::points::text::cells::{Cell, hemisphere};
use std::ops::Range;

/// No longitude in the United States is nearer to Greenwich, and no minute is as large.
const LEAST_LONGITUDE: f64 = 60.0;
/// From Guam to Alaska, and American Samoa.
const LATITUDES: Range<f64> = 11.0..73.0;
/// What a heading may say besides its part. The longer of two alike comes first.
const OTHER_WORDS: [&str; 16] = [
    "latitude",
    "longitude",
    "lat",
    "long",
    "lon",
    "lng",
    "nad83",
    "nad27",
    "wgs84",
    "decimal",
    "dec",
    "angle",
    "right",
    "horizontal",
    "north",
    "west",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AnglePart {
    Degrees,
    Minutes,
    Seconds,
    Hemisphere,
}

impl AnglePart {
    pub(super) fn of(heading: &str) -> Option<Self> {
        let rest = OTHER_WORDS.iter().fold(text::squash(heading), |rest, word| rest.replace(word, ""));
        let is_all = |letter: char| !rest.is_empty() && rest.chars().all(|c| c == letter);
        Some(match rest.as_str() {
            "deg" | "degs" | "degree" | "degrees" => Self::Degrees,
            "min" | "mins" | "minute" | "minutes" => Self::Minutes,
            "sec" | "secs" | "second" | "seconds" => Self::Seconds,
            "hem" | "hemi" | "hemisphere" | "dir" | "direction" | "ref" | "ns" | "ew" => Self::Hemisphere,
            _ if is_all('d') => Self::Degrees,
            _ if is_all('m') => Self::Minutes,
            _ if is_all('s') => Self::Seconds,
            "" if heading.contains('°') => Self::Degrees,
            "" if heading.contains(['"', '″']) || heading.contains("''") => Self::Seconds,
            "" if heading.contains(['\'', '′']) => Self::Minutes,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    pub(super) fn of_heading(heading: &str) -> Option<Self> {
        let word = text::squash(heading);
        let has = |marks: &[&str]| marks.iter().any(|mark| word.starts_with(mark) || word.ends_with(mark));
        match (has(&["lat", "latitude"]), has(&["lon", "long", "lng", "longitude"])) {
            (true, false) => Some(Self::Latitude),
            (false, true) => Some(Self::Longitude),
            _ => None,
        }
    }
}

/// A file's first rows, looked at a column at a time.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a>(pub &'a [Vec<Cell<'a>>]);

impl Columns<'_> {
    /// A bad row or two must not hide what a column is.
    fn mostly(self, at: usize, test: impl Fn(&str) -> bool) -> bool {
        let passing = self.0.iter().filter(|row| row.get(at).is_some_and(|cell| test(&cell.text())));
        2 * passing.count() > self.0.len()
    }

    fn mostly_numbers(self, at: usize, test: impl Fn(f64) -> bool) -> bool {
        let marks = ['°', 'º', '\'', '"', '′', '″', 'N', 'S', 'E', 'W', ' '];
        self.mostly(at, |cell| cell.trim_matches(marks).replace(',', ".").parse().is_ok_and(&test))
    }

    pub(super) fn holds_whole_degrees(self, at: usize) -> bool {
        self.mostly_numbers(at, |value| value.fract() == 0.0 && value.abs() <= 360.0)
    }

    pub(super) fn holds_sixtieths(self, at: usize) -> bool {
        self.mostly_numbers(at, |value| value.abs() < 60.0)
    }

    pub(super) fn holds_numbers(self, at: usize) -> bool {
        self.mostly_numbers(at, f64::is_finite)
    }

    /// The axis whose hemispheres it holds.
    pub(super) fn hemispheres(self, at: usize) -> Option<Axis> {
        let holds =
            |letters: [char; 2]| self.mostly(at, |cell| hemisphere(cell).is_some_and(|found| letters.contains(&found)));
        [(['N', 'S'], Axis::Latitude), (['E', 'W'], Axis::Longitude)]
            .into_iter()
            .find(|(letters, _)| holds(*letters))
            .map(|(_, axis)| axis)
    }

    /// Whether so many columns from `start` are degrees, then minutes, then seconds.
    pub(super) fn hold_an_angle(self, start: usize, parts: usize) -> bool {
        let last = start + parts - 1;
        match parts {
            1 => self.mostly_numbers(start, |value| value.abs() <= 360.0),
            _ => {
                (start..last).all(|at| self.holds_whole_degrees(at))
                    && (start + 1..=last).all(|at| self.holds_sixtieths(at))
            }
        }
    }

    /// The axis that the degrees or the hemisphere of a run can only be.
    pub(super) fn axis_of(self, run: &Range<usize>) -> Option<Axis> {
        let degrees = run.clone().find(|at| self.holds_numbers(*at))?;
        let is_beyond_latitudes =
            self.mostly_numbers(degrees, |value| !LATITUDES.contains(&value.abs()) || value <= -LEAST_LONGITUDE);
        run.clone().find_map(|at| self.hemispheres(at)).or(is_beyond_latitudes.then_some(Axis::Longitude))
    }

    /// A latitude and a longitude side by side, in either order, by their values alone.
    pub(super) fn position_runs(self, width: usize) -> Option<[Range<usize>; 2]> {
        // Each is how many columns of letters come before an angle's numbers, how many numbers, and how many letters after.
        const SHAPES: [(usize, usize, usize); 8] =
            [(0, 3, 1), (1, 3, 0), (0, 3, 0), (0, 2, 1), (1, 2, 0), (0, 2, 0), (0, 1, 1), (1, 1, 0)];
        let at = |(before, parts, after): (usize, usize, usize), start: usize| {
            let length = before + parts + after;
            let runs = [start..start + length, start + length..start + 2 * length];
            let is_angle = |run: &Range<usize>| {
                let letters = (run.start..run.start + before).chain(run.end - after..run.end);
                letters.into_iter().all(|at| self.hemispheres(at).is_some())
                    && self.hold_an_angle(run.start + before, parts)
            };
            let degrees = runs.clone().map(|run| run.start + before);
            let are_a_position = |[latitude, longitude]: [usize; 2]| {
                self.mostly_numbers(latitude, |value| LATITUDES.contains(&value.abs()))
                    && self.mostly_numbers(longitude, |value| value.abs() >= LEAST_LONGITUDE)
            };
            // `7,34,-118,5` is a name, whole degrees and an elevation.
            let is_in_doubt = length == 2 && parts == 2 && degrees.iter().any(|at| self.holds_whole_degrees(at + 1));
            let fits =
                runs.iter().all(is_angle) && (are_a_position(degrees) || are_a_position([degrees[1], degrees[0]]));
            (fits && !is_in_doubt).then_some(runs)
        };
        SHAPES.into_iter().find_map(|shape| (0..width.min(12)).find_map(|start| at(shape, start)))
    }
}
