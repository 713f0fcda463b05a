//! A list of fields with a cursor: moving among them, typing in them and clearing them.

use crate::base::Error;
use crate::tui::fields::{Field, FieldKind};
use crate::tui::input::bindings::Action;
use crate::tui::input::{cycled, lines, stepped};
use crate::tui::overlays::Picker;
use crate::tui::view::Editor;
use crate::tui::workspace::{Workspace, is_fault_in, site_point};
use std::collections::HashMap;
use tui_input::InputRequest;

/// Asked anew each time, since the fields depend on the project.
type ListFields = fn(&Workspace) -> Vec<Field>;

/// Where a form's values are.
enum Store {
    Project,
    /// Never saved, and no part of the history.
    Scratch {
        values: HashMap<String, String>,
        error: Option<Error>,
    },
}

/// A field being typed in.
struct FieldEdit {
    /// Fields may come and go meanwhile.
    key: String,
    editor: Editor,
    site_point: site_point::SavedSitePoint,
    /// The whole visit is one step of the history.
    changed: bool,
}

pub(crate) struct Form {
    list_fields: ListFields,
    store: Store,
    /// May lie past the end, after fields have gone.
    cursor: usize,
    visit: Option<FieldEdit>,
}

impl Form {
    /// Its fields are keys of the project file.
    pub(crate) fn of_project(list_fields: ListFields) -> Self {
        Self { list_fields, store: Store::Project, cursor: 0, visit: None }
    }

    /// It keeps its values to itself.
    pub(crate) fn scratch(list_fields: ListFields) -> Self {
        let store = Store::Scratch { values: HashMap::new(), error: None };
        Self { list_fields, store, cursor: 0, visit: None }
    }

    pub(crate) fn fields(&self, workspace: &Workspace) -> Vec<Field> {
        (self.list_fields)(workspace)
    }

    pub(crate) fn row_of(&self, workspace: &Workspace, key: &str) -> Option<usize> {
        self.fields(workspace).iter().position(|field| field.key == key)
    }

    pub(crate) fn row(&self) -> usize {
        self.cursor
    }

    pub(crate) fn choose_row(&mut self, row: usize) {
        self.cursor = row;
    }

    fn row_within(&self, count: usize) -> usize {
        self.cursor.min(count.saturating_sub(1))
    }

    pub(crate) fn focused(&self, workspace: &Workspace) -> Option<Field> {
        let fields = self.fields(workspace);
        fields.get(self.row_within(fields.len())).cloned()
    }

    pub(crate) fn step(&mut self, workspace: &Workspace, by: isize) {
        let count = self.fields(workspace).len();
        self.cursor = stepped(self.row_within(count), by, count);
    }

    fn cycle(&mut self, workspace: &Workspace, by: isize) {
        let count = self.fields(workspace).len();
        self.cursor = cycled(self.row_within(count), by, count);
    }

    pub(crate) fn value<'a>(&'a self, workspace: &'a Workspace, key: &str) -> &'a str {
        match &self.store {
            Store::Project => workspace.value(key),
            Store::Scratch { values, .. } => values.get(key).map_or("", String::as_str),
        }
    }

    /// True if the project changed.
    pub(crate) fn set(&mut self, workspace: &mut Workspace, key: &str, value: &str, merge: bool) -> bool {
        match &mut self.store {
            Store::Project => workspace.set(key, value, merge),
            Store::Scratch { values, .. } => {
                values.insert(key.to_owned(), value.to_owned());
                false
            }
        }
    }

    pub(crate) fn fault_in<'a>(&'a self, workspace: &'a Workspace, key: &str) -> Option<&'a Error> {
        match &self.store {
            Store::Project => workspace.fault_in(key),
            Store::Scratch { error, .. } => {
                error.as_ref().filter(|error| is_fault_in(error, key, self.value(workspace, key)))
            }
        }
    }

    /// Tells a scratch form what its screen found wrong with the values.
    pub(crate) fn set_error(&mut self, found: Option<Error>) {
        if let Store::Scratch { error, .. } = &mut self.store {
            *error = found;
        }
    }

    pub(crate) fn editor(&self) -> Option<&Editor> {
        self.visit.as_ref().map(|visit| &visit.editor)
    }

    pub(crate) fn begin_typing(&mut self, workspace: &Workspace) {
        let field = self.focused(workspace).filter(|field| field.kind == FieldKind::Text);
        self.visit = field.map(|Field { key, .. }| FieldEdit {
            editor: Editor::of(self.value(workspace, &key)),
            key,
            site_point: site_point::SavedSitePoint::of(workspace),
            changed: false,
        });
    }

    pub(crate) fn stop_typing(&mut self) {
        self.visit = None;
    }

    pub(crate) fn type_text(&mut self, workspace: &mut Workspace, edits: &[InputRequest]) {
        let Some(mut visit) = self.visit.take() else { return };
        visit.editor.type_text(edits);
        let typed = visit.editor.text();
        if site_point::is_name(&visit.key, typed) {
            visit.changed |= visit.site_point.restore(workspace, visit.changed);
            site_point::preview_name(workspace, typed);
        } else {
            visit.changed |= self.set(workspace, &visit.key, typed, visit.changed);
        }
        self.cursor = self.row_of(workspace, &visit.key).unwrap_or(self.cursor);
        self.visit = Some(visit);
    }

    /// Returns the list to open, for a field that is picked and not typed.
    pub(crate) fn act(&mut self, action: Action, workspace: &mut Workspace) -> Option<Picker> {
        let field = self.focused(workspace)?;
        match action {
            Action::Enter | Action::Clear if matches!(field.kind, FieldKind::Button | FieldKind::AddStation) => {}
            Action::Enter if field.kind == FieldKind::Text => self.begin_typing(workspace),
            Action::Enter => {
                let current = self.value(workspace, &field.key);
                let likely = (field.kind == FieldKind::Zone).then(|| site_point::likely_zones(workspace)).flatten();
                let state = site_point::state(workspace);
                return Some(
                    Picker::for_field(field, current, workspace.document.project.folder(), state).offering(likely),
                );
            }
            Action::Clear => {
                self.set(workspace, &field.key, "", false);
            }
            Action::Field(by) => self.cycle(workspace, by.into()),
            _ => self.step(workspace, lines(action)),
        }
        None
    }
}
