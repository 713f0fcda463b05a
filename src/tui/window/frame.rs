//! One frame: the header, the screen, the footer, and what lies over them.

use super::{footer, header, plain};
use crate::tui::app::App;
use crate::tui::input::Targets;
use crate::tui::view::Pen;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::widgets::{Paragraph, Wrap};

const LEAST: Size = Size::new(80, 24);

pub(crate) fn draw(frame: &mut Frame<'_>, app: &App) -> Targets {
    let area = frame.area();
    let mut pen = Pen { buffer: frame.buffer_mut(), theme: app.theme, targets: Targets::default(), caret: None };
    if area.width < LEAST.width || area.height < LEAST.height {
        too_small(&mut pen, area);
        return Targets::default();
    }
    let [top, body, bottom] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(footer::HEIGHT)]).areas(area);
    header::draw(&mut pen, top, app.screens.route(), &app.workspace);
    app.screens.current().draw(&mut pen, body, &app.workspace);
    footer::draw(&mut pen, bottom, app);
    app.overlays.draw(&mut pen, body, &app.workspace, &app.scopes_under_help());
    let Pen { targets, caret, .. } = pen;
    if app.theme.plain {
        plain::simplify(frame.buffer_mut());
    }
    if let Some(caret) = caret {
        frame.set_cursor_position(caret);
    }
    targets
}

fn too_small(pen: &mut Pen<'_>, area: Rect) {
    let words = format!(
        "sitegrid needs a window of {} by {}, and this one is {} by {}. Make it larger; your work is kept.",
        LEAST.width, LEAST.height, area.width, area.height
    );
    pen.put(area, Paragraph::new(words).wrap(Wrap { trim: true }));
}
