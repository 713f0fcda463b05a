//! Columns that are carried along unread must not look like coordinates.

use super::sampled_row::SampledRow;
use crate::points::layout::Layout;
use crate::points::layout::heading::Role;
use crate::points::text::numbers;

/// Two coordinates of one job differ by less than this share of either.
const ALIKE: f64 = 0.01;
/// Smaller numbers are alike by chance.
const SMALLEST: f64 = 10.0;

/// Warns of two such columns whose values are like the point's own. `known` are dealt with by their headings.
pub(crate) fn warning(layout: &Layout, rows: &[SampledRow<'_>], known: &[usize]) -> Option<String> {
    let value = |row: &SampledRow<'_>, at: usize| {
        Some(numbers::plain(&row.cells.get(at)?.text(), layout.decimal_mark())?.value.abs())
    };
    let like = |role: Role| {
        let own = layout.column(role)?;
        let is_alike = |at: usize, row: &SampledRow<'_>| {
            value(row, at)
                .zip(value(row, own))
                .is_some_and(|(theirs, ours)| ours > SMALLEST && (theirs - ours).abs() < ALIKE * ours)
        };
        let mut unread = layout.column(Role::Description).into_iter().chain(layout.unread_columns());
        unread.find(|at| !known.contains(at) && 2 * rows.iter().filter(|row| is_alike(*at, row)).count() > rows.len())
    };
    let [north, east] = [like(Role::North)?, like(Role::East)?].map(|at| layout.column_title(at));
    let [north_title, east_title] = [Role::North, Role::East].map(|role| role.title(layout.geographic));
    Some(format!(
        "{north} and {east} look like coordinates, and were left unchanged; to convert them, head them as in \"Base {north_title}\" and \"Base {east_title}\""
    ))
}
