//! Sorts a file's sets of coordinates by whose position they give, and settles what becomes of each.

use super::check_system::{Agreement, GridAndAngles};
use super::pair_columns::PairColumns;
use super::sampled_row::SampledRow;
use crate::base::Result;
use crate::crs::{Datum, System};
use crate::geodesy::plane::LocalPlane;
use crate::measure::LatLon;
use crate::points::conversion::Conversion;
use crate::points::layout::Layout;
use crate::points::layout::coordinate_set::{self, CoordinateSet};
use crate::points::layout::heading::{NamedDatum, Role};
use itertools::Itertools;

/// A base is no farther from its rover than this, in metres.
const FARTHEST: f64 = 300_000.0;
/// A second copy of the point's own coordinates is no farther than this.
const SAME_POINT: f64 = 0.05;
/// Numbers under this size are differences of some kind, whatever their heading.
const SMALLEST_COORDINATE: f64 = 100.0;

/// The point itself, or another that each row places, such as its base.
pub(crate) struct RowPoint {
    pub grid: Option<PairColumns>,
    pub angles: Option<PairColumns>,
    /// The angles are on the source's datum, so they can check the grid or stand in for it.
    pub angles_agree: bool,
}

impl RowPoint {
    pub(crate) fn both(&self) -> Option<GridAndAngles<'_>> {
        Some(GridAndAngles { grid: self.grid.as_ref()?, angles: self.angles.as_ref().filter(|_| self.angles_agree)? })
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = &PairColumns> {
        self.grid.iter().chain(&self.angles)
    }
}

pub(crate) struct RowPoints {
    pub own: RowPoint,
    pub others: Vec<RowPoint>,
    /// The system of the grid columns: the source, or the one in which they match the latitudes.
    pub grid_system: Option<System>,
    /// Sets that are in neither system, as far as can be told.
    pub left: Vec<PairColumns>,
}

