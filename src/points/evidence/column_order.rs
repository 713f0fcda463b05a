//! The order of a file's columns when no header gives it. Each usual order is weighed against the evidence.

use crate::base::setting::COLUMNS;
use crate::base::{Error, Result, bail};
use crate::crs::gazetteer::towns;
use crate::measure::{LatLon, LengthReader, Unit};
use crate::points::layout::heading::{self, Role};
use crate::points::layout::row::Row;
use crate::points::layout::{Layout, without_absent_elevation};
use crate::points::text::cells::Cell;
use crate::points::text::numbers;
use itertools::Itertools;

pub(crate) const ORDERS: [&str; 4] = ["PNEZD", "PENZD", "NEZD", "ENZD"];
const QUESTION: &str = "it has no header, and its columns fit in more than one order. Which is it?";
/// In feet, the smallest unit: no ground is higher.
const HIGHEST: f64 = 30_000.0;
/// Points are seldom numbered as high.
const LARGEST_NAME: f64 = 10_000.0;

/// A way of reading the file that nothing in it rules out.
pub(crate) struct Reading {
    pub layout: Layout,
    /// Of the first point; `None` if the system is not known.
    pub position: Option<LatLon>,
}

/// Gives the reading of a layout whose points fall where they should.
pub(crate) type Placing<'a> = &'a dyn Fn(Layout) -> Option<Reading>;

/// Such as `3 mi NE of Tujunga, CA`, or else the latitude and longitude.
pub(crate) fn whereabouts(position: LatLon, unit: Option<Unit>) -> String {
    towns::whereabouts(position, unit.unwrap_or(Unit::UsSurveyFoot)).unwrap_or_else(|| format!("at {position:.0}"))
}

impl Reading {
    /// As `--columns` takes it.
    pub(crate) fn order(&self) -> String {
        heading::letters(&self.layout.columns[..self.layout.width.min(self.layout.columns.len())])
    }

    fn has_names(&self) -> bool {
        self.layout.columns.first() == Some(&Role::Name)
    }

    fn is_north_first(&self) -> bool {
        self.layout.column(Role::North) < self.layout.column(Role::East)
    }

    fn landing(&self) -> String {
        self.position.map_or_else(String::new, |position| format!("{} ({position:.0})", whereabouts(position, None)))
    }
}

/// Most of what it takes for elevations could be.
fn has_sound_elevations(layout: &Layout, rows: &[Vec<Cell<'_>>]) -> bool {
    let lengths = LengthReader::new(Unit::UsSurveyFoot, None);
    let is_sound = |cells: &&Vec<Cell<'_>>| {
        let elevation = Row { layout, cells }.elevation(Role::Elevation, lengths);
        elevation.is_ok_and(|read| read.is_none_or(|read| read.value.value().abs() < HIGHEST))
    };
    2 * rows.iter().filter(is_sound).count() >= rows.len()
}

