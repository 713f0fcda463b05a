//! The whole interface: the owners of its state, side by side.

use crate::base::Result;
use crate::project::Project;
use crate::tui::input::Mouse;
use crate::tui::input::bindings::Scope;
use crate::tui::overlays::Overlays;
use crate::tui::screens::Screens;
use crate::tui::view::Theme;
use crate::tui::workspace::{Workspace, site_point};
use std::path::Path;

pub(crate) struct App {
    pub theme: Theme,
    pub workspace: Workspace,
    pub screens: Screens,
    pub overlays: Overlays,
    pub mouse: Mouse,
    /// Text that awaits sending to the terminal's clipboard.
    pub clipboard: Option<String>,
    /// The last key was Ctrl-C.
    pub interrupted: bool,
    pub quit: bool,
}

impl App {
    /// A path that does not exist yet starts a new project there.
    pub(crate) fn new(path: Option<&Path>, folder: &Path, theme: Theme) -> Result<Self> {
        let mut app = Self {
            theme,
            workspace: Workspace::new(folder)?,
            screens: Screens::new(),
            overlays: Overlays::default(),
            mouse: Mouse::default(),
            clipboard: None,
            interrupted: false,
            quit: false,
        };
        match path {
            Some(path) if path.exists() => app.open(Project::open(path)?)?,
            Some(path) => app.open(Project::blank(path))?,
            None => {}
        }
        Ok(app)
    }

    pub(super) fn open(&mut self, project: Project) -> Result<()> {
        site_point::prepare_maps();
        self.workspace.open(project)?;
        self.screens.project_opened(&mut self.workspace);
        Ok(())
    }

    /// Where keys are looked up, the innermost first.
    pub(crate) fn scopes(&self) -> Vec<Scope> {
        if self.overlays.shows_help() { vec![Scope::Help, Scope::Always] } else { self.scopes_under_help() }
    }

    /// The scopes that the help describes.
    pub(crate) fn scopes_under_help(&self) -> Vec<Scope> {
        let mut scopes = self.overlays.scopes().unwrap_or_else(|| self.screens.scopes(&self.workspace));
        scopes.push(Scope::Always);
        scopes
    }
}
