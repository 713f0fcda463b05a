//! Columns that speak of the coordinate system: those that name it, and those that hold only in it.

use super::sampled_row::SampledRow;
use crate::base::text;
use crate::crs::{Datum, PublishedSystem, System, ZoneChoice};
use crate::measure::Unit;
use crate::points::conversion::Conversion;
use crate::points::layout::heading::{Heading, Role};
use crate::points::layout::{Layout, coordinate_set};
use crate::points::text::cells::Cell;
use itertools::Itertools;

const SYSTEM_HEADINGS: [&str; 17] = [
    "cs",
    "csname",
    "crs",
    "crsname",
    "srs",
    "srsname",
    "srid",
    "epsg",
    "epsgcode",
    "coordinatesystem",
    "coordinatesystemname",
    "coordinatereferencesystem",
    "coordsys",
    "coordsystem",
    "projection",
    "mapprojection",
    "spatialreference",
];
/// These may as well name a water system or a part of the site, so their cells must tell.
const LOOSE_HEADINGS: [&str; 7] = ["system", "zone", "zonename", "spcs", "spcszone", "spczone", "stateplanezone"];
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
/// Between a grid's name and the vertical datum's, as EPSG writes them.
const AND_HEIGHTS: &str = " + ";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    System,
    Datum,
    Unit,
}

pub(crate) struct Labels {
    /// Each with its first cell that is not empty.
    columns: Vec<(usize, Label, String)>,
    /// Headings of what names the source, and cannot safely be rewritten.
    doubtful: Vec<String>,
}

/// The published system or the datum that a cell names, if it is one that is known.
fn system_named(cell: &str) -> Option<System> {
    let name = cell.split(AND_HEIGHTS).next()?.trim();
    let is_code = name.len() >= 4 && name.bytes().all(|byte| byte.is_ascii_digit());
    let name = if is_code { format!("EPSG:{name}") } else { name.to_owned() };
    if let Some(datum) = Datum::named(&name) {
        return Some(System::geographic(datum));
    }
    PublishedSystem::named(&name)?.ok().map(System::of_published)
}

impl Labels {
    pub(crate) fn find(job: &Conversion, layout: &Layout, rows: &[SampledRow<'_>]) -> Self {
        let mut labels = Self { columns: Vec::new(), doubtful: Vec::new() };
        for (at, heading) in layout.carried_headings() {
            let mut cells = rows.iter().filter_map(|row| row.cells.get(at)).map(|cell| cell.text());
            let first = cells.find(|cell| !cell.is_empty()).unwrap_or_default().into_owned();
            let is_source_zone = || {
                let zone = ZoneChoice::read(&first).ok().map(|choice| choice.zone.id());
                zone.is_some() && zone == job.from.zone.map(|zone| zone.id())
            };
            let label = match text::squash(heading).as_str() {
                word if SYSTEM_HEADINGS.contains(&word) => Label::System,
                word if LOOSE_HEADINGS.contains(&word) => {
                    let is_long = first.len() > 6;
                    if first == name_of(&job.from) || (is_long && (is_source_zone() || system_named(&first).is_some()))
                    {
                        Label::System
                    } else {
                        labels.doubtful.extend(is_source_zone().then(|| heading.to_owned()));
                        continue;
                    }
                }
                "datum" | "horizontaldatum" | "hdatum" if Datum::named(&first).is_some() => Label::Datum,
                "unit" | "units" | "linearunit" | "linearunits"
                    if Unit::read(&first, Some(Unit::UsSurveyFoot)).is_ok() =>
                {
                    Label::Unit
                }
                _ => continue,
            };
            labels.columns.push((at, label, first));
        }
        labels
    }

    fn first(&self, wanted: Label) -> Option<&str> {
        self.columns.iter().find(|(_, label, _)| *label == wanted).map(|(_, _, first)| first.as_str())
    }

    /// What the file says that it is in.
    pub(crate) fn stated(&self) -> Option<System> {
        [Label::System, Label::Datum].into_iter().find_map(|label| system_named(self.first(label)?))
    }

    /// The unit in a name such as "... + NAVD88 height (ftUS)".
    pub(crate) fn height_unit(&self) -> Option<Unit> {
        let (_, heights) = self.first(Label::System)?.split_once(AND_HEIGHTS)?;
        let (_, unit) = heights.rsplit_once('(')?;
        Unit::read(unit, None).ok()
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().map(|(at, ..)| *at)
    }

    /// Each column's new text in a row. `height_unit` is the heights' new unit, if it changes.
    pub(crate) fn rewritten(
        &self,
        job: &Conversion,
        height_unit: Option<Unit>,
        cells: &[Cell<'_>],
    ) -> Vec<(usize, String)> {
        let rewrite = |(at, label, _): &(usize, Label, String)| {
            let old = cells.get(*at)?.text();
            let new = match label {
                _ if old.is_empty() => return None,
                Label::System => system_text(&job.to, &old, height_unit),
                Label::Datum => job.is_shifted().then(|| job.to.datum().to_string())?,
                Label::Unit => job.to.unit().filter(|unit| Some(*unit) != job.from.unit())?.symbol().to_owned(),
            };
            Some((*at, new))
        };
        self.columns.iter().filter_map(rewrite).collect()
    }

    /// Warnings of columns that are carried along, and are no longer true.
    pub(crate) fn stale(&self, job: &Conversion, layout: &Layout, old_unit: Option<Unit>) -> Vec<String> {
        let listed = |headings: Vec<&str>| {
            let quoted = headings.iter().map(|heading| format!("\"{}\"", text::excerpt(heading))).join(", ");
            (!quoted.is_empty()).then_some(quoted)
        };
        let headings = || layout.carried_headings().map(|(_, heading)| heading);
        let holds_on_grid = |heading: &&str| {
            let word = text::squash(heading);
            GRID_FACTS.iter().any(|fact| word.contains(fact)) || self.doubtful.iter().any(|known| known == heading)
        };
        let mut warnings = Vec::new();
        let is_same_grid = job.from.grid().zip(job.to.grid()).is_some_and(|(from, to)| from.in_unit(to.unit()) == *to);
        if let Some(columns) = listed(headings().filter(holds_on_grid).collect()).filter(|_| !is_same_grid) {
            warnings.push(format!("{columns}: left unchanged, and not worked out for {}", job.to.name()));
        }
        let is_bare_length =
            |heading: &&str| coordinate_set::is_difference(heading) && Heading::read(heading).unit.is_none();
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

fn name_of(system: &System) -> String {
    let name = text::one_line(system.name());
    system.unit().map_or(name.clone(), |unit| format!("{name} ({unit})"))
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
