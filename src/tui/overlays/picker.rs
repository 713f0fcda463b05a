//! A list that typing filters.

use super::dialog;
use super::items::{self, Item};
use crate::base::{paths, text};
use crate::crs::State;
use crate::tui::fields::tables::{self, FieldSpec};
use crate::tui::fields::{Field, FieldKind};
use crate::tui::input::{Target, stepped};
use crate::tui::view::{Editor, Pen, below, first_shown, row, side_by_side};
use crate::tui::workspace::Workspace;
use crate::tui::workspace::site_point::LikelyZones;
use ratatui::layout::Rect;
use ratatui::style::Style;
use std::path::{Path, PathBuf};
use tui_input::InputRequest;

pub(crate) struct Picker {
    /// `None` opens a project.
    field: Option<Field>,
    is_command: bool,
    filter: Editor,
    all: Vec<Item>,
    shown: Vec<Item>,
    cursor: usize,
    /// Where the browser is.
    folder: PathBuf,
    /// What a chosen file's path is written from.
    home: PathBuf,
    /// Listed in place of every zone, until something is typed.
    likely: Option<LikelyZones>,
    /// Its profiles are listed first.
    state: Option<State>,
}

impl Picker {
    pub(crate) fn for_project(home: &Path) -> Self {
        Self::new(None, home, None)
    }

    pub(crate) fn for_field(field: Field, current: &str, home: &Path, state: Option<State>) -> Self {
        let mut picker = Self::new(Some(field), home, state);
        if !current.is_empty() {
            // A file in another folder.
            if picker.lists_files() && picker.all.iter().all(|item| item.value != current) {
                picker.all.insert(0, Item::new(current, current, "in use now"));
                picker.refilter();
            }
            picker.cursor = picker.shown.iter().position(|item| item.value == current).unwrap_or(0);
        } else if picker.shown.len() > 1 && picker.kind() != FieldKind::Zone {
            // The first line would only leave the field as it is.
            picker.cursor = 1;
        }
        picker
    }

    /// The choice is no value to keep, so there is no line for leaving it unset.
    pub(crate) fn for_command(command: FieldSpec, workspace: &Workspace) -> Self {
        let mut picker = Self::new(Some(tables::field(&command)), workspace.document.project.folder(), None);
        picker.is_command = true;
        picker.refilter();
        picker
    }

    pub(crate) fn offering(mut self, likely: Option<LikelyZones>) -> Self {
        if likely.is_some() {
            let marked = self.shown.get(self.cursor).map(|item| item.value.clone());
            self.likely = likely;
            self.refilter();
            self.cursor = self.shown.iter().position(|item| Some(&item.value) == marked.as_ref()).unwrap_or(0);
            if self.likely.as_ref().is_some_and(|likely| likely.needs_choice) {
                self.cursor = 0;
            }
        }
        self
    }

    fn new(field: Option<Field>, home: &Path, state: Option<State>) -> Self {
        let mut picker = Self {
            field,
            is_command: false,
            filter: Editor::default(),
            all: Vec::new(),
            shown: Vec::new(),
            cursor: 0,
            folder: PathBuf::new(),
            home: home.to_owned(),
            likely: None,
            state,
        };
        picker.browse(home);
        picker
    }

    pub(super) fn key(&self) -> Option<&str> {
        self.field.as_ref().map(|field| field.key.as_str())
    }

    fn kind(&self) -> FieldKind {
        self.field.as_ref().map_or(FieldKind::File(&["toml"]), |field| field.kind)
    }

    pub(super) fn lists_files(&self) -> bool {
        matches!(self.kind(), FieldKind::File(_) | FieldKind::Profile)
    }

    pub(super) fn step(&mut self, by: isize) {
        self.cursor = stepped(self.cursor, by, self.shown.len());
    }

    pub(super) fn choose(&mut self, at: usize) {
        self.cursor = at;
    }

    pub(super) fn type_text(&mut self, edits: &[InputRequest]) {
        self.filter.type_text(edits);
        self.refilter();
    }

    /// The marked value. A folder gives none, and is listed instead.
    pub(super) fn pick(&mut self) -> Option<String> {
        let item = self.shown.get(self.cursor)?.clone();
        let Some(folder) = item.folder else { return Some(item.value) };
        self.browse(&folder);
        None
    }

