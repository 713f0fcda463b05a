//! A window on the ground, in terminal cells, which are about twice as tall as wide.

use crate::crs::Area;
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{Angle, LatLon};
use ratatui::layout::{Position, Rect};

/// Fits a local plane into a rectangle in true proportion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Viewport {
    pub rect: Rect,
    /// The local plane's point in the rectangle's middle.
    pub middle: Xy,
    pub metres_per_column: f64,
}

impl Viewport {
    pub(super) fn fitting(rect: Rect, low: Xy, high: Xy) -> Self {
        let across = (high.x - low.x) / f64::from(rect.width.max(1));
        let down = (high.y - low.y) / f64::from(rect.height.max(1)) / 2.0;
        Self { rect, middle: low.toward(high, 0.5), metres_per_column: across.max(down).max(0.5) }
    }

    /// A step of whole cells, in metres.
    pub(super) fn step(&self, columns: f64, rows: f64) -> Xy {
        Xy { x: columns * self.metres_per_column, y: -2.0 * rows * self.metres_per_column }
    }

    /// The middle of a cell.
    pub(super) fn point(&self, cell: Position) -> Xy {
        let from_middle =
            |at: u16, start: u16, size: u16| f64::from(at) - f64::from(start) + 0.5 - f64::from(size) / 2.0;
        self.middle
            + self.step(
                from_middle(cell.x, self.rect.x, self.rect.width),
                from_middle(cell.y, self.rect.y, self.rect.height),
            )
    }

    /// The middles of a cell's upper and lower halves.
    pub(super) fn halves(&self, cell: Position) -> [Xy; 2] {
        [-0.25, 0.25].map(|rows| self.point(cell) + self.step(0.0, rows))
    }

    /// From the middle to the north-east corner, in metres.
    pub(super) fn half(&self) -> Xy {
        self.step(f64::from(self.rect.width) / 2.0, -f64::from(self.rect.height) / 2.0)
    }

    pub(super) fn cell(&self, point: Xy) -> Option<Position> {
        let index = |cells: f64, size: u16| {
            Some(cells + f64::from(size) / 2.0).filter(|at| (0.0..f64::from(size)).contains(at)).map(|at| at as u16)
        };
        let x = index((point.x - self.middle.x) / self.metres_per_column, self.rect.width)?;
        let y = index((self.middle.y - point.y) / self.metres_per_column / 2.0, self.rect.height)?;
        Some(Position::new(self.rect.x + x, self.rect.y + y))
    }
}

/// Metres each way, when the map is zoomed in fully.
const LEAST_REACH: f64 = 200.0;

/// The county map's own state.
#[derive(Clone, Copy, Debug)]
pub(super) struct MapView {
    pub centre: LatLon,
    pub crosshair: LatLon,
    /// Metres from the centre to the north-east corner of what must be in view.
    corner: Xy,
}

impl MapView {
    /// Metres each way that show a town with the country round it.
    pub(super) const TOWN_REACH: f64 = 6000.0;

    /// Shows `reach` metres each way from the crosshair.
    pub(super) fn about(crosshair: LatLon, reach: f64) -> Self {
        let reach = reach.max(LEAST_REACH);
        Self { centre: crosshair, crosshair, corner: Xy { x: reach, y: reach } }
    }

    pub(super) fn of_town(crosshair: LatLon) -> Self {
        Self::about(crosshair, Self::TOWN_REACH)
    }

    pub(super) fn of(area: Area, crosshair: Option<LatLon>) -> Self {
        Self {
            centre: area.centre(),
            crosshair: crosshair.unwrap_or(area.centre()),
            corner: LocalPlane::at(area.centre()).place(area.at(0.97, 0.97)),
        }
    }

    pub(super) fn local_plane(&self) -> LocalPlane {
        LocalPlane::at(self.centre)
    }

    pub(super) fn viewport(&self, rect: Rect) -> Viewport {
        Viewport::fitting(rect, Xy::default().toward(self.corner, -1.0), self.corner)
    }

    /// The ground that the map shows in a rectangle, up to a hemisphere.
    pub(super) fn view(&self, rect: Rect) -> Area {
        let local_plane = self.local_plane();
        let quarter_turn = LatLon { longitude: self.centre.longitude + Angle::from_degrees(90.0), ..self.centre };
        let half = self.viewport(rect).half();
        let half = Xy { x: half.x.min(local_plane.place(quarter_turn).x), ..half };
        let low = local_plane.position(Xy { x: -half.x, y: -half.y });
        let high = local_plane.position(half);
        Area { south: low.latitude, north: high.latitude, west: low.longitude, east: high.longitude }
    }

    fn moved(from: LatLon, by: Xy) -> LatLon {
        let to = LocalPlane::at(from).position(by);
        LatLon::from_degrees(to.latitude.degrees().clamp(-75.0, 75.0), to.longitude.degrees())
    }

    pub(super) fn pan(&mut self, by: Xy) {
        self.centre = Self::moved(self.centre, by);
    }

    /// The map follows when the crosshair reaches its edge.
    pub(super) fn move_crosshair(&mut self, rect: Rect, columns: i8, rows: i8) {
        let viewport = self.viewport(rect);
        let by = viewport.step(columns.into(), rows.into());
        self.crosshair = Self::moved(self.crosshair, by);
        if viewport.cell(self.local_plane().place(self.crosshair) + by + by).is_none() {
            self.pan(by);
        }
        if viewport.cell(self.local_plane().place(self.crosshair)).is_none() {
            self.centre = self.crosshair;
        }
    }

    pub(super) fn zoom(&mut self, steps: i8) {
        let north = (self.corner.y * 2f64.powi(-i32::from(steps))).clamp(LEAST_REACH, 1.5e6);
        self.centre = self.crosshair;
        self.corner = Xy::default().toward(self.corner, north / self.corner.y);
    }
}