impl RowPoints {
    /// `named` is the system that the file says it is in.
    pub(crate) fn find(
        job: &Conversion,
        layout: &Layout,
        named: Option<&System>,
        rows: &[SampledRow<'_>],
    ) -> Result<Self> {
        let (main, mut rest) = pairs_of(layout, rows);
        let own = own_station(job, main, &mut rest);
        let grid_system = match own.both() {
            Some(both) if layout.geographic => both.find_grid(job, named, rows)?,
            Some(both) => both.check_grid(job, rows).map(|()| Some(job.from.clone()))?,
            None => Some(job.from.clone()).filter(|from| from.grid().is_some()),
        };
        let mut found = Self { own, others: Vec::new(), grid_system, left: Vec::new() };
        for subject in rest.iter().map(|pair| pair.set.subject.clone()).unique().collect::<Vec<_>>() {
            let pairs = rest.extract_if(.., |pair| pair.set.subject == subject).collect();
            found.add(job, pairs, rows);
        }
        Ok(found)
    }

    /// Takes the sets of one subject.
    fn add(&mut self, job: &Conversion, mut pairs: Vec<PairColumns>, rows: &[SampledRow<'_>]) {
        pairs.retain(|pair| !holds_differences(pair, job, rows));
        let own = |pair: &PairColumns| if pair.is_geographic() { &self.own.angles } else { &self.own.grid };
        pairs.sort_by_key(|pair| own(pair).as_ref().is_none_or(|own| own.set.qualifier != pair.set.qualifier));
        let is_near = |pair: &PairColumns| self.lies_near(pair, rows);
        let angles =
            take_first(&mut pairs, |pair| pair.is_geographic() && is_on(pair, job.from.datum()) && is_near(pair));
        let grid = take_first(&mut pairs, |grid| match (&angles, &self.grid_system) {
            _ if grid.is_geographic() => false,
            (Some(angles), Some(system)) => {
                let miss = GridAndAngles { grid, angles }.usual_miss(system, rows);
                miss.is_none_or(|(_, miss)| miss.fit < Agreement::Far)
            }
            (Some(_), None) => true,
            (None, _) => self.grid_system.is_some() && is_near(grid),
        });
        if grid.is_some() || angles.is_some() {
            self.others.push(RowPoint { grid, angles, angles_agree: true });
        }
        self.left.extend(pairs);
    }

    /// Read in the source system, most of a set's positions lie about the row's own point.
    fn lies_near(&self, pair: &PairColumns, rows: &[SampledRow<'_>]) -> bool {
        let is_own = self.own.pairs().any(|own| own.set.subject == pair.set.subject);
        let reach = if is_own { SAME_POINT } else { FARTHEST };
        let is_near = |row: &&&SampledRow<'_>| {
            let position = self.position_in(pair, row);
            position.is_some_and(|position| LocalPlane::at(row.position).reach(&[position]).metres() <= reach)
        };
        let filled: Vec<_> = rows.iter().filter(|row| !pair.is_empty(&row.cells)).collect();
        2 * filled.iter().filter(is_near).count() >= filled.len()
    }

    fn position_in(&self, pair: &PairColumns, row: &SampledRow<'_>) -> Option<LatLon> {
        if pair.is_geographic() {
            return Some(pair.angles(&row.cells, row.position).ok()??.value);
        }
        let system = self.grid_system.as_ref()?;
        let grid = pair.grid(&row.cells, system).ok()??.value;
        Some(system.grid()?.inverse(grid).ok()?.position)
    }
}

fn take_first(pairs: &mut Vec<PairColumns>, is_wanted: impl Fn(&PairColumns) -> bool) -> Option<PairColumns> {
    let at = pairs.iter().position(is_wanted)?;
    Some(pairs.remove(at))
}

/// The set that `--from` names, and the header's others.
fn pairs_of(layout: &Layout, rows: &[SampledRow<'_>]) -> (PairColumns, Vec<PairColumns>) {
    let north = layout.column(Role::North).unwrap_or_default();
    let east = layout.column(Role::East).unwrap_or_default();
    let mut sets = layout.header.as_ref().map(|header| coordinate_set::sets_in(&header.cells)).unwrap_or_default();
    let named = sets.iter().find(|set| set.north == north && set.east == east);
    let is_overruled = named.is_none_or(|set| set.geographic == Some(!layout.geographic));
    let main = CoordinateSet {
        north,
        east,
        subject: named.map(|set| set.subject.clone()).unwrap_or_default(),
        qualifier: named.map(|set| set.qualifier.clone()).unwrap_or_default(),
        geographic: Some(layout.geographic),
    };
    let is_free = |at: usize| at < layout.width && layout.columns.get(at).is_none_or(|role| *role == Role::Other);
    sets.retain(|set| is_free(set.north) && is_free(set.east));
    let pair = |set: CoordinateSet| PairColumns::new(set, layout, rows);
    (PairColumns { is_overruled, ..pair(main) }, sets.into_iter().map(pair).collect())
}

/// The main set, with the other kind of position of the same point.
fn own_station(job: &Conversion, main: PairColumns, rest: &mut Vec<PairColumns>) -> RowPoint {
    // The plainest heading first: "Latitude" before "Global latitude", and "Grid north" before "Local north".
    rest.sort_by_key(|pair| ["", "grid", "local"].iter().position(|word| *word == pair.set.qualifier).unwrap_or(3));
    let other =
        take_first(rest, |pair| pair.set.subject == main.set.subject && pair.is_geographic() != main.is_geographic());
    if main.is_geographic() {
        return RowPoint { grid: other, angles: Some(main), angles_agree: true };
    }
    let angles_agree = other.as_ref().is_some_and(|angles| is_on(angles, job.from.datum()));
    RowPoint { grid: Some(main), angles: other, angles_agree }
}

/// False if the heading names a datum that lies far from this one.
fn is_on(pair: &PairColumns, datum: Datum) -> bool {
    match pair.layout.heading(Role::North).and_then(|heading| heading.datum) {
        None => true,
        Some(NamedDatum::Nad27) => datum == Datum::Nad27,
        Some(NamedDatum::Nad83 | NamedDatum::Wgs84) => !datum.reduces_to_sea_level(),
    }
}

fn holds_differences(pair: &PairColumns, job: &Conversion, rows: &[SampledRow<'_>]) -> bool {
    let grids = rows.iter().filter_map(|row| pair.grid(&row.cells, &job.from).ok()?);
    let sizes = grids.map(|grid| grid.value.north.value().abs().max(grid.value.east.value().abs()));
    sizes.reduce(f64::max).is_some_and(|largest| largest < SMALLEST_COORDINATE)
}
