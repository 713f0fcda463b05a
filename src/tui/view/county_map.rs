//! The map that a site is picked on: counties, towns, and the site with its relief and control.

use super::graticule::{self, Graticule};
use super::labels::Labels;
use super::{Pen, fitted, half_blocks};
use crate::crs::gazetteer::county::{self, County};
use crate::crs::gazetteer::towns;
use crate::crs::zones::california;
use crate::crs::{Area, State, Zone, borders};
use crate::geodesy::plane::{LocalPlane, Xy, sides};
use crate::measure::{LatLon, Length};
use crate::tui::input::Target;
use crate::tui::viewport::{MapView, Viewport};
use crate::tui::workspace::{Workspace, site_point};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::symbols::Marker;
use ratatui::widgets::canvas::{Canvas, Line};

/// Past this many metres to a column, county lines would fill the map; only the zone's are drawn.
const COUNTY_SCALE: f64 = 6000.0;
/// Past this, the zone's would too.
const ZONE_SCALE: f64 = 25_000.0;
const CELLS_PER_TOWN: usize = 70;
const LONGEST_STATION_NAME: u16 = 16;
/// Clockwise from north.
const ARROWS: [char; 8] = ['↑', '↗', '→', '↘', '↓', '↙', '←', '↖'];

struct ShownCounty {
    county: &'static County,
    is_in_zone: bool,
}

struct Map<'a> {
    workspace: &'a Workspace,
    viewport: Viewport,
    local_plane: LocalPlane,
    view: Area,
}

/// With `marked`, the chart's crosshair is drawn.
pub(crate) fn draw(pen: &mut Pen<'_>, area: Rect, workspace: &Workspace, map_view: &MapView, marked: bool) {
    if area.is_empty() {
        return;
    }
    let viewport = map_view.viewport(area);
    let map = Map { workspace, viewport, local_plane: map_view.local_plane(), view: map_view.view(area) };
    let states = borders::states_in(map.view);
    let counties = map.counties(&states);
    let graticule = Graticule::of(viewport, map.local_plane, map.view);
    map.draw_lines(pen, &states, &counties);
    map.draw_relief(pen);
    graticule.draw_lines(pen);

    // What matters most takes its room first.
    let mut labels = Labels::within(area);
    if let Some(cell) = map.cell(map_view.crosshair).filter(|_| marked) {
        labels.mark(pen, cell, "+", pen.theme.error().patch(pen.theme.selected()));
    }
    if let Some(cell) = site_point::position(workspace).and_then(|position| map.cell(position)) {
        labels.mark(pen, cell, "o", pen.theme.error());
    }
    let scale_bar = graticule::scale_bar(viewport, site_point::unit(workspace));
    labels.put(pen, Position::new(area.x, area.bottom() - 1), &scale_bar, Style::new());
    map.draw_control(pen, &mut labels);
    graticule.draw_labels(pen, &mut labels);
    map.draw_towns(pen, &mut labels, map_view.crosshair);
    map.name_counties(pen, &mut labels, &counties);
    pen.targets.add(area, Target::CountyMap);
}

