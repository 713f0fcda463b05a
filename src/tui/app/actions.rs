//! Hands each action to an overlay, the project or the screen, and does what they ask in return.

use super::app::App;
use crate::formats::control;
use crate::project::Project;
use crate::rules::Verdict;
use crate::tui::fields::tables;
use crate::tui::input::bindings::Action;
use crate::tui::overlays::{Accepted, Next, Overlay, SiteMap};
use crate::tui::screens::{Request, Route, TABS};
use std::path::Path;

impl App {
    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Quit | Action::Interrupt => self.guard(Next::Quit),
            _ if self.overlays.takes(action) => {
                if let Some(accepted) = self.overlays.act(action, self.mouse.targets()) {
                    self.accept(accepted);
                }
            }
            _ if self.look_up_typed_name(action) => {}
            _ => self.act_under_overlays(action),
        }
    }

    fn act_under_overlays(&mut self, action: Action) {
        let was_typing = self.screens.is_typing();
        self.screens.stop_typing();
        match action {
            Action::Enter | Action::Back if was_typing => {}
            _ if self.screens.route().is_in_project() => self.act_on_project(action),
            _ => self.act_on_screen(action),
        }
        // Tab goes on typing, as in a spreadsheet.
        if was_typing && matches!(action, Action::Field(_)) {
            self.screens.begin_typing(&self.workspace);
        }
    }

    fn act_on_project(&mut self, action: Action) {
        match action {
            Action::Screen(tab) => self.screens.show(TABS[tab].route, &mut self.workspace),
            Action::Save => self.go_on(Next::Save(Box::new(Next::Nothing))),
            Action::FetchTerrain => self.fetch_terrain(),
            Action::FindControl => self.find_control(),
            Action::Export => self.save_then(Next::Export { force: false }),
            Action::Publish => self.save_then(Next::AskToPublish),
            Action::Undo | Action::Redo => self.step_history(action == Action::Redo),
            _ => self.act_on_screen(action),
        }
    }

    fn step_history(&mut self, forward: bool) {
        if !self.workspace.step(forward) {
            let verb = if forward { "redo" } else { "undo" };
            self.workspace.say(Verdict::Reminder, format!("There is nothing to {verb}."));
        }
    }

    fn act_on_screen(&mut self, action: Action) {
        let screen = self.screens.current_mut();
        let Some(request) = screen.act(action, &mut self.workspace, self.mouse.targets()) else { return };
        match request {
            Request::Show(route) => self.screens.show(route, &mut self.workspace),
            Request::Focus(key) => self.screens.focus(&key, &mut self.workspace),
            Request::Begin(project) => self.guard(Next::Open(project)),
            Request::Open(path) => self.open_file(&path),
            Request::BeginPlat(project) => self.guard(Next::OpenPlat(project)),
            Request::Inherit(way) => {
                self.screens.show(Route::Inherit, &mut self.workspace);
                self.screens.current_mut().inherit_by(way);
            }
            Request::WriteSections { publishes } => self.write_sections(publishes),
            Request::Convert(order) => self.convert(order),
            Request::Pick(picker) => self.overlays.open(Overlay::Picker(picker)),
            Request::PickSitePoint(map_view) => self.overlays.open(Overlay::SiteMap(SiteMap::new(map_view))),
            Request::Copy(text) => self.copy(text),
        }
    }

    fn copy(&mut self, text: Option<String>) {
        match text {
            Some(_) => self.workspace.say(Verdict::Pass, "Sent to the clipboard, if this terminal allows it."),
            None => self.workspace.say(Verdict::Warning, "There is nothing to copy."),
        }
        self.clipboard = text;
    }

    fn open_file(&mut self, path: &Path) {
        match Project::open(path) {
            Ok(project) => self.guard(Next::Open(project)),
            Err(error) => self.workspace.report(Err(error)),
        }
    }

    fn accept(&mut self, accepted: Accepted) {
        match accepted {
            Accepted::Value { key, value } if key == tables::DATASHEET.key => {
                self.take_sheets(control::read_file(&self.workspace.document.project.folder().join(value)));
            }
            Accepted::Value { key, value } if key == tables::PROVE.key => {
                self.prove(&self.workspace.document.project.folder().join(value));
            }
            Accepted::Value { key, value } => self.screens.set(&key, &value, &mut self.workspace),
            Accepted::ProjectFile(path) => self.open_file(&self.workspace.folder().join(path)),
            Accepted::Answer(next) => self.go_on(next),
            Accepted::FileName(dialog) => self.save_as(dialog),
            Accepted::SitePoint(point) => self.take_site_point(point),
        }
    }
}
