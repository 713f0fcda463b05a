//! Which zone serves a county outside California, as EPSG's areas of use list them.

use crate::crs::gazetteer::county::{self, County};
use crate::crs::{Family, Zone};
use crate::measure::{Angle, LatLon};
use itertools::Itertools;
use std::collections::HashMap;
use std::sync::LazyLock;

const TABLE: &str = include_str!("../../../data/zone_counties.csv");
/// The boxes of zones and of counties come from different sources.
const BOX_SLACK: Angle = Angle::from_degrees(0.03);

/// By the county's Census code, of every generation.
static ZONES: LazyLock<HashMap<u32, Vec<&'static Zone>>> = LazyLock::new(|| {
    let mut zones: HashMap<u32, Vec<&'static Zone>> = HashMap::new();
    for (id, codes) in TABLE.lines().filter_map(|row| row.split_once(',')) {
        let zone = Zone::all().iter().find(|zone| zone.id() == id);
        for code in codes.split(' ').filter_map(|code| code.parse().ok()) {
            zones.entry(code).or_default().extend(zone);
        }
    }
    zones
});

fn zones_of(county: &County, family: Family) -> impl Iterator<Item = &'static Zone> {
    ZONES.get(&county.code).into_iter().flatten().copied().filter(move |zone| zone.family() == family)
}

/// The zones of every county that may hold a position, the likeliest first.
pub(super) fn zones_at(position: LatLon, family: Family) -> Vec<&'static Zone> {
    let near = Zone::all().iter().filter(|zone| zone.area.widened(BOX_SLACK).contains(position));
    let states = near.map(|zone| zone.state).unique_by(|state| state.code);
    let mut counties: Vec<(f64, &County)> =
        states.flat_map(|state| county::within(state, position, county::UNCERTAINTY)).collect();
    counties.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut zones: Vec<&'static Zone> = Vec::new();
    for zone in counties.into_iter().flat_map(|(_, county)| zones_of(county, family)) {
        // Alaska's and Hawaii's zones are not made of counties, and only their boxes tell them apart.
        if !zones.contains(&zone) && zone.area.widened(BOX_SLACK).contains(position) {
            zones.push(zone);
        }
    }
    zones
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crs::State;

    #[test]
    fn every_county_has_a_zone_whose_box_holds_it() {
        let is_listed = |state: &State| !["CA", "AK", "HI", "AS", "GU", "MP", "PR", "VI", "DC"].contains(&state.postal);
        for county in State::all().filter(is_listed).flat_map(county::of_state) {
            for family in [Family::Of1927, Family::Of1983] {
                let holds = |zone: &Zone| zone.area.contains(county.middle());
                assert!(zones_of(county, family).any(holds), "{} {}", county.name, county.code);
            }
        }
    }
}
