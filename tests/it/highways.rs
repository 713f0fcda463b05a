//! Real highways: their zones, and their sections as PROJ measures them.

use crate::support::*;
use serde_json::Value;
use sitegrid::{Datum, LatLon, Realization, Zone};

/// The two sides sample different places.
const SAMPLING_PPM: f64 = 0.02;

fn highways() -> Vec<Value> {
    let all: Value = serde_json::from_str(&shared_text("data/designs/interstates.geojson")).unwrap();
    all["features"].as_array().unwrap().clone()
}

#[test]
#[ignore = "needs PROJ, GDAL and the outside data"]
fn ten_highways_split_into_few_sections_that_proj_finds_within_the_limit() {
    let folder = Folder::new();
    let terrain = shared("data/terrain/conus-30s.tif");
    folder.tool_ok("gdal_translate", &format!("-q -of ENVI -ot Float32 '{terrain}' t.bin"), "");
    folder.write("check.py", include_str!("highways.py"));
    folder.write(
        "p.toml",
        format!("[site]\ncorridor = 'r.geojson'\nwidth = '60 m'\nterrain = '{terrain}'\nterrain_units = 'm'\ngeoid_height = '-25 m'"),
    );
    let highways = highways();
    // The fewest, where an independent search has found them: as scaled zones, and as fitted projections.
    for (name, fewest) in [
        ("NE I-80", [Some(8), Some(2)]),
        ("NC I-40", [Some(14), Some(4)]),
        ("CA I-80", [Some(19), Some(4)]),
        ("CA I-5", [None, Some(9)]),
        ("CO I-70", [None, Some(15)]),
        ("AZ I-17", [None; 2]),
        ("WA I-90", [None; 2]),
        ("PA I-80", [None; 2]),
        ("TX I-35", [None; 2]),
        ("UT I-15", [None; 2]),
    ] {
        folder.write("r.geojson", highways.iter().find(|one| one["properties"]["name"] == name).unwrap().to_string());
        for (method, fewest) in ["scaled", "ldp"].into_iter().zip(fewest) {
            folder.write("split.json", folder.ok(&format!("split p.toml --method {method} --json")));
            let measured = folder.tool_ok(&python(), "check.py r.geojson split.json t.bin", "");
            let worst: Vec<f64> = measured.lines().map(|line| line.parse().unwrap()).collect();
            let greatest = worst.iter().copied().max_by(f64::total_cmp).unwrap();
            println!("{name}, {method}: {} sections, and {greatest:.2} ppm at worst", worst.len());
            assert!(greatest <= 20.0 + SAMPLING_PPM, "{name}, {method}: {worst:?}");
            assert!(
                fewest.is_none_or(|fewest| worst.len() as f64 <= f64::from(fewest) * 1.15 + 1.0),
                "{name}, {method}"
            );
        }
    }
}

#[test]
#[ignore = "reads the outside data"]
fn nearly_every_corner_of_a_highway_finds_a_zone_of_its_own_state() {
    let mut corners = 0;
    let mut asked = 0;
    for highway in highways() {
        let state = &highway["properties"]["name"].as_str().unwrap()[..2];
        let mut states: Vec<&str> = Vec::new();
        for corner in highway["geometry"]["coordinates"].as_array().unwrap() {
            let position = LatLon::from_degrees(num(&corner[1]), num(&corner[0]));
            match Zone::at(position, Datum::Nad83(Realization::Unstated)) {
                // A Californian zone is taken up to 2 km beyond the state, with a warning.
                Ok(zone) if zone.id().starts_with("CCS") => {}
                Ok(zone) => states.push(&zone.code()[..2]),
                // Kentucky has two sets of zones.
                Err(_) => asked += usize::from(state != "KY"),
            }
            corners += usize::from(state != "KY");
        }
        states.dedup();
        assert!(states.len() <= 1, "{}: {states:?}", highway["properties"]["name"]);
    }
    println!("The zone was asked for at {asked} of {corners} corners");
    assert!(asked * 15 < corners);
}