fn is_mostly(layout: &Layout, rows: &[Vec<Cell<'_>>], role: Role, test: fn(&str) -> bool) -> bool {
    let cells = rows.iter().filter_map(|row| row.get(layout.column(role)?));
    2 * cells.filter(|cell| test(&cell.text())).count() > rows.len()
}

/// Or an inch mark.
fn has_letters(cell: &str) -> bool {
    cell.contains(|c: char| c.is_alphabetic() || c == '"')
}

fn is_whole_number(cell: &str) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// The two are written alike. A description such as `-0.5 FT` reads as a length, and a point's number as degrees.
fn has_sound_coordinates(layout: &Layout, rows: &[Vec<Cell<'_>>]) -> bool {
    let is_odd = if layout.geographic { is_whole_number } else { has_letters };
    is_mostly(layout, rows, Role::North, is_odd) == is_mostly(layout, rows, Role::East, is_odd)
}

/// The most decimals in a column, if most of it is numbers.
fn decimals(rows: &[Vec<Cell<'_>>], at: usize) -> Option<usize> {
    let texts = rows.iter().filter_map(|row| row.get(at)).map(|cell| cell.text().replace(',', "."));
    let counts: Vec<usize> =
        texts.filter(|text| numbers::looks_numeric(text)).map(|text| numbers::decimals_in(&text)).collect();
    counts.iter().copied().max().filter(|_| 2 * counts.len() > rows.len())
}

/// The first column is written as the second is. A name such as 101.1 has fewer decimals than a coordinate.
fn opens_with_coordinates(rows: &[Vec<Cell<'_>>]) -> bool {
    decimals(rows, 0).zip(decimals(rows, 1)).is_some_and(|(first, second)| first > 0 && (first >= second || first >= 2))
}

fn opens_with_large_numbers(rows: &[Vec<Cell<'_>>]) -> bool {
    rows.iter().all(|row| row[0].text().parse::<f64>().is_ok_and(|value| value.abs() >= LARGEST_NAME))
}

/// In the order of `ORDERS`.
pub(crate) fn surviving(layout: &Layout, head: &str, place: Placing<'_>) -> Vec<Reading> {
    let rows = layout.sample_cells(head);
    let reading = |order: &str| {
        let columns = without_absent_elevation(heading::parse(order).ok()?, &rows);
        let reordered = Layout { columns, ..layout.clone() };
        (reordered.has(Role::North) && reordered.has(Role::East)).then(|| place(reordered)).flatten()
    };
    let cells_in = |reading: &Reading| reading.layout.sample_cells(head);
    let fitting = ORDERS.into_iter().filter_map(reading);
    let (sound, mut unsound): (Vec<Reading>, Vec<Reading>) = fitting
        .filter(|reading| has_sound_coordinates(&reading.layout, &cells_in(reading)))
        .partition(|reading| has_sound_elevations(&reading.layout, &cells_in(reading)));
    // Bad elevations are rejected row by row, and are no reason to overlook a swap. Words are no misplaced easting.
    unsound.retain(|reading| reading.has_names() || is_mostly(&reading.layout, &rows, Role::Elevation, has_letters));
    if sound.is_empty() { unsound } else { sound }
}

/// The order to read the file in, and what to warn of. The layout is left as it is if no order serves.
///
/// A name comes first unless the first column holds coordinates, and the northing before the easting.
pub(crate) fn settle(layout: Layout, head: &str, place: Placing<'_>) -> Result<(Layout, Option<String>)> {
    if !layout.assumed || !layout.joined.is_empty() {
        return Ok((layout, None));
    }
    let rows = layout.sample_cells(head);
    let has_no_names = opens_with_coordinates(&rows);
    let is_bare = has_no_names || opens_with_large_numbers(&rows);
    let mut readings = surviving(&layout, head, place);
    let usual =
        readings.iter().position(|reading| reading.is_north_first() && (reading.has_names() || layout.width == 2));
    let unnamed = readings.iter().position(|reading| !reading.has_names());
    let chosen = match (usual, unnamed) {
        (Some(usual), Some(unnamed)) if has_no_names && layout.width > 2 => match readings[usual].position {
            Some(_) => return ask(&readings),
            None => Some(unnamed),
        },
        (Some(usual), _) => Some(usual),
        // Latitudes and longitudes show their own order; northings and eastings do not.
        _ if readings.len() == 1 && readings[0].layout.geographic => Some(0),
        _ if readings.iter().any(|reading| reading.layout.geographic) => return ask(&readings),
        (None, Some(unnamed)) if is_bare && readings[unnamed].is_north_first() => Some(unnamed),
        _ if readings.len() > 1
            && !(has_no_names && readings.iter().filter(|reading| !reading.has_names()).count() == 1) =>
        {
            return ask(&readings);
        }
        _ => None,
    };
    let Some(chosen) = chosen.map(|at| readings.remove(at)) else { return Ok((layout, None)) };
    let is_rival = |other: &&Reading| {
        let is_likely = other.has_names() == chosen.has_names() || (chosen.has_names() && is_bare);
        is_likely && other.position != chosen.position
    };
    let warning = readings.iter().find(is_rival).map(|other| {
        format!(
            "the file has no header, so its columns were taken as {}, which puts the first point {}. {} would fit too, and put it {}; to say which, give {COLUMNS}",
            chosen.order(),
            chosen.landing(),
            other.order(),
            other.landing()
        )
    });
    Ok((chosen.layout, warning))
}

pub(crate) fn asks_for_order(error: &Error) -> bool {
    error.reason().starts_with(QUESTION)
}

fn ask<T>(readings: &[Reading]) -> Result<T> {
    let choices = readings.iter().map(|reading| format!("\n  {:<6}{}", reading.order(), reading.landing())).join("");
    bail!(
        "{QUESTION} Each puts the first point elsewhere:{choices}\nGive one of them as {COLUMNS} (P is the name, N the northing or latitude, E the easting or longitude, Z the elevation)"
    )
}
