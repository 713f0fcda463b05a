//! Dividing rectangles.

use ratatui::layout::{Constraint, Layout, Rect};

/// One line of a rectangle, or none of it past its end.
pub(crate) fn row(area: Rect, index: usize) -> Rect {
    Rect { y: area.y.saturating_add(index.min(u16::MAX.into()) as u16), height: 1, ..area }.intersection(area)
}

/// The first line to show so that the cursor's line is seen.
pub(crate) fn first_shown(cursor: usize, count: usize, height: u16) -> usize {
    cursor.saturating_sub(usize::from(height) / 2).min(count.saturating_sub(height.into()))
}

pub(crate) fn below(area: Rect, lines: usize) -> Rect {
    let lines = lines.min(area.height.into()) as u16;
    Rect { y: area.y + lines, height: area.height - lines, ..area }
}

pub(crate) fn side_by_side(area: Rect, left: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(left), Constraint::Fill(1)]).spacing(2).areas(area)
}
