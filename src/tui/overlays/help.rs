//! The keys that apply here.

use super::dialog;
use crate::tui::input::bindings::{self, Scope};
use crate::tui::input::{Target, Targets};
use crate::tui::view::{Pen, row, side_by_side};
use ratatui::layout::Rect;
use ratatui::style::Style;

#[derive(Default)]
pub(super) struct Help {
    scroll: usize,
}

impl Help {
    pub(super) fn scroll(&mut self, lines: isize, targets: &Targets) {
        self.scroll = targets.scrolled(self.scroll, lines);
    }

    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect, scopes: &[Scope]) {
        let bindings: Vec<_> = bindings::bindings_of(scopes).collect();
        let room = dialog::draw(pen, area, "Keys here", dialog::WIDTH, bindings.len());
        for (at, binding) in bindings.iter().skip(self.scroll).take(room.height.into()).enumerate() {
            let [key, meaning] = side_by_side(row(room, at), 10);
            pen.words(key, binding.label, pen.theme.accent());
            pen.words(meaning, binding.help, Style::new());
        }
        pen.targets.add(room, Target::Scrolling { lines: bindings.len() });
    }
}
