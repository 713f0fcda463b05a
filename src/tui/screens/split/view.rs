//! The sections' chart and table.

use super::joint_edit::own_joint;
use crate::design::LimitVerdict;
use crate::measure::Length;
use crate::present::describe_split::{self, SECTION_COLUMNS};
use crate::project::Split;
use crate::tui::input::Target;
use crate::tui::view::station_chart::{self, Chart};
use crate::tui::view::{Pen, first_shown, row};
use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

/// A narrow window does without these.
const SPARE_COLUMNS: [&str; 2] = ["Length", "RMS"];

/// `first_row` is the number that the mouse knows the first section by.
pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, split: &Split, chosen: Option<usize>, first_row: usize) {
    let table_lines = (split.sections.len() as u16 + 1).min(area.height / 2);
    let parts = [Constraint::Fill(1), Constraint::Length(table_lines), Constraint::Length(1)];
    let [chart, table, joint] = Layout::vertical(parts).areas(area);
    let joints: Vec<Length> = split.joints.iter().map(|joint| joint.along).collect();
    let stretch = chosen.map(|index| split.sections[index].stretch);
    station_chart::draw(
        pen,
        chart,
        &Chart { figures: &split.chart, limit_ppm: split.limit().ppm, joints: &joints, chosen: stretch },
    );
    draw_table(pen, table, split, chosen, first_row);
    if let Some(index) = chosen.and_then(|section| own_joint(section, joints.len())) {
        let [station, .., rotation] = describe_split::joint(&split.joints[index]);
        let words =
            format!("At {station}, add {rotation} to an azimuth of section {} for section {}.", index + 1, index + 2);
        pen.words(joint, &words, pen.theme.faint());
    }
}

fn draw_table(pen: &mut Pen<'_>, area: Rect, split: &Split, chosen: Option<usize>, first_row: usize) {
    let rows: Vec<[String; 9]> =
        [SECTION_COLUMNS.map(str::to_owned)].into_iter().chain(describe_split::sections(split)).collect();
    let is_roomy = area.width >= 100;
    let shown =
        (0..SECTION_COLUMNS.len()).filter(|column| is_roomy || !SPARE_COLUMNS.contains(&SECTION_COLUMNS[*column]));
    let width_of = |column: usize| rows.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<(usize, usize)> = shown.map(|column| (column, width_of(column))).collect();
    let gap = if is_roomy { "  " } else { " " };
    let in_columns =
        |cells: &[String; 9]| columns.iter().map(|&(at, width)| format!("{:>width$}", cells[at])).join(gap);
    pen.words(row(area, 0), &format!(" {}", in_columns(&rows[0])), pen.theme.faint());
    let room = usize::from(area.height.saturating_sub(1));
    let first = first_shown(chosen.unwrap_or(0), split.sections.len(), room as u16);
    for (index, section) in split.sections.iter().enumerate().skip(first).take(room) {
        let (mark, style) = match (chosen == Some(index), section.verdict) {
            (true, _) => ('›', pen.theme.selected()),
            (_, LimitVerdict::Over) => ('✗', pen.theme.error()),
            _ if index == first && first > 0 => ('↑', Style::new()),
            _ if index + 1 == first + room && index + 1 < split.sections.len() => ('↓', Style::new()),
            _ => (' ', Style::new()),
        };
        let line = row(area, index - first + 1);
        pen.words(line, &format!("{mark}{}", in_columns(&rows[index + 1])), style);
        pen.targets.add(line, Target::Row(first_row + index));
    }
}
