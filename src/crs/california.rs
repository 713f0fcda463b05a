//! Which California zone serves a county or island (Public Resources Code 8802).

use super::{Family, State, Zone, counties};
use crate::base::text;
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
    ("Santa Catalina Island", 6, LatLon::from_degrees(33.38, -118.46), 0.2),
    ("Santa Barbara Island", 6, LatLon::from_degrees(33.475, -119.035), 0.06),
    ("San Nicolas Island", 6, LatLon::from_degrees(33.25, -119.5), 0.15),
    ("Anacapa Island", 5, LatLon::from_degrees(34.01, -119.4), 0.06),
    ("Santa Cruz Island", 5, LatLon::from_degrees(34.01, -119.72), 0.22),
    ("Santa Rosa Island", 5, LatLon::from_degrees(33.97, -120.11), 0.16),
    ("San Miguel Island", 5, LatLon::from_degrees(34.04, -120.38), 0.11),
];

/// Every county and island.
pub(super) fn places() -> impl Iterator<Item = &'static str> {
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
pub(super) fn zone_of_place(name: &str, family: Family) -> Option<&'static Zone> {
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

fn island_at(position: LatLon) -> Option<&'static str> {
    let holds = |centre: LatLon, reach: f64| {
        (position.latitude - centre.latitude).degrees().abs() <= reach
            && (position.longitude - centre.longitude).degrees().abs() <= reach
    };
    ISLANDS.iter().find(|island| holds(island.2, island.3)).map(|island| island.0)
}

/// The island, or the counties that may hold a position, the likeliest first.
pub(crate) fn places_at(position: LatLon) -> Vec<&'static str> {
    match island_at(position) {
        Some(island) => vec![island],
        None => counties::near(State::CALIFORNIA, position).iter().map(|county| county.name.as_str()).collect(),
    }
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
        let outlines = counties::of_state(State::CALIFORNIA);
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
