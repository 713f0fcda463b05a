//! State lines and coasts, and which states a map shows.

use super::gazetteer::county::{self, County};
use super::{Area, State, Zone};
use crate::geodesy::plane::sides;
use crate::measure::LatLon;
use std::collections::HashMap;
use std::sync::OnceLock;

/// The states whose zones reach into an area.
pub(crate) fn states_in(area: Area) -> Vec<State> {
    let mut states: Vec<State> =
        Zone::all().iter().filter(|zone| zone.area.overlaps(area)).map(|zone| zone.state).collect();
    states.sort_by_key(|state| state.code);
    states.dedup();
    states
}

/// The likeliest county at a position, in any state.
pub(crate) fn county_at(position: LatLon) -> Option<(&'static County, State)> {
    let nearest_in = |state| county::within(state, position, county::UNCERTAINTY).first().map(|found| (*found, state));
    let found = states_in(Area::around(&[position])).into_iter().filter_map(nearest_in);
    found.min_by(|(a, _), (b, _)| a.0.total_cmp(&b.0)).map(|((_, county), state)| (county, state))
}

/// The sides that only one of the state's counties has.
pub(crate) fn of_state(state: State) -> &'static [(LatLon, LatLon)] {
    static STATES: [OnceLock<Vec<(LatLon, LatLon)>>; 256] = [const { OnceLock::new() }; 256];
    STATES[usize::from(state.code)].get_or_init(|| {
        let every_side =
            || county::of_state(state).iter().flat_map(|county| &county.rings).flat_map(|ring| sides(ring));
        let key = |(a, b): (LatLon, LatLon)| {
            let mut ends = [a, b].map(|end| [end.latitude, end.longitude].map(|angle| angle.degrees().to_bits()));
            ends.sort_unstable();
            ends
        };
        let mut uses: HashMap<_, u32> = HashMap::new();
        for side in every_side() {
            *uses.entry(key(side)).or_default() += 1;
        }
        every_side().filter(|side| uses[&key(*side)] == 1).collect()
    })
}

/// Works out every state's, so that no later map waits for that.
pub(crate) fn prepare() {
    for state in State::all() {
        of_state(state);
    }
}

/// Every county that may hold a position, the likeliest first. One outside `home` has its state's code too.
pub(crate) fn county_titles_at(position: LatLon, home: Option<State>) -> Vec<String> {
    let near = |state: State| {
        county::within(state, position, county::UNCERTAINTY).into_iter().map(move |found| (found, state))
    };
    let mut found: Vec<_> = states_in(Area::around(&[position])).into_iter().flat_map(near).collect();
    found.sort_by(|(a, _), (b, _)| a.0.total_cmp(&b.0));
    let title = |((_, county), state): ((f64, &County), State)| match home {
        Some(home) if home != state => format!("{}, {}", county.title(), state.postal),
        _ => county.title(),
    };
    found.into_iter().map(title).collect()
}
