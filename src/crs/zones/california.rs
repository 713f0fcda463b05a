//! Which California zone serves a county or island (Public Resources Code 8802).

use crate::base::text;
use crate::crs::gazetteer::county;
use crate::crs::{Family, State, Zone};
use crate::measure::LatLon;

const COUNTIES: [&[&str]; 6] = [
    &["Del Norte", "Humboldt", "Lassen", "Modoc", "Plumas", "Shasta", "Siskiyou", "Tehama", "Trinity"],
    &[
        "Alpine",
        "Amador",
        "Butte",
        "Colusa",
        "El Dorado",
        "Glenn",
        "Lake",
        "Mendocino",
        "Napa",
        "Nevada",
        "Placer",
        "Sacramento",
        "Sierra",
        "Solano",
        "Sonoma",
        "Sutter",
        "Yolo",
        "Yuba",
    ],
    &[
        "Alameda",
        "Calaveras",
        "Contra Costa",
        "Madera",
        "Marin",
        "Mariposa",
        "Merced",
        "Mono",
        "San Francisco",
        "San Joaquin",
        "San Mateo",
        "Santa Clara",
        "Santa Cruz",
        "Stanislaus",
        "Tuolumne",
    ],
    &["Fresno", "Inyo", "Kings", "Monterey", "San Benito", "Tulare"],
    &["Kern", "Los Angeles", "San Bernardino", "San Luis Obispo", "Santa Barbara", "Ventura"],
    &["Imperial", "Orange", "Riverside", "San Diego"],
];

/// An island with its zone, its centre, and the degrees round that which hold it and no other land.
const ISLANDS: [(&str, usize, LatLon, f64); 8] = [
    ("San Clemente Island", 6, LatLon::from_degrees(32.92, -118.48), 0.2),
    ("Santa Catalina Island", 6, LatLon::from_degrees(33.38, -118.46), 0.23),
    ("Santa Barbara Island", 6, LatLon::from_degrees(33.475, -119.035), 0.09),
    ("San Nicolas Island", 6, LatLon::from_degrees(33.25, -119.5), 0.15),
    ("Anacapa Island", 5, LatLon::from_degrees(34.01, -119.4), 0.06),
    ("Santa Cruz Island", 5, LatLon::from_degrees(34.01, -119.72), 0.22),
    ("Santa Rosa Island", 5, LatLon::from_degrees(33.97, -120.11), 0.16),
    ("San Miguel Island", 5, LatLon::from_degrees(34.04, -120.38), 0.15),
];

/// Land that the county outlines leave out, with its centre and reach likewise, and the places that may hold it.
const OUTLYING: [(&[&str], LatLon, f64); 5] = [
    // The Farallon Islands.
    (&["San Francisco"], LatLon::from_degrees(37.73, -123.06), 0.1),
    // Treasure and Yerba Buena islands.
    (&["San Francisco"], LatLon::from_degrees(37.82, -122.37), 0.016),
    // Redding Rock.
    (&["Humboldt"], LatLon::from_degrees(41.34, -124.179), 0.02),
    // St. George Reef.
    (&["Del Norte"], LatLon::from_degrees(41.83, -124.35), 0.05),
    // Begg Rock, of Ventura County, lies off an island that is in another zone.
    (&["San Nicolas Island", "Ventura"], LatLon::from_degrees(33.362, -119.695), 0.02),
];
/// The outlines stop at a generalized shore, and islets, piers and bridges lie up to this far from it. In metres.
const OFFSHORE: f64 = 6000.0;

/// Every county and island.
pub(crate) fn places() -> impl Iterator<Item = &'static str> {
    numbered().map(|(place, _)| place)
}

fn numbered() -> impl Iterator<Item = (&'static str, usize)> {
    let counties = COUNTIES.iter().zip(1..).flat_map(|(names, number)| names.iter().map(move |name| (*name, number)));
    counties.chain(ISLANDS.iter().map(|island| (island.0, island.1)))
}

fn zone_numbered(place: &str, number: usize, family: Family) -> Option<&'static Zone> {
    let number = if place == "Los Angeles" && family == Family::Of1927 { 7 } else { number };
    let name = format!("California {number}");
    Zone::all().iter().find(|zone| zone.family() == family && zone.name == name)
}

/// `name` is squashed, with or without "county".
pub(crate) fn zone_of_place(name: &str, family: Family) -> Option<&'static Zone> {
    let bare = name.trim_end_matches("county").trim_start_matches("county").replace("nicholas", "nicolas");
    let bare = if bare.starts_with("catalina") { format!("santa{bare}") } else { bare };
    // Counties come first, so "Santa Barbara" is the county and "San Nicolas" still the island.
    let (place, number) = numbered().find(|(place, _)| {
        let place = text::squash(place);
        place == bare || place.strip_suffix("island") == Some(&bare)
    })?;
    zone_numbered(place, number, family)
}

