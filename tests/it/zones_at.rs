//! `zones --at`, and `zones` for published systems.

use crate::support::*;
use serde_json::Value;

const BEND: &str = "zones --at '44.06, -121.31'";

fn with_code<'a>(reply: &'a Value, code: &str) -> &'a Value {
    let systems = reply["systems"].as_array().unwrap();
    systems.iter().find(|one| one["code"] == code).unwrap_or_else(|| panic!("no {code} in {reply:#}"))
}

#[test]
fn the_least_distorted_comes_first() {
    let reply = Folder::new().json(&format!("{BEND} --elevation 1100m --geoid-height -21m"));
    let systems = reply["systems"].as_array().unwrap();
    assert_eq!(systems[0]["code"], "EPSG:6794");
    // The scale is PROJ's, and the radius is GRS80's Gaussian one at this latitude.
    near(&systems[0]["distortion_ppm"], (1.000_175_68 * 6_377_400.0 / (6_377_400.0 + 1079.0) - 1.0) * 1e6, 0.02);
    assert!(systems.is_sorted_by_key(|one| num(&one["distortion_ppm"]).abs()));
    assert_eq!(with_code(&reply, "EPSG:6795")["units"], "ift");
    assert_eq!(with_code(&reply, "EPSG:6795")["deprecated"], false);
    assert_eq!(with_code(&reply, "ESRI:102503")["deprecated"], true);
}

#[test]
fn the_text_folds_each_projection_and_puts_old_ones_aside() {
    let text = Folder::new().ok(&format!("{BEND} --elevation 3620"));
    has(&text, "at an elevation of 3,620 ift");
    let (current, aside) = text.split_once("Deprecated, or on another datum").unwrap();
    assert_eq!(current.matches("Bend-Redmond-Prineville").count(), 1);
    has(current, "EPSG:6794 (m), EPSG:6795 (ift)");
    assert!(!current.contains("NAD27"));
    has(aside, "EPSG:32027");
}

#[test]
fn no_elevation_gives_no_distortion() {
    let reply = Folder::new().json(BEND);
    near(&with_code(&reply, "EPSG:6794")["scale_factor"], 1.000_175_68, 1e-8);
    assert!(with_code(&reply, "EPSG:6794").get("distortion_ppm").is_none());
}

#[test]
fn a_neighbors_zone_is_marked() {
    let folder = Folder::new();
    let carson_city = folder.json("zones --at '39.16, -119.77'");
    assert_eq!(with_code(&carson_city, "EPSG:2226")["meant_for"], "California");
    assert!(with_code(&carson_city, "EPSG:3423")["meant_for"].is_null());
    let anaheim = folder.json("zones --at '33.83, -117.91'");
    assert_eq!(with_code(&anaheim, "EPSG:2229")["meant_for"], "other counties");
    assert!(with_code(&anaheim, "EPSG:2230")["meant_for"].is_null());
}

#[test]
fn beyond_the_geoid_it_warns_and_abroad_it_finds_none() {
    let folder = Folder::new();
    let anchorage = folder.run("zones --at '61.2, -149.9' --elevation 30m");
    has(&anchorage.out, "Alaska zone 4");
    has(&anchorage.err, "the geoid height was taken as 0");
    assert_eq!(folder.json("zones --at '48.85 N, 2.35 E'")["systems"], serde_json::json!([]));
    has(&folder.refused("zones --at '1778426, 6318184'"), "--at: \"1778426, 6318184\" is a northing and easting");
    has(&folder.refused(&format!("{BEND} --elevation 90000")), "--elevation: an elevation of 90,000 ift");
}

#[test]
fn a_name_shows_a_published_system_and_a_word_lists_them() {
    let folder = Folder::new();
    for name in ["EPSG:7132", "'NAD83(2011) / San Francisco CS13 (ftUS)'"] {
        let reply = folder.json(&format!("zones {name}"));
        assert_eq!(reply["code"], "EPSG:7132");
        has(reply["proj"].as_str().unwrap(), "+lon_0=-122.45");
    }
    assert_eq!(folder.json("zones UTM11")["code"], "EPSG:26911");
    assert_eq!(folder.json("zones EPSG:2229")["code"], "0405");
    let oregon = folder.json("zones Oregon");
    assert_eq!(oregon["zones"].as_array().unwrap().len(), 4);
    with_code(&oregon, "EPSG:6794");
    with_code(&folder.json("zones Bend"), "EPSG:6794");
    with_code(&folder.json("zones 'San Francisco'"), "EPSG:7132");
    has(&folder.refused("zones Prinevile"), "Bend-Redmond-Prineville");
}

#[test]
fn a_town_serves_for_a_place() {
    let folder = Folder::new();
    has(&folder.ok("zones --at 'Bend, OR'"), "Bend-Redmond-Prineville");
    has(&folder.ok("identify '1778426.08, 6318184.95' --near 'Chula Vista, CA'"), "California zone 6");
    has(&folder.refused("zones --at Springfield"), "add the state");
}
