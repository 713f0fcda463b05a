//! What a screen does, and what it may ask of the rest.

use super::route::Route;
use crate::geodesy::plane::Xy;
use crate::project::Project;
use crate::tui::forms::Form;
use crate::tui::input::Targets;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::jobs::{ImportKind, PointRequest};
use crate::tui::overlays::Picker;
use crate::tui::view::Pen;
use crate::tui::viewport::MapView;
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use std::path::PathBuf;

/// What lies beyond a screen's own state and the workspace.
pub(crate) enum Request {
    Show(Route),
    /// Shows the field of this key, on whichever screen has it.
    Focus(String),
    /// Opens a project that has no file yet.
    Begin(Project),
    Open(PathBuf),
    /// Opens a blank project at its fields for a plat's recipe.
    BeginPlat(Project),
    /// Shows the screen on which a system is taken over this way.
    Inherit(ImportKind),
    Convert(Box<PointRequest>),
    WriteSections {
        publishes: bool,
    },
    Pick(Box<Picker>),
    PickSitePoint(MapView),
    /// `None` when the chosen thing has no text.
    Copy(Option<String>),
}

impl From<Picker> for Request {
    fn from(picker: Picker) -> Self {
        Self::Pick(Box::new(picker))
    }
}

pub(crate) trait Screen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace);

    /// The screen's own part of the key table, the innermost first.
    fn scopes(&self, workspace: &Workspace) -> &'static [Scope];

    /// Gets the actions that neither an overlay nor the project as a whole has taken.
    fn act(&mut self, action: Action, workspace: &mut Workspace, targets: &Targets) -> Option<Request>;

    /// The chosen row, numbered as in `Target::Row`. A screen with no form keeps its own.
    fn row(&self) -> usize {
        self.form().map_or(0, Form::row)
    }

    fn choose_row(&mut self, row: usize) {
        if let Some(form) = self.form_mut() {
            form.choose_row(row);
        }
    }

    /// A screen that shows its form here gets typing, pasting and the fields' help.
    fn form(&self) -> Option<&Form> {
        None
    }

    fn form_mut(&mut self) -> Option<&mut Form> {
        None
    }

    /// Called each time the screen is gone to.
    fn entered(&mut self, _workspace: &mut Workspace) {}

    /// Tells the screen on which a system is taken over how that is to be done.
    fn inherit_by(&mut self, _way: ImportKind) {}

    /// Forgets what belonged to the last project.
    fn project_opened(&mut self, _workspace: &Workspace) {
        self.choose_row(0);
    }

    /// Called after every event and answer while the screen shows, so it must be quick.
    fn refresh(&mut self, _workspace: &mut Workspace) {}

    /// The wheel turned over a `Target::Scrolling`.
    fn scroll(&mut self, _lines: isize, _targets: &Targets) {}

    /// The mouse is on a `Target::DistortionMap`. False if the screen has no use for that.
    fn point_at(&mut self, _point: Xy) -> bool {
        false
    }
}
