//! Before converting: do the first rows land where they should, and if not, why not?

use super::column_order::{self, Reading};
use crate::base::setting::{ALLOW_FAR, ANGLES, COLUMNS, FROM, TO};
use crate::base::{Result, bail, err};
use crate::crs::{System, Zone, ZoneChoice};
use crate::measure::{LatLon, LengthReader, Position};
use crate::points::conversion::Conversion;
use crate::points::layout::Layout;
use crate::points::layout::heading::Role;
use crate::points::layout::row::Row;
use std::collections::BTreeSet;

/// The sample, read in one way.
struct Trial<'a> {
    job: &'a Conversion,
    head: &'a str,
    layout: Layout,
    system: &'a System,
    lengths: LengthReader,
    west: bool,
}

impl<'a> Trial<'a> {
    fn new(job: &'a Conversion, layout: Layout, head: &'a str) -> Self {
        Self { job, head, system: &job.from, lengths: layout.lengths(&job.from), layout, west: false }
    }

    fn typed(&self, line: &str) -> Result<Position> {
        let mut cells = Vec::new();
        self.layout.split(line, &mut cells);
        Ok(Row { layout: &self.layout, cells: &cells }.position([self.lengths; 2])?.value)
    }

    /// Of the rows that can be read.
    fn positions(&self) -> impl Iterator<Item = LatLon> {
        let position = |line: &str| self.job.try_locate(self.system, self.typed(line).ok()?, self.west);
        self.layout.sample(self.head).filter_map(move |(_, line)| position(line))
    }

    /// The first row's place, and its position or what is wrong with it.
    fn first(&self) -> Option<(String, Result<LatLon>)> {
        let (number, line) = self.layout.sample(self.head).next()?;
        let located = self.typed(line).and_then(|typed| self.job.locate(self.system, typed, self.west));
        Some((self.layout.place(number), located.map(|(position, _)| position)))
    }

    /// At least half, so that a short file with a bad row or two still converts.
    fn mostly(&self, test: impl Fn(LatLon) -> bool) -> bool {
        let verdicts: Vec<bool> = self.positions().map(test).collect();
        let good = verdicts.iter().filter(|is_good| **is_good).count();
        good > 0 && 2 * good >= verdicts.len()
    }

    fn fits(&self) -> bool {
        self.mostly(|position| self.job.is_expected(position))
    }

    fn with_layout(&self, layout: Layout) -> Self {
        Self { layout, ..*self }
    }

    /// With longitudes as they are, or with the unsigned ones taken as west.
    fn fitting(self) -> Option<Self> {
        if self.fits() { Some(self) } else { Some(Self { west: true, ..self }).filter(Self::fits) }
    }
}

/// Settles the layout and whether unsigned longitudes are west, or stops and names the cause.
pub(crate) fn settle(job: &Conversion, layout: Layout, head: &str, notes: &mut Vec<String>) -> Result<(Layout, bool)> {
    let place = |layout: Layout| {
        let trial = Trial::new(job, layout, head).fitting()?;
        let position = trial.positions().next();
        Some(Reading { layout: trial.layout, position })
    };
    let (layout, other_order) = column_order::settle(layout, head, &place)?;
    notes.extend(other_order);
    let given = Trial::new(job, layout, head);
    let mut chosen = given.with_layout(given.layout.clone()).fitting();
    if chosen.is_none() {
        let has_no_header = given.layout.header.is_none() && given.layout.joined.is_empty();
        let others = if has_no_header { column_order::surviving(&given.layout, head, &place) } else { Vec::new() };
        let cause = cause(&given, others.last().map(Reading::order).as_deref());
        let plausible = [false, true]
            .into_iter()
            .map(|west| Trial { west, ..given.with_layout(given.layout.clone()) })
            .find(|trial| trial.mostly(|position| job.is_plausible(position)));
        let fault = || match given.first() {
            Some((line, Ok(position))) => {
                format!("its points fall far from {}: {line} is at {position:.0}", job.stranger_to(position).name())
            }
            // The cause says it better than one row's error.
            Some((line, Err(_))) if cause.is_some() => format!("{line} is no position in {}", job.from.name()),
            Some((line, Err(error))) => format!("its rows cannot be read: {line}: {error}"),
            None => "it has no rows".to_owned(),
        };
        let can_compute = |position: LatLon| job.to.grid().is_none_or(|grid| grid.forward(position).is_ok());
        let override_hint = if given.mostly(can_compute) {
            &format!(". If they really are that far away, give {ALLOW_FAR}")
        } else {
            ""
        };
        chosen = match (plausible, &cause) {
            (Some(trial), None) => Some(trial),
            (Some(trial), Some(_)) if job.allow_far => Some(trial),
            (Some(_), Some(cause)) => {
                bail!("{}. {cause}. If they really are that far away, give {ALLOW_FAR}", fault())
            }
            (None, Some(cause)) => bail!(OutsideArea, "{}. {cause}{override_hint}", fault()),
            (None, None) => bail!(OutsideArea, "{}. Check {FROM}, {TO} and {COLUMNS}{override_hint}", fault()),
        };
    }
    let chosen = chosen.ok_or_else(|| err!("it has no rows"))?;
    notes.extend(
        chosen.west.then(|| "the longitudes have no sign and fit only as west, so they were taken as west".to_owned()),
    );
    notes.extend(packed_warning(&chosen.layout, head));
    Ok((chosen.layout, chosen.west))
}

