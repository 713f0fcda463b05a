//! Distortion along the stations, with the limit and the joints drawn.

use super::{Pen, below, row};
use crate::design::{StationChart, Stretch};
use crate::measure::{Length, number};
use crate::rules::Verdict;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

const LABEL_WIDTH: u16 = 6;

pub(crate) struct Chart<'a> {
    pub figures: &'a StationChart,
    pub limit_ppm: f64,
    pub joints: &'a [Length],
    /// It is underlined.
    pub chosen: Option<Stretch>,
}

/// Counts half lines from the top.
struct Scale {
    greatest: f64,
    ppm_per_half: f64,
}

impl Scale {
    fn of([least, greatest]: [f64; 2], lines: u16) -> Self {
        Self { greatest, ppm_per_half: (greatest - least) / f64::from(2 * lines - 1) }
    }

    fn half_of(&self, ppm: f64) -> usize {
        ((self.greatest - ppm) / self.ppm_per_half).round() as usize
    }

    fn ppm_at(&self, half: usize) -> f64 {
        self.greatest - half as f64 * self.ppm_per_half
    }
}

fn cell(field: Rect, column: usize, line: usize) -> Rect {
    Rect { x: field.x + column as u16, width: 1, ..row(field, line) }.intersection(field)
}

pub(crate) fn draw(pen: &mut Pen<'_>, area: Rect, chart: &Chart<'_>) {
    if area.height < 3 {
        return;
    }
    let [labels, right] = Layout::horizontal([Constraint::Length(LABEL_WIDTH), Constraint::Fill(1)]).areas(area);
    let field = Rect { height: area.height - 1, ..right };
    let columns = usize::from(field.width);
    let [least, greatest] = chart.figures.range(chart.limit_ppm);
    let scale = Scale::of([least, greatest], field.height);
    let limit_style = pen.theme.verdict(Verdict::Warning);
    for (ppm, is_limit) in [(least, false), (greatest, false), (-chart.limit_ppm, true), (chart.limit_ppm, true)] {
        let line = scale.half_of(ppm) / 2;
        let style = if is_limit { limit_style } else { pen.theme.faint() };
        let words = number::signed(ppm, usize::from(ppm.abs() < 10.0));
        pen.words(row(labels, line), &format!("{words:>5} "), style);
        pen.words(row(field, line), &if is_limit { "┈".repeat(columns) } else { String::new() }, style);
    }
    for column in chart.joints.iter().map(|along| chart.figures.column_of(*along, columns)) {
        (0..usize::from(field.height)).for_each(|line| pen.words(cell(field, column, line), "┊", pen.theme.faint()));
    }
    for (column, band) in chart.figures.in_columns(columns).into_iter().enumerate() {
        band.inspect(|band| draw_band(pen, field, column, *band, &scale, chart.limit_ppm));
    }
    draw_stations(pen, below(right, field.height.into()), chart);
}

fn draw_band(pen: &mut Pen<'_>, field: Rect, column: usize, [low, high]: [f64; 2], scale: &Scale, limit_ppm: f64) {
    let halves = scale.half_of(high)..=scale.half_of(low);
    for line in halves.start() / 2..=halves.end() / 2 {
        let block = match [2 * line, 2 * line + 1].map(|half| halves.contains(&half)) {
            [true, true] => "█",
            [true, false] => "▀",
            _ => "▄",
        };
        let top = if line == halves.start() / 2 { high } else { scale.ppm_at(2 * line) };
        let bottom = if line == halves.end() / 2 { low } else { scale.ppm_at(2 * line + 1) };
        let is_over = top > limit_ppm || bottom < -limit_ppm;
        let style = if is_over { pen.theme.error() } else { pen.theme.accent() };
        pen.words(cell(field, column, line), block, Style::reset().patch(style));
    }
}

fn draw_stations(pen: &mut Pen<'_>, line: Rect, chart: &Chart<'_>) {
    let columns = usize::from(line.width);
    let corridor = &chart.figures.corridor;
    if let Some(chosen) = chart.chosen {
        let [first, last] = [chosen.from, chosen.to].map(|along| chart.figures.column_of(along, columns));
        return (first..=last).for_each(|column| pen.words(cell(line, column, 0), "━", pen.theme.strong()));
    }
    let [first, last] = [corridor.stretch.from, corridor.stretch.to].map(|along| corridor.station(along));
    let between = columns.saturating_sub(first.len() + last.len());
    pen.words(line, &format!("{first}{:^between$}{last}", "┈ limit"), pen.theme.faint());
}
