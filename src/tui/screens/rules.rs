//! The findings, and the chosen one's fix.

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::keys;
use crate::rules::{Finding, Verdict};
use crate::tui::fields::{steps, tables};
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Target, Targets, lines, stepped};
use crate::tui::view::{Pen, below, first_shown, no_results, row, wrapped};
use crate::tui::workspace::Workspace;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

const VERDICT_WIDTH: u16 = 12;

#[derive(Default)]
pub(super) struct RulesScreen {
    cursor: usize,
    shows_passes: bool,
}

impl RulesScreen {
    /// The passes come last.
    fn findings<'a>(&self, workspace: &'a Workspace) -> &'a [Finding] {
        let all = workspace.results.design().map_or(&[][..], |design| design.findings());
        if self.shows_passes { all } else { &all[..all.partition_point(|finding| !finding.passed)] }
    }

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
        let findings = self.findings(workspace);
        let by_finding = findings.get(self.cursor).or(findings.last()).and_then(|finding| finding.key.as_deref());
        by_finding.or_else(|| workspace.results.error()?.key())
    }
}

impl Screen for RulesScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let Some(design) = workspace.results.design() else {
            let area = pen.section(area, "Findings");
            return no_results(pen, area, workspace);
        };
        let findings = self.findings(workspace);
        let cursor = self.cursor.min(findings.len().saturating_sub(1));
        let fix = findings.get(cursor).and_then(|finding| steps::fix(finding, workspace));
        let fix_lines = fix.as_ref().map_or(0, |fix| wrapped(fix, area.width).len() as u16 + 1).min(area.height / 3);
        let [upper, lower] = Layout::vertical([Constraint::Fill(1), Constraint::Length(fix_lines)]).areas(area);
        let list = draw_warnings(pen, upper, &design.marked_warnings);
        let tally = steps::tally(design.findings(), workspace);
        let list = pen.section(list, &format!("Profile {}: {tally}", design.inputs.profile.names()));
        if findings.is_empty() {
            pen.words(row(list, 0), "Every rule passes; a shows them.", pen.theme.verdict(Verdict::Pass));
        }
        draw_list(pen, list, findings, workspace, cursor);
        if let Some(fix) = fix {
            let room = pen.section(lower, &format!("To mend {}", findings[cursor].rule));
            pen.paragraph(room, &fix, Style::new());
        }
        pen.fade_if(workspace.results.is_stale(), area);
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Rules]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Back => Some(Request::Show(Route::Design)),
            Action::Passes => {
                self.shows_passes ^= true;
                None
            }
            Action::Enter => self.go_to_fault(workspace),
            _ => {
                self.cursor = stepped(self.cursor, lines(action), self.findings(workspace).len());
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

/// Each finding is wrapped, and ends with its source.
fn draw_list(pen: &mut Pen<'_>, area: Rect, findings: &[Finding], workspace: &Workspace, cursor: usize) {
    let columns = Layout::horizontal([Constraint::Length(VERDICT_WIDTH), Constraint::Fill(1)]);
    let mut lines: Vec<(usize, String)> = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        let words = format!("{} ({})", finding.message, finding.source);
        lines.extend(wrapped(&words, area.width - VERDICT_WIDTH).into_iter().map(|line| (index, line)));
    }
    let start_of = |index: usize| lines.partition_point(|(other, _)| *other < index);
    let middle = start_of(cursor).midpoint(start_of(cursor + 1));
    let first = first_shown(middle, lines.len(), area.height).min(start_of(cursor));
    for (at, (index, words)) in lines.iter().enumerate().skip(first).take(area.height.into()) {
        let line = row(area, at - first);
        let [verdict, message] = columns.areas(line);
        if at == start_of(*index) {
            draw_verdict(pen, verdict, &findings[*index], workspace, *index == cursor);
        }
        pen.words(message, words, if *index == cursor { pen.theme.selected() } else { Style::new() });
        pen.targets.add(line, Target::Row(*index));
    }
}

fn draw_verdict(pen: &mut Pen<'_>, area: Rect, finding: &Finding, workspace: &Workspace, is_chosen: bool) {
    let pointer = if is_chosen { '›' } else { ' ' };
    let (shown, word) = match steps::step_for(finding, workspace) {
        Some(_) => (Verdict::Reminder, "to do".to_owned()),
        None => (finding.verdict, finding.verdict.word().to_lowercase()),
    };
    pen.words(area, &format!("{pointer}{} {word}", pen.theme.mark(shown)), pen.theme.verdict(shown));
}
