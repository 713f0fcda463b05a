//! Projects on systems that exist: UTM, published ones, and an office's own.

use crate::support::*;

/// PROJ's UTM zone 11 coordinates and scale at 34.05, -118.24.
const ON_UTM: [f64; 3] = [3_768_393.389, 385_552.464, 0.999_761_462_8];

#[test]
fn a_project_scales_utm() {
    let folder = Folder::new();
    let [north, east, scale] = ON_UTM;
    let made = folder.json("new p.toml --zone UTM11 --site '34.05, -118.24' --elevation '100 m'");
    assert!(made["zone"] == "UTM11" && made["units"] == "m" && made["profile"] == "general");
    near(&made["scale_factor"], scale, 1e-9);
    near(&made["example"]["grid_north"], north, 0.001);
    near(&made["site"]["east"], east * num(&made["grid_to_ground"]) + num(&made["offset_east"]), 0.001);
    let note = made["note"].as_str().unwrap();
    has(note, "not UTM coordinates; they were derived from UTM Zone 11N");
    assert!(!note.contains("State Plane"), "{note}");
    has(&folder.ok("compare p.toml"), "to a UTM azimuth");
    for command in ["publish p.toml", "export p.toml", "check p.toml"] {
        folder.ok(command);
    }
    near(&folder.json("point 34.05,-118.24 --system p.toml")["east"], num(&made["site"]["east"]), 0.001);
}

#[test]
fn utm_as_a_zone_by_any_name() {
    for (flags, zone, datum, units) in [
        ("--zone EPSG:6340", "UTM11", "NAD83(2011)", "m"),
        ("--zone 'UTM zone 11N' --datum NAD27", "NAD27-UTM11", "NAD27", "m"),
        ("--zone UTM11:ftUS --datum 'NAD83(2011)'", "UTM11", "NAD83(2011)", "ftUS"),
        ("--zone 'NAD83 / California zone 5 (ftUS)'", "CCS83-5", "NAD83", "ftUS"),
    ] {
        let folder = Folder::new();
        folder.ok(&format!("new p.toml {flags} --site '34.05, -118.24' --elevation 100"));
        let shown = folder.json("show p.toml");
        assert!(shown["zone"] == zone && shown["datum"] == datum && shown["units"] == units, "{flags}");
    }
    has(
        &Folder::new().refused("new p.toml --zone EPSG:7132 --site 37.77,-122.42 --elevation 9"),
        "--from` with EPSG:7132",
    );
}

const IN_SAN_FRANCISCO: &str = "--site '37.77, -122.42' --elevation '20 m'";
const IN_BEND: &str = "--site '44.06, -121.31' --elevation '1100 m'";

#[test]
fn an_adopted_system_keeps_its_name_its_code_and_its_coordinates() {
    // The coordinates are PROJ's.
    for (code, site, name, [north, east]) in [
        ("EPSG:7132", IN_SAN_FRANCISCO, "NAD83(2011) / San Francisco CS13 (ftUS)", [86_024.362_7, 166_151.900_7]),
        (
            "EPSG:6795",
            IN_BEND,
            "NAD83(2011) / Oregon Bend-Redmond-Prineville zone (ft)",
            [205_315.058_3, 246_691.721_1],
        ),
        ("EPSG:6420", IN_SAN_FRANCISCO, "NAD83(2011) / California zone 3 (ftUS)", [2_108_528.920_7, 6_006_747.119_7]),
        ("EPSG:6339", IN_BEND, "NAD83(2011) / UTM zone 10N", [4_879_925.377_2, 635_358.304_2]),
    ] {
        let folder = Folder::new();
        folder.ok(&format!("new p.toml --from {code} {site} --name Job --profile general"));
        folder.ok("publish p.toml");
        folder.ok("export p.toml --out out");
        let shown = folder.json("show p.toml");
        near(&shown["site"]["north"], north, 0.001);
        near(&shown["site"]["east"], east, 0.001);
        assert!(shown["code"] == code && shown["warnings"][0].is_null(), "{code}");
        has(shown["note"].as_str().unwrap(), &format!("{name} ({code}), a published coordinate system."));
        let advises_offsets = |finding: &serde_json::Value| finding["key"].to_string().contains("offset");
        assert!(!shown["findings"].as_array().unwrap().iter().any(advises_offsets));
        let number = &code[5..];
        has(&folder.read("out/p.prj"), &format!("AUTHORITY[\"EPSG\",{number}]]"));
        has(&folder.read("out/p.wkt"), &format!("PROJCRS[\"{name}\""));
        has(&folder.read("out/p.wkt"), &format!("ID[\"EPSG\",{number}],\n    REMARK"));
        let read_back = folder.json("inspect out/p.prj");
        assert!(read_back["code"] == code && read_back["warnings"][0].is_null(), "{read_back}");
    }
}

