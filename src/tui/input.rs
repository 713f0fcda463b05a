//! From keys and the mouse to changes in the model.

use super::app::{App, Next, Overlay, Screen, TABS, Target};
use super::commands::STARTS;
use super::editing::request;
use super::fields::{Kind, STATION};
use super::keys::{self, Action};
use super::viewport::Chart;
use crate::geodesy::plane::Xy;
use crate::project::examples::EXAMPLES;
use crate::rules::Verdict;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

const PAGE: isize = 10;

fn stepped(at: usize, by: isize, count: usize) -> usize {
    at.saturating_add_signed(by).min(count.saturating_sub(1))
}

fn cycled(at: usize, by: isize, count: usize) -> usize {
    (at as isize + by).rem_euclid(count.max(1) as isize) as usize
}

/// The lines by which an action moves a list.
fn lines(action: Action) -> isize {
    match action {
        Action::Move(columns, rows) => isize::from(columns + rows),
        Action::Field(by) => by.into(),
        Action::Page(by) => PAGE * isize::from(by),
        _ => 0,
    }
}

impl App {
    pub(super) fn handle(&mut self, event: Event) {
        match event {
            // Windows also reports each key's release.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Paste(pasted) if self.help.is_none() => self.paste(&pasted),
            Event::Mouse(mouse) => self.mouse(mouse),
            _ => {}
        }
    }

    fn key(&mut self, key: KeyEvent) {
        let action = keys::action(&self.scopes(false), key);
        let again = std::mem::replace(&mut self.interrupted, action == Some(Action::Interrupt));
        self.notice = None;
        match (action, &mut self.overlay, key.code) {
            (Some(Action::Interrupt), ..) if again => self.quit = true,
            (Some(action), ..) => self.act(action),
            _ if self.help.is_some() => {}
            (None, Some(Overlay::Question(question)), KeyCode::Char(letter)) => {
                if let Some(at) =
                    question.answers.iter().position(|(answer, _)| answer.starts_with(letter.to_ascii_uppercase()))
                {
                    question.cursor = at;
                    self.act(Action::Enter);
                }
            }
            _ => self.type_text(request(key)),
        }
    }

    fn act(&mut self, action: Action) {
        match (action, self.help) {
            (Action::Quit | Action::Interrupt, _) => self.guard(Next::Quit),
            (Action::Help, None) => self.help = Some(0),
            (Action::Back | Action::Help, Some(_)) => self.help = None,
            (_, Some(scroll)) => self.help = Some(self.scrolled(scroll, lines(action))),
            _ => match self.overlay.take() {
                Some(overlay) => self.act_on_overlay(overlay, action),
                None if self.screen == Screen::Start => self.act_on_start(action),
                None => self.act_on_project(action),
            },
        }
    }

    fn target(&self, wanted: impl Fn(Target) -> bool) -> Option<(Rect, Target)> {
        self.targets.iter().rev().copied().find(|(_, target)| wanted(*target))
    }

    fn scrolled(&self, scroll: usize, by: isize) -> usize {
        match self.target(|target| matches!(target, Target::Scrolling(_))) {
            Some((rect, Target::Scrolling(lines))) => stepped(scroll, by, lines.saturating_sub(rect.height.into()) + 1),
            _ => 0,
        }
    }

    fn act_on_overlay(&mut self, mut overlay: Overlay, action: Action) {
        match (&mut overlay, action) {
            (_, Action::Back) => return,
            (_, Action::Enter) => return self.accept(overlay),
            (Overlay::Picker(picker), _) => picker.cursor = stepped(picker.cursor, lines(action), picker.items.len()),
            (Overlay::Question(question), _) => {
                question.cursor = cycled(question.cursor, lines(action), question.answers.len())
            }
            (Overlay::Map(chart), Action::Zoom(steps)) => chart.zoom(steps),
            (Overlay::Map(chart), Action::Move(columns, rows)) => self
                .target(|target| target == Target::CountyMap)
                .into_iter()
                .for_each(|(rect, _)| chart.move_crosshair(rect, columns, rows)),
            _ => {}
        }
        self.overlay = Some(overlay);
    }

    fn accept(&mut self, overlay: Overlay) {
        match overlay {
            Overlay::Picker(picker) => self.take_pick(picker),
            Overlay::Question(mut question) => self.go_on(question.answers.swap_remove(question.cursor).1),
            Overlay::SaveAs(name, _, next) => self.save_as(name, next),
            Overlay::Map(chart) => {
                self.set("site.position", &chart.crosshair.unmarked(0), false);
                self.focus("site.elevation");
            }
        }
    }

