//! A file's first rows, each with the position that `--from` gives it.

use crate::measure::LatLon;
use crate::points::conversion::Conversion;
use crate::points::layout::Layout;
use crate::points::layout::row::Row;
use crate::points::text::cells::Cell;

pub(crate) struct SampledRow<'a> {
    pub line: usize,
    pub cells: Vec<Cell<'a>>,
    pub position: LatLon,
}

/// Rows that cannot be read are left out.
pub(crate) fn sample<'a>(job: &Conversion, layout: &'a Layout, west: bool, head: &'a str) -> Vec<SampledRow<'a>> {
    let lengths = [layout.lengths(&job.from); 2];
    let located = |(line, text): (usize, &'a str)| {
        let mut cells = Vec::new();
        layout.split(text, &mut cells);
        let typed = Row { layout, cells: &cells }.position(lengths).ok()?;
        let position = job.try_locate(&job.from, typed.value, west)?;
        Some(SampledRow { line, cells, position })
    };
    layout.sample(head).filter_map(located).collect()
}
