//! The candidates side by side, with the chosen one's histogram and map.

use super::route::Route;
use super::screen::{Request, Screen};
use crate::design::{Candidate, Comparison};
use crate::present::describe;
use crate::rules::Verdict;
use crate::tui::fields::steps;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Targets, lines, stepped};
use crate::tui::view::distortion_map::{self, Map};
use crate::tui::view::{Pen, below, candidate_table, histogram, side_by_side};
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use ratatui::style::Style;

#[derive(Default)]
pub(super) struct CandidatesScreen {
    cursor: usize,
}

impl CandidatesScreen {
    fn adopt(&self, workspace: &mut Workspace) -> Option<Request> {
        let chosen = workspace.results.comparison()?.leading().nth(self.cursor)?.clone();
        if let Some(own) = chosen.listing.as_ref().filter(|listing| listing.published.is_none()) {
            workspace.say(Verdict::Reminder, format!("That is your office's own: start a project from {}.", own.code));
            return None;
        }
        workspace.change(false, |project| project.adopt(&chosen));
        workspace.say(Verdict::Pass, format!("Adopted: {}. Undo takes it back.", chosen.title));
        Some(Request::Show(Route::Design))
    }

    fn draw_chosen(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let Some(design) = workspace.results.design() else { return };
        let Some(study) = workspace.results.study() else { return };
        let Ok(comparison) = &study.comparison else { return };
        let Some(candidate) = comparison.leading().nth(self.cursor) else { return };
        let Some(picture) = study.pictures.get(self.cursor) else { return };
        let roomy = area.height >= 20;
        let gap = usize::from(roomy);
        let under_reason =
            pen.paragraph(below(area, gap), &steps::in_interface_words(&comparison.reason), Style::new());
        let [left, right] = side_by_side(below(under_reason, gap), area.width / 2 - 1);
        let under_facts = draw_facts(pen, left, candidate, roomy);
        let map_view = if roomy { below(under_facts, 1) } else { right };
        let map_view = pen.section(map_view, "Share of the site, by ppm");
        let map_view = Rect { height: map_view.height.min(12), ..map_view };
        histogram::draw(pen, map_view, &candidate.distortion.histogram, comparison.limit_ppm);
        if roomy {
            let room = pen.section(right, "Its distortion");
            let worst_ppm = candidate.distortion.worst_ppm;
            distortion_map::draw(pen, room, &Map { report: &design.report, picture, worst_ppm, crosshair: None });
        }
    }
}

impl Screen for CandidatesScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let area = pen.section(area, "Candidates: distortion in ppm (* recommended)");
        let rest = candidate_table::draw(pen, area, workspace, Some(self.cursor));
        self.draw_chosen(pen, rest, workspace);
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Candidates]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Back => Some(Request::Show(Route::Design)),
            Action::Enter => self.adopt(workspace),
            _ => {
                let count = workspace.results.comparison().map_or(0, |comparison| comparison.leading().count());
                self.cursor = stepped(self.cursor, lines(action), count);
                None
            }
        }
    }

    fn row(&self) -> usize {
        self.cursor
    }

    fn choose_row(&mut self, row: usize) {
        self.cursor = row;
    }

    fn entered(&mut self, workspace: &mut Workspace) {
        self.cursor = workspace.results.comparison().map_or(0, Comparison::recommended_place);
    }
}

/// Returns what is left below.
fn draw_facts(pen: &mut Pen<'_>, area: Rect, candidate: &Candidate, roomy: bool) -> Rect {
    let mut room = pen.section(area, &candidate.title);
    if let Some(listing) = &candidate.listing {
        room = pen.paragraph(room, &format!("Published as {}.", listing.code), Style::new());
    }
    if roomy {
        let definition = match &candidate.factor {
            Some(factor) => vec![("Factor", factor.clone())],
            None => describe::projection(&candidate.definition),
        };
        room = below(pen.rows(room, definition), 1);
    }
    for cost in &candidate.costs {
        room = pen.paragraph(room, &format!("Cost: {cost}."), Style::new());
    }
    room
}
