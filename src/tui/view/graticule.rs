//! Labelled lines of latitude and longitude, and the scale bar.

use super::Pen;
use super::labels::Labels;
use crate::crs::Area;
use crate::design::Picture;
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{Angle, LatLon, Length, Unit, number};
use crate::tui::viewport::Viewport;
use ratatui::layout::Position;

/// Round spacings, in seconds of arc.
const SPACINGS: [i64; 17] =
    [2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000, 72_000, 108_000];
const LEAST_COLUMNS_APART: f64 = 16.0;
const LEAST_ROWS_APART: f64 = 5.0;
const FEET_PER_MILE: f64 = 5280.0;

struct GridLine {
    /// Its row or column.
    at: u16,
    label: String,
}

pub(super) struct Graticule {
    viewport: Viewport,
    parallels: Vec<GridLine>,
    meridians: Vec<GridLine>,
}

/// The round angles in a span, in seconds, at least `gap` apart.
fn round_angles(from: Angle, span: Angle, gap: Angle) -> impl Iterator<Item = i64> {
    let widest = SPACINGS[SPACINGS.len() - 1];
    let spacing = SPACINGS.into_iter().find(|spacing| *spacing as f64 >= gap.seconds()).unwrap_or(widest);
    let first = (from.seconds() / spacing as f64).ceil() as i64;
    let last = ((from + span).seconds() / spacing as f64).floor() as i64;
    (first..=last).map(move |count| count * spacing)
}

/// Without the minutes and seconds that are zero.
fn label(angle: Angle, [positive, negative]: [char; 2]) -> String {
    let side = if angle < Angle::ZERO { negative } else { positive };
    let seconds = angle.seconds().abs().round() as i64;
    match [seconds / 3600, seconds / 60 % 60, seconds % 60] {
        [degrees, 0, 0] => format!("{degrees}°{side}"),
        [degrees, minutes, 0] => format!("{degrees}°{minutes:02}'{side}"),
        [degrees, minutes, seconds] => format!("{degrees}°{minutes:02}'{seconds:02}\"{side}"),
    }
}

impl Graticule {
    pub(super) fn of(viewport: Viewport, local_plane: LocalPlane, view: Area) -> Self {
        let centre = local_plane.position(Xy::default());
        let cell = |position: LatLon| viewport.cell(local_plane.place(position));
        let height = view.north - view.south;
        let row_gap = height * (LEAST_ROWS_APART / f64::from(viewport.rect.height));
        let parallels = round_angles(view.south, height, row_gap).filter_map(|seconds| {
            let latitude = Angle::from_seconds(seconds as f64);
            Some(GridLine { at: cell(LatLon { latitude, ..centre })?.y, label: label(latitude, ['N', 'S']) })
        });
        let column_gap = view.width() * (LEAST_COLUMNS_APART / f64::from(viewport.rect.width));
        let meridians = round_angles(view.west, view.width(), column_gap).filter_map(|seconds| {
            let longitude = Angle::from_seconds(seconds as f64).wrapped();
            Some(GridLine { at: cell(LatLon { longitude, ..centre })?.x, label: label(longitude, ['E', 'W']) })
        });
        Self { viewport, parallels: parallels.collect(), meridians: meridians.collect() }
    }

    /// Only in cells that are still blank.
    pub(super) fn draw_lines(&self, pen: &mut Pen<'_>) {
        let area = self.viewport.rect;
        let along_rows = self.parallels.iter().flat_map(|line| (area.x..area.right()).map(|x| (x, line.at, '┈')));
        let down_columns = self.meridians.iter().flat_map(|line| (area.y..area.bottom()).map(|y| (line.at, y, '┊')));
        for (x, y, stroke) in down_columns.chain(along_rows) {
            if let Some(cell) = pen.buffer.cell_mut((x, y)).filter(|cell| cell.symbol() == " ") {
                cell.set_char(stroke).set_style(pen.theme.grid());
            }
        }
    }

    pub(super) fn draw_labels(&self, pen: &mut Pen<'_>, labels: &mut Labels) {
        let area = self.viewport.rect;
        for line in &self.meridians {
            labels.centre(pen, Position::new(line.at, area.y), &line.label, pen.theme.faint());
        }
        for line in &self.parallels {
            labels.put(pen, Position::new(area.x, line.at), &line.label, pen.theme.faint());
        }
    }
}

/// A bar of a round length, with that length: in feet and miles, or meters and kilometers.
pub(super) fn scale_bar(viewport: Viewport, unit: Unit) -> String {
    let longest = Length::from_metres(viewport.metres_per_column * f64::from(viewport.rect.width.min(60)) / 3.0);
    let (small, large, per_large) = if unit == Unit::Metre { ("m", "km", 1000.0) } else { ("ft", "mi", FEET_PER_MILE) };
    let (symbol, size) = if longest.to(unit) < per_large { (small, 1.0) } else { (large, per_large) };
    let count = Picture::scale_bar(Length::new(longest.to(unit) / size, unit)).value();
    let columns = (Length::new(count * size, unit).metres() / viewport.metres_per_column).round() as usize;
    format!("{} {} {symbol}", "━".repeat(columns), number::grouped(count, 0))
}
