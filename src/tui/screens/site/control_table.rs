//! The control stations, a line for each.

use crate::base::keys;
use crate::tui::fields::Field;
use crate::tui::fields::tables::STATION;
use crate::tui::forms::FormView;
use crate::tui::input::Target;
use crate::tui::view::{Pen, first_shown, row};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

/// A mark, and then the station's cells.
fn columns(line: Rect) -> [Rect; 4] {
    let widths = [Constraint::Length(1), Constraint::Fill(3), Constraint::Fill(5), Constraint::Length(12)];
    Layout::horizontal(widths).spacing(1).areas(line)
}

/// `table` is the stations' cells and then the line that adds one. It begins at the form's `first_row`.
pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, view: &FormView<'_>, table: &[Field], first_row: usize) {
    let body = pen.section(area, "");
    headings(pen, row(area, 0));
    let cursor = view.cursor_among(table);
    let cursor_line = cursor.map(|cursor| cursor / STATION.len());
    let lines = table.chunks(STATION.len());
    let first = first_shown(cursor_line.unwrap_or(0), lines.len(), body.height);
    for (line, cells) in lines.enumerate().skip(first).take(body.height.into()) {
        let [mark, rects @ ..] = columns(row(body, line - first));
        if cells.iter().any(|field| view.has_fault(field)) {
            pen.words(mark, "✗", pen.theme.error());
        } else if cursor_line == Some(line) {
            pen.words(mark, "›", pen.theme.accent());
        }
        for (column, field) in cells.iter().enumerate() {
            let at = line * STATION.len() + column;
            let is_focused = cursor == Some(at);
            if field.station().is_some() {
                view.cell(pen, rects[column], field, is_focused);
            } else {
                let style = if is_focused { pen.theme.selected() } else { pen.theme.faint() };
                pen.words(rects[column], "+ add a station", style);
            }
            pen.targets.add(rects[column], Target::Row(first_row + at));
        }
    }
}

fn headings(pen: &mut Pen<'_>, line: Rect) {
    let [_, cells @ ..] = columns(line);
    let style = Style::reset().patch(pen.theme.strong());
    for (spec, cell) in STATION.iter().zip(cells) {
        let heading = if spec.key == keys::STATION_NAME.path() { "Control station" } else { spec.label };
        pen.words(Rect { x: cell.x - 1, ..cell }, &format!(" {heading} "), style);
    }
}