    fn act_on_start(&mut self, action: Action) {
        match action {
            Action::Enter => self.start(),
            Action::Back if self.has_project => self.screen = Screen::Site,
            _ => self.set_cursor(cycled(self.cursor(), lines(action), STARTS.len() + EXAMPLES.len())),
        }
    }

    fn go_to(&mut self, screen: Screen) {
        (self.screen, self.editor, self.moves_crosshair, self.scroll, self.shows_diff) =
            (screen, None, false, 0, false);
        // Files may have changed on disk since this screen was last seen.
        if screen == Screen::Deliver && !self.is_working() {
            self.restudy();
        }
    }

    fn act_on_project(&mut self, action: Action) {
        let was_typing = self.editor.take().is_some();
        match (action, self.screen) {
            (Action::Enter | Action::Back, _) if was_typing => {}
            (Action::Screen(tab), _) => self.go_to(TABS[tab].0),
            (Action::Save, _) => self.go_on(Next::Save(Box::new(Next::Nothing))),
            (Action::Export, _) => self.save_then(Next::Export { force: false }),
            (Action::Publish, _) => self.save_then(Next::AskToPublish),
            (Action::Undo | Action::Redo, _) if self.document.step(action == Action::Redo) => self.rederive(),
            (Action::Undo | Action::Redo, _) => self.say(
                Verdict::Reminder,
                format!("There is nothing to {}.", if action == Action::Undo { "undo" } else { "redo" }),
            ),
            (Action::Back, Screen::Design) if self.moves_crosshair => self.moves_crosshair = false,
            (Action::Back, Screen::Candidates) => self.go_to(Screen::Design),
            (Action::Back, Screen::Site) => self.go_to(Screen::Start),
            (Action::Back, screen) => self.go_to(TABS[screen as usize - 1].0),
            (Action::Map, Screen::Site) => self.overlay = Some(Overlay::Map(self.chart())),
            (Action::Map, _) => self.moves_crosshair = self.design().is_some(),
            (Action::Candidates, _) => {
                self.go_to(Screen::Candidates);
                let recommended = self
                    .study()
                    .and_then(|study| study.comparison.as_ref().ok())
                    .map(|found| found.recommended as usize);
                self.set_cursor(recommended.unwrap_or(0));
            }
            (Action::Move(columns, rows), Screen::Design) if self.moves_crosshair => self.move_crosshair(columns, rows),
            (_, Screen::Candidates | Screen::Rules | Screen::Deliver) => self.act_on_list(action),
            _ => self.act_on_form(action, was_typing),
        }
    }

    fn act_on_form(&mut self, action: Action, was_typing: bool) {
        let (fields, Some(field)) = (self.fields_of(self.screen), self.focused()) else { return };
        let at = self.cursor().min(fields.len() - 1);
        let row = STATION.len() as isize;
        match (action, field.station()) {
            (Action::Enter, _) => return self.edit(),
            (Action::AddStation, _) => return self.add_station(),
            (Action::RemoveStation, Some(number)) => drop(self.change(false, |project| project.remove_station(number))),
            (Action::Clear, _) if field.kind != Kind::AddStation => drop(self.set(&field.key, "", false)),
            (Action::Field(by), _) => self.set_cursor(cycled(at, by.into(), fields.len())),
            (Action::Move(0, -1), Some(1)) => {
                self.set_cursor(fields.iter().position(|field| field.is_in_table()).unwrap_or(1) - 1)
            }
            (Action::Move(0, rows), Some(_)) => self.set_cursor(stepped(at, row * isize::from(rows), fields.len())),
            _ => self.set_cursor(stepped(at, lines(action), fields.len())),
        }
        // Tab goes on typing, as in a spreadsheet.
        if was_typing && matches!(action, Action::Field(_)) {
            self.begin_typing();
        }
    }

