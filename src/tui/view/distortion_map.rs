//! Distortion over the site in true proportion, with its legend, scale and crosshair.

use super::labels::Labels;
use super::{Pen, graticule, half_blocks, row};
use crate::design::{Picture, feet_per_mile};
use crate::geodesy::plane::Xy;
use crate::measure::{Length, number};
use crate::project::Report;
use crate::rules::Verdict;
use crate::tui::input::Target;
use crate::tui::viewport::Viewport;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;

const UNIT_COLUMN: u16 = 6;

pub(crate) struct Map<'a> {
    pub report: &'a Report,
    pub picture: &'a Picture,
    pub worst_ppm: f64,
    pub crosshair: Option<Xy>,
}

pub(crate) fn draw(pen: &mut Pen<'_>, area: Rect, map: &Map<'_>) {
    let Map { report, picture, .. } = *map;
    let reading_height = if map.crosshair.is_some() { 2 } else { 0 };
    let [field, scale, key, reading] = Layout::vertical([
        Constraint::Fill(1),
        Constraint::Length(1),
        Constraint::Length(3),
        Constraint::Length(reading_height),
    ])
    .areas(area);
    let viewport = Viewport::fitting(field, picture.low, picture.high);
    let breaks = Picture::class_breaks(report.limit_ppm);
    let theme = pen.theme;
    draw_classes(pen, viewport, picture, &breaks);
    let mut labels = Labels::within(field);
    if let Some(cell) = map.crosshair.and_then(|at| viewport.cell(at)) {
        labels.mark(pen, cell, "X", theme.error().patch(theme.selected()));
    }
    let mut shows_control = false;
    for cell in report.control.iter().filter_map(|station| viewport.cell(picture.local_plane.place(station.position))) {
        shows_control |= labels.mark(pen, cell, "Δ", theme.strong());
    }
    pen.targets.add(field, Target::DistortionMap(viewport));
    let control = if shows_control { "  Δ control" } else { "" };
    let bar = format!("{}  ↑N", graticule::scale_bar(viewport, report.units));
    let mut line = Labels::within(scale);
    // Said in words too, since the worst spot can be too small to show.
    if map.worst_ppm > report.limit_ppm {
        let end = Position::new(scale.right(), scale.y);
        line.centre(pen, end, "! over the limit", theme.verdict(Verdict::Warning));
    }
    if !line.put(pen, scale.as_position(), &format!("{bar}{control}"), theme.faint()) {
        line.put(pen, scale.as_position(), &bar, theme.faint());
    }
    legend(pen, key, &breaks, report.limit_ppm);
    map.crosshair.into_iter().for_each(|at| under_crosshair(pen, reading, map, at, viewport));
}

/// The distortion in the upper and lower half of each cell, row by row.
fn halves(viewport: Viewport, picture: &Picture) -> Vec<[Option<f32>; 2]> {
    let field = viewport.rect;
    let ppm_at = |at: Xy| picture.at(at).map(|(ppm, _)| ppm);
    let mut halves: Vec<_> = field.positions().map(|cell| viewport.halves(cell).map(ppm_at)).collect();
    // Every part of a sparse site marks its cell, so that a thin corridor has no gaps.
    for (at, ppm) in picture.is_sparse().then(|| picture.values()).into_iter().flatten() {
        let Some(cell) = viewport.cell(at) else { continue };
        let index = usize::from(cell.y - field.y) * usize::from(field.width) + usize::from(cell.x - field.x);
        let half = &mut halves[index][usize::from(at.y < viewport.point(cell).y)];
        *half = worse([*half, Some(ppm)]);
    }
    halves
}

fn worse(values: [Option<f32>; 2]) -> Option<f32> {
    values.into_iter().flatten().max_by(|a, b| a.abs().total_cmp(&b.abs()))
}

/// In half blocks, or without color in marks.
fn draw_classes(pen: &mut Pen<'_>, viewport: Viewport, picture: &Picture, breaks: &[f64; 6]) {
    let theme = pen.theme;
    let class = |ppm: f32| Picture::class_of(ppm, breaks);
    for (position, values) in viewport.rect.positions().zip(halves(viewport, picture)) {
        let Some(cell) = pen.buffer.cell_mut(position) else { continue };
        if theme.coloured {
            half_blocks::paint(cell, values.map(|ppm| Some(theme.class_colour(class(ppm?)))));
        } else if let Some(ppm) = worse(values) {
            cell.set_char(theme.class(class(ppm)).0);
        }
    }
}

fn legend(pen: &mut Pen<'_>, area: Rect, breaks: &[f64; 6], limit_ppm: f64) {
    let width = (area.width.saturating_sub(UNIT_COLUMN) / 7).clamp(1, 9);
    let from = |line: usize, x: u16| Rect { x: area.x + x, width: area.width.saturating_sub(x), ..row(area, line) };
    for class in 0..7 {
        let (mark, style) = pen.theme.class(class);
        pen.words(from(0, UNIT_COLUMN + width * class as u16), &mark.to_string().repeat(width.into()), style);
    }
    let limit = pen.theme.verdict(Verdict::Warning);
    ["|limit", "ppm", "ft/mi"]
        .iter()
        .enumerate()
        .for_each(|(line, unit)| pen.words(row(area, line), unit, if line == 0 { limit } else { pen.theme.faint() }));
    for (edge, at) in breaks.iter().zip(1..) {
        let x = UNIT_COLUMN + width * at;
        if edge.abs() == limit_ppm {
            pen.words(from(0, x), "|", Style::reset().patch(limit));
        }
        // The lower line has no room for a sign, and the one above shows it.
        for (line, value) in [(1, *edge), (2, feet_per_mile(edge.abs()))] {
            let short = |decimals: usize| {
                number::trimmed(value, decimals).replace("0.", if value.abs() < 1.0 && width < 7 { "." } else { "0." })
            };
            let words = (0..=4).rev().map(short).find(|words| words.len() < width.into()).unwrap_or_else(|| short(0));
            pen.words(
                from(line, x.saturating_sub(words.len() as u16 / 2)),
                &words,
                if edge.abs() == limit_ppm { limit } else { Style::new() },
            );
        }
    }
}

fn under_crosshair(pen: &mut Pen<'_>, area: Rect, map: &Map<'_>, at: Xy, viewport: Viewport) {
    let Map { report, picture, .. } = *map;
    let nearest = || {
        picture
            .values()
            .filter(|(point, _)| viewport.cell(*point) == viewport.cell(at))
            .map(|(_, ppm)| ppm)
            .max_by(|a, b| a.abs().total_cmp(&b.abs()))
    };
    let elevation = picture.at(at).map_or_else(String::new, |(_, metres)| {
        format!(" at {}", Length::from_metres(metres.into()).in_unit(report.units).brief(0))
    });
    let words = match picture.at(at).map(|(ppm, _)| ppm).or_else(nearest).map(f64::from) {
        Some(ppm) => {
            format!("X {} ppm, {} ft/mi{elevation}", number::signed(ppm, 1), number::signed(feet_per_mile(ppm), 3))
        }
        None => "X no value here".to_owned(),
    };
    pen.words(row(area, 0), &words, pen.theme.strong());
    pen.words(
        row(area, 1),
        &format!(
            "  {:.0}{}",
            picture.local_plane.position(at),
            if area.width > 50 { format!("   limit {} ppm", report.limit_ppm) } else { String::new() }
        ),
        pen.theme.faint(),
    );
}
