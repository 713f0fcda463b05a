//! A download or a conversion under way.

use super::dialog;
use crate::base::Progress;
use crate::tui::view::{Pen, row};
use ratatui::layout::Rect;
use ratatui::style::Style;

pub(crate) struct Waiting {
    pub title: &'static str,
    pub progress: Progress,
}

impl Waiting {
    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect) {
        let room = dialog::draw(pen, area, self.title, dialog::WIDTH, 3);
        let bar = match self.progress.read() {
            (_, 0) => "Working...".to_owned(),
            (done, total) => {
                let share = done.min(total) as f64 / total as f64;
                let width = usize::from(room.width) - 8;
                format!("[{:<width$}] {:3.0}%", "#".repeat((share * width as f64) as usize), share * 100.0)
            }
        };
        pen.words(row(room, 0), &bar, Style::new());
        pen.words(row(room, 2), "Esc cancels, and leaves everything as it was.", pen.theme.faint());
    }
}