#[test]
fn a_restated_system_takes_its_twins_code_or_none() {
    let folder = Folder::new();
    folder.ok(&format!("new p.toml --from EPSG:7132 {IN_SAN_FRANCISCO}"));
    folder.ok("export p.toml --out out --units m");
    has(&folder.read("out/p-m.prj"), "AUTHORITY[\"EPSG\",7131]");
    folder.replace("p.toml", "units = \"ftUS\"", "units = \"ift\"");
    let shown = folder.json("show p.toml");
    assert!(shown["code"].is_null());
    has(&shown["warnings"].to_string(), "the files carry no code");
    has(shown["note"].as_str().unwrap(), "restated");
}

#[test]
fn a_system_for_another_place_is_not_adopted() {
    let folder = Folder::new();
    has(&folder.refused(&format!("new p.toml --from EPSG:7132 {IN_BEND}")), "San Francisco");
    assert!(folder.list(".").is_empty());
}

fn listed<'a>(comparison: &'a serde_json::Value, words: &str) -> &'a serde_json::Value {
    let existing = comparison["existing"].as_array().unwrap();
    existing.iter().find(|one| one["name"].as_str().unwrap().contains(words)).unwrap()
}

#[test]
fn compare_recommends_the_citys_own_system() {
    let folder = Folder::new();
    folder.ok(&format!("new p.toml {IN_SAN_FRANCISCO} --radius '1 m'"));
    let compared = folder.json("compare p.toml");
    let own = listed(&compared, "San Francisco CS13");
    assert!(own["code"] == "EPSG:7132" && compared["recommended_existing"] == "EPSG:7132");
    // The scale is PROJ's.
    let shown = folder.json("show p.toml");
    near(&own["distortion"]["mean_ppm"], (1.000_007_086 * num(&shown["elevation_factor"]) - 1.0) * 1e6, 0.01);
    assert!(own["meets_limit"] == false && own["limit"] == "if_flat");
    assert!(compared["candidates"].as_array().unwrap().len() == 5 && compared["recommended"] == "scaled");
    has(&folder.ok("compare p.toml"), "code = \"EPSG:7132\"");
    folder.ok("export p.toml --out out");
    has(&folder.read("out/p-report.html"), "San Francisco CS13");
}

#[test]
fn compare_shows_oregons_system_in_bend_and_recommends_none_that_is_over_the_limit() {
    for (elevation, recommended) in [("1050 m", Some("EPSG:6795")), ("1500 m", None)] {
        let folder = Folder::new();
        folder.ok(&format!("new p.toml --zone 'Oregon South' --site '44.06, -121.31' --elevation '{elevation}'"));
        let compared = folder.json("compare p.toml");
        assert_eq!(listed(&compared, "Bend-Redmond-Prineville")["code"], "EPSG:6795");
        assert_eq!(compared["recommended_existing"].as_str(), recommended);
    }
}

#[test]
fn a_design_hears_of_the_offices_system_on_the_same_ground() {
    let folder = Folder::new();
    let site = "--site '34.05, -118.24' --elevation 1300 --profile general";
    folder.ok(&format!("new jobs/old.toml {site} --radius '3 km' --name 'Old Job'"));
    folder.ok("publish jobs/old.toml");
    let rule = |shown: &serde_json::Value| {
        shown["findings"].as_array().unwrap().iter().find(|finding| finding["rule"] == "unlike-neighbors").cloned()
    };
    let alike = folder.json(&format!("new alike.toml {site} --library jobs"));
    has(&alike["warnings"].to_string(), "overlaps that of Old Job");
    assert_eq!(rule(&alike).unwrap()["passed"], false);
    let apart = folder.json(&format!("new apart.toml {site} --offset-north 0 --offset-east -6000000 --library jobs"));
    assert_eq!(rule(&apart).unwrap()["passed"], true);
    assert!(rule(&folder.json("show jobs/old.toml --library jobs")).is_none());
    let adopted = folder.json(&format!("new same.toml {site} --from 'Old Job' --library jobs"));
    assert!(rule(&adopted).is_none());
    has(&folder.ok("compare alike.toml --library jobs"), "Recommended: Old Job");
    folder.ok("export alike.toml --library jobs");
    folder.ok("check alike.toml");
}