/// The counties and islands that a zone serves.
pub(crate) fn places_in(zone: &Zone) -> Vec<&'static str> {
    numbered()
        .filter(|(place, number)| zone_numbered(place, *number, zone.family()) == Some(zone))
        .map(|(place, _)| place)
        .collect()
}

fn is_about(position: LatLon, centre: LatLon, reach: f64) -> bool {
    (position.latitude - centre.latitude).degrees().abs() <= reach
        && (position.longitude - centre.longitude).degrees().abs() <= reach
}

fn island_at(position: LatLon) -> Option<&'static str> {
    ISLANDS.iter().find(|island| is_about(position, island.2, island.3)).map(|island| island.0)
}

/// For a position in no county: the nearest shores, unless it is in Oregon, Nevada, Arizona or Mexico.
fn shores_near(position: LatLon) -> Vec<&'static str> {
    let faces_the_coast =
        (32.535..=42.0).contains(&position.latitude.degrees()) && position.longitude.degrees() < -117.1;
    if !faces_the_coast || !county::near(State::NEVADA, position).is_empty() {
        return Vec::new();
    }
    let shores = county::within(State::CALIFORNIA, position, OFFSHORE + county::UNCERTAINTY);
    let Some(&(nearest, _)) = shores.first().filter(|(distance, _)| *distance <= OFFSHORE) else { return Vec::new() };
    let as_near = shores.into_iter().filter(|(distance, _)| *distance <= nearest + county::UNCERTAINTY);
    as_near.map(|(_, county)| county.name.as_str()).collect()
}

/// The island, or the counties that may hold a position, the likeliest first.
pub(crate) fn places_at(position: LatLon) -> Vec<&'static str> {
    if let Some(island) = island_at(position) {
        return vec![island];
    }
    if let Some((places, ..)) = OUTLYING.iter().find(|(_, centre, reach)| is_about(position, *centre, *reach)) {
        return places.to_vec();
    }
    let counties = county::near(State::CALIFORNIA, position);
    if counties.is_empty() {
        shores_near(position)
    } else {
        counties.iter().map(|county| county.name.as_str()).collect()
    }
}

/// In the state, and not so near another that the outlines leave a doubt.
pub(crate) fn surely_holds(position: LatLon) -> bool {
    let mut others = State::all().filter(|state| *state != State::CALIFORNIA);
    !places_at(position).is_empty() && others.all(|state| county::near(state, position).is_empty())
}

/// More than one near a zone line; none outside the state.
pub(crate) fn zones_at(position: LatLon, family: Family) -> Vec<&'static Zone> {
    let mut zones = Vec::new();
    for zone in places_at(position).iter().filter_map(|place| zone_of_place(&text::squash(place), family)) {
        if !zones.contains(&zone) {
            zones.push(zone);
        }
    }
    zones
}

/// The statute puts these two islands in both Zone 6 and Zone 7 of CCS27.
pub(crate) fn is_doubly_zoned(zone: &Zone, position: LatLon) -> bool {
    matches!(zone.id(), "CCS27-6" | "CCS27-7")
        && matches!(island_at(position), Some("San Clemente Island" | "Santa Catalina Island"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crs::Datum;

    #[test]
    fn every_county_outline_has_a_zone() {
        let outlines = county::of_state(State::CALIFORNIA);
        assert_eq!(outlines.len(), 58);
        for county in outlines {
            let zone = zone_of_place(&text::squash(&county.name), Family::Of1983).unwrap();
            assert!(zone.limits().contains(county.middle()), "{}", county.name);
        }
    }

    #[test]
    fn islands_leave_their_counties() {
        for (latitude, longitude, id) in [
            (33.343, -118.328, "CCS83-6"),
            (33.24, -119.46, "CCS83-6"),
            (33.99, -119.72, "CCS83-5"),
            (34.05, -118.24, "CCS83-5"),
            (33.74, -118.41, "CCS83-5"),
        ] {
            assert_eq!(Zone::at(LatLon::from_degrees(latitude, longitude), Datum::NAD83).unwrap().id(), id);
        }
        assert_eq!(Zone::at(LatLon::from_degrees(34.05, -118.24), Datum::Nad27).unwrap().id(), "CCS27-7");
    }

    #[test]
    fn a_zone_line_is_not_guessed() {
        // La Habra, on the line between Los Angeles and Orange counties.
        let message = Zone::at(LatLon::from_degrees(33.946, -117.95), Datum::NAD83).unwrap_err().to_string();
        assert!(message.contains("CCS83-5") && message.contains("CCS83-6"), "{message}");
    }
}
