//! A corridor's sections, whose joints the user may change.

mod joint_edit;
mod view;

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::{Result, ensure, err, keys};
use crate::measure::Length;
use crate::present::describe_split;
use crate::project::Split;
use crate::tui::fields::tables;
use crate::tui::forms::{Form, FormView};
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Targets, lines, stepped};
use crate::tui::view::{Pen, below};
use crate::tui::workspace::Workspace;
use joint_edit::JointEdit;
use ratatui::layout::Rect;

const FIELDS: usize = keys::SPLIT.len();

pub(super) struct SplitScreen {
    form: Form,
    /// `None` while the cursor is on a field.
    section: Option<usize>,
}

impl Default for SplitScreen {
    fn default() -> Self {
        Self { form: Form::of_project(tables::split), section: Some(0) }
    }
}

fn current(workspace: &Workspace) -> Result<&Split> {
    let live = &workspace.results.split;
    ensure!(!live.is_awaited(), "Wait for the sections.");
    live.split().ok_or_else(|| err!("There are no sections yet."))
}

impl SplitScreen {
    /// The joints come from the project's text, so that a key need not wait for the last one's figures.
    fn edit_joints(&self, edit: JointEdit, workspace: &mut Workspace) -> Result<()> {
        let given = workspace.value(keys::JOINTS);
        let shown = workspace.results.split.split().filter(|_| !given.is_empty());
        let split = shown.map_or_else(|| current(workspace), Ok)?;
        let mut joints: Vec<Length> = match given {
            "" => split.joints.iter().map(|joint| joint.along).collect(),
            given => split.read_joints(given)?,
        };
        edit.apply(&mut joints, self.section.unwrap_or(0), split.corridor())?;
        let text = split.joints_text(&joints);
        split.read_joints(&text)?;
        workspace.set(keys::JOINTS.path(), &text, false);
        Ok(())
    }

    fn open_section(index: usize, workspace: &Workspace) -> Result<Request> {
        let section = current(workspace)?.sections.get(index).ok_or_else(|| err!("There is no such section."))?;
        let path = workspace.document.project.sections_folder().join(format!("{}.toml", section.project.stem()));
        ensure!(path.exists(), "It has no file yet; w writes the sections.");
        Ok(Request::Open(path))
    }

    fn respond(&mut self, action: Action, workspace: &mut Workspace) -> Result<Option<Request>> {
        match (action, self.section) {
            (Action::Back, _) => {
                workspace.results.split.clear();
                return Ok(Some(Request::Show(Route::Design)));
            }
            (Action::Write | Action::PublishSections, _) => {
                current(workspace)?;
                return Ok(Some(Request::WriteSections { publishes: action == Action::PublishSections }));
            }
            (Action::Fewest, _) => _ = workspace.set(keys::JOINTS.path(), "", false),
            (Action::AddJoint, _) => self.edit_joints(JointEdit::Add, workspace)?,
            (Action::RemoveJoint, _) => self.edit_joints(JointEdit::Remove, workspace)?,
            (Action::Move(by, 0) | Action::Page(by), Some(_)) => {
                let edit = JointEdit::Move { is_ahead: by > 0, is_fine: matches!(action, Action::Page(_)) };
                self.edit_joints(edit, workspace)?;
            }
            (Action::Move(..) | Action::Field(_), _) => {
                let sections = workspace.results.split.split().map_or(0, |split| split.sections.len());
                self.choose_row(stepped(self.row(), lines(action), FIELDS + sections));
            }
            (Action::Enter, Some(index)) => return Self::open_section(index, workspace).map(Some),
            (_, Some(_)) => {}
            (_, None) => return Ok(self.form.act(action, workspace).map(Request::from)),
        }
        Ok(None)
    }
}

impl Screen for SplitScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let live = &workspace.results.split;
        let title = match (live.is_awaited(), live.progress().read(), live.split()) {
            (true, (_, 0), _) => "Split: finding the joints... Esc stops".to_owned(),
            (true, (done, total), _) => format!("Split: working, {}%... Esc stops", 100 * done / total),
            (false, _, Some(split)) => format!("Split: {}", describe_split::summary(split)),
            (false, _, None) => "Split".to_owned(),
        };
        let area = pen.section(area, &title);
        let form = FormView::new(&self.form, workspace);
        form.without_cursor_if(self.section.is_some()).draw(pen, area, &self.form.fields(workspace));
        let rest = below(area, FIELDS);
        if let Some(error) = live.error() {
            pen.paragraph(below(rest, 1), error.marked_reason(), pen.theme.error());
        }
        if let Some(split) = live.split() {
            view::draw(pen, rest, split, self.section.map(|index| index.min(split.sections.len() - 1)), FIELDS);
            pen.fade_if(live.is_awaited(), rest);
        }
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        if self.section.is_some() { &[Scope::Section, Scope::Split] } else { &[Scope::Form, Scope::Split] }
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        self.respond(action, workspace).unwrap_or_else(|error| {
            workspace.report(Err(error));
            None
        })
    }

    fn row(&self) -> usize {
        self.section.map_or(self.form.row(), |index| FIELDS + index)
    }

    fn choose_row(&mut self, row: usize) {
        self.section = row.checked_sub(FIELDS);
        self.form.choose_row(row.min(FIELDS - 1));
    }

    fn form(&self) -> Option<&Form> {
        self.section.is_none().then_some(&self.form)
    }

    fn form_mut(&mut self) -> Option<&mut Form> {
        self.section.is_none().then_some(&mut self.form)
    }

    fn entered(&mut self, workspace: &mut Workspace) {
        self.section = Some(0);
        self.form.choose_row(0);
        workspace.results.split.clear();
    }

    fn refresh(&mut self, workspace: &mut Workspace) {
        workspace.results.try_split(workspace.document.as_it_will_be_saved());
        let live = &workspace.results.split;
        if let Some(split) = live.split().filter(|_| !live.is_awaited()) {
            self.section = self.section.map(|index| index.min(split.sections.len() - 1));
        } else if live.error().is_some() {
            self.section = None;
        }
    }
}