/// Of several sets that could be the point's, the one that lies in the source system.
pub(crate) fn choose_among_sets(job: &Conversion, layout: Layout, head: &str) -> Result<Layout> {
    if layout.candidate_sets.len() < 2 {
        return Ok(layout);
    }
    let with_set = |[north, east]: [usize; 2]| {
        let others = layout
            .columns
            .iter()
            .map(|role| if matches!(role, Role::North | Role::East) { Role::Other } else { *role });
        let mut columns: Vec<Role> = others.collect();
        columns[north] = Role::North;
        columns[east] = Role::East;
        Trial::new(job, Layout { columns, ..layout.clone() }, head).fitting()
    };
    let fitting: Vec<Trial<'_>> = layout.candidate_sets.iter().copied().filter_map(with_set).collect();
    match &fitting[..] {
        [first, others @ ..] if others.iter().all(|other| other.positions().eq(first.positions())) => {
            Ok(first.layout.clone())
        }
        _ => bail!(
            "its header names more than one pair of coordinates, and {} in {}; choose with {COLUMNS}",
            if fitting.is_empty() { "none fits" } else { "several fit" },
            job.from.name()
        ),
    }
}

fn cause(given: &Trial<'_>, order: Option<&str>) -> Option<String> {
    let job = given.job;
    let layout = &given.layout;
    let swap = |role: &Role| {
        [(Role::North, Role::East), (Role::East, Role::North)]
            .iter()
            .find(|pair| pair.0 == *role)
            .map_or(*role, |pair| pair.1)
    };
    let swapped = given.with_layout(Layout { columns: layout.columns.iter().map(swap).collect(), ..layout.clone() });
    let is_swap = order.is_none_or(|order| order.starts_with('P') == layout.has(Role::Name));
    if swapped.fitting().is_some() && is_swap && (order.is_some() || layout.header.is_some()) {
        let [north, east] = [Role::North, Role::East].map(|role| role.title(layout.geographic));
        return Some(format!(
            "The {north} and {east} columns look swapped: give their order with {COLUMNS}{}",
            order.map_or_else(String::new, |order| format!(" {order}"))
        ));
    }
    if let Some(order) = order {
        return Some(format!("The columns look to be in another order: try {COLUMNS} {order}"));
    }
    let as_target = Trial {
        system: &job.to,
        lengths: layout.lengths(&job.to),
        ..given.with_layout(Layout { geographic: job.to.grid().is_none(), ..layout.clone() })
    };
    if as_target.fits() {
        return Some(format!("They look already converted: they fit as {}", job.to.name()));
    }
    let unit = job.from.unit()?;
    let other = given.lengths.other_than(unit);
    let restated = Trial { lengths: LengthReader::new(other, None), ..given.with_layout(layout.clone()) };
    if restated.fits() && !layout.stated.is_xml {
        return Some(format!("They fit as {}, not {}: add :{other} to {FROM}", other.name(), unit.name()));
    }
    // Only a site is small enough to tell one zone from its neighbour.
    let named = job.from.zone.filter(|_| job.from.is_zone && job.to.site.is_some())?;
    let neighbours = Zone::all()
        .iter()
        .filter(|zone| zone.state == named.state && zone.definition().datum() == named.definition().datum());
    let site = job.to.expected()?;
    let mut fitting = neighbours.filter(|zone| {
        let system = System::of_zone(ZoneChoice { zone, datum: None, unit: Some(unit) });
        Trial { system: &system, ..given.with_layout(layout.clone()) }.mostly(|position| site.contains(position))
    });
    fitting.next().map(|zone| format!("They fit as {}: check the zone in {FROM}", zone.id()))
}

/// Decimal degrees would seldom keep every pair of digits under 60 for many rows.
pub(crate) fn packed_warning(layout: &Layout, head: &str) -> Option<String> {
    // A traverse is short, and seldom in decimal degrees, so less evidence serves.
    let (roles, least): (&[Role], usize) = match layout.column(Role::Angle) {
        _ if layout.packed => return None,
        _ if layout.geographic => (&[Role::North, Role::East], 10),
        Some(_) => (&[Role::Angle], 2),
        None => return None,
    };
    let packed = Layout { packed: true, ..layout.clone() };
    let mut seen = BTreeSet::new();
    let mut cells = Vec::new();
    for (_, line) in layout.sample(head) {
        packed.split(line, &mut cells);
        let row = Row { layout: &packed, cells: &cells };
        for role in roles {
            row.angle(*role).ok()?;
            let text = row.text(*role)?;
            let digits = text
                .split_once(['.', ','])
                .filter(|(whole, _)| whole.len() <= 4)
                .and_then(|(_, digits)| digits.get(..4));
            seen.extend(digits.filter(|digits| *digits != "0000").map(str::to_owned));
        }
    }
    (seen.len() >= least).then(|| format!("no angle has 60 or more where minutes and seconds would stand; they were read as decimal degrees, so if they are DD.MMSS give {ANGLES} packed"))
}
