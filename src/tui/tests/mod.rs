//! The interface, tested by sending keys.

mod first_minute;
mod habits;
mod inheriting;
mod journeys;
#[path = "../../../tests/it/made_up_tile.rs"]
#[expect(unreachable_pub, reason = "it is shared with the integration tests")]
mod made_up_tile;
mod maps;
mod pasting;
mod picture;
mod plain;
mod profile_fields;
mod random;
mod record;
mod record_search;
mod screens;
mod splitting;
mod tasks;

use super::driver::Driver;
use crate::project::examples::Example;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::buffer::Cell;
use tempfile::TempDir;

struct Session {
    driver: Driver,
    folder: TempDir,
}

impl Session {
    fn new(size: (u16, u16)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { driver: Driver::new(None, folder.path(), size).unwrap(), folder }
    }

    /// With an example saved as `p.toml`.
    fn with(example: &str, size: (u16, u16)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("p.toml");
        Example::find(example).unwrap().unpack(&path).unwrap().save().unwrap();
        Self { driver: Driver::new(Some(&path), folder.path(), size).unwrap(), folder }
    }

    /// Plain characters are typed; `<Enter>`, `<^z>` and the like are keys.
    fn keys(&mut self, script: &str) -> &mut Self {
        for (index, part) in script.split(['<', '>']).enumerate() {
            match (index % 2, part.strip_prefix('^')) {
                (0, _) => part.chars().for_each(|typed| self.driver.press(KeyCode::Char(typed))),
                (_, Some(letter)) => self
                    .driver
                    .send(Event::Key(KeyEvent::new(KeyCode::Char(letter.parse().unwrap()), KeyModifiers::CONTROL))),
                _ => self.driver.press(NAMED.into_iter().find(|key| format!("{key:?}") == part).unwrap()),
            }
            self.driver.settle();
        }
        self
    }

    fn screen(&self) -> String {
        let buffer = self.driver.terminal.backend().buffer();
        buffer
            .content
            .chunks(buffer.area.width.into())
            .map(|row| row.iter().map(Cell::symbol).collect::<String>().trim_end().to_owned() + "\n")
            .collect()
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        assert!(self.screen().contains(words), "no \"{words}\" in:\n{}", self.screen());
        self
    }

    #[track_caller]
    fn hides(&mut self, words: &str) -> &mut Self {
        assert!(!self.screen().contains(words), "\"{words}\" in:\n{}", self.screen());
        self
    }

    /// The column and row where some words begin.
    #[track_caller]
    fn find(&self, words: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen
            .lines()
            .zip(0..)
            .find_map(|(line, row)| Some((line[..line.find(words)?].chars().count() as u16, row)));
        found.unwrap_or_else(|| panic!("no \"{words}\" in:\n{screen}"))
    }

    #[track_caller]
    fn cell(&self, words: &str) -> &Cell {
        &self.driver.terminal.backend().buffer()[self.find(words)]
    }

    fn write(&mut self, name: &str, content: impl AsRef<[u8]>) -> &mut Self {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.driver.send(Event::Paste(text.to_owned()));
        self.keys("")
    }

    /// As a terminal without paste events sends it.
    fn burst(&mut self, text: &str) -> &mut Self {
        self.driver.app.handle_burst(text);
        self.driver.settle();
        self
    }

    fn value(&self, key: &str) -> &str {
        self.driver.app.workspace.value(key)
    }

    fn snapshot(&mut self, name: &str) -> &mut Self {
        let area = self.driver.terminal.backend().buffer().area;
        insta::with_settings!({ snapshot_path => "../../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(format!("screen-{name}-{}x{}", area.width, area.height), self.screen())
        });
        self
    }

    fn file(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).unwrap()
    }
}

/// Name, site and elevation.
const SITE: &str = "<Enter>Levee<Tab>32 32 36.33328 N, 117 02 24.17391 W<Tab>120.5<Enter>";
const SMALL: (u16, u16) = (80, 24);
const NAMED: [KeyCode; 14] = {
    use KeyCode::*;
    [Enter, Esc, Tab, BackTab, Up, Down, Left, Right, PageUp, PageDown, Delete, Backspace, Home, End]
};
