//! Reading the columns of one angle as one column.

use super::angle_parts::{AnglePart, Axis, Columns};
use super::header_line::Header;
use super::heading::{NamedDatum, Role};
use super::layout::Layout;
use super::table_kind::TableKind;
use crate::base::{Result, bail, text};
use std::ops::Range;

/// By the headings of the minutes, over whole degrees.
fn runs_by_headings(header: &Header, columns: Columns<'_>) -> Vec<Range<usize>> {
    let part = |at: usize| header.cells.get(at).and_then(|cell| AnglePart::of(cell));
    let is_letter = |at: usize| columns.hemispheres(at).is_some();
    let mut runs: Vec<Range<usize>> = Vec::new();
    for degrees in 0..header.cells.len() {
        if part(degrees + 1) != Some(AnglePart::Minutes) || !columns.holds_whole_degrees(degrees) {
            continue;
        }
        let free = runs.last().map_or(0, |run| run.end);
        let axes = [degrees, degrees + 1].map(|at| Axis::of_heading(&header.cells[at]));
        if degrees < free || matches!(axes, [Some(one), Some(other)] if one != other) {
            continue;
        }
        let end = degrees + 2 + usize::from(part(degrees + 2) == Some(AnglePart::Seconds));
        runs.push(match degrees.checked_sub(1) {
            Some(before) if before >= free && is_letter(before) => before..end,
            _ => degrees..end + usize::from(is_letter(end)),
        });
    }
    runs
}

/// Under headings that say nothing else of the columns.
fn runs_by_values(layout: &Layout, columns: Columns<'_>) -> Vec<Range<usize>> {
    let Some(runs) = columns.position_runs(layout.width) else { return Vec::new() };
    let Some(header) = &layout.header else { return runs.to_vec() };
    let is_free = |at: usize| header.headings.get(at).is_some_and(|heading| heading.role == Role::Other);
    let is_sound = |run: &Range<usize>| {
        let numbers: Vec<usize> = run.clone().filter(|at| columns.holds_numbers(*at)).collect();
        // One column of degrees keeps its hemisphere beside it, as `find_hemispheres` reads it.
        numbers.len() > 1 && numbers[1..].iter().all(|at| is_free(*at)) && run.end <= header.cells.len()
    };
    if runs.iter().all(is_sound) { runs.to_vec() } else { Vec::new() }
}

/// A leg has four columns at most, so a fifth shows that its angle takes three.
fn leg_runs(layout: &Layout, columns: Columns<'_>) -> Vec<Range<usize>> {
    let Some(header) = &layout.header else {
        return Vec::from_iter((columns.hold_an_angle(1, 3) && columns.holds_numbers(4)).then_some(1..4));
    };
    let is_turned = |run: &Range<usize>| {
        header.headings[run.start].role == Role::Angle
            || AnglePart::of(&header.cells[run.start]) == Some(AnglePart::Degrees)
    };
    runs_by_headings(header, columns).into_iter().filter(is_turned).collect()
}

/// Each run with its axis. Of two that nothing tells apart, the latitude comes first.
fn with_axes(runs: Vec<Range<usize>>, header: Option<&Header>, columns: Columns<'_>) -> Vec<(Range<usize>, Axis)> {
    let by_heading =
        |run: &Range<usize>| header?.cells.get(run.clone())?.iter().find_map(|cell| Axis::of_heading(cell));
    let named: Vec<(Range<usize>, Axis)> =
        runs.iter().filter_map(|run| Some((run.clone(), by_heading(run)?))).collect();
    let [first, second] = &runs[..] else { return named };
    let axis = |run: &Range<usize>| by_heading(run).or(columns.axis_of(run));
    let starts_with_longitude =
        axis(first).map_or(axis(second) == Some(Axis::Latitude), |axis| axis == Axis::Longitude);
    let axes =
        if starts_with_longitude { [Axis::Longitude, Axis::Latitude] } else { [Axis::Latitude, Axis::Longitude] };
    if named.len() == 2 { named } else { runs.into_iter().zip(axes).collect() }
}

/// One heading in place of each run's, with any datum that they named.
fn joined_header(header: &Header, runs: &[(Range<usize>, &str)]) -> Header {
    let mut cells = header.cells.clone();
    for (run, title) in runs.iter().rev() {
        let run = run.start..run.end.min(cells.len());
        let datum = header.headings[run.clone()].iter().find_map(|heading| heading.datum).map(NamedDatum::title);
        cells.splice(run, [datum.map_or_else(|| (*title).to_owned(), |datum| format!("{title} ({datum})"))]);
    }
    Header::of_cells(&header.line, cells)
}

