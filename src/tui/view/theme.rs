//! Colours that read on dark and light terminals. Every meaning also has a mark or a word.

use crate::rules::Verdict;
use ratatui::style::{Color, Modifier, Style};

/// From the most negative distortion to the most positive: blue to orange, which colour-blind
/// readers tell apart. The middle three are within the limit, and pale. Each is a mark and a colour.
const CLASSES: [(char, u8); 7] = [('▼', 20), ('v', 33), ('-', 153), ('·', 254), ('+', 223), ('^', 208), ('▲', 160)];
/// Relief, from shadow to full light.
const GREYS: std::ops::RangeInclusive<u8> = 236..=252;
const SHADE_MARKS: [char; 3] = ['░', '▒', '▓'];

/// Under `NO_COLOR` no colour is set at all: crossterm would drop bold and reverse along with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Theme {
    pub coloured: bool,
    /// The console's font may have no braille.
    pub plain: bool,
}

impl Theme {
    /// `variable` reads the environment.
    pub(crate) fn for_terminal(is_windows: bool, variable: impl Fn(&str) -> Option<String>) -> Self {
        let given = |name: &str| variable(name).filter(|value| !value.is_empty());
        // Windows Terminal and editors' terminals name themselves, and the old console does not.
        let is_old_console = is_windows && given("WT_SESSION").or_else(|| given("TERM_PROGRAM")).is_none();
        let is_linux_console = given("TERM").is_some_and(|term| term == "linux");
        Self {
            coloured: given("NO_COLOR").is_none(),
            plain: given("SITEGRID_PLAIN").map_or(is_old_console || is_linux_console, |asked| asked != "0"),
        }
    }

    fn ink(self, colour: u8) -> Style {
        if self.coloured { Style::new().fg(Color::Indexed(colour)) } else { Style::new() }
    }

    pub(crate) fn accent(self) -> Style {
        self.ink(32).add_modifier(Modifier::BOLD)
    }

    pub(crate) fn faint(self) -> Style {
        if self.coloured { self.ink(244) } else { Style::new().add_modifier(Modifier::DIM) }
    }

    pub(crate) fn strong(self) -> Style {
        Style::new().add_modifier(Modifier::BOLD)
    }

    pub(crate) fn selected(self) -> Style {
        Style::new().add_modifier(Modifier::REVERSED)
    }

    pub(super) fn typing(self) -> Style {
        Style::new().add_modifier(Modifier::UNDERLINED | Modifier::BOLD)
    }

    pub(crate) fn mark(self, verdict: Verdict) -> &'static str {
        match verdict {
            Verdict::Error => "✗",
            Verdict::Warning => "!",
            Verdict::Reminder => "?",
            _ => "✓",
        }
    }

    pub(crate) fn verdict(self, verdict: Verdict) -> Style {
        match verdict {
            Verdict::Error => self.ink(167).add_modifier(Modifier::BOLD),
            Verdict::Warning => self.ink(172).add_modifier(Modifier::BOLD),
            Verdict::Reminder => self.ink(32),
            _ => self.ink(29),
        }
    }

    pub(crate) fn error(self) -> Style {
        self.verdict(Verdict::Error)
    }

    /// What stands for a class of distortion: a block of its colour, or else its mark.
    pub(super) fn class(self, class: usize) -> (char, Style) {
        let (mark, colour) = CLASSES[class];
        if self.coloured { ('█', self.ink(colour).bg(Color::Indexed(colour))) } else { (mark, Style::new()) }
    }

    pub(super) fn class_colour(self, class: usize) -> Color {
        Color::Indexed(CLASSES[class].1)
    }

    /// `light` runs from 0 to 1.
    pub(super) fn shade(self, light: f32) -> Color {
        Color::Indexed(GREYS.start() + (light * f32::from(GREYS.end() - GREYS.start())).round() as u8)
    }

    pub(super) fn shade_mark(self, light: f32) -> char {
        SHADE_MARKS[((light * SHADE_MARKS.len() as f32) as usize).min(SHADE_MARKS.len() - 1)]
    }

    pub(super) fn grid(self) -> Style {
        if self.coloured { self.ink(241) } else { self.faint() }
    }

    /// The site's own line.
    pub(super) fn outline(self) -> Color {
        if self.coloured { Color::Indexed(202) } else { Color::Reset }
    }

    /// For line drawings, which take a bare colour.
    pub(crate) fn line(self, highlighted: bool) -> Color {
        match (self.coloured, highlighted) {
            (false, _) => Color::Reset,
            (true, true) => Color::Indexed(32),
            (true, false) => Color::Indexed(244),
        }
    }
}
