//! Runs the interface on a pretend terminal, for tests and benchmarks.

use super::app::App;
use super::input::Targets;
use super::jobs::Job;
use super::view::Theme;
use super::window;
use super::workspace::Sources;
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
        let mut driver = Self { app: App::new(project, folder, Theme { coloured: true, plain: false })?, terminal };
        // Nothing that is driven so may reach the network.
        let here = Some(folder.display().to_string());
        driver.app.workspace.sources = Sources { terrain: here.clone(), control: here };
        driver.settle();
        Ok(driver)
    }

    pub(super) fn draw(&mut self) {
        let mut targets = Targets::default();
        let Ok(_) = self.terminal.draw(|frame| targets = window::draw(frame, &self.app));
        self.app.mouse.set_targets(targets);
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
        while let Some(job) = self.next_job() {
            let answer = job.run(self.app.workspace.results.progress());
            self.app.take(answer);
        }
        self.draw();
    }

    /// The oldest that no newer one replaces.
    fn next_job(&mut self) -> Option<Job> {
        let waiting = self.app.workspace.results.waiting_jobs();
        while !waiting.is_empty() {
            let job = waiting.remove(0);
            if !waiting.iter().any(|newer| job.is_replaced_by(newer)) {
                return Some(job);
            }
        }
        None
    }
}
