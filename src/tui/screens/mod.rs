//! Every screen, and which of them shows.
//!
//! To add one: implement `Screen` in a module here, name it in `Route`, list it in `Screens::new`,
//! and give its keys a `Scope` in the key table.

mod calculator;
mod candidates;
mod control;
mod convert;
mod deliver;
mod design;
mod inherit;
mod route;
mod rules;
mod screen;
mod site;
mod split;
mod start;

use super::forms::Form;
use super::input::bindings::Scope;
use super::workspace::Workspace;
pub(crate) use route::{Route, TABS};
pub(crate) use screen::Request;
use screen::Screen;

struct Entry {
    route: Route,
    screen: Box<dyn Screen>,
}

fn entry<S: Screen + Default + 'static>(route: Route) -> Entry {
    Entry { route, screen: Box::new(S::default()) }
}

/// Where a field is.
struct Place {
    entry: usize,
    row: usize,
}

pub(super) struct Screens {
    all: Vec<Entry>,
    current: usize,
}

impl Screens {
    pub(super) fn new() -> Self {
        let all = vec![
            entry::<start::StartScreen>(Route::Start),
            entry::<site::SiteScreen>(Route::Site),
            entry::<design::DesignScreen>(Route::Design),
            entry::<candidates::CandidatesScreen>(Route::Candidates),
            entry::<split::SplitScreen>(Route::Split),
            entry::<rules::RulesScreen>(Route::Rules),
            entry::<deliver::DeliverScreen>(Route::Deliver),
            entry::<calculator::CalculatorScreen>(Route::Calculator),
            entry::<convert::ConvertScreen>(Route::Convert),
            entry::<control::ControlScreen>(Route::Control),
            entry::<inherit::InheritScreen>(Route::Inherit),
        ];
        Self { all, current: 0 }
    }

    pub(super) fn route(&self) -> Route {
        self.all[self.current].route
    }

    pub(super) fn current(&self) -> &dyn Screen {
        self.all[self.current].screen.as_ref()
    }

    pub(super) fn current_mut(&mut self) -> &mut dyn Screen {
        self.all[self.current].screen.as_mut()
    }

    pub(super) fn show(&mut self, route: Route, workspace: &mut Workspace) {
        self.stop_typing();
        self.current = self.all.iter().position(|entry| entry.route == route).expect("every route has a screen");
        self.current_mut().entered(workspace);
    }

    pub(super) fn project_opened(&mut self, workspace: &mut Workspace) {
        self.show(Route::Site, workspace);
        for entry in &mut self.all {
            entry.screen.project_opened(workspace);
        }
    }

    /// The innermost first.
    pub(super) fn scopes(&self, workspace: &Workspace) -> Vec<Scope> {
        if self.is_typing() {
            return vec![Scope::Typing];
        }
        let mut scopes = self.current().scopes(workspace).to_vec();
        if self.route().is_in_project() {
            scopes.push(Scope::Project);
        }
        scopes.push(Scope::Outside);
        scopes
    }

    pub(super) fn is_typing(&self) -> bool {
        self.current().form().and_then(Form::editor).is_some()
    }

    pub(super) fn begin_typing(&mut self, workspace: &Workspace) {
        if let Some(form) = self.current_mut().form_mut() {
            form.begin_typing(workspace);
        }
    }

    pub(super) fn stop_typing(&mut self) {
        if let Some(form) = self.current_mut().form_mut() {
            form.stop_typing();
        }
    }

    fn place_of(&self, key: &str, workspace: &Workspace) -> Option<Place> {
        self.all.iter().enumerate().find_map(|(at, entry)| {
            let row = entry.screen.form()?.row_of(workspace, key)?;
            Some(Place { entry: at, row })
        })
    }

    /// Shows the field of a key, if any form has it.
    pub(super) fn focus(&mut self, key: &str, workspace: &mut Workspace) {
        workspace.reveal(key);
        if let Some(place) = self.place_of(key, workspace) {
            self.show(self.all[place.entry].route, workspace);
            self.current_mut().choose_row(place.row);
        }
    }

    /// Sets a field by its key alone, since a job's answer can change the screen under a picker.
    pub(super) fn set(&mut self, key: &str, value: &str, workspace: &mut Workspace) {
        let place = self.place_of(key, workspace);
        match place.and_then(|place| self.all[place.entry].screen.form_mut()) {
            Some(form) => form.set(workspace, key, value, false),
            None => workspace.set(key, value, false),
        };
    }
}
