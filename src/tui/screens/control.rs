//! NGS's stations near the site, best first, to add from.

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::keys;
use crate::present::describe;
use crate::project::NearbyStation;
use crate::rules::Verdict;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Target, Targets, lines, stepped};
use crate::tui::view::{Pen, below, first_shown, row};
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use ratatui::style::Style;

#[derive(Default)]
pub(super) struct ControlScreen {
    stations: Vec<NearbyStation>,
    cursor: usize,
}

fn in_columns([pid, name, distance, datum, accuracy]: [&str; 5]) -> String {
    format!("{pid:<7}{name:<20.19}{distance:>8}  {datum:<22.21}{accuracy}")
}

fn is_in_project(station: &NearbyStation, workspace: &Workspace) -> bool {
    let has_pid = |number: usize| Some(workspace.value(keys::STATION_PID.of_station(number))) == station.pid.as_deref();
    station.in_project || (1..=workspace.document.stations()).any(has_pid)
}

impl ControlScreen {
    fn add_chosen(&mut self, workspace: &mut Workspace) -> Option<()> {
        let pid = &self.stations.get(self.cursor)?.pid;
        let entries = &workspace.results.nearby.as_ref()?.entries;
        let entry = entries.iter().find(|entry| entry.as_ref().is_ok_and(|mark| mark.pid == *pid))?.clone();
        let mut words = Vec::new();
        let mut has_warnings = false;
        workspace.change(false, |project| {
            let changes = project.add_control(&[entry])?;
            words = changes.in_words();
            has_warnings = !changes.warnings.is_empty();
            Ok(())
        });
        if !words.is_empty() {
            workspace.say(if has_warnings { Verdict::Warning } else { Verdict::Pass }, words.join("; "));
            self.cursor = stepped(self.cursor, 1, self.stations.len());
        }
        Some(())
    }
}

impl Screen for ControlScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let area = pen.section(area, "NGS's control nearby, best first: add those that you tie to");
        if self.stations.is_empty() {
            pen.paragraph(area, "There is none within 10 km of the site. Paste a datasheet instead.", Style::new());
            return;
        }
        let headings = in_columns(["PID", "Name", "Distance", "Datum and epoch", "Accuracy"]);
        pen.words(row(area, 0), &format!("   {headings}"), pen.theme.faint());
        let list = Rect { height: area.height - 2, ..below(area, 1) };
        let first = first_shown(self.cursor, self.stations.len(), list.height);
        for (at, station) in self.stations.iter().enumerate().skip(first).take(list.height.into()) {
            let distance = describe::kilometres(station.distance);
            let datum = describe::short_datum_and_epoch(station.datum, station.epoch);
            let [pid, accuracy] = [&station.pid, &station.accuracy].map(|text| text.as_deref().unwrap_or_default());
            let pointer = if at == self.cursor { '›' } else { ' ' };
            let mark = if is_in_project(station, workspace) {
                '✓'
            } else if station.cautions.is_empty() {
                ' '
            } else {
                '!'
            };
            let style = if at == self.cursor { pen.theme.selected() } else { Style::new() };
            let line = row(list, at - first);
            pen.words(
                line,
                &format!("{pointer}{mark} {}", in_columns([pid, &station.name, &distance, &datum, accuracy])),
                style,
            );
            pen.targets.add(line, Target::Row(at));
        }
        if let Some(chosen) = self.stations.get(self.cursor) {
            pen.words(
                row(area, usize::from(area.height) - 1),
                &chosen.cautions.join("; "),
                pen.theme.verdict(Verdict::Warning),
            );
        }
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Control]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Back => return Some(Request::Show(Route::Site)),
            Action::Enter => self.add_chosen(workspace)?,
            _ => self.cursor = stepped(self.cursor, lines(action), self.stations.len()),
        }
        None
    }

    fn row(&self) -> usize {
        self.cursor
    }

    fn choose_row(&mut self, row: usize) {
        self.cursor = row;
    }

    fn entered(&mut self, workspace: &mut Workspace) {
        let nearby = workspace.results.nearby.as_ref();
        self.stations = nearby.map(|nearby| nearby.search.best_first(&nearby.entries)).unwrap_or_default();
        self.cursor = 0;
    }
}
