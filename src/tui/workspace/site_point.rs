//! What is known of the site point, even before there is a design.

use super::workspace::Workspace;
use crate::base::{Key, keys};
use crate::crs::gazetteer::places;
use crate::crs::{Area, DatedDatum, Datum, Family, State, Zone, borders};
use crate::measure::{Angle, LatLon, LengthReader, Position, Unit};
use crate::rules::Verdict;
use crate::tui::viewport::MapView;
use itertools::Itertools;
use std::sync::Once;

/// The map before there is a zone or a site.
const CALIFORNIA: Area = Area {
    south: Angle::from_degrees(32.0),
    north: Angle::from_degrees(42.3),
    west: Angle::from_degrees(-125.0),
    east: Angle::from_degrees(-114.0),
};
/// How much more than the site its map shows.
const MARGIN: f64 = 1.3;
/// With no relief to look at, the map shows at least this many metres each way, for the towns.
const LEAST_REACH_WITHOUT_RELIEF: f64 = 3000.0;

/// Unpacks the towns and the state lines on a thread of their own, so that no key waits for them.
pub(crate) fn prepare_maps() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        // Without the thread, they are unpacked when they are first drawn.
        let _ = std::thread::Builder::new().spawn(|| {
            places::prepare();
            borders::prepare();
        });
    });
}

/// The latitude and longitude in the site field, if they are in some state.
fn typed(workspace: &Workspace) -> Option<LatLon> {
    let lengths = LengthReader::new(Unit::Metre, Some(Unit::UsSurveyFoot));
    let Ok(Position::Geographic { position, unsigned }) = Position::read(workspace.value(keys::SITE_POSITION), lengths)
    else {
        return None;
    };
    let west = unsigned.then_some(LatLon { longitude: -position.longitude, ..position });
    [position].into_iter().chain(west).find(|position| !borders::states_in(Area::around(&[*position])).is_empty())
}

pub(crate) fn position(workspace: &Workspace) -> Option<LatLon> {
    typed(workspace).or_else(|| workspace.site_point())
}

pub(crate) fn is_rough(workspace: &Workspace) -> bool {
    !workspace.value(keys::SITE_POSITION).is_empty()
        && workspace.value(keys::ROUGH_POSITION) == workspace.value(keys::SITE_POSITION)
}

/// For distances on the map.
pub(crate) fn unit(workspace: &Workspace) -> Unit {
    let typed = if workspace.value(keys::UNITS) == "m" { Unit::Metre } else { Unit::UsSurveyFoot };
    workspace.results.design().map_or(typed, |design| design.report.units)
}

/// The site if there is one, else its zone.
pub(crate) fn map_view(workspace: &Workspace) -> MapView {
    let Some(point) = position(workspace) else {
        return MapView::of(workspace.zone().map_or(CALIFORNIA, |zone| zone.area), None);
    };
    let Some(design) = workspace.results.design() else { return MapView::of_town(point) };
    let reach = MARGIN * design.report.site.reach.metres();
    let has_relief = workspace.results.basemap().is_some_and(|basemap| basemap.has_relief());
    let least = match (is_rough(workspace), has_relief) {
        (true, _) => MapView::TOWN_REACH,
        (false, false) => LEAST_REACH_WITHOUT_RELIEF,
        (false, true) => 0.0,
    };
    MapView::about(point, reach.max(least))
}

/// The zones that may serve a site point.
pub(crate) struct LikelyZones {
    pub zones: Vec<&'static Zone>,
    /// Such as `Deschutes County, OR`.
    pub county: Option<String>,
    /// The project names none of them, and the position does not settle it.
    pub needs_choice: bool,
}

pub(crate) fn state(workspace: &Workspace) -> Option<State> {
    let of_point = position(workspace).and_then(borders::county_at).map(|(_, state)| state);
    of_point.or_else(|| Some(workspace.zone()?.state))
}

pub(crate) fn likely_zones(workspace: &Workspace) -> Option<LikelyZones> {
    let point = position(workspace)?;
    let named = Zone::of_project(workspace.value(keys::ZONE)).ok();
    let usual = named.map_or(Datum::NAD83, |zone| zone.definition().datum());
    let datum = DatedDatum::read(workspace.value(keys::DATUM)).map_or(usual, |dated| dated.datum);
    let serving = Zone::serving(point, Family::of(datum));
    let zones: Vec<&Zone> =
        serving.into_iter().chain(Zone::holding(point, Family::of(datum))).unique_by(|zone| zone.id()).collect();
    let needs_choice = match named {
        Some(zone) if zone.is_utm() => !zone.limits().contains(point),
        Some(zone) => !zones.contains(&zone),
        None => Zone::at(point, datum).is_err(),
    };
    let county = borders::county_at(point);
    let county = county.map(|(county, state)| format!("{}, {}", county.title(), state.postal));
    (!zones.is_empty()).then_some(LikelyZones { zones, county, needs_choice })
}

/// Whether this text in this field is a place's name, which the project must never hold.
pub(crate) fn is_name(key: &str, text: &str) -> bool {
    key == keys::SITE_POSITION.path() && places::is_name(text)
}

/// The site point as it was when typing began, which stands while a name is typed over it.
pub(crate) struct SavedSitePoint([(Key, String); 2]);

impl SavedSitePoint {
    pub(crate) fn of(workspace: &Workspace) -> Self {
        Self([keys::SITE_POSITION, keys::ROUGH_POSITION].map(|key| (key, workspace.value(key).to_owned())))
    }

    /// True if the project changed. With `merge`, that joins the last step of the history.
    pub(crate) fn restore(&self, workspace: &mut Workspace, merge: bool) -> bool {
        let is_intact = self.0.iter().all(|(key, text)| workspace.value(key) == text);
        !is_intact
            && workspace.change(merge, |project| self.0.iter().try_for_each(|(key, text)| project.set(key, text)))
    }
}

/// Says what Enter would make of a name that is being typed.
pub(crate) fn preview_name(workspace: &mut Workspace, text: &str) {
    let found = places::search(text);
    let first_few: Vec<String> = found.iter().take(4).map(ToString::to_string).collect();
    let words = match places::only(&found) {
        Some(place) => format!("Enter goes to {place}."),
        None if found.is_empty() => "No town begins so. Type a town, \"3 mi NE of\" a town, or coordinates.".to_owned(),
        None => format!("Enter lists the towns: {}", first_few.join("; ")),
    };
    workspace.say(Verdict::Reminder, words);
}
