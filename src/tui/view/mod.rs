//! Drawing: a file for each panel.

mod calculator;
mod candidates;
mod county_map;
mod deliver;
mod design;
mod distortion_map;
mod footer;
mod form;
mod overlays;
mod rules;
mod site;
mod start;

use super::app::{App, Screen, TABS, Target};
use super::theme::Theme;
use crate::base::text;
use crate::project::describe::Rows;
use crate::rules::Verdict;
use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Paragraph, Widget};

const LEAST: (u16, u16) = (80, 24);

/// What a view draws on, and where it notes what the mouse can reach.
struct Pen<'a> {
    buffer: &'a mut Buffer,
    theme: Theme,
    targets: Vec<(Rect, Target)>,
    caret: Option<Position>,
}

/// One line of a rectangle, or none of it past its end.
fn row(area: Rect, index: usize) -> Rect {
    Rect { y: area.y.saturating_add(index.min(u16::MAX.into()) as u16), height: 1, ..area }.intersection(area)
}

/// The first line to show so that the cursor's line is seen.
fn first_shown(cursor: usize, count: usize, height: u16) -> usize {
    cursor.saturating_sub(usize::from(height) / 2).min(count.saturating_sub(height.into()))
}

/// Cuts with an ellipsis, so that a shortened number is never taken for a whole one.
fn fitted(words: &str, width: u16) -> String {
    use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};
    let words = words.replace(char::is_control, " ");
    if words.width() <= width.into() {
        return words;
    }
    let mut room = usize::from(width).saturating_sub(1);
    words
        .chars()
        .take_while(|c| room.checked_sub(c.width().unwrap_or(0)).map(|left| room = left).is_some())
        .chain(['…'])
        .collect()
}

fn wrapped(words: &str, width: u16) -> Vec<String> {
    text::wrap(&words.replace(char::is_control, " "), usize::from(width).max(1), "", "")
        .lines()
        .map(|line| fitted(line, width))
        .collect()
}

impl Pen<'_> {
    fn put(&mut self, area: Rect, widget: impl Widget) {
        widget.render(area.intersection(self.buffer.area), self.buffer);
    }

    fn words(&mut self, area: Rect, words: &str, style: Style) {
        self.put(area, Span::styled(fitted(words, area.width), style));
    }

    /// Returns what is left below.
    fn paragraph(&mut self, area: Rect, words: &str, style: Style) -> Rect {
        let lines = wrapped(words, area.width);
        lines.iter().enumerate().for_each(|(at, line)| self.words(row(area, at), line, style));
        below(area, lines.len())
    }

    /// Labelled values, wrapped under their own column. Returns what is left below.
    fn rows(&mut self, mut area: Rect, rows: Rows) -> Rect {
        let width = rows.iter().map(|(label, _)| label.chars().count() as u16 + 1).max().unwrap_or(0);
        for (label, value) in rows {
            let [labels, values] = Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]).areas(area);
            self.words(row(labels, 0), label, self.theme.faint());
            area = below(area, usize::from(area.height - self.paragraph(values, &value, Style::new()).height));
        }
        area
    }

    /// A rule with a title. Returns the room under it.
    fn section(&mut self, area: Rect, title: &str) -> Rect {
        let title = if title.is_empty() { String::new() } else { fitted(&format!("{title} "), area.width) };
        self.put(
            area,
            Block::new().borders(Borders::TOP).border_style(self.theme.faint()).title(Span::styled(
                title,
                self.theme.strong().patch(Style::new().fg(ratatui::style::Color::Reset)).remove_modifier(Modifier::DIM),
            )),
        );
        below(area, 1)
    }

    /// Results that await recomputing must not look current.
    fn fade_if(&mut self, stale: bool, area: Rect) {
        if stale {
            self.buffer.set_style(area, Style::new().add_modifier(Modifier::DIM | Modifier::ITALIC));
        }
    }

    /// Stands where results would be.
    fn no_results(&mut self, area: Rect, app: &App) {
        let words = match app.error().filter(|_| app.design().is_none()) {
            Some(error) => format!(
                "There is no system yet. {}: {}.",
                app.label_of(error.key()),
                text::one_line(error.reason()).trim_end_matches(['.', '?'])
            ),
            None => "Working...".to_owned(),
        };
        self.paragraph(area, &words, self.theme.faint());
    }
}

