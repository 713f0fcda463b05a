//! Roads and thin arms, against a dense sampling that shares no code with sitegrid's.

use super::geotiff;
use crate::support::*;
use serde_json::{Value, json};

const SIDE: u32 = 240;
/// Metres in a second of longitude and of latitude, at 34.07 N.
const CELL: [f64; 2] = [25.641, 30.812];
const PPM_PER_METRE: f64 = 1e6 / 6_370_400.0;

/// Metres east and south of the terrain's corner.
type Place = [f64; 2];

fn hills(row: u32, column: u32) -> f32 {
    let (row, column) = (f64::from(row), f64::from(column));
    (900.0 + 300.0 * (row / 17.0).sin() + 200.0 * (column / 23.0).cos() + 40.0 * (row / 3.0 + column / 5.0).sin())
        as f32
}

fn cell_of([east, south]: Place) -> (u32, u32) {
    ((south / CELL[1]) as u32, (east / CELL[0]) as u32)
}

fn degrees(places: &[Place]) -> Value {
    places
        .iter()
        .map(|[east, south]| json!([-118.1 + east / CELL[0] / 3600.0, 34.1 - south / CELL[1] / 3600.0]))
        .collect()
}

/// On a projection whose scale is 1 all over the terrain, to 0.15 ppm, so that height alone distorts.
fn project(folder: &Folder, extent: &str, geometry: &Value) -> Value {
    folder.write("s.json", geometry.to_string());
    let system = "method = 'ldp'\nprojection = 'tm'\ncentral_meridian = -118.067\norigin_latitude = 34\nscale = 1";
    let site = format!("{extent}\nterrain = 't.tif'\nterrain_units = 'm'\ngeoid_height = -30");
    folder.write("p.toml", format!("zone = 'CCS83-5'\nunits = 'm'\n[site]\n{site}\n[system]\n{system}"));
    folder.json("show p.toml")
}

/// Every half metre along a strip, and at five places across it.
fn strip(from: Place, to: Place, width: f64) -> Vec<Place> {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]);
    let along = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
    let across = |step: usize| {
        [-0.4, -0.2, 0.0, 0.2, 0.4].map(|share| {
            let (out, aside) = (step as f64 / 2.0, share * width);
            [from[0] + along[0] * out - along[1] * aside, from[1] + along[1] * out + along[0] * aside]
        })
    };
    (0..(2.0 * length) as usize).flat_map(across).collect()
}

fn distortion_at(place: Place) -> f64 {
    let (row, column) = cell_of(place);
    -(f64::from(hills(row, column)) - 30.0) * PPM_PER_METRE
}

#[track_caller]
fn check_extremes(shown: &Value, places: &[Place], seed: u64) {
    let values = || places.iter().copied().map(distortion_at);
    // From one cell to the next, the hills rise by 45 m at most.
    let relief = 45.0 * PPM_PER_METRE;
    let figures = &shown["distortion"];
    assert!(num(&figures["min_ppm"]) <= values().fold(f64::MAX, f64::min) + relief, "seed {seed}: {figures}");
    assert!(num(&figures["max_ppm"]) >= values().fold(f64::MIN, f64::max) - relief, "seed {seed}: {figures}");
}

#[test]
fn a_road_counts_by_its_area_whichever_way_it_runs() {
    let folder = Folder::with("t.tif", geotiff(SIDE, hills));
    for seed in 0..24 {
        let mut random = fastrand::Rng::with_seed(seed);
        let start = [500.0 + 1000.0 * random.f64(), 500.0 + 1000.0 * random.f64()];
        // Most run almost along a column or a row, where no cell's centre need lie on them.
        let drift = 20.0 * random.f64();
        let bend = [[start[0] + drift, 4500.0], [4500.0, start[1] + drift], [3000.0, 3500.0]][seed as usize % 3];
        let end = [5000.0 + 500.0 * random.f64(), 5000.0 + 1500.0 * random.f64()];
        let width = 1.0 + 20.0 * random.f64();
        let line = json!({"type": "LineString", "coordinates": degrees(&[start, bend, end])});
        let shown = project(&folder, &format!("corridor = 's.json'\nwidth = {width}"), &line);
        let places = [strip(start, bend, width), strip(bend, end, width)].concat();
        check_extremes(&shown, &places, seed);
        let mean = places.iter().copied().map(distortion_at).sum::<f64>() / places.len() as f64;
        near(&shown["distortion"]["mean_ppm"], mean, 0.5);
        near(&shown["site"]["coverage"], 1.0, 1e-9);
    }
}

#[test]
fn the_thin_arm_of_a_wide_site_is_measured_to_its_end() {
    let folder = Folder::with("t.tif", geotiff(SIDE, hills));
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [left, top] = [500.0 + 2000.0 * random.f64(), 300.0 + 500.0 * random.f64()];
        let (arm, width, tip) =
            (left + 100.0 + 50.0 * random.f64(), 0.5 + 10.0 * random.f64(), 3000.0 + 3000.0 * random.f64());
        let [right, bottom] = [left + 300.0, top + 300.0];
        let mut ring = vec![[left, top], [right, top], [right, bottom], [arm + width, bottom], [arm + width, tip]];
        ring.extend([[arm, tip], [arm, bottom], [left, bottom], [left, top]]);
        let shown =
            project(&folder, "boundary = 's.json'", &json!({"type": "Polygon", "coordinates": [degrees(&ring)]}));
        check_extremes(&shown, &strip([arm + width / 2.0, bottom], [arm + width / 2.0, tip], width), seed);
    }
}

/// The table is as release 0.2.0 published it, from the few cells whose centres lie on the road.
#[test]
fn a_road_that_an_earlier_release_published_shows_no_change_until_its_inputs_do() {
    let folder = Folder::with("t.tif", geotiff(SIDE, hills));
    folder.write(
        "s.json",
        json!({"type": "LineString", "coordinates": [[-118.08, 34.09], [-118.0797, 34.06]]}).to_string(),
    );
    folder.write("p.toml", include_str!("../../fixtures/format-1-road.toml"));
    let shown = folder.json("show p.toml");
    assert_eq!(shown["drift"], Value::Null);
    assert!(!shown["note"].to_string().contains("the site's mean"));
    folder.replace("p.toml", "width = 4", "width = 400");
    assert!(!folder.json("show p.toml")["drift"].is_null());
}

#[test]
fn a_mean_elevation_is_called_one_on_the_screen_and_in_the_note() {
    let folder = Folder::with("t.tif", geotiff(SIDE, hills));
    folder.ok("new p.toml --site '34.07, -118.07' --terrain t.tif --terrain-units m");
    has(&folder.ok("show p.toml"), "the site's mean");
    has(folder.json("show p.toml")["note"].as_str().unwrap(), "the site's mean");
}
