//! The first screen.

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::{Result, files, keys};
use crate::project::Project;
use crate::project::examples::EXAMPLES;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Target, Targets, cycled, lines};
use crate::tui::jobs::ImportKind;
use crate::tui::overlays::Picker;
use crate::tui::view::{Pen, below, first_shown, row};
use crate::tui::workspace::{UNNAMED, Workspace};
use ratatui::layout::Rect;
use ratatui::style::Style;
use std::path::PathBuf;

const INTRODUCTION: &str = "Designs a project coordinate system in which grid distances match ground distances, checks it against the rules, and writes it for CAD, GIS, data collectors and the plat.";
const NAME_WIDTH: u16 = 22;

enum StartChoice {
    New,
    Browse,
    Recent(PathBuf),
    Plat,
    Inherit(ImportKind),
    Example(usize),
}

struct MenuItem {
    /// The heading above it, if it is the first of its group.
    heading: Option<&'static str>,
    name: String,
    about: String,
    start: StartChoice,
}

fn line(name: &str, about: &str, start: StartChoice) -> MenuItem {
    MenuItem { heading: None, name: name.to_owned(), about: about.to_owned(), start }
}

fn under(heading: &'static str, lines: impl IntoIterator<Item = MenuItem>) -> impl Iterator<Item = MenuItem> {
    lines.into_iter().enumerate().map(move |(at, line)| MenuItem { heading: (at == 0).then_some(heading), ..line })
}

fn all_lines(workspace: &Workspace) -> Vec<MenuItem> {
    let recent = workspace.recent.paths().iter().map(|path| {
        let folder = files::folder_of(path);
        let is_here = std::path::absolute(workspace.folder().join(".")).is_ok_and(|here| here == folder);
        let folder = if is_here { "in this folder".to_owned() } else { folder.display().to_string() };
        line(&path.file_stem().unwrap_or_default().to_string_lossy(), &folder, StartChoice::Recent(path.clone()))
    });
    let ways = [
        line("A plat's recipe", "a factor, and any offsets and rotation", StartChoice::Plat),
        line("A file", "a .prj, or a collector's job", StartChoice::Inherit(ImportKind::File)),
        line("A published system", "by its name or its EPSG code", StartChoice::Inherit(ImportKind::Published)),
        line("Point pairs", "points known in both systems", StartChoice::Inherit(ImportKind::Pairs)),
    ];
    let examples =
        EXAMPLES.iter().enumerate().map(|(at, example)| line(example.name, example.about, StartChoice::Example(at)));
    let mut all = vec![
        line("New project", "a town or a site point is enough to begin", StartChoice::New),
        line("Open a file", "choose a project in a browser", StartChoice::Browse),
    ];
    all.extend(
        under("Recent", recent)
            .chain(under("Start from a system that exists", ways))
            .chain(under("Examples", examples)),
    );
    all
}

fn blank(workspace: &Workspace) -> Project {
    Project::blank(&workspace.folder().join(UNNAMED))
}

fn request(start: StartChoice, workspace: &Workspace) -> Result<Request> {
    Ok(match start {
        StartChoice::New => Request::Begin(blank(workspace)),
        StartChoice::Browse => Picker::for_project(workspace.folder()).into(),
        StartChoice::Recent(path) => Request::Open(path),
        StartChoice::Plat => {
            let mut project = blank(workspace);
            project.set_all(&[
                (keys::METHOD, "scaled"),
                (keys::PIVOT, "origin"),
                (keys::OFFSET_NORTH, "0"),
                (keys::OFFSET_EAST, "0"),
            ])?;
            Request::BeginPlat(project)
        }
        StartChoice::Inherit(way) => Request::Inherit(way),
        StartChoice::Example(at) => {
            let example = &EXAMPLES[at];
            Request::Begin(example.unpack(&workspace.folder().join(format!("{}.toml", example.name)))?)
        }
    })
}

#[derive(Default)]
pub(super) struct StartScreen {
    cursor: usize,
}

impl StartScreen {
    fn open_chosen(&self, workspace: &mut Workspace) -> Option<Request> {
        let chosen = all_lines(workspace).into_iter().nth(self.cursor)?;
        request(chosen.start, workspace).map_err(|error| workspace.report(Err(error))).ok()
    }

    fn draw_line(&self, pen: &mut Pen<'_>, area: Rect, at: usize, line: &MenuItem) {
        let name = Rect { width: NAME_WIDTH, ..area };
        if at == self.cursor {
            pen.words(name, &format!("› {:<20}", line.name), pen.theme.accent().patch(pen.theme.selected()));
        } else {
            pen.words(name, &format!("  {}", line.name), Style::new());
        }
        let beside = Rect { x: area.x + NAME_WIDTH + 1, width: area.width.saturating_sub(NAME_WIDTH + 1), ..area };
        pen.words(beside, &line.about, pen.theme.faint());
        pen.targets.add(area, Target::Row(at));
    }
}

impl Screen for StartScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let top = Rect { width: area.width.min(100), ..area };
        let list = below(pen.paragraph(top, INTRODUCTION, Style::new()), 1);
        let lines = all_lines(workspace);
        // A heading is a row with no number.
        let rows: Vec<(Option<usize>, &MenuItem)> = lines
            .iter()
            .enumerate()
            .flat_map(|(at, line)| line.heading.map(|_| (None, line)).into_iter().chain([(Some(at), line)]))
            .collect();
        let chosen = rows.iter().position(|(at, _)| *at == Some(self.cursor)).unwrap_or(0);
        let first = first_shown(chosen, rows.len(), list.height);
        for (shown, (at, line)) in rows.into_iter().skip(first).take(list.height.into()).enumerate() {
            match at {
                Some(at) => self.draw_line(pen, row(list, shown), at, line),
                None => pen.words(row(list, shown), line.heading.unwrap_or_default(), pen.theme.strong()),
            }
        }
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Start]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Enter => return self.open_chosen(workspace),
            Action::Back if workspace.has_project() => return Some(Request::Show(Route::Site)),
            _ => self.cursor = cycled(self.cursor, lines(action), all_lines(workspace).len()),
        }
        None
    }

    fn row(&self) -> usize {
        self.cursor
    }

    fn choose_row(&mut self, row: usize) {
        self.cursor = row;
    }
}
