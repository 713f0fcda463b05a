//! Naming a project's file.

use super::dialog;
use super::next::Next;
use crate::base::Error;
use crate::tui::view::{Editor, Pen, below, row};
use ratatui::layout::Rect;
use ratatui::style::Style;
use tui_input::InputRequest;

pub(crate) struct SaveAs {
    name: Editor,
    /// Why the last name would not do.
    refusal: Option<Error>,
    next: Next,
}

impl SaveAs {
    pub(crate) fn new(suggestion: &str, next: Next) -> Self {
        Self { name: Editor::of(suggestion), refusal: None, next }
    }

    pub(crate) fn file_name(&self) -> &str {
        self.name.text().trim()
    }

    pub(crate) fn refused(self, why: Error) -> Self {
        Self { refusal: Some(why), ..self }
    }

    pub(crate) fn into_next(self) -> Next {
        self.next
    }

    pub(super) fn type_text(&mut self, edits: &[InputRequest]) {
        self.name.type_text(edits);
    }

    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect) {
        let room = dialog::draw(pen, area, "Save the project as", dialog::WIDTH, 4);
        self.name.draw(pen, row(room, 0), Style::new());
        let remark = below(room, 2);
        match &self.refusal {
            Some(error) => pen.paragraph(remark, &format!("✗ {}", error.marked()), pen.theme.error()),
            None => pen.paragraph(remark, "The deliverables take their names from this file's.", pen.theme.faint()),
        };
    }
}
