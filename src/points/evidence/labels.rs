//! Columns that speak of the coordinate system: those that name it, and those that hold only in it.

use super::label_column::{AND_HEIGHTS, Label, LabelColumn, name_of, statement_in, system_named};
use super::source::Source;
use super::statement::Statement;
use super::unit_words::unit_named;
use crate::base::setting::ALLOW_FAR;
use crate::base::{Result, bail, text};
use crate::crs::System;
use crate::measure::Unit;
use crate::points::conversion::Conversion;
use crate::points::layout::heading::{Heading, Role};
use crate::points::layout::{Layout, StatedUnit, coordinate_set};
use crate::points::text::cells::Cell;
use itertools::Itertools;

const GRID_FACTS: [&str; 10] = [
    "scalefactor",
    "gridfactor",
    "combinedfactor",
    "combinedscale",
    "convergence",
    "mappingangle",
    "distortion",
    "gridazimuth",
    "gridbearing",
    "griddistance",
];

pub(crate) struct Labels {
    columns: Vec<LabelColumn>,
}

impl Labels {
    /// Gives the layout any unit that a column states.
    pub(crate) fn find(source: Source<'_>, layout: &mut Layout, head: &str) -> Self {
        let rows = layout.sample_cells(head);
        let column = |at: usize| {
            let cells = rows.iter().filter_map(|row| row.get(at)).map(|cell| cell.text().into_owned());
            LabelColumn::find(at, cells, layout, source)
        };
        // With no header, a column of datums or units stands where a description would.
        let last = layout.column(Role::Description).filter(|at| layout.assumed && at + 1 == layout.width);
        let labels = Self { columns: last.into_iter().chain(layout.unread_columns()).filter_map(column).collect() };
        let stated = |wanted: Label| {
            let column = labels.first(wanted)?;
            Some(StatedUnit { unit: unit_named(&column.usual)?, by: layout.column_title(column.at) })
        };
        let [unit, height_unit] = [Label::Unit, Label::HeightUnit].map(stated);
        layout.stated.unit = unit.or(layout.stated.unit.take());
        layout.stated.height_unit = height_unit.or(layout.stated.height_unit.take());
        labels
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    fn first(&self, wanted: Label) -> Option<&LabelColumn> {
        self.columns.iter().find(|column| column.label == wanted && !column.usual.is_empty())
    }

    /// What the file says that it is in.
    pub(crate) fn stated(&self) -> Option<System> {
        [Label::System, Label::Datum].into_iter().find_map(|label| system_named(&self.first(label)?.usual))
    }

    /// Holds the source to what most rows say, and returns what to warn of.
    pub(crate) fn check_source(&self, source: Source<'_>, layout: &Layout) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        for column in [Label::System, Label::Datum, Label::Zone].into_iter().filter_map(|label| self.first(label)) {
            if column.agrees_with(source, layout) {
                continue;
            }
            let by = format!("in {}, the file says that it is in", layout.column_title(column.at));
            if column.label == Label::Zone {
                let ours = format!("in {}", source.system.name());
                warnings.extend(source.conflict(&by, &text::excerpt(&column.usual), &ours)?);
                continue;
            }
            let said = statement_in(&column.usual, source.system.datum());
            let unread = (said.is_empty() && !said.says_ground).then(|| text::excerpt(&column.usual));
            warnings.extend(source.check_whole_statement(&by, &Statement { unread, ..said }, layout)?);
        }
        Ok(warnings)
    }

