//! A set of a lattice's cells, held as runs so that its size does not matter.

use std::ops::Range;

/// For each row, runs of columns in order, none touching the next.
#[derive(Default)]
pub(crate) struct Spans {
    pub first_row: i64,
    pub rows: Vec<Vec<Range<i64>>>,
}

impl Spans {
    /// Each run comes with its row. They may overlap.
    pub(crate) fn of(mut runs: Vec<(i64, Range<i64>)>) -> Self {
        runs.retain(|(_, run)| !run.is_empty());
        runs.sort_by_key(|(row, run)| (*row, run.start));
        let first_row = runs.first().map_or(0, |run| run.0);
        let last_row = runs.last().map_or(-1, |run| run.0);
        let mut rows: Vec<Vec<Range<i64>>> = vec![Vec::new(); (last_row - first_row + 1) as usize];
        for (row, run) in runs {
            let kept = &mut rows[(row - first_row) as usize];
            match kept.last_mut() {
                Some(last) if run.start <= last.end => last.end = last.end.max(run.end),
                _ => kept.push(run),
            }
        }
        Self { first_row, rows }
    }

    pub(crate) fn of_row(&self, row: i64) -> &[Range<i64>] {
        usize::try_from(row - self.first_row).ok().and_then(|index| self.rows.get(index)).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = (i64, Range<i64>)> + '_ {
        (self.first_row..).zip(&self.rows).flat_map(|(row, runs)| runs.iter().map(move |run| (row, run.clone())))
    }

    pub(crate) fn cells(&self) -> i64 {
        self.rows.iter().flatten().map(|run| run.end - run.start).sum()
    }

    pub(crate) fn contains(&self, row: i64, column: i64) -> bool {
        self.within(row, column..column + 1).next().is_some()
    }

    /// The parts of a run that are in the set.
    fn within(&self, row: i64, run: Range<i64>) -> impl Iterator<Item = Range<i64>> + '_ {
        let own = self.of_row(row);
        let from_first = &own[own.partition_point(|own| own.end <= run.start)..];
        let overlapping = from_first.iter().take_while(move |own| own.start < run.end);
        overlapping.map(move |own| own.start.max(run.start)..own.end.min(run.end))
    }

    /// The columns of a run that are not in the set.
    pub(crate) fn outside(&self, row: i64, run: Range<i64>) -> Vec<i64> {
        let mut columns = Vec::new();
        let mut next = run.start;
        for inside in self.within(row, run.clone()) {
            columns.extend(next..inside.start);
            next = inside.end;
        }
        columns.extend(next..run.end);
        columns
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self::of(self.runs().flat_map(|(row, run)| other.within(row, run).map(move |shared| (row, shared))).collect())
    }

    /// With every cell that is within `reach` rows and columns of one.
    pub(crate) fn widened(&self, reach: i64) -> Self {
        let around = |(row, run): (i64, Range<i64>)| {
            (row - reach..=row + reach).map(move |row| (row, run.start - reach..run.end + reach))
        };
        Self::of(self.runs().flat_map(around).collect())
    }

    /// The cells whose eight neighbours are all in the set.
    pub(crate) fn interior(&self) -> Self {
        let narrowed = |by_rows: i64| {
            Self::of(self.runs().map(|(row, run)| (row + by_rows, run.start + 1..run.end - 1)).collect())
        };
        narrowed(0).intersection(&narrowed(1)).intersection(&narrowed(-1))
    }
}
