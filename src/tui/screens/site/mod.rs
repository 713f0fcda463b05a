//! The site's fields, and its place among the counties.

mod control_table;

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::keys;
use crate::crs::gazetteer::towns;
use crate::present::describe;
use crate::project::Project;
use crate::rules::Verdict;
use crate::tui::fields::tables::{self, STATION};
use crate::tui::fields::{Field, FieldKind, steps};
use crate::tui::forms::{Form, FormView};
use crate::tui::input::Targets;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::overlays::Picker;
use crate::tui::view::{Pen, below, county_map, row, side_by_side};
use crate::tui::workspace::Workspace;
use crate::tui::workspace::site_point::{self, map_view};
use ratatui::layout::{Constraint, Layout, Rect};

const STEP_LINES: usize = 5;

pub(super) struct SiteScreen {
    form: Form,
}

impl Default for SiteScreen {
    fn default() -> Self {
        Self { form: Form::of_project(tables::site) }
    }
}

impl SiteScreen {
    fn add_station(&mut self, workspace: &mut Workspace) {
        if !workspace.change(false, Project::add_station) {
            return;
        }
        let first_cell = tables::station_key(workspace.document.stations(), &STATION[0]);
        if let Some(row) = self.form.row_of(workspace, &first_cell) {
            self.form.choose_row(row);
        }
        self.form.begin_typing(workspace);
    }

    /// Up and down keep to a column, until they leave the table.
    fn move_in_table(&mut self, workspace: &Workspace, station: usize, rows: i8) {
        if station == 1 && rows == -1 {
            let last_above = table_start(&self.form.fields(workspace)).saturating_sub(1);
            self.form.choose_row(last_above);
        } else {
            self.form.step(workspace, STATION.len() as isize * isize::from(rows));
        }
    }
}

impl Screen for SiteScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let view = FormView::new(&self.form, workspace);
        let fields = self.form.fields(workspace);
        let (plain, table) = fields.split_at(table_start(&fields));
        let stations_shown = (workspace.document.stations() as u16).min(area.height / 6).max(1);
        let [upper, lower] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(stations_shown + 2)]).areas(area);
        let [left, right] = side_by_side(upper, (area.width * 2 / 5).clamp(52, 66));
        let left = pen.section(left, "Site");
        // A profile's own fields scroll, and do not push the list of them out of sight.
        let keeps_steps = !workspace.declared_fields().is_empty() && !workspace.shows_every_field;
        let for_steps = if keeps_steps { (steps::remaining(workspace).len() + 1).min(STEP_LINES) } else { 0 };
        let form_lines = plain.len().min(usize::from(left.height).saturating_sub(for_steps));
        view.draw(pen, Rect { height: form_lines as u16, ..left }, plain);
        let gap = usize::from(left.height > 20);
        let rest = draw_steps(pen, below(left, form_lines + gap), workspace);
        if rest.height > 6 {
            draw_as_understood(pen, below(rest, gap), workspace);
        }
        let map = pen.section(right, &map_title(workspace));
        county_map::draw(pen, map, workspace, &map_view(workspace), site_point::position(workspace).is_some());
        control_table::draw(pen, lower, &view, table, plain.len());
    }

    fn scopes(&self, workspace: &Workspace) -> &'static [Scope] {
        let is_on_station = self.form.focused(workspace).is_some_and(|field| field.station().is_some());
        if is_on_station { &[Scope::Form, Scope::Station, Scope::Site] } else { &[Scope::Form, Scope::Site] }
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        let field = self.form.focused(workspace)?;
        match (action, field.station()) {
            (Action::Back, _) => return Some(Request::Show(Route::Start)),
            (Action::Map, _) => return Some(Request::PickSitePoint(map_view(workspace))),
            (Action::Datasheet, _) => return Some(Picker::for_command(tables::DATASHEET, workspace).into()),
            (Action::Enter, _) if field.kind == FieldKind::Button => workspace.shows_every_field ^= true,
            (Action::AddStation, _) => self.add_station(workspace),
            (Action::Enter, _) if field.kind == FieldKind::AddStation => self.add_station(workspace),
            (Action::RemoveStation, Some(station)) => {
                workspace.change(false, |project| project.remove_station(station));
            }
            (Action::Move(0, rows), Some(station)) => self.move_in_table(workspace, station, rows),
            _ => return self.form.act(action, workspace).map(Request::from),
        }
        None
    }

    fn form(&self) -> Option<&Form> {
        Some(&self.form)
    }

    fn form_mut(&mut self) -> Option<&mut Form> {
        Some(&mut self.form)
    }

    fn project_opened(&mut self, workspace: &Workspace) {
        self.choose_row(0);
        let document = &workspace.document;
        let has_no_site = document.value(keys::SITE_POSITION).is_empty() && document.stations() == 0;
        if has_no_site && !document.project.is_on_disk() {
            self.form.begin_typing(workspace);
        }
    }
}

fn table_start(fields: &[Field]) -> usize {
    fields.iter().position(Field::is_in_table).unwrap_or(0)
}

fn map_title(workspace: &Workspace) -> String {
    let point = site_point::position(workspace);
    if let Some(place) = point.and_then(|point| towns::whereabouts(point, site_point::unit(workspace))) {
        let place = place.trim_start_matches("at the center of ");
        return if site_point::is_rough(workspace) { format!("Rough: {place}") } else { place.to_owned() };
    }
    workspace.zone().map_or_else(|| "California".to_owned(), |zone| zone.title())
}

/// Returns what is left below.
fn draw_steps(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) -> Rect {
    let steps = steps::remaining(workspace);
    if steps.is_empty() || area.height < 2 {
        return area;
    }
    let unseen = steps.len().saturating_sub(usize::from(area.height) - 1);
    let more = if unseen > 0 { format!(" ({unseen} more on screen 3)") } else { String::new() };
    let room = pen.section(area, &format!("Before publishing{more}"));
    let width = steps.iter().map(|step| step.title.chars().count()).fold(15, usize::max);
    for (at, step) in steps.iter().enumerate() {
        pen.words(
            row(room, at),
            &format!(" {:<width$} {}", step.title, step.remedy),
            pen.theme.verdict(Verdict::Reminder),
        );
    }
    below(room, steps.len())
}

fn draw_as_understood(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
    let Some(design) = workspace.results.design() else { return };
    let room = pen.section(area, "As understood");
    pen.rows(room, describe::site(&design.report));
    pen.fade_if(workspace.results.is_stale(), room);
}