    fn act_on_list(&mut self, action: Action) {
        let comparison = self.study().and_then(|study| study.comparison.as_ref().ok());
        match (action, self.screen) {
            (Action::Enter, Screen::Rules) => self.go_to_fault(),
            (Action::Enter, Screen::Candidates) => {
                if let Some(kind) = comparison
                    .and_then(|comparison| comparison.candidates.get(self.cursor()))
                    .map(|candidate| candidate.kind)
                {
                    self.change(false, |project| project.adopt(kind));
                    self.go_to(Screen::Design);
                    self.say(Verdict::Pass, format!("Adopted: {}. Undo takes it back.", kind.title()));
                }
            }
            (Action::Page(_), Screen::Deliver) => self.scroll = self.scrolled(self.scroll, lines(action)),
            (Action::Enter, _) => self.wide_preview = !self.wide_preview,
            (Action::Diff, _) => (self.shows_diff, self.scroll) = (!self.shows_diff, 0),
            (Action::Copy, _) => {
                self.clipboard = self
                    .study()
                    .and_then(|study| study.files.get(self.cursor())?.deliverable.text().map(str::to_owned));
                let copied = self.clipboard.is_some();
                self.say(
                    if copied { Verdict::Pass } else { Verdict::Warning },
                    if copied {
                        "Sent to the clipboard, if this terminal allows it."
                    } else {
                        "There is nothing to copy."
                    },
                );
            }
            (_, screen) => {
                let count = self.design().map_or(0, |design| match screen {
                    Screen::Rules => design.findings().len(),
                    Screen::Deliver => design.formats().len(),
                    _ => comparison.map_or(0, |comparison| comparison.candidates.len()),
                });
                self.set_cursor(stepped(self.cursor(), lines(action), count));
                self.scroll = 0;
            }
        }
    }

    fn move_crosshair(&mut self, columns: i8, rows: i8) {
        if let (Some((_, Target::DistortionMap(viewport))), Some(at)) =
            (self.target(|target| matches!(target, Target::DistortionMap(_))), self.crosshair_point())
        {
            let from = if viewport.cell(at).is_some() { at } else { viewport.middle };
            self.crosshair = viewport
                .cell(from + viewport.step(columns.into(), rows.into()))
                .map(|cell| viewport.point(cell))
                .or(self.crosshair);
        }
    }

    pub(super) fn crosshair_point(&self) -> Option<Xy> {
        self.crosshair.or_else(|| Some(self.picture()?.sketch.place(self.site_point()?)))
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let under = self.targets.iter().rev().copied().find(|(rect, _)| rect.contains(at));
        let wheel: i8 = match mouse.kind {
            MouseEventKind::ScrollUp => -1,
            MouseEventKind::ScrollDown => 1,
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left) => 0,
            _ => return,
        };
        let (pressed, dragged_from) = (matches!(mouse.kind, MouseEventKind::Down(_)), self.drag.replace(at));
        match (under, &mut self.overlay) {
            (Some((rect, Target::CountyMap)), Some(Overlay::Map(chart))) => {
                point_on_chart(chart, rect, at, wheel, dragged_from.filter(|_| !pressed))
            }
            (Some((_, Target::Scrolling(_))), _) if self.help.is_none() => {
                self.scroll = self.scrolled(self.scroll, 3 * isize::from(wheel))
            }
            _ if wheel != 0 && self.editor.is_none() => self.act(Action::Move(0, wheel)),
            (Some((_, Target::DistortionMap(viewport))), _) if self.screen == Screen::Design => {
                self.crosshair = Some(viewport.point(at))
            }
            (Some((_, target)), _) if pressed => self.click(target),
            _ => {}
        }
    }

    fn click(&mut self, target: Target) {
        self.notice = None;
        match (target, &mut self.overlay) {
            (Target::Answer(at), Some(Overlay::Picker(picker))) => picker.cursor = at,
            (Target::Answer(at), Some(Overlay::Question(question))) if at < question.answers.len() => {
                question.cursor = at
            }
            (Target::Tab(tab), None) => return self.go_to(TABS[tab].0),
            (Target::CountyMap, None) => return self.act(Action::Map),
            // A first click chooses, and a second opens.
            (Target::Row(at), None) if at != self.cursors[self.screen as usize] || self.editor.is_some() => {
                (self.editor, self.moves_crosshair, self.scroll) = (None, false, 0);
                return self.set_cursor(at);
            }
            (Target::Row(_), None) => {}
            _ => return,
        }
        self.act(Action::Enter);
    }
}

fn point_on_chart(chart: &mut Chart, rect: Rect, at: Position, wheel: i8, dragged_from: Option<Position>) {
    let viewport = chart.viewport(rect);
    match (wheel, dragged_from) {
        (0, Some(from)) => {
            chart.pan(viewport.step(f64::from(from.x) - f64::from(at.x), f64::from(from.y) - f64::from(at.y)))
        }
        (0, None) => chart.crosshair = chart.sketch().position(viewport.point(at)),
        _ => chart.zoom(-wheel),
    }
}
