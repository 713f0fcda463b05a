//! The places that match a name, as it is typed over the map.

use super::dialog;
use crate::crs::gazetteer::places::{self, Place};
use crate::measure::number;
use crate::tui::input::{Target, stepped};
use crate::tui::view::{Editor, Pen, below, edits_for_paste, first_shown, row, side_by_side};
use ratatui::layout::Rect;
use ratatui::style::Style;
use tui_input::InputRequest;

const LINES: usize = 8;

#[derive(Default)]
pub(super) struct PlaceList {
    name: Editor,
    found: Vec<Place>,
    cursor: usize,
}

impl PlaceList {
    pub(super) fn of(name: &str) -> Self {
        let mut list = Self::default();
        list.type_text(&edits_for_paste(name, false));
        list
    }

    pub(super) fn is_blank(&self) -> bool {
        self.name.text().trim().is_empty()
    }

    pub(super) fn type_text(&mut self, edits: &[InputRequest]) {
        self.name.type_text(edits);
        self.found = places::search(self.name.text());
        self.cursor = 0;
    }

    pub(super) fn step(&mut self, by: isize) {
        self.cursor = stepped(self.cursor, by, self.found.len());
    }

    pub(super) fn choose(&mut self, at: usize) {
        self.cursor = at;
    }

    pub(super) fn marked(&self) -> Option<Place> {
        self.found.get(self.cursor).copied()
    }

    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect) {
        let room = dialog::draw(pen, area, "Go to a town, or to \"3 mi NE of\" one", dialog::WIDTH - 6, LINES + 2);
        let [label, name] = side_by_side(row(room, 0), 4);
        pen.words(label, "Find", pen.theme.faint());
        self.name.draw(pen, name, Style::new());
        let list = below(room, 2);
        if self.found.is_empty() {
            pen.paragraph(
                list,
                "No town begins so. Most with under 500 people are not listed; try a larger one nearby.",
                pen.theme.faint(),
            );
        }
        let first = first_shown(self.cursor, self.found.len(), list.height);
        for (at, place) in self.found.iter().enumerate().skip(first).take(list.height.into()) {
            let line = row(list, at - first);
            let [title, about] = side_by_side(line, line.width / 2);
            if at == self.cursor {
                pen.words(title, &format!("› {place}"), pen.theme.selected());
            } else {
                pen.words(title, &format!("  {place}"), Style::new());
            }
            let county = place.town.county().map_or_else(String::new, |county| format!("{}, ", county.title()));
            let people = number::grouped(place.town.population.into(), 0);
            pen.words(about, &format!("{county}pop. {people}"), pen.theme.faint());
            pen.targets.add(line, Target::Answer(at));
        }
    }
}
