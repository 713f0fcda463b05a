//! The heights' unit, the check on the site's elevation, and small sites.

use super::{TERRAIN_UNITS, geotiff, site, with_keys};
use crate::support::*;
use serde_json::Value;

const MIDDLE: &str = "34.095, -118.095";

fn shown(terrain: Vec<u8>, more: &str) -> Value {
    let folder = Folder::with("t.tif", terrain);
    site(&folder, MIDDLE, "200 m", more);
    folder.json("show p.toml")
}

fn in_stated_metres(height: impl Fn(u32, u32) -> f32) -> Vec<u8> {
    with_keys(40, &[(4096, 5703)], height)
}

#[test]
fn an_assumed_unit_is_said_and_a_stated_one_is_not() {
    let unstated = || geotiff(40, |_, _| 126.0);
    for (more, words) in [
        ("", "assumed to be meters"),
        ("elevation = 125", "assumed to be meters from the site's elevation"),
        ("elevation = '125 ftUS'", "assumed to be US survey feet from the site's elevation"),
        ("elevation = 38", "assumed to be US survey feet from the site's elevation"),
    ] {
        let found = shown(unstated(), more);
        assert!(found["site"]["basis"].as_str().unwrap().ends_with(words), "{}", found["site"]["basis"]);
        has(&found["warnings"].to_string(), "does not state its heights' unit");
    }
    let settled = shown(unstated(), "elevation = '125 ftUS'");
    has(&settled["warnings"].to_string(), "In meters the ground there would be 413.4 ftUS, which is 13.8 ppm away");
    assert_eq!(
        settled["distortion"],
        shown(unstated(), "elevation = '125 ftUS'\nterrain_units = 'ftUS'")["distortion"]
    );
    for found in [shown(unstated(), TERRAIN_UNITS), shown(in_stated_metres(|_, _| 126.0), "elevation = 125")] {
        assert!(found["site"]["basis"].as_str().unwrap().ends_with("of t.tif"));
        assert_eq!(found["warnings"].to_string(), "[]");
    }
    let near_sea_level = shown(geotiff(40, |_, _| 4.0), "elevation = '4 ftUS'");
    has(&near_sea_level["warnings"].to_string(), "so meters were assumed;");
}

#[test]
fn a_mistyped_elevation_is_caught_and_its_slip_named() {
    let warnings = |typed: &str| {
        let terrain = in_stated_metres(|_, _| (1210.0 * FOOT) as f32);
        shown(terrain, &format!("elevation = '{typed}'"))["warnings"].to_string()
    };
    // 90 ft is 27.43 m, and 27.43 m in 6,371 km is 4.3 ppm.
    has(
        &warnings("1120 ftUS"),
        "is 1,120 ftUS, and t.tif has 1,210 ftUS at the site point; the difference moves a factor by 4.3 ppm",
    );
    for (typed, slip) in [
        ("1120 ftUS", "Two digits look swapped: 1,210 ftUS"),
        ("1210 m", "fits as feet, not meters"),
        ("369 ftUS", "fits as meters, not feet"),
        ("121 ftUS", "decimal point looks misplaced: 1,210 ftUS"),
        ("1810 ftUS", "A digit looks mistyped: 1,210 ftUS"),
        ("210 ftUS", "A digit looks mistyped: 1,210 ftUS"),
        ("-1210 ftUS", "The sign looks wrong"),
        ("1097 ftUS", "an ellipsoid height"),
        ("3456 ftUS", "Check the elevation"),
    ] {
        has(&warnings(typed), slip);
    }
    let in_feet = shown(geotiff(40, |_, _| 1210.0), "elevation = '1120 ftUS'");
    has(&in_feet["warnings"].to_string(), "Two digits look swapped");
}

#[test]
fn slopes_trees_and_holes_raise_no_false_alarm() {
    let warnings = |height: fn(u32, u32) -> f32| {
        let folder = Folder::with("t.tif", in_stated_metres(height));
        // In the cell of row 18 and column 18.
        site(&folder, "34.0949, -118.0949", "200 m", "elevation = 500");
        folder.json("show p.toml")["warnings"].to_string()
    };
    assert_eq!(warnings(|_, column| 500.0 + 20.0 * (column as f32 - 17.0)), "[]");
    assert_eq!(warnings(|_, _| 509.0), "[]");
    assert_eq!(warnings(|row, _| if row < 19 { 530.0 } else { 500.0 }), "[]");
    has(&warnings(|_, _| 491.0), "the difference moves");
    let declared: fn(u32, u32) -> f32 = |row, column| if row == 18 && column == 18 { -1.0 } else { 900.0 };
    for hole in [declared, |row, column| if row == 18 && column == 18 { -9999.0 } else { 900.0 }] {
        let found = warnings(hole);
        has(&found, "no height at the site point");
        assert!(!found.contains("the difference moves"));
    }
}

#[test]
fn a_site_smaller_than_a_cell_takes_that_cells_height_at_its_own_place() {
    let folder = Folder::with("t.tif", in_stated_metres(|row, column| (40 * row + column) as f32));
    site(&folder, "34.09505, -118.09505", "3 m", "");
    let shown = folder.json("show p.toml");
    near(&shown["site"]["elevation"], 697.0, 0.01);
    near(&shown["site"]["coverage"], 1.0, 0.0);
    has(shown["site"]["basis"].as_str().unwrap(), "over 1 cell of");
    near(&shown["distortion"]["worst_at"]["latitude"], 34.09505, 1e-7);
    near(&shown["distortion"]["worst_at"]["longitude"], -118.09505, 1e-7);
    folder.ok("compare p.toml");
    site(&folder, "34.2, -118.09505", "3 m", "");
    has(&folder.refused("show p.toml"), "misses the site");
}

#[test]
fn a_corridor_between_two_rows_of_centres_takes_the_cells_along_it() {
    let folder = Folder::with("t.tif", in_stated_metres(|_, column| 100.0 * column as f32));
    folder.write("c.geojson", r#"{"type":"LineString","coordinates":[[-118.0971,34.09505],[-118.0946,34.09505]]}"#);
    folder
        .write("p.toml", "zone = 'CCS83-5'\nunits = 'm'\n[site]\ncorridor = 'c.geojson'\nwidth = 2\nterrain = 't.tif'");
    // From 10.44 to 19.44 cells east of the edge.
    near(&folder.json("show p.toml")["site"]["elevation"], 1444.0, 0.1);
}

#[test]
#[ignore = "reads the outside data"]
fn the_case_in_feet() {
    let folder = Folder::with("t.tif", std::fs::read(shared("cases/sites/feet.tif")).unwrap());
    let shown = |more: &str| {
        folder.write(
            "p.toml",
            format!("zone = 'SPCS83-2302'\n[site]\nposition = '33.65, -90.37'\nterrain = 't.tif'\n{more}"),
        );
        folder.json("show p.toml")
    };
    has(&shown("")["warnings"].to_string(), "meters were assumed");
    let settled = shown("elevation = 126");
    has(&settled["warnings"].to_string(), "US survey feet were assumed");
    near(&settled["distortion"]["worst_ppm"], 0.0, 0.5);
}
