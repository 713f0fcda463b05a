//! Picking the site point on the map.

use super::dialog;
use super::place_list::PlaceList;
use crate::crs::borders;
use crate::crs::gazetteer::towns;
use crate::measure::LatLon;
use crate::tui::input::bindings::{Action, Scope};
use crate::tui::input::{Gesture, Motion, Targets, lines};
use crate::tui::view::{Pen, county_map, row};
use crate::tui::viewport::MapView;
use crate::tui::workspace::{Workspace, site_point};
use ratatui::layout::Rect;
use tui_input::InputRequest;

pub(crate) struct SitePoint {
    pub position: LatLon,
    /// It was taken from a town's name.
    pub is_rough: bool,
}

pub(crate) struct SiteMap {
    map_view: MapView,
    /// Open while a name is being typed.
    list: Option<PlaceList>,
    /// Where a name last put the crosshair.
    named: Option<LatLon>,
    /// The name came from the site field, so choosing a place also takes it.
    takes_place: bool,
}

impl SiteMap {
    pub(crate) fn new(map_view: MapView) -> Self {
        Self { map_view, list: None, named: None, takes_place: false }
    }

    /// With the places listed that a name in the site field may mean.
    pub(crate) fn finding(map_view: MapView, name: &str) -> Self {
        Self { list: Some(PlaceList::of(name)), takes_place: true, ..Self::new(map_view) }
    }

    pub(super) fn point(&self) -> SitePoint {
        SitePoint { position: self.map_view.crosshair, is_rough: self.named == Some(self.map_view.crosshair) }
    }

    /// Every letter may begin a name, so `q` does not quit here.
    pub(super) fn scope(&self) -> Scope {
        if self.list.is_some() { Scope::Picker } else { Scope::Map }
    }

    pub(super) fn type_text(&mut self, edits: &[InputRequest]) {
        self.list.get_or_insert_default().type_text(edits);
        self.list.take_if(|list| list.is_blank() && !self.takes_place);
    }

    /// False if no places are listed.
    pub(super) fn choose(&mut self, at: usize) -> bool {
        self.list.as_mut().map(|list| list.choose(at)).is_some()
    }

    /// True if the list of places used up the action.
    pub(super) fn act_on_list(&mut self, action: Action) -> bool {
        let Some(list) = &mut self.list else { return false };
        match action {
            Action::Help => return false,
            Action::Back => {}
            Action::Enter => {
                let Some(place) = list.marked() else { return true };
                self.map_view = MapView::of_town(place.position());
                self.named = Some(place.position());
            }
            _ => {
                list.step(lines(action));
                return true;
            }
        }
        self.list = None;
        !self.takes_place
    }

    pub(super) fn act(&mut self, action: Action, targets: &Targets) {
        match action {
            Action::Zoom(steps) => self.map_view.zoom(steps),
            Action::Move(columns, rows) => {
                if let Some(rect) = targets.county_map() {
                    self.map_view.move_crosshair(rect, columns, rows);
                }
            }
            _ => {}
        }
    }

    /// `rect` is where the map was drawn.
    pub(super) fn follow(&mut self, gesture: Gesture, rect: Rect) {
        let viewport = self.map_view.viewport(rect);
        match gesture.motion {
            Motion::Wheel(notches) => self.map_view.zoom(-notches),
            Motion::Drag { from: Some(from) } => {
                let columns = f64::from(from.x) - f64::from(gesture.at.x);
                let rows = f64::from(from.y) - f64::from(gesture.at.y);
                self.map_view.pan(viewport.step(columns, rows));
            }
            Motion::Press | Motion::Drag { from: None } => {
                self.map_view.crosshair = self.map_view.local_plane().position(viewport.point(gesture.at));
            }
        }
    }

    pub(super) fn draw(&self, pen: &mut Pen<'_>, area: Rect, workspace: &Workspace) {
        let point = self.point();
        let title = match borders::county_at(point.position) {
            Some((county, state)) => format!("Pick the site point: {}, {}", county.title(), state.postal),
            None => "Pick the site point".to_owned(),
        };
        let room = dialog::draw(pen, area, &title, area.width, area.height.into());
        let map = Rect { height: room.height - 1, ..room };
        county_map::draw(pen, map, workspace, &self.map_view, true);
        let place = towns::whereabouts(point.position, site_point::unit(workspace)).unwrap_or_default();
        let is_unmoved = site_point::position(workspace) == Some(point.position);
        let is_rough = point.is_rough || (is_unmoved && site_point::is_rough(workspace));
        let reading = format!("+ {:.0}  {}{place}", point.position, if is_rough { "rough: " } else { "" });
        pen.words(row(room, map.height.into()), &reading, pen.theme.strong());
        if let Some(list) = &self.list {
            list.draw(pen, area);
        }
    }
}
