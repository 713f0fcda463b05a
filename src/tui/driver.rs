//! Runs the interface on a pretend terminal, for tests and benchmarks.

use super::app::App;
use super::theme::Theme;
use super::view;
use crate::base::Result;
use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use std::path::Path;

/// The interface, with its jobs run on demand.
pub struct Driver {
    pub(super) app: App,
    pub(super) terminal: Terminal<TestBackend>,
}

impl Driver {
    /// New projects go in `folder`.
    pub fn new(project: Option<&Path>, folder: &Path, (columns, rows): (u16, u16)) -> Result<Self> {
        let Ok(terminal) = Terminal::new(TestBackend::new(columns, rows));
        let mut driver = Self { app: App::new(project, folder, Theme { coloured: true })?, terminal };
        driver.settle();
        Ok(driver)
    }

    pub(super) fn draw(&mut self) {
        let mut targets = Vec::new();
        let Ok(_) = self.terminal.draw(|frame| targets = view::draw(frame, &self.app));
        self.app.targets = targets;
    }

    pub(super) fn send(&mut self, event: Event) {
        self.app.handle(event);
        self.draw();
    }

    /// From a key to its frame, leaving any jobs waiting as the real loop would.
    pub fn press(&mut self, key: KeyCode) {
        self.send(Event::Key(key.into()));
    }

    /// Runs the waiting jobs, and those that follow from them.
    pub fn settle(&mut self) {
        while !self.app.jobs.is_empty() {
            let job = self.app.jobs.remove(0);
            if !self.app.jobs.iter().any(|newer| job.is_replaced_by(newer)) {
                let answer = job.run(&self.app.progress);
                self.app.take(answer);
            }
        }
        self.draw();
    }
}
