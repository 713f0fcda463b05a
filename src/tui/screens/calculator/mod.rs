//! A point in every form at once, and a line's distances and azimuths.

mod solution;
mod table;

use super::route::Route;
use super::screen::{Request, Screen};
use crate::base::Result;
use crate::tui::fields::tables::{self, CALCULATOR};
use crate::tui::forms::{Form, FormView};
use crate::tui::input::Targets;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::view::{Pen, below, no_results};
use crate::tui::workspace::Workspace;
use ratatui::layout::Rect;
use solution::{Inputs, Solution};

pub(super) struct CalculatorScreen {
    form: Form,
    /// `None` while there is no design.
    solution: Option<Result<Solution>>,
}

impl Default for CalculatorScreen {
    fn default() -> Self {
        Self { form: Form::scratch(|_| tables::calculator()), solution: None }
    }
}

impl Screen for CalculatorScreen {
    fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let gap = usize::from(area.height >= 28);
        let fields = self.form.fields(workspace);
        let area = pen.section(area, "Calculator");
        FormView::new(&self.form, workspace).draw(pen, Rect { width: area.width.min(77), ..area }, &fields);
        let rest = below(area, fields.len() + gap);
        match &self.solution {
            Some(Ok(solution)) => {
                table::draw(pen, rest, solution, gap);
                pen.fade_if(workspace.results.is_stale(), rest);
            }
            Some(Err(error)) => {
                let label = tables::label_of(workspace, error.key());
                pen.paragraph(below(rest, 1), &format!("✗ {label}: {}", error.marked_reason()), pen.theme.error());
            }
            None => no_results(pen, below(rest, 1), workspace),
        }
    }

    fn scopes(&self, _: &Workspace) -> &'static [Scope] {
        &[Scope::Form]
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace, _: &Targets) -> Option<Request> {
        match action {
            Action::Back => Some(Request::Show(Route::Deliver)),
            _ => self.form.act(action, workspace).map(Request::from),
        }
    }

    fn form(&self) -> Option<&Form> {
        Some(&self.form)
    }

    fn form_mut(&mut self) -> Option<&mut Form> {
        Some(&mut self.form)
    }

    fn refresh(&mut self, workspace: &mut Workspace) {
        let [point, to, elevation, grid] = CALCULATOR.map(|spec| self.form.value(workspace, spec.key).trim());
        let inputs = Inputs { point, to, elevation, grid };
        self.solution = workspace.results.design().map(|design| inputs.solve(design));
        let error = self.solution.as_ref().and_then(|solution| solution.as_ref().err());
        self.form.set_error(error.cloned());
    }
}
