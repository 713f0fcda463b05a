//! The frame that every overlay is drawn in.

use crate::tui::input::Targets;
use crate::tui::view::{Pen, fitted};
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::widgets::{Block, Clear};

pub(super) const WIDTH: u16 = 76;

/// A framed box in the middle, with `height` lines inside. Nothing behind it can be clicked.
pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, title: &str, width: u16, height: usize) -> Rect {
    let frame = area.centered(Constraint::Length(width), Constraint::Length(height.min(1000) as u16 + 2));
    let title = fitted(&format!(" {title} "), frame.width - 2);
    pen.put(frame.outer(Margin::new(1, 0)), Clear);
    pen.put(frame, Block::bordered().border_style(pen.theme.accent()).title(title));
    pen.targets = Targets::default();
    pen.caret = None;
    frame.inner(Margin::new(2, 1))
}