fn below(area: Rect, lines: usize) -> Rect {
    let lines = lines.min(area.height.into()) as u16;
    Rect { y: area.y + lines, height: area.height - lines, ..area }
}

fn side_by_side(area: Rect, left: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(left), Constraint::Fill(1)]).spacing(2).areas(area)
}

pub(super) fn draw(frame: &mut Frame<'_>, app: &App) -> Vec<(Rect, Target)> {
    let area = frame.area();
    let mut pen = Pen { buffer: frame.buffer_mut(), theme: app.theme, targets: Vec::new(), caret: None };
    if area.width < LEAST.0 || area.height < LEAST.1 {
        let words = format!(
            "sitegrid needs a window of {} by {}, and this one is {} by {}. Make it larger; your work is kept.",
            LEAST.0, LEAST.1, area.width, area.height
        );
        pen.put(area, Paragraph::new(words).wrap(ratatui::widgets::Wrap { trim: true }));
        return Vec::new();
    }
    let [top, body, bottom] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(footer::HEIGHT)]).areas(area);
    header(&mut pen, top, app);
    match app.screen {
        Screen::Start => start::draw(&mut pen, body, app),
        Screen::Site => site::draw(&mut pen, body, app),
        Screen::Design => design::draw(&mut pen, body, app),
        Screen::Candidates => candidates::draw(&mut pen, body, app),
        Screen::Rules => rules::draw(&mut pen, body, app),
        Screen::Deliver => deliver::draw(&mut pen, body, app),
        Screen::Calculator => calculator::draw(&mut pen, body, app),
    }
    footer::draw(&mut pen, bottom, app);
    overlays::draw(&mut pen, body, app);
    let Pen { targets, caret, .. } = pen;
    caret.into_iter().for_each(|caret| frame.set_cursor_position(caret));
    targets
}

fn header(pen: &mut Pen<'_>, area: Rect, app: &App) {
    if app.screen == Screen::Start {
        return pen.words(area, "sitegrid", pen.theme.accent());
    }
    let shown = if app.screen == Screen::Candidates { Screen::Design } else { app.screen };
    let mut x = area.x;
    for (at, (screen, title)) in TABS.iter().enumerate() {
        let words = if *screen == shown { format!("[{} {title}]", at + 1) } else { format!(" {} {title} ", at + 1) };
        let tab = Rect { x, width: words.len() as u16, ..area };
        pen.words(
            tab,
            &words,
            if *screen == shown { pen.theme.accent().patch(pen.theme.selected()) } else { Style::new() },
        );
        pen.targets.push((tab, Target::Tab(at)));
        x = tab.right();
    }
    let revision = app
        .design()
        .and_then(|design| design.report.revision)
        .map_or_else(|| "draft".to_owned(), |revision| format!("rev {revision}"));
    let state = if app.document.is_unsaved() { "unsaved".to_owned() } else { revision };
    let rest = Rect { x: x + 1, width: area.right() - x - 1, ..area };
    let name = Some(app.value("name"))
        .filter(|name| !name.is_empty())
        .map_or_else(|| app.document.project.stem(), str::to_owned);
    let name = Span::styled(fitted(&name, rest.width - state.len() as u16 - 3), pen.theme.strong());
    let state = Span::styled(
        format!(" · {state}"),
        if app.document.is_unsaved() { pen.theme.verdict(Verdict::Warning).1 } else { pen.theme.faint() },
    );
    pen.put(rest, Line::from(vec![name, state]).right_aligned());
}
