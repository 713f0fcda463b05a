//! A column that names each row's system, datum or unit, and whether a row's cell agrees with the rest.

use super::check_system::differ;
use super::source::{Source, is_unit_of};
use super::statement::Statement;
use super::unit_words::unit_named;
use crate::base::text;
use crate::crs::{Datum, PublishedSystem, System, Zone, ZoneChoice};
use crate::points::layout::Layout;
use crate::points::layout::row::is_null;
use itertools::Itertools;
use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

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
/// Only these say for sure that a bare number is a zone's.
const ZONE_HEADINGS: [&str; 6] = ["utmzone", "spcs", "spcszone", "spczone", "stateplanezone", "fipszone"];
const DATUM_HEADINGS: [&str; 3] = ["datum", "horizontaldatum", "hdatum"];
const OF_COORDINATES: [&str; 9] = ["", "linear", "horizontal", "horiz", "h", "xy", "coordinate", "coord", "distance"];
const OF_HEIGHTS: [&str; 7] = ["elevation", "elev", "height", "vertical", "vert", "v", "z"];
/// A column of units that follows one of these is its own.
const QUANTITIES: [&str; 8] = ["depth", "result", "value", "dia", "size", "width", "thickness", "quantity"];
/// Between a grid's name and the vertical datum's, as EPSG writes them.
pub(super) const AND_HEIGHTS: &str = " + ";
/// Looking a name up is slow, so this many of a column's are remembered.
const MOST_NAMES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    System,
    /// A zone's number or code, which cannot safely be rewritten.
    Zone,
    Datum,
    Unit,
    HeightUnit,
}

pub(super) struct LabelColumn {
    pub at: usize,
    pub label: Label,
    /// The first cell that agrees with the source, or else the first. Empty if the first rows have none.
    pub usual: String,
    is_like_usual: Mutex<HashMap<String, bool>>,
}

pub(super) fn name_of(system: &System) -> String {
    let name = text::one_line(system.name());
    system.unit().map_or(name.clone(), |unit| format!("{name} ({unit})"))
}

/// The published system or the datum that a cell names, if it is one that is known.
pub(super) fn system_named(cell: &str) -> Option<System> {
    let name = cell.split(AND_HEIGHTS).next()?.trim();
    let is_code = name.len() >= 4 && name.bytes().all(|byte| byte.is_ascii_digit());
    let name = if is_code { format!("EPSG:{name}") } else { name.to_owned() };
    if let Some(datum) = Datum::named(&name) {
        return Some(System::geographic(datum));
    }
    PublishedSystem::named(&name)?.ok().map(System::of_published)
}

/// `17`, `17N` and `17T` are all UTM's zone 17.
fn is_source_zone(cell: &str, source: &System) -> bool {
    let Some(zone) = source.zone else { return false };
    if zone.is_utm() {
        let digits = |name: &str| name.chars().filter(char::is_ascii_digit).collect::<String>().parse::<u32>().ok();
        return cell.len() <= 8 && digits(cell) == digits(zone.id());
    }
    ZoneChoice::read_on(cell, Some(zone.family())).is_ok_and(|choice| choice.zone.id() == zone.id())
}

/// `units` with what it is said of taken off, as in "Vertical units".
fn unit_label(heading: &str) -> Option<Label> {
    let subject =
        ["units", "unit", "uom"].iter().find_map(|word| heading.strip_suffix(word).or(heading.strip_prefix(word)))?;
    let is_height = OF_HEIGHTS.contains(&subject);
    (is_height || OF_COORDINATES.contains(&subject)).then_some(if is_height { Label::HeightUnit } else { Label::Unit })
}

/// `heading` is squashed, and empty in a file with no header. `cells` are the column's first few different ones.
fn label_of(heading: &str, cells: &[String], source: &System) -> Option<Label> {
    let any = |test: &dyn Fn(&str) -> bool| cells.iter().any(|cell| test(cell));
    let all = |test: &dyn Fn(&str) -> bool| !cells.is_empty() && cells.iter().all(|cell| test(cell));
    // Looking a name up loads the catalogue, which a field code such as EP does not repay.
    let is_datum = |cell: &str| cell.len() > 4 && cell.starts_with(char::is_alphabetic) && Datum::named(cell).is_some();
    let is_unit = |cell: &str| unit_named(cell).is_some();
    let is_loose = LOOSE_HEADINGS.contains(&heading) || ZONE_HEADINGS.contains(&heading);
    let names_a_system = |cell: &str| {
        cell == name_of(source) || (cell.len() > 6 && (is_source_zone(cell, source) || system_named(cell).is_some()))
    };
    let is_in_state = |choice: ZoneChoice| source.zone.is_some_and(|ours| ours.state == choice.zone.state);
    let is_code_in_state =
        |cell: &str| cell.len() == 4 && ZoneChoice::read_on(cell, source.zone.map(Zone::family)).is_ok_and(is_in_state);
    let names_a_zone = |cell: &str| is_source_zone(cell, source) || is_code_in_state(cell);
    let names_a_datum =
        |cell: &str| is_datum(cell) || ["27", "83"].contains(&cell) || text::squash(cell).starts_with("itrf");
    // Apartments have units too, and one may be M.
    let lengths = cells.iter().filter(|cell| cell.len() > 1 && is_unit(cell)).count();
    let are_lengths = cells.iter().all(|cell| is_unit(cell) || is_null(cell)) || 2 * lengths >= cells.len();
    match heading {
        _ if SYSTEM_HEADINGS.contains(&heading) => Some(Label::System),
        _ if is_loose && any(&names_a_system) => Some(Label::System),
        _ if is_loose => {
            (source.is_zone && (ZONE_HEADINGS.contains(&heading) || any(&names_a_zone))).then_some(Label::Zone)
        }
        _ if DATUM_HEADINGS.contains(&heading) => (cells.is_empty() || any(&names_a_datum)).then_some(Label::Datum),
        "" if all(&|cell| cell.len() > 1 && is_unit(cell)) => Some(Label::Unit),
        _ if (heading.is_empty() || heading.contains("datum") || heading.contains("frame"))
            && !heading.contains("base")
            && all(&is_datum) =>
        {
            let is_of_the_past = ["orig", "old", "source", "prev"].iter().any(|word| heading.contains(word));
            (!is_of_the_past).then_some(Label::Datum)
        }
        _ => unit_label(heading).filter(|_| are_lengths),
    }
}