    /// Refuses a row that names another system, datum or unit than the rest.
    pub(crate) fn check_row(&self, source: Source<'_>, layout: &Layout, cells: &[Cell<'_>]) -> Result<()> {
        for column in &self.columns {
            let Some(cell) = cells.get(column.at).map(|cell| cell.text()) else { continue };
            if !column.admits(&cell, source, layout) {
                let usual = if column.usual.is_empty() { name_of(source.system) } else { text::excerpt(&column.usual) };
                let otherwise = if source.is_option { format!(", or give {ALLOW_FAR}") } else { String::new() };
                bail!(
                    "{} says \"{}\", and the file is read as {usual}; convert such rows apart{otherwise}",
                    layout.column_title(column.at),
                    text::excerpt(&cell)
                );
            }
        }
        Ok(())
    }

    /// The unit in a name such as "... + NAVD88 height (ftUS)".
    pub(crate) fn height_unit(&self) -> Option<Unit> {
        let (_, heights) = self.first(Label::System)?.usual.split_once(AND_HEIGHTS)?;
        let (_, unit) = heights.rsplit_once('(')?;
        Unit::read(unit, None).ok()
    }

    /// Some column gets new text.
    pub(crate) fn are_rewritten(&self) -> bool {
        let is_filled = |column: &LabelColumn| column.label != Label::Zone && !column.usual.is_empty();
        self.columns.iter().any(|column| column.label == Label::System || is_filled(column))
    }

    /// Each column's new text in a row. `height_unit` is the heights' new unit, if it changes.
    pub(crate) fn rewritten(
        &self,
        job: &Conversion,
        height_unit: Option<Unit>,
        cells: &[Cell<'_>],
    ) -> Vec<(usize, String)> {
        let rewrite = |column: &LabelColumn| {
            let old = cells.get(column.at)?.text();
            let new = match column.label {
                _ if old.is_empty() => return None,
                Label::System => system_text(&job.to, &old, height_unit),
                Label::Zone => return None,
                Label::Datum => job.is_shifted().then(|| job.to.datum().to_string())?,
                Label::Unit => job.to.unit().filter(|unit| Some(*unit) != job.from.unit())?.symbol().to_owned(),
                Label::HeightUnit => height_unit?.symbol().to_owned(),
            };
            Some((column.at, new))
        };
        self.columns.iter().filter_map(rewrite).collect()
    }

    /// Warnings of columns that are carried along, and are no longer true. `converted` head other heights.
    pub(crate) fn stale(
        &self,
        job: &Conversion,
        layout: &Layout,
        old_unit: Option<Unit>,
        converted: &[&str],
    ) -> Vec<String> {
        let listed = |headings: Vec<&str>| {
            let quoted = headings.iter().map(|heading| format!("\"{}\"", text::excerpt(heading))).join(", ");
            (!quoted.is_empty()).then_some(quoted)
        };
        let headings = || layout.carried_headings().map(|(_, heading)| heading);
        let holds_on_grid = |heading: &&str| {
            let word = text::squash(heading);
            GRID_FACTS.iter().any(|fact| word.contains(fact))
                || self.first(Label::Zone).is_some_and(|zone| layout.heading_text(zone.at) == Some(heading))
        };
        let mut warnings = Vec::new();
        let is_same_grid = job.from.grid().zip(job.to.grid()).is_some_and(|(from, to)| from.in_unit(to.unit()) == *to);
        if let Some(columns) = listed(headings().filter(holds_on_grid).collect()).filter(|_| !is_same_grid) {
            warnings.push(format!("{columns}: left unchanged, and not worked out for {}", job.to.name()));
        }
        let is_height = |heading: &str| {
            ["elev", "height", "depth", "invert"].iter().any(|word| text::squash(heading).contains(word))
        };
        let is_bare_length = |heading: &&str| {
            let is_length =
                coordinate_set::is_difference(heading) || (is_height(heading) && !converted.contains(heading));
            is_length && Heading::read(heading).unit.is_none() && !text::squash(heading).contains("unit")
        };
        if let (Some(old), Some(new)) = (old_unit, job.to.unit())
            && old.foot().is_some() != new.foot().is_some()
            && let Some(columns) = listed(headings().filter(is_bare_length).collect())
        {
            warnings.push(format!("{columns}: left unchanged, and not converted to {}", new.name()));
        }
        warnings
    }
}

impl Layout {
    /// The headings of the columns that are no part of the point itself.
    pub(crate) fn carried_headings(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.header.iter().flat_map(|header| header.cells.iter().map(String::as_str).enumerate());
        cells.filter(|(at, _)| self.columns.get(*at).is_none_or(|role| *role == Role::Other))
    }
}

/// The target's name, with the vertical datum that the old cell gave.
fn system_text(target: &System, old: &str, height_unit: Option<Unit>) -> String {
    // A project's name must not open as a spreadsheet's formula.
    let name = name_of(target).trim_start_matches(['=', '+', '-', '@', ' ']).to_owned();
    let Some((_, heights)) = old.split_once(AND_HEIGHTS) else { return name };
    let Some(new) = height_unit else { return format!("{name}{AND_HEIGHTS}{heights}") };
    let with_unit = heights.rsplit_once('(').filter(|(_, unit)| Unit::read(unit, Some(Unit::UsSurveyFoot)).is_ok());
    let datum = with_unit.map_or(heights, |(datum, _)| datum.trim_end());
    format!("{name}{AND_HEIGHTS}{datum} ({new})")
}