    fn browse(&mut self, folder: &Path) {
        self.folder = paths::real_path(folder);
        self.filter = Editor::default();
        let files = |endings| items::in_folder(&self.folder, endings, &self.home);
        self.all = match self.kind() {
            FieldKind::Choice(choices, _) => {
                choices.iter().map(|(value, about)| Item::new(value, value, about)).collect()
            }
            FieldKind::DeclaredChoice => {
                self.field.iter().flat_map(|field| &field.choices).map(|choice| Item::new(choice, choice, "")).collect()
            }
            FieldKind::File(endings) => files(endings),
            FieldKind::Profile => [items::built_in_profiles(self.state), files(&["toml"])].concat(),
            _ => Vec::new(),
        };
        self.refilter();
    }

    fn refilter(&mut self) {
        let typed = self.filter.text().trim();
        let kind = self.kind();
        self.shown = match kind {
            FieldKind::Zone => items::zones(typed),
            _ => self.all.iter().filter(|item| item.mentions(typed)).cloned().collect(),
        };
        if let Some(likely) = self.likely.as_ref().filter(|_| typed.is_empty()) {
            self.shown = likely.zones.iter().map(|zone| items::zone_item(zone, "")).collect();
            if likely.zones.iter().all(|zone| zone.is_californian()) {
                self.shown.push(Item::new("", "(default)", "let the site point choose"));
            }
        } else if typed.is_empty() && self.field.is_some() && !self.is_command {
            let about = if kind == FieldKind::Zone { "let the site point choose" } else { "leave it unset" };
            self.shown.insert(0, Item::new("", "(default)", about));
        } else if let Some(item) = self.typed_path(typed) {
            self.shown.insert(0, item);
        } else if matches!(kind, FieldKind::Choice(_, true)) {
            self.shown.push(Item::new(typed, typed, "as typed"));
        }
        self.cursor = 0;
    }

    fn typed_path(&self, typed: &str) -> Option<Item> {
        if !self.lists_files() || !typed.contains(['/', '\\', ':']) {
            return None;
        }
        // Windows puts quotes round a copied path.
        let path = self.folder.join(typed.trim_matches('"'));
        if path.is_dir() {
            return Some(Item::folder(path, typed, "go to this folder"));
        }
        path.is_file().then(|| Item::file(&path, &self.home, typed))
    }

    fn title(&self) -> String {
        let label = self.field.as_ref().map_or("Open a project", |field| &field.label);
        if let Some(county) = self.likely.as_ref().and_then(|likely| likely.county.as_ref()) {
            return format!("{label}: choose the one for {county}, or type another");
        }
        match self.kind() {
            FieldKind::Zone => format!("{label}: type a name, a county or a code"),
            FieldKind::File(_) => format!("{label}: {}", self.folder_name()),
            FieldKind::Choice(_, true) => format!("{label}: choose, or type your own"),
            _ => label.to_owned(),
        }
    }

    fn folder_name(&self) -> String {
        match self.folder.file_name() {
            Some(name) => text::one_line(&name.to_string_lossy()),
            None => self.folder.display().to_string(),
        }
    }

    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect) {
        let width = dialog::WIDTH.max(area.width * 2 / 3);
        let height = usize::from(area.height * 3 / 4).max(14);
        let room = dialog::draw(pen, area, &self.title(), width, height);
        let [label, filter] = side_by_side(row(room, 0), 4);
        pen.words(label, "Find", pen.theme.faint());
        self.filter.draw(pen, filter, Style::new());
        self.draw_list(pen, below(room, 2));
    }

    fn draw_list(&self, pen: &mut Pen<'_>, area: Rect) {
        if self.shown.is_empty() {
            pen.words(row(area, 0), "Nothing matches.", pen.theme.faint());
        }
        let first = first_shown(self.cursor, self.shown.len(), area.height);
        let longest_label = self.shown.iter().map(|item| item.label.chars().count()).max().unwrap_or(0);
        let label_width = longest_label.min(50) as u16 + 2;
        for (at, item) in self.shown.iter().enumerate().skip(first).take(area.height.into()) {
            let line = row(area, at - first);
            let [label, about] = side_by_side(line, label_width);
            if at == self.cursor {
                pen.words(label, &format!("› {}", item.label), pen.theme.selected());
                pen.words(about, &item.about, Style::new());
            } else {
                pen.words(label, &format!("  {}", item.label), Style::new());
                pen.words(about, &item.about, pen.theme.faint());
            }
            pen.targets.add(line, Target::Answer(at));
        }
    }
}