impl LabelColumn {
    /// `cells` are the column's in the first rows.
    pub(super) fn find(
        at: usize,
        cells: impl Iterator<Item = String>,
        layout: &Layout,
        source: Source<'_>,
    ) -> Option<Self> {
        let heading = text::squash(layout.heading_text(at).unwrap_or_default());
        let cells: Vec<String> = cells.filter(|cell| !cell.is_empty()).unique().take(8).collect();
        let label = label_of(&heading, &cells, source.system)?;
        let before = at.checked_sub(1).and_then(|at| layout.heading_text(at)).map(text::squash).unwrap_or_default();
        if heading.starts_with("unit") && QUANTITIES.iter().any(|quantity| before.starts_with(quantity)) {
            return None;
        }
        let agreeing = cells.iter().find(|cell| agrees(label, cell, source, layout));
        let usual = agreeing.or(cells.first()).cloned().unwrap_or_default();
        Some(Self { at, label, usual, is_like_usual: Mutex::default() })
    }

    pub(super) fn agrees_with(&self, source: Source<'_>, layout: &Layout) -> bool {
        agrees(self.label, &self.usual, source, layout)
    }

    /// Whether a row with this cell is in the same system as the rest.
    pub(super) fn admits(&self, cell: &str, source: Source<'_>, layout: &Layout) -> bool {
        if cell.is_empty() || cell == self.usual {
            return true;
        }
        let mut known = self.is_like_usual.lock().unwrap_or_else(PoisonError::into_inner);
        if known.len() >= MOST_NAMES {
            return known.get(cell) == Some(&true);
        }
        *known.entry(cell.to_owned()).or_insert_with(|| self.is_like(cell, source, layout))
    }

    fn is_like(&self, cell: &str, source: Source<'_>, layout: &Layout) -> bool {
        if text::squash(cell) == text::squash(&self.usual) || is_null(cell) {
            return true;
        }
        match self.label {
            // A zone may be a part of the site, and those are numbered from 1.
            Label::Zone
                if self.usual.len() == 1
                    && !ZONE_HEADINGS
                        .contains(&text::squash(layout.heading_text(self.at).unwrap_or_default()).as_str()) =>
            {
                true
            }
            Label::Zone => agrees(self.label, cell, source, layout),
            _ if self.usual.is_empty() => agrees(self.label, cell, source, layout),
            Label::Unit | Label::HeightUnit => match (unit_named(cell), unit_named(&self.usual)) {
                (Some(ours), Some(Some(usual))) | (Some(Some(usual)), Some(ours)) => {
                    is_unit_of(ours, usual)
                        && (self.label == Label::HeightUnit
                            || layout.geographic
                            || agrees(self.label, cell, source, layout))
                }
                (ours, usual) => ours == usual,
            },
            Label::System | Label::Datum => match (system_named(cell), system_named(&self.usual)) {
                (Some(ours), Some(usual)) => {
                    ours.datum() == usual.datum() && (layout.geographic || ours.grid() == usual.grid())
                }
                _ => self.agrees_with(source, layout) && agrees(self.label, cell, source, layout),
            },
        }
    }
}

/// The cell is known to say what the source is.
fn agrees(label: Label, cell: &str, source: Source<'_>, layout: &Layout) -> bool {
    let ours = source.system;
    let is_our_grid =
        |theirs: &System| layout.geographic || source.home().is_none_or(|home| !differ(ours, theirs, home));
    let is_our_unit = |named| layout.geographic || ours.unit().is_none_or(|unit| is_unit_of(named, unit));
    match label {
        Label::Zone => layout.geographic || is_source_zone(cell, ours),
        Label::Unit => unit_named(cell).is_some_and(is_our_unit),
        Label::HeightUnit => false,
        _ if cell.split(AND_HEIGHTS).next() == Some(&name_of(ours)) => true,
        Label::System | Label::Datum => {
            let is_our_datum = |datum: &Datum| datum.frame() == ours.datum().frame();
            let is_ours = |said: Statement| {
                !(said.is_empty() || said.says_ground)
                    && said.datums.iter().all(is_our_datum)
                    && said.grids.iter().all(is_our_grid)
                    && said.units.iter().copied().all(is_our_unit)
            };
            is_ours(statement_in(cell, ours.datum()))
        }
    }
}

/// A zone's bare name says nothing of its datum, though it may be all of some published system's.
pub(super) fn statement_in(cell: &str, usual: Datum) -> Statement {
    let cell = if ["27", "83"].contains(&cell) { &format!("NAD{cell}") } else { cell };
    let in_words = Statement::of([cell], usual);
    let is_bare_zone = in_words.datums.is_empty() && !in_words.grids.is_empty();
    system_named(cell).filter(|_| !is_bare_zone).map_or(in_words, Statement::of_system)
}
