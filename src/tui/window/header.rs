//! The line over every screen: the tabs, and the project's name and state.

use crate::base::keys;
use crate::rules::Verdict;
use crate::tui::input::Target;
use crate::tui::screens::{Route, TABS};
use crate::tui::view::{Pen, fitted};
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, route: Route, workspace: &Workspace) {
    let Some(lit) = route.tab() else {
        return pen.words(area, "sitegrid", pen.theme.accent());
    };
    let rest = tabs(pen, area, lit);
    name_and_state(pen, rest, workspace);
}

/// Returns what is left to the right.
fn tabs(pen: &mut Pen<'_>, area: Rect, lit: usize) -> Rect {
    let mut x = area.x;
    for (at, tab) in TABS.iter().enumerate() {
        let label = format!("{} {}", at + 1, tab.title);
        let rect = Rect { x, width: label.len() as u16 + 2, ..area };
        if at == lit {
            pen.words(rect, &format!("[{label}]"), pen.theme.accent().patch(pen.theme.selected()));
        } else {
            pen.words(rect, &format!(" {label} "), Style::new());
        }
        pen.targets.add(rect, Target::Tab(at));
        x = rect.right();
    }
    Rect { x: x + 1, width: area.right() - x - 1, ..area }
}

fn name_and_state(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
    let is_unsaved = workspace.document.is_unsaved();
    let state = match workspace.results.design().and_then(|design| design.report.revision) {
        _ if is_unsaved => "unsaved".to_owned(),
        Some(revision) => format!("rev {revision}"),
        None => "draft".to_owned(),
    };
    let state_style = if is_unsaved { pen.theme.verdict(Verdict::Warning) } else { pen.theme.faint() };
    let name = match workspace.value(keys::NAME) {
        "" => workspace.document.project.stem(),
        name => name.to_owned(),
    };
    let name = fitted(&name, area.width.saturating_sub(state.len() as u16 + 3));
    let spans = vec![Span::styled(name, pen.theme.strong()), Span::styled(format!(" · {state}"), state_style)];
    pen.put(area, Line::from(spans).right_aligned());
}