impl Map<'_> {
    fn cell(&self, position: LatLon) -> Option<Position> {
        self.viewport.cell(self.local_plane.place(position))
    }

    /// The zone's own come last, to be drawn on top.
    fn counties(&self, states: &[State]) -> Vec<ShownCounty> {
        let scale = self.viewport.metres_per_column;
        if scale > ZONE_SCALE {
            return Vec::new();
        }
        let zone = self.workspace.zone();
        let named = zone.map(california::places_in).unwrap_or_default();
        let serves = |zone: &Zone, county: &County| {
            if zone.is_californian() {
                named.contains(&county.name.as_str())
            } else {
                zone.area.contains(county.middle())
            }
        };
        let mut shown = Vec::new();
        for state in states {
            for county in county::of_state(*state).iter().filter(|county| county.area.overlaps(self.view)) {
                let is_in_zone = zone.is_some_and(|zone| zone.state == *state && serves(zone, county));
                if is_in_zone || scale <= COUNTY_SCALE {
                    shown.push(ShownCounty { county, is_in_zone });
                }
            }
        }
        shown.sort_by_key(|shown| shown.is_in_zone);
        shown
    }

    fn draw_lines(&self, pen: &mut Pen<'_>, states: &[State], counties: &[ShownCounty]) {
        let theme = pen.theme;
        let area = self.viewport.rect;
        let half = self.viewport.half();
        let canvas = Canvas::default().marker(Marker::Braille).x_bounds([-half.x, half.x]).y_bounds([-half.y, half.y]);
        let canvas = canvas.paint(|context| {
            let mut stroke = |(from, to): (LatLon, LatLon), colour: Color| {
                let from = self.local_plane.place(from);
                let to = self.local_plane.place(to);
                let is_beyond = |a: f64, b: f64, edge: f64| a.min(b) > edge || a.max(b) < -edge;
                if !is_beyond(from.x, to.x, half.x) && !is_beyond(from.y, to.y, half.y) {
                    context.draw(&Line::new(from.x, from.y, to.x, to.y, colour));
                }
            };
            if self.viewport.metres_per_column > COUNTY_SCALE {
                for side in states.iter().flat_map(|state| borders::of_state(*state)) {
                    stroke(*side, theme.line(false));
                }
            }
            for shown in counties {
                for side in shown.county.rings.iter().flat_map(|ring| sides(ring)) {
                    stroke(side, theme.line(shown.is_in_zone));
                }
            }
            for side in self.workspace.results.basemap().iter().flat_map(|basemap| &basemap.outline) {
                stroke(*side, theme.outline());
            }
        });
        pen.put(area, canvas);
    }

    /// Behind the lines that are drawn already.
    fn draw_relief(&self, pen: &mut Pen<'_>) {
        let results = &self.workspace.results;
        let Some(basemap) = results.basemap().filter(|basemap| basemap.has_relief()) else { return };
        let Some(picture) = results.picture() else { return };
        let theme = pen.theme;
        let light = |at: Xy| basemap.light_at(picture, self.local_plane.position(at));
        for position in self.viewport.rect.positions() {
            let [Some(upper), Some(lower)] = self.viewport.halves(position).map(light) else { continue };
            let Some(cell) = pen.buffer.cell_mut(position) else { continue };
            let mean = upper.midpoint(lower);
            match (cell.symbol() == " ", theme.coloured) {
                (true, true) => half_blocks::paint(cell, [upper, lower].map(|light| Some(theme.shade(light)))),
                (true, false) => _ = cell.set_char(theme.shade_mark(mean)),
                (false, true) => _ = cell.set_bg(theme.shade(mean)),
                (false, false) => {}
            }
        }
    }

    fn draw_control(&self, pen: &mut Pen<'_>, labels: &mut Labels) {
        let Some(design) = self.workspace.results.design() else { return };
        let style = pen.theme.accent();
        let mut marked = Vec::new();
        for station in &design.report.control {
            if let Some(cell) = self.cell(station.position)
                && labels.mark(pen, cell, "Δ", style)
            {
                marked.push((cell, &station.name));
            }
        }
        for (cell, name) in marked {
            labels.beside(pen, cell, &fitted(name, LONGEST_STATION_NAME), style);
        }
    }

    fn draw_towns(&self, pen: &mut Pen<'_>, labels: &mut Labels, crosshair: LatLon) {
        let most = (self.viewport.rect.area() as usize / CELLS_PER_TOWN).max(3);
        let mut drawn = 0;
        // Some will find no room.
        for town in towns::largest_in(self.view, 4 * most) {
            let Some(cell) = self.cell(town.position).filter(|_| drawn < most) else { continue };
            let is_under_crosshair = self.cell(crosshair) == Some(cell);
            let is_named = labels.dot(pen, cell, town.name, Style::new())
                || (is_under_crosshair && labels.beside(pen, cell, town.name, Style::new()));
            drawn += usize::from(is_named);
        }
        if drawn == 0 {
            self.point_to_nearest_town(pen, labels);
        }
    }

    /// At the edge of a map that has no town on it.
    fn point_to_nearest_town(&self, pen: &mut Pen<'_>, labels: &mut Labels) {
        let Some(town) = towns::nearest(self.view.centre()) else { return };
        let way = self.local_plane.place(town.position);
        let distance = Length::from_metres(way.distance_to(Xy::default())).in_unit(site_point::unit(self.workspace));
        let arrow = ARROWS[towns::compass_point(way)];
        let distance = towns::distance_in_words(distance);
        let name = fitted(town.name, self.viewport.rect.width.saturating_sub(distance.len() as u16 + 3));
        let words = format!("{arrow} {name} {distance}");
        let half = self.viewport.half();
        let to_edge = (half.x / way.x.abs()).min(half.y / way.y.abs()).min(1.0);
        let Some(edge) = self.viewport.cell(Xy::default().toward(way, 0.98 * to_edge)) else { return };
        for rows in [0, 1, -1, 2, -2] {
            let cell = Position { y: edge.y.saturating_add_signed(rows), ..edge };
            if labels.centre(pen, cell, &words, Style::new()) {
                break;
            }
        }
    }

    fn name_counties(&self, pen: &mut Pen<'_>, labels: &mut Labels, counties: &[ShownCounty]) {
        for ShownCounty { county, .. } in counties.iter().rev() {
            let across =
                self.local_plane.place(county.area.at(0.5, 1.0)).x - self.local_plane.place(county.area.at(0.5, 0.0)).x;
            // A name is left out where it would hide its county.
            let has_room = across / self.viewport.metres_per_column >= county.name.len() as f64;
            if let Some(cell) = self.cell(county.middle()).filter(|_| has_room) {
                labels.centre(pen, cell, &county.name.to_uppercase(), pen.theme.faint());
            }
        }
    }
}
