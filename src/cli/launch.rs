//! Starting from Explorer, by a double-click or a drop, where nobody chose the folder and the window closes at the end.

use super::output::print_message;
use crate::base::{files, paths};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Window {
    /// Windows opened it for this program alone.
    Own,
    Shared,
}

impl Window {
    /// Call it before anything is printed: in a shell's window, the prompt has moved the cursor.
    pub(super) fn find() -> Self {
        let is_console = cfg!(windows) && io::stdin().is_terminal() && io::stdout().is_terminal();
        let is_blank = || crossterm::cursor::position().is_ok_and(|cursor| cursor == (0, 0));
        if is_console && is_blank() { Self::Own } else { Self::Shared }
    }

    /// Keeps an error on the screen.
    pub(super) fn hold_open(self) {
        if self == Self::Own {
            print_message("\nPress Enter to close this window.");
            let _ = io::stdin().read_line(&mut String::new());
        }
    }
}

/// Every argument is a file or a folder, as when several are dropped at once.
pub(super) fn is_drop() -> bool {
    std::env::args_os().skip(1).all(|argument| Path::new(&argument).exists())
}

/// The folders that matter in choosing where new projects go.
pub(super) struct Places {
    here: PathBuf,
    /// Explorer runs a program from these when it is still in its zip, or has a file dropped on it.
    passing: Vec<PathBuf>,
    /// The user's own, the best first.
    own: Vec<PathBuf>,
}

impl Places {
    pub(super) fn of_this_machine() -> Self {
        let system = std::env::var_os("SystemRoot").map(PathBuf::from);
        Self {
            here: PathBuf::new(),
            passing: system.into_iter().chain([std::env::temp_dir()]).collect(),
            own: [dirs::document_dir(), dirs::home_dir()].into_iter().flatten().collect(),
        }
    }

    /// Where new projects go: a folder that can be written, and in which they will be found again.
    pub(super) fn working_folder(&self, window: Window, project: Option<&Path>) -> PathBuf {
        let is_from_explorer = window == Window::Own;
        let beside_project = project.filter(|_| is_from_explorer).map(files::folder_of);
        let nearest = beside_project.unwrap_or(&self.here);
        let real = paths::real_path(nearest);
        let is_passing = self.passing.iter().any(|folder| real.starts_with(paths::real_path(folder)));
        if !(is_from_explorer && is_passing) && files::can_write_in(nearest) {
            return nearest.to_owned();
        }
        let own = self.own.iter().find(|folder| files::can_write_in(folder));
        own.map_or(nearest, PathBuf::as_path).to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn new_projects_go_where_they_can_be_written_and_found() {
        let root = tempfile::tempdir().unwrap();
        let at = |name: &str| root.path().join(name);
        for name in ["jobs", "temp/sitegrid.zip", "documents"] {
            std::fs::create_dir_all(at(name)).unwrap();
        }
        // No folder is closed to an administrator, so one that does not exist stands for that.
        for (here, window, project, expected) in [
            ("jobs", Window::Own, None, "jobs"),
            ("closed", Window::Own, None, "documents"),
            ("closed", Window::Shared, None, "documents"),
            ("temp/sitegrid.zip", Window::Own, None, "documents"),
            ("temp/sitegrid.zip", Window::Shared, None, "temp/sitegrid.zip"),
            ("closed", Window::Own, Some("jobs/p.toml"), "jobs"),
        ] {
            let places = Places { here: at(here), passing: vec![at("temp")], own: vec![at("closed"), at("documents")] };
            assert_eq!(places.working_folder(window, project.map(at).as_deref()), at(expected), "{here}");
        }
    }
}
