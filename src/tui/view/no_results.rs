//! What stands where results would be.

use super::Pen;
use crate::base::text;
use crate::tui::fields::tables;
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;

pub(crate) fn no_results(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
    let words = match workspace.results.failure() {
        Some(error) => {
            let label = tables::label_of(workspace, error.key());
            let reason = text::one_line(error.marked_reason());
            format!("There is no system yet. {label}: {}.", reason.trim_end_matches(['.', '?']))
        }
        None => "Working...".to_owned(),
    };
    pen.paragraph(area, &words, pen.theme.faint());
}
