//! Californian land that the county outlines miss.

use crate::support::*;
use sitegrid::{Datum, LatLon, Realization, Zone};

fn zone_at(latitude: f64, longitude: f64) -> Result<&'static str, String> {
    let zone = Zone::at(LatLon::from_degrees(latitude, longitude), Datum::Nad83(Realization::Unstated));
    zone.map(Zone::id).map_err(|error| error.to_string())
}

#[test]
fn islands_and_rocks_are_in_their_counties() {
    for (site, county, zone) in [
        ("37.698, -123.003", "San Francisco County", "CCS83-3"),
        ("37.825, -122.37", "San Francisco County", "CCS83-3"),
        ("37.8615, -122.4308", "Marin County", "CCS83-3"),
        ("41.3403, -124.1786", "Humboldt County", "CCS83-1"),
    ] {
        let report = Folder::new().json(&format!("new p.toml --site '{site}' --elevation 20"));
        assert_eq!(report["site"]["county"], county);
        assert_eq!(report["zone"], zone);
    }
}

#[test]
fn land_just_beyond_the_state_is_not_drawn_in() {
    // Brookings, the east shore of Lake Tahoe, and Tijuana.
    for (latitude, longitude) in [(42.045, -124.27), (39.1, -119.945), (32.5, -117.11)] {
        assert!(!zone_at(latitude, longitude).is_ok_and(|zone| zone.starts_with("CCS")), "{latitude}, {longitude}");
    }
}

#[test]
fn the_los_angeles_zone_of_2022_reaches_as_far_as_ngs_says() {
    for corner in ["35.0, -120.3", "35.12, -120.74", "33.33, -116.5"] {
        let ran = Folder::new().run(&format!("point '{corner}' --system CCS2022-LA"));
        assert!(ran.code == 0 && !ran.err.contains("outside"), "{ran:?}");
    }
}

#[test]
#[ignore = "needs the outside data"]
fn every_ngs_station_on_californian_land_has_a_zone() {
    // Seven marks at sea, and two marks that lie over the state's line.
    let elsewhere = "EW7965 DZ0980 AB5070 AB5071 AH7478 EW7964 EW7963 NY0942 DB1558";
    let packed = |word: &str| {
        let (degrees, rest) = word[1..].split_at(word.find('.').unwrap() - 5);
        dms(degrees.parse().unwrap(), rest[..2].parse().unwrap(), rest[2..].parse().unwrap())
    };
    let mut missed = Vec::new();
    for file in ["1986-1992", "2011", "nad27-nad83"] {
        for line in shared_text(&format!("data/ngs/california-stations-{file}.txt")).lines().skip(1) {
            let words: Vec<&str> = line.split_once('|').unwrap().1.split_whitespace().collect();
            let is_placed =
                zone_at(packed(words[0]), -packed(words[1])).err().is_none_or(|why| why.contains("near a zone line"));
            missed.extend((!is_placed && !elsewhere.contains(&line[..6])).then(|| line.to_owned()));
        }
    }
    assert_eq!(missed, [""; 0]);
}

#[test]
fn a_californian_zone_is_not_taken_in_silence_across_the_state_line() {
    let warnings =
        |site: &str| Folder::new().json(&format!("new p.toml --site '{site}' --elevation 140"))["warnings"].to_string();
    // Downtown Yuma, and El Centro.
    has(&warnings("32.72, -114.62"), "may be in Arizona");
    assert_eq!(warnings("32.79, -115.56"), "[]");
}
