//! Hands each key, paste and movement of the mouse to its owner.

use super::app::App;
use crate::formats::control;
use crate::rules::Verdict;
use crate::tui::input::bindings::{self, Action, Scope};
use crate::tui::input::{Gesture, Motion, Target};
use crate::tui::screens::TABS;
use crate::tui::view::{edit_for_key, edits_for_paste, edits_for_typing};
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use tui_input::InputRequest;

const LINES_PER_NOTCH: isize = 3;

impl App {
    pub(crate) fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Paste(pasted) if !self.overlays.shows_help() => self.paste(&pasted),
            Event::Mouse(event) => {
                if let Some(gesture) = self.mouse.read(event) {
                    self.gesture(gesture);
                }
            }
            _ => {}
        }
        self.screens.current_mut().refresh(&mut self.workspace);
    }

    /// Keys that came all at once. They are text, and never commands.
    pub(crate) fn handle_burst(&mut self, text: &str) {
        let line = text.trim_end_matches(['\r', '\n', '\t']);
        let is_one_line = !line.contains(['\r', '\n', '\t']);
        if !is_one_line || !self.has_text_box_open() {
            return self.handle(Event::Paste(text.to_owned()));
        }
        // It may be typing that a slow link held up, so its spaces count, and so does the key that ended it.
        self.workspace.clear_status_message();
        self.type_text(&edits_for_typing(line));
        match text[line.len()..].chars().next() {
            Some('\r') => self.key(KeyCode::Enter.into()),
            Some('\t') => self.key(KeyCode::Tab.into()),
            _ => {}
        }
        self.screens.current_mut().refresh(&mut self.workspace);
    }

    fn has_text_box_open(&self) -> bool {
        matches!(self.scopes().first(), Some(Scope::Typing | Scope::Picker | Scope::Naming))
    }

    fn key(&mut self, key: KeyEvent) {
        let action = bindings::action(&self.scopes(), key);
        let interrupts = action == Some(Action::Interrupt);
        let insists = interrupts && self.interrupted;
        self.interrupted = interrupts;
        self.workspace.clear_status_message();
        match action {
            _ if insists => {
                self.overlays.close();
                self.quit = true;
            }
            Some(action) => self.act(action),
            None if self.overlays.shows_help() => {}
            None => self.unbound_key(key),
        }
    }

    fn unbound_key(&mut self, key: KeyEvent) {
        if let KeyCode::Char(letter) = key.code
            && self.overlays.choose_by_letter(letter)
        {
            return self.act(Action::Enter);
        }
        // A console that pastes on Ctrl-V never passes the key on.
        if bindings::is_control(key) && matches!(key.code, KeyCode::Char('v' | 'V')) {
            let ways = "This window does not paste on Ctrl-V; use Shift-Insert, or Paste in its menu.";
            return self.workspace.say(Verdict::Warning, ways);
        }
        self.type_text(edit_for_key(key).as_slice());
    }

    /// Goes to whichever text box is open.
    fn type_text(&mut self, edits: &[InputRequest]) {
        if self.overlays.is_open() {
            self.overlays.type_text(edits);
        } else if let Some(form) = self.screens.current_mut().form_mut() {
            form.type_text(&mut self.workspace, edits);
        }
    }

    /// Pasted text is never taken for keys.
    fn paste(&mut self, pasted: &str) {
        if self.overlays.is_open() {
            return self.type_text(&edits_for_paste(pasted, false));
        }
        if self.screens.route().is_in_project() && control::is_sheet_or_report(pasted) {
            return self.take_sheets(control::read(pasted));
        }
        if !self.screens.is_typing() {
            self.screens.begin_typing(&self.workspace);
        }
        if !self.screens.is_typing() {
            return self.workspace.say(Verdict::Warning, "Nothing here takes pasted text; open a field first.");
        }
        let field = self.screens.current().form().and_then(|form| form.focused(&self.workspace));
        let is_position = field.is_some_and(|field| field.is_position());
        self.type_text(&edits_for_paste(pasted, is_position));
    }

    fn gesture(&mut self, gesture: Gesture) {
        if self.overlays.point_on_map(gesture) {
            return;
        }
        let target = gesture.over.map(|region| region.target);
        if let Motion::Wheel(notches) = gesture.motion {
            if matches!(target, Some(Target::Scrolling { .. })) && !self.overlays.shows_help() {
                let lines = LINES_PER_NOTCH * isize::from(notches);
                return self.screens.current_mut().scroll(lines, self.mouse.targets());
            }
            if !self.screens.is_typing() {
                return self.act(Action::Move(0, notches));
            }
        }
        match target {
            Some(Target::Scrolling { .. }) if !self.overlays.shows_help() => {}
            Some(Target::DistortionMap(viewport))
                if self.screens.current_mut().point_at(viewport.point(gesture.at)) => {}
            Some(target) if matches!(gesture.motion, Motion::Press) => self.click(target),
            _ => {}
        }
    }

    fn click(&mut self, target: Target) {
        self.workspace.clear_status_message();
        match target {
            Target::Answer(at) if self.overlays.choose(at) => self.act(Action::Enter),
            _ if self.overlays.is_open() => {}
            Target::Tab(tab) => self.screens.show(TABS[tab].route, &mut self.workspace),
            Target::CountyMap => self.act(Action::Map),
            Target::Row(row) => self.click_row(row),
            _ => {}
        }
    }

    /// A first click chooses, and a second opens.
    fn click_row(&mut self, row: usize) {
        if row == self.screens.current().row() && !self.screens.is_typing() {
            return self.act(Action::Enter);
        }
        self.screens.stop_typing();
        self.screens.current_mut().choose_row(row);
    }
}
