//! One line of text being typed.

use super::Pen;
use crate::base::text;
use crate::tui::input::bindings::is_control;
use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::Paragraph;
use tui_input::{Input, InputRequest};

const LONGEST_VALUE: usize = 500;

#[derive(Default)]
pub(crate) struct Editor {
    input: Input,
    /// The old text is selected, and typing replaces it.
    selected: bool,
}

impl Editor {
    pub(crate) fn of(text: &str) -> Self {
        Self { input: Input::new(text.replace(char::is_control, " ")), selected: !text.is_empty() }
    }

    pub(crate) fn text(&self) -> &str {
        self.input.value()
    }

    pub(crate) fn type_text(&mut self, edits: &[InputRequest]) {
        for edit in edits {
            self.apply(*edit);
        }
    }

    fn apply(&mut self, edit: InputRequest) {
        let inserts = matches!(edit, InputRequest::InsertChar(_));
        let deletes = matches!(edit, InputRequest::DeletePrevChar | InputRequest::DeleteNextChar);
        if self.selected && (inserts || deletes) {
            self.input.reset();
        }
        self.selected = false;
        if !inserts || self.text().len() < LONGEST_VALUE {
            self.input.handle(edit);
        }
    }

    pub(crate) fn draw(&self, pen: &mut Pen<'_>, area: Rect, style: Style) {
        let style = if self.selected { style.patch(pen.theme.selected()) } else { style };
        let scroll = self.input.visual_scroll(usize::from(area.width).saturating_sub(1));
        let line = Paragraph::new(Span::styled(self.text(), style)).style(pen.theme.typing());
        pen.put(area, line.scroll((0, scroll as u16)));
        let column = self.input.visual_cursor().saturating_sub(scroll) as u16;
        pen.caret = Some(Position::new(area.x + column, area.y));
    }
}

pub(crate) fn edit_for_key(event: KeyEvent) -> Option<InputRequest> {
    Some(match (event.code, is_control(event)) {
        (KeyCode::Char('u'), true) => InputRequest::DeleteLine,
        (KeyCode::Char('w') | KeyCode::Backspace, true) => InputRequest::DeletePrevWord,
        (KeyCode::Char('a'), true) | (KeyCode::Home, _) => InputRequest::GoToStart,
        (KeyCode::Char('e'), true) | (KeyCode::End, _) => InputRequest::GoToEnd,
        (KeyCode::Left, true) => InputRequest::GoToPrevWord,
        (KeyCode::Right, true) => InputRequest::GoToNextWord,
        (KeyCode::Char(typed), false) if !typed.is_control() => InputRequest::InsertChar(typed),
        (KeyCode::Backspace, _) => InputRequest::DeletePrevChar,
        (KeyCode::Delete, _) => InputRequest::DeleteNextChar,
        (KeyCode::Left, _) => InputRequest::GoToPrevChar,
        (KeyCode::Right, _) => InputRequest::GoToNextChar,
        _ => return None,
    })
}

pub(crate) fn edits_for_typing(typed: &str) -> Vec<InputRequest> {
    typed.chars().filter(|c| !c.is_control()).take(LONGEST_VALUE).map(InputRequest::InsertChar).collect()
}

/// Two spreadsheet cells or two lines become one position.
pub(crate) fn edits_for_paste(pasted: &str, is_position: bool) -> Vec<InputRequest> {
    let pasted: String = pasted.chars().take(4 * LONGEST_VALUE).collect();
    let cells: Vec<&str> = pasted.split(['\t', '\n', '\r']).map(str::trim).filter(|cell| !cell.is_empty()).collect();
    let needs_comma = is_position && cells.len() == 2 && !cells[0].ends_with(',');
    let joined = cells.join(if needs_comma { ", " } else { " " });
    text::one_line(&joined).chars().map(InputRequest::InsertChar).collect()
}
