//! The share of the site at each distortion, with the limit marked.

use super::{Pen, row};
use crate::design::Histogram;
use crate::measure::number;
use crate::rules::Verdict;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Sparkline;

pub(crate) fn draw(pen: &mut Pen<'_>, area: Rect, histogram: &Histogram, limit_ppm: f64) {
    let [bars, axis] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
    let bins = histogram.shares.len();
    let columns = usize::from(bars.width);
    let heights: Vec<u64> =
        (0..columns).map(|column| (histogram.shares[column * bins / columns] * 1e4).ceil() as u64).collect();
    pen.put(bars, Sparkline::default().data(heights).style(pen.theme.accent()));
    let limits: Vec<f64> = [-limit_ppm, limit_ppm]
        .iter()
        .map(|limit| (limit - histogram.from_ppm) / (histogram.to_ppm - histogram.from_ppm))
        .filter(|share| (0.0..1.0).contains(share))
        .collect();
    for share in &limits {
        let x = bars.x + (share * columns as f64) as u16;
        for line in 0..usize::from(bars.height) {
            pen.words(Rect { x, width: 1, ..row(bars, line) }, "|", pen.theme.verdict(Verdict::Warning));
        }
    }
    let from = number::signed(histogram.from_ppm, 1);
    let to = number::signed(histogram.to_ppm, 1);
    let middle = if limits.is_empty() { "" } else { "| limit" };
    let width = columns.saturating_sub(from.len() + to.len());
    pen.words(axis, &format!("{from}{middle:^width$}{to}"), pen.theme.faint());
}