impl Layout {
    /// Settles which columns are read as one, and gives the order of a position's two.
    pub(super) fn join_angles(&mut self, table: TableKind, columns: Columns<'_>) -> Vec<Axis> {
        let header = self.header.as_ref();
        let mut position = Vec::new();
        let titled: Vec<(Range<usize>, &str)> = if table == TableKind::Traverse {
            leg_runs(self, columns).into_iter().map(|run| (run, "angle")).collect()
        } else {
            let by_headings = header.map(|header| runs_by_headings(header, columns)).filter(|runs| !runs.is_empty());
            let mut runs = by_headings.unwrap_or_else(|| runs_by_values(self, columns));
            // Beside a grid they are only carried along, unless their degrees would pass for whole angles.
            let passes_for_angle = |at: usize| {
                header.and_then(|header| header.headings.get(at)).is_some_and(|heading| heading.role.is_axis())
            };
            runs.retain(|run| table != TableKind::Grid || run.clone().any(passes_for_angle));
            let runs = with_axes(runs, header, columns);
            position = runs.iter().map(|(_, axis)| *axis).collect();
            runs.into_iter()
                .map(|(run, axis)| (run, if axis == Axis::Latitude { "latitude" } else { "longitude" }))
                .collect()
        };
        if !titled.is_empty() {
            self.header = header.map(|header| joined_header(header, &titled));
            self.joined = titled.into_iter().map(|(run, _)| run).collect();
            self.width = self.width.saturating_sub(self.columns_lost());
        }
        position
    }

    /// The user may count each part of an angle as a column, and skip it.
    pub(super) fn without_parts(&self, given: &[Role]) -> Vec<Role> {
        let names_one = |run: &Range<usize>| {
            given
                .get(run.start..run.end.min(given.len()))
                .is_some_and(|roles| roles.iter().filter(|role| **role != Role::Other).count() == 1)
        };
        let mut roles = given.to_vec();
        if self.joined.iter().all(names_one) {
            for run in self.joined.iter().rev() {
                let run = run.start..run.end.min(roles.len());
                let named = given[run.clone()].iter().copied().find(|role| *role != Role::Other);
                roles.splice(run, named);
            }
        }
        roles
    }

    /// Columns of N or S and of E or W that are not joined. One alone needs its heading, or it may be a code.
    pub(super) fn find_hemispheres(&mut self, columns: Columns<'_>) {
        let of_axis = |axis: Axis| self.unread_columns().find(|at| columns.hemispheres(*at) == Some(axis));
        let found = [Axis::Latitude, Axis::Longitude].map(of_axis);
        let is_headed = |at: &usize| self.heading_text(*at).and_then(AnglePart::of) == Some(AnglePart::Hemisphere);
        self.hemispheres = if found.contains(&None) { found.map(|at| at.filter(is_headed)) } else { found };
    }

    /// Refuses minutes and seconds that would be left beside their degrees.
    pub(super) fn check_no_parts_left(&self, columns: Columns<'_>) -> Result<()> {
        let is_in_whole_degrees = |role: Role| self.column(role).is_some_and(|at| columns.holds_whole_degrees(at));
        let angles: &[Role] = if self.geographic { &[Role::North, Role::East] } else { &[Role::Angle] };
        let parts: Vec<usize> = self.unread_columns().filter(|at| columns.holds_sixtieths(*at)).collect();
        let is_headed = |at: &usize| {
            matches!(self.heading_text(*at).and_then(AnglePart::of), Some(AnglePart::Minutes | AnglePart::Seconds))
        };
        let suspect = parts.iter().copied().find(is_headed).or(parts.first().copied().filter(|_| parts.len() >= 2));
        if let Some(at) = suspect.filter(|_| angles.iter().all(|role| is_in_whole_degrees(*role))) {
            bail!(
                "its angles are in whole degrees, and {} looks like their minutes or seconds; put each angle's degrees, minutes and seconds side by side, or in one cell",
                self.column_title(at)
            );
        }
        Ok(())
    }

    pub(crate) fn heading_text(&self, at: usize) -> Option<&str> {
        self.header.as_ref()?.cells.get(at).map(String::as_str)
    }

    /// For a message.
    pub(crate) fn column_title(&self, at: usize) -> String {
        match self.heading_text(at).filter(|heading| !heading.is_empty()) {
            Some(heading) => format!("its column \"{}\"", text::excerpt(heading)),
            None => format!("its column {}", at + 1),
        }
    }
}
