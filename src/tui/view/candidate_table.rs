//! The candidates' figures, a line for each.

use super::{Pen, below, fitted, no_results, row};
use crate::present::describe;
use crate::rules::Verdict;
use crate::tui::input::Target;
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use ratatui::style::Style;

pub(crate) const WIDTH: u16 = 73;

/// Without a cursor, no line can be clicked. Returns what is left below.
pub(crate) fn draw(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace, cursor: Option<usize>) -> Rect {
    let Some(study) = workspace.results.study() else {
        no_results(pen, area, workspace);
        return area;
    };
    let comparison = match &study.comparison {
        Ok(comparison) => comparison,
        Err(error) => return pen.paragraph(area, &error.marked(), pen.theme.error()),
    };
    let headings = in_columns(describe::CANDIDATE_COLUMNS.map(shortened));
    pen.words(row(area, 0), &format!("   {headings}"), pen.theme.faint());
    for (at, candidate) in comparison.leading().enumerate() {
        let is_chosen = cursor == Some(at);
        let pointer = if is_chosen { '›' } else { ' ' };
        let star = if at == comparison.recommended_place() { '*' } else { ' ' };
        let style = if is_chosen {
            pen.theme.selected()
        } else if candidate.meets_limit {
            pen.theme.verdict(Verdict::Pass)
        } else {
            Style::new()
        };
        let figures = in_columns(describe::candidate(candidate).each_ref().map(String::as_str));
        let line = row(area, at + 1);
        pen.words(line, &format!("{pointer}{star} {figures}"), style);
        if cursor.is_some() {
            pen.targets.add(line, Target::Row(at));
        }
    }
    below(area, comparison.leading().count() + 1)
}

fn in_columns([name, worst, rms, least, greatest, share, rotation, limit]: [&str; 8]) -> String {
    let name = fitted(name, 19);
    format!("{name:<19}{worst:>6}{rms:>6}{least:>7}{greatest:>7}{share:>6}{rotation:>11} {limit:<7}")
}

fn shortened(heading: &str) -> &str {
    match heading {
        "Greatest" => "Most",
        "In limit" => "In",
        _ => heading,
    }
}
