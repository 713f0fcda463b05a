//! Zone to zone, areas, traverses, heights and datums.

use crate::support::*;

#[test]
fn zone_to_zone_goes_by_latitude_and_longitude() {
    let carried = Folder::new().json("point '1872390.80, 6463072.10' --system CCS83-5 --to CCS83-6:m");
    // From cs2cs EPSG:2229 EPSG:26946; EPSG rounds the false origin in feet by 0.1 mm.
    near(&carried["north"], 720429.4530, 3e-4);
    near(&carried["east"], 1808536.8801, 3e-4);
    assert_eq!(carried["from"]["north"], 1872390.80);
}

#[test]
fn doubts_are_warned_of_and_invalid_methods_refused() {
    let folder = Folder::new();
    has(&folder.run("point '37, -118' --system CCS83-5").err, "outside the customary limits");
    has(&folder.run("point '34, 118' --system CCS83-5").err, "taken as west");
    has(&folder.run("point '34, -118' --system EPSG:6424 --to EPSG:2874").err, "different realizations");
    has(&folder.run("point '34, -118' --system CCS83-5 --elevation 100 --vertical-datum NGVD29").err, "0.157 ppm");
    has(&folder.run("point '34, -118' --system CCS83-5 --elevation 100 --geoid-height 34m").err, "check its sign");
    has(&folder.refused("point '37, -118' --system CCS83-5 --method polynomial"), "hold from 33°30'");
    has(&folder.refused("point '34, -118' --system CCS27-7 --method polynomial"), "only in the six CCS83 zones");
    has(&folder.refused("point '33, -112' --system 'AZ C' --method table"), "belong to Lambert");
    has(&folder.refused("point '34, -118' --system CCS27-7 --to CCS83-5"), "--grid");
    has(&folder.refused("point '34, -118' --system CCS83-5 --to CCS2022-5"), "no exact transformation");
    has(&folder.refused("point '21.3, -157.8' --system 'Hawaii 3' --elevation 5"), "give the geoid height");
}

#[test]
fn heights_follow_their_datum() {
    let height = |zone: &str, flags: &str| {
        num(
            &Folder::new().json(&format!("point '34, -118' --system {zone}:m --elevation 100 {flags}"))["ellipsoid_height"],
        )
    };
    assert_eq!(height("CCS83-5", "--geoid-height -34"), 66.0);
    assert_eq!(height("CCS83-5", "--geoid-height -34 --vertical-datum MLLW --vertical-offset -0.5"), 65.5);
    assert_eq!(height("CCS83-5", "--vertical-datum ellipsoid"), 100.0);
    assert_eq!(height("CCS27-7", ""), 100.0);
    has(
        &Folder::new().refused("point '34, -118' --system CCS83-5 --elevation 1 --vertical-datum MLLW"),
        "needs its offset",
    );
}

#[test]
fn the_table_method_serves_zone_7() {
    // On the central meridian, y' is printed as 4,112,405.74 at 34°00', with 101.08450 a second.
    let point = Folder::new().json("point '34 00 30 N, 118 20 W' --system CCS27-7 --method table");
    near(&point["north"], 4112405.74 + 30.0 * 101.08450, 0.016);
    near(&point["east"], 4186692.58, 1e-6);
}

#[test]
fn a_section_is_640_acres_on_the_grid_and_more_on_high_ground() {
    let folder = Folder::with(
        "s.csv",
        "1,2000000,6500000,3000\n2,2005280,6500000,3000\n3,2005280,6505280,3000\n4,2000000,6505280,3000\n",
    );
    let area = folder.json("area s.csv --system CCS83-5");
    near(&area["grid_acres"], 640.0, 1e-7);
    let factor = num(&folder.json("point '2002640, 6502640' --system CCS83-5 --elevation 3000")["combined_factor"]);
    near(&area["ground_acres"], 640.0 / factor.powi(2), 1e-5);
    has(
        &folder
            .refused("area '2000000,6500000' '2001000,6501000' '2001000,6500000' '2000000,6501000' --system CCS83-5"),
        "crosses",
    );
    has(&folder.refused("area '2000000,6500000' '2001000,6501000' '2002000,6502000' --system CCS83-5"), "one line");
}

#[test]
fn a_loop_closes_by_the_compass_rule_in_a_projects_own_system() {
    let folder = Folder::with("otay.toml", OTAY);
    // A square of 500 ft whose second side is 0.2 ft long, with 20" too much in its angles.
    folder.write(
        "t.csv",
        "station,angle,distance\nB,0,500\nC,270 00 05,500.2\nD,270 00 05,500\nA,270 00 05,500\nB,270 00 05,\n",
    );
    let traverse = folder.json(
        "traverse t.csv --system otay.toml --start '28340, 67880' --grid-azimuth 0 --close start --close-azimuth 0",
    );
    near(num(&traverse["angular_misclosure"]) * 3600.0, 20.0, 0.01);
    near(&traverse["closure"]["east"], 0.2, 0.012);
    near(&traverse["stations"][0]["combined_factor"], 1.0, 1e-5);
    near(&traverse["stations"][3]["adjusted"]["east"], 67880.0, 1e-6);
    near(
        num(&traverse["stations"][1]["adjusted"]["east"]) - num(&traverse["stations"][1]["east"]),
        -num(&traverse["closure"]["east"]) / 2.0,
        1e-4,
    );
}

#[test]
fn every_method_works_in_a_projects_own_system() {
    let folder = Folder::with("otay.toml", OTAY);
    let shown = folder.json("show otay.toml");
    for method in ["exact", "polynomial", "table"] {
        let point =
            folder.json(&format!("point '32 32 36.33328 N, 117 02 24.17391 W' --system otay.toml --method {method}"));
        near(&point["north"], 542065.3525 / FOOT * num(&shown["grid_to_ground"]) + num(&shown["offset_north"]), 0.004);
    }
    let line = folder.json("line '28340, 67880' '28340, 68880' --system otay.toml");
    near(&line["ground_distance"], 1000.0, 0.01);
}
