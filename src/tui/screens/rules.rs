//! The findings, and the chosen one in full.

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::keys;
use crate::rules::{Finding, Verdict};
use crate::tui::fields::{steps, tables};
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Target, Targets, lines, stepped};
use crate::tui::view::{Pen, below, first_shown, no_results, row};
use crate::tui::workspace::Workspace;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

#[derive(Default)]
pub(super) struct RulesScreen {
    cursor: usize,
}

impl RulesScreen {
    fn go_to_fault(&self, workspace: &mut Workspace) -> Option<Request> {
        let Some(blamed) = self.blamed_key(workspace) else {
            workspace.say(Verdict::Reminder, "No one field is at fault for this.");
            return None;
        };
        let key = key_to_mend(blamed, workspace);
        // A fitted projection has a false origin where a scaled zone has offsets.
        let spellings = [key.clone(), key.replace("offset", "false")];
        let found = spellings.into_iter().find(|key| tables::in_project(workspace, key).is_some());
        if found.is_none() {
            workspace.say(Verdict::Reminder, format!("{key} has no field here; set it in the project file."));
        }
        found.map(Request::Focus)
    }

    fn blamed_key<'a>(&self, workspace: &'a Workspace) -> Option<&'a str> {
        let by_finding = findings(workspace).get(self.cursor).and_then(|finding| finding.key.as_deref());
        by_finding.or_else(|| workspace.results.error()?.key())
    }
}

impl Screen for RulesScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let Some(design) = workspace.results.design() else {
            let area = pen.section(area, "Findings");
            return no_results(pen, area, workspace);
        };
        let findings = design.findings();
        let [upper, detail] = Layout::vertical([Constraint::Fill(1), Constraint::Length(7)]).areas(area);
        let list = draw_warnings(pen, upper, &design.marked_warnings);
        let list =
            pen.section(list, &format!("Profile {}: {}", design.report.profile, steps::tally(findings, workspace)));
        let cursor = self.cursor.min(findings.len().saturating_sub(1));
        draw_list(pen, list, workspace, cursor);
        if let Some(finding) = findings.get(cursor) {
            let room = pen.section(detail, &format!("{} ({} of {})", finding.rule, cursor + 1, findings.len()));
            draw_in_full(pen, room, finding, workspace);
        }
        pen.fade_if(workspace.results.is_stale(), area);
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Rules]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Back => Some(Request::Show(Route::Design)),
            Action::Enter => self.go_to_fault(workspace),
            _ => {
                self.cursor = stepped(self.cursor, lines(action), findings(workspace).len());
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
}

fn findings(workspace: &Workspace) -> &[Finding] {
    workspace.results.design().map_or(&[], |design| design.findings())
}

/// A rule may blame a whole table, or the other direction of the factor that was given.
fn key_to_mend(blamed: &str, workspace: &Workspace) -> String {
    match blamed {
        keys::CONTROL => {
            let mut cells = tables::site(workspace).into_iter().filter(|field| field.station().is_some());
            let unfilled = cells.find(|field| workspace.value(&field.key).is_empty());
            unfilled.map_or_else(|| blamed.to_owned(), |field| field.key)
        }
        key if key == keys::GRID_TO_GROUND.path() && !workspace.value(keys::GROUND_TO_GRID).is_empty() => {
            keys::GROUND_TO_GRID.path().to_owned()
        }
        _ => blamed.to_owned(),
    }
}

/// In at most half of `area`. Returns what is left below.
fn draw_warnings(pen: &mut Pen<'_>, area: Rect, warnings: &[String]) -> Rect {
    if warnings.is_empty() {
        return area;
    }
    let mut room = pen.section(Rect { height: area.height / 2, ..area }, "Doubts about the input");
    for warning in warnings {
        room = pen.paragraph(room, &format!("! {warning}"), pen.theme.verdict(Verdict::Warning));
    }
    below(area, (room.y - area.y).into())
}

fn draw_list(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace, cursor: usize) {
    let findings = findings(workspace);
    let columns = Layout::horizontal([Constraint::Length(11), Constraint::Length(13), Constraint::Fill(1)]).spacing(1);
    let first = first_shown(cursor, findings.len(), area.height);
    for (at, finding) in findings.iter().enumerate().skip(first).take(area.height.into()) {
        let line = row(area, at - first);
        let [verdict, source, message] = columns.areas(line);
        let pointer = if at == cursor { '›' } else { ' ' };
        let (shown, word) = match steps::step_for(finding, workspace) {
            Some(_) => (Verdict::Reminder, "to do".to_owned()),
            None => (finding.verdict, finding.verdict.word().to_lowercase()),
        };
        pen.words(verdict, &format!("{pointer}{} {word}", pen.theme.mark(shown)), pen.theme.verdict(shown));
        pen.words(source, &finding.source, pen.theme.faint());
        pen.words(message, &finding.message, if at == cursor { pen.theme.selected() } else { Style::new() });
        pen.targets.add(line, Target::Row(at));
    }
}

fn draw_in_full(pen: &mut Pen<'_>, area: Rect, finding: &Finding, workspace: &Workspace) {
    let mut rows = vec![("Found", finding.message.clone()), ("Source", finding.source.clone())];
    rows.extend(steps::fix(finding, workspace).map(|fix| ("Fix", fix)));
    pen.rows(area, rows);
}
