//! A file's points beside the site's outline.

use crate::crs::Area;
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::LatLon;
use crate::tui::view::Pen;
use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::canvas::{Canvas, Line, Points};

/// A terminal's cell is about twice as tall as it is wide.
const CELL_SHAPE: f64 = 2.0;

pub(super) fn draw(pen: &mut Pen<'_>, area: Rect, site: &[LatLon], points: &[LatLon]) {
    let area = pen.section(area, "The points and the site");
    if area.is_empty() {
        return;
    }
    let all = [site, points].concat();
    let local_plane = LocalPlane::at(Area::around(&all).centre());
    let (low, high) = plane::bounds(all.iter().map(|position| local_plane.place(*position)));
    let columns = f64::from(area.width);
    let rows = f64::from(area.height) * CELL_SHAPE;
    let metres_per_column = ((high.x - low.x) / columns).max((high.y - low.y) / rows).max(0.01) * 1.05;
    let ring: Vec<Xy> = site.iter().map(|corner| local_plane.place(*corner)).collect();
    let coords: Vec<(f64, f64)> = points.iter().map(|point| local_plane.place(*point)).map(|at| (at.x, at.y)).collect();
    let theme = pen.theme;
    let span = |cells: f64| [-0.5 * cells * metres_per_column, 0.5 * cells * metres_per_column];
    let canvas =
        Canvas::default().marker(Marker::Braille).x_bounds(span(columns)).y_bounds(span(rows)).paint(|context| {
            plane::sides(&ring)
                .for_each(|(from, to)| context.draw(&Line::new(from.x, from.y, to.x, to.y, theme.line(false))));
            context.marker(Marker::Dot);
            context.draw(&Points { coords: &coords, color: theme.line(true) });
        });
    pen.put(area, canvas);
}
