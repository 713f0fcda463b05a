//! Extents, distortion and fitted projections.

use crate::support::*;
use serde_json::Value;

fn project(site: &str, system: &str) -> String {
    format!("profile = 'california-ldp'\nzone = 'CCS83-5'\nunits = 'm'\n[site]\n{site}\n[system]\n{system}")
}

fn candidate<'a>(comparison: &'a Value, kind: &str) -> &'a Value {
    comparison["candidates"].as_array().unwrap().iter().find(|candidate| candidate["kind"] == kind).unwrap()
}

#[test]
fn a_flat_circle_has_the_distortion_that_geometry_gives() {
    // Across a circle of radius r, x²/2R² spans r²/2R², and its RMS about the mean is a quarter of that.
    let span = 1e6 * (30_000.0f64 / 6_370_500.0).powi(2) / 2.0;
    let site = "position = '34.7, -118'\nelevation = 700\nradius = '30 km'";
    let rms = Folder::with("p.toml", project(site, "projection = 'lambert'")).json("show p.toml");
    near(
        num(&rms["distortion"]["rms_ppm"]).powi(2) - num(&rms["distortion"]["mean_ppm"]).powi(2),
        (span / 4.0).powi(2),
        0.3,
    );
    let worst = Folder::with("p.toml", project(site, "projection = 'lambert'\nminimize = 'worst'")).json("show p.toml");
    near(&worst["distortion"]["worst_ppm"], span / 2.0, 0.55);
}

#[test]
fn fitted_definitions_are_clean_repeatable_and_pass_the_rules() {
    let folder = Folder::new();
    folder.ok("new p.toml --example county");
    assert_eq!(folder.ok("compare p.toml --json"), folder.ok("compare p.toml --json"));
    let comparison = folder.json("compare p.toml");
    folder.replace("p.toml", "[system]", "[system]\nminimize = 'rms_within_limit'");
    for (was, kind) in [("tm", "tm"), ("tm", "lambert"), ("lambert", "hotine")] {
        folder.replace("p.toml", &format!("\"{was}\""), &format!("\"{kind}\""));
        let shown = folder.json("show p.toml");
        assert_eq!(
            (&shown["proj"], &shown["distortion"]),
            (&candidate(&comparison, kind)["proj"], &candidate(&comparison, kind)["distortion"])
        );
        for (key, steps) in [
            ("scale", if kind == "lambert" { 1e7 } else { 1e6 }),
            ("origin_latitude", 60.0),
            ("central_meridian", 60.0),
            ("azimuth", 1.0),
            ("false_north", 1e-4),
            ("false_east", 1e-4),
        ] {
            let value = shown["projection"][key].as_f64().unwrap_or(0.0) * steps;
            near(value, value.round(), 1e-6);
        }
        assert!(shown["findings"].as_array().unwrap().iter().all(|finding| finding["passed"] == true
            || finding["severity"] == "reminder"
            || finding["rule"] == "distortion"));
    }
    folder.ok("publish p.toml");
    folder.ok("export p.toml");
    folder.ok("check p.toml");
}

/// Points on a plane that rises to the east by `slope`.
fn hillside(slope: f64) -> String {
    let row = |at: i32| {
        format!(
            "{at},{},{},{}\n",
            34.5 + f64::from(at / 9) * 0.02,
            -118.0 + f64::from(at % 9) * 0.02,
            300.0 + f64::from(at % 9) * 1836.0 * slope
        )
    };
    "id,latitude,longitude,ellipsoid_height\n".to_owned() + &(0..81).map(row).collect::<String>()
}

#[test]
fn the_axis_moves_to_cancel_a_slope_as_far_as_it_may() {
    // A slope s is cancelled by an axis s × R to its low side: 63.7 km for 1%.
    let folder = Folder::with("d.csv", hillside(0.01));
    folder.write("p.toml", project("points = 'd.csv'", "projection = 'tm'"));
    near(&folder.json("show p.toml")["projection"]["central_meridian"], -117.92 - 63.7 / 91.8, 0.02);
    assert_eq!(folder.json("compare p.toml")["recommended"], "scaled".to_owned());
    folder.write("p.toml", project("points = 'd.csv'", "projection = 'tm'\naxis_limit = '20 km'\nlimit_ppm = 2"));
    near(&folder.json("show p.toml")["projection"]["central_meridian"], -117.92 - 19.2 / 91.8, 0.01);
    folder.write("d.csv", hillside(0.1));
    has(&folder.ok("compare p.toml"), "The height range is the cause");
}

#[test]
fn weights_count_and_thin_data_are_flagged() {
    let folder = Folder::with("d.csv", "id,lat,lon,elev,weight\n1,34.5,-118,0,3\n2,34.5,-117.99,637,1\n");
    folder.write("p.toml", project("points = 'd.csv'", "method = 'scaled'\nfactor_from = 'site'"));
    let shown = folder.json("show p.toml");
    near(&shown["distortion"]["max_ppm"], 25.0, 0.1);
    near(&shown["distortion"]["min_ppm"], -75.0, 0.1);
    has(&shown["warnings"].to_string(), "too few or too nearly in line");
    for rows in ["1,34.5,-118,5\n", "1,34.5,-118,5\n2,34.6,-118,50\n3,34.7,-118,9\n"] {
        folder.write("d.csv", rows);
        assert!(
            folder.json("compare p.toml")["candidates"]
                .as_array()
                .unwrap()
                .iter()
                .all(|candidate| num(&candidate["distortion"]["rms_ppm"]) < 200.0)
        );
    }
    folder.write("d.csv", "id,lat,lon,elev\n1,34.5,-118,5\n2,34.5,-118.1,\n");
    has(&folder.refused("show p.toml"), "d.csv, line 3: the elevation is missing");
}

fn square(south: f64, north: f64) -> String {
    format!("[[-118,{south}],[-117.9,{south}],[-117.9,{north}],[-118,{north}],[-118,{south}]]")
}

#[test]
fn boundaries_with_holes_and_parts_in_every_format() {
    let as_kml = |ring: &str| {
        format!(
            "<LinearRing><coordinates>{}</coordinates></LinearRing>",
            ring.replace("],[", ",0 ").replace(['[', ']'], "")
        )
    };
    let (outer, hole, far) = (
        square(34.0, 34.2),
        square(34.1, 34.199).replace("-118,", "-117.9999,").replace("-117.9,", "-117.9001,"),
        square(34.4, 34.5),
    );
    let kml = format!(
        "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Placemark><MultiGeometry><Polygon><outerBoundaryIs>{}</outerBoundaryIs><innerBoundaryIs>{}</innerBoundaryIs></Polygon><Polygon><outerBoundaryIs>{}</outerBoundaryIs></Polygon></MultiGeometry></Placemark></kml>",
        as_kml(&outer),
        as_kml(&hole),
        as_kml(&far)
    );
    let folder =
        Folder::with("b.geojson", format!("{{\"type\":\"MultiPolygon\",\"coordinates\":[[{outer},{hole}],[{far}]]}}"));
    folder.write("b.kml", &kml);
    folder.write("b.kmz", zip(&[("doc.kml", kml.as_bytes())]));
    let shown = ["geojson", "kml", "kmz"].map(|ending| {
        folder.write(
            "p.toml",
            project(&format!("boundary = 'b.{ending}'\nelevation = 0\ngeoid_height = 0"), "method = 'state_plane'"),
        );
        folder.json("show p.toml")["distortion"].clone()
    });
    assert!(shown[1] == shown[0] && shown[2] == shown[0]);
    // What is left is two strips of equal size, about 34.05° and 34.45°.
    let at = |latitude: f64| {
        (num(&folder.json(&format!("point '{latitude}, -118' --system CCS83-5"))["scale_factor"]) - 1.0) * 1e6
    };
    near(&shown[0]["mean_ppm"], (at(34.05) + at(34.45)) / 2.0, 0.6);
    near(&shown[0]["max_ppm"], at(34.0), 0.001);
    near(&shown[0]["min_ppm"], at(34.5), 0.001);
}

#[test]
fn unusable_boundaries_are_refused() {
    for (shape, why) in [
        ("{\"type\":\"FeatureCollection\",\"features\":[]}", "holds no polygon"),
        (
            "{\"type\":\"Polygon\",\"coordinates\":[[[-118,34],[-117.9,34.1],[-117.9,34],[-118,34.1]]]}",
            "crosses itself",
        ),
        ("{\"type\":\"Polygon\",\"coordinates\":[[[-118,34],[-117.9,34],[-117.8,34]]]}", "encloses no ground"),
        ("{\"type\":\"Polygon\",\"coordinates\":[[[34,-118],[34,-117],[35,-118]]]}", "in that order"),
        ("{\"type\":\"Polygon\",\"coordinates\":[[[-100,34],[-100.1,34],[-100,34.1]]]}", "outside CCS83, Zone 5"),
        ("{\"type\":", "damaged"),
    ] {
        let folder = Folder::with("b.json", shape);
        folder.write("p.toml", project("boundary = 'b.json'\nelevation = 0", ""));
        has(&folder.refused("show p.toml"), why);
    }
}

#[test]
fn a_corridor_gets_an_axis_along_it() {
    let folder = Folder::new();
    let shown = folder.json("new p.toml --example corridor");
    near(&shown["projection"]["azimuth"], -45.0, 2.0);
    assert!(num(&shown["distortion"]["worst_ppm"]) < 1.0);
}

#[test]
#[ignore = "reads the outside data, and needs PROJ"]
fn three_counties_reach_the_optimum_and_proj_confirms_the_figures() {
    let stations = crate::ngs::stations("data/ngs/california-stations-2011.txt");
    for (county, zone, optimum) in [
        ("067", 2, [44.0, 39.9, 3.0, 6.6, 2.9]),
        ("061", 2, [205.1, 115.5, 30.7, 56.0, 18.1]),
        ("037", 5, [122.0, 109.2, 65.0, 47.4, 45.5]),
    ] {
        let points: Vec<[f64; 3]> = stations
            .iter()
            .filter(|station| station.0 == county)
            .map(|(_, _, at, height)| [at.latitude.degrees(), at.longitude.degrees(), height.unwrap()])
            .collect();
        let folder = Folder::with(
            "d.csv",
            "latitude,longitude,ellipsoid_height\n".to_owned()
                + &points.iter().map(|[a, b, c]| format!("{a},{b},{c}\n")).collect::<String>(),
        );
        folder.write("p.toml", format!("zone = 'CCS83-{zone}'\n[site]\npoints = 'd.csv'\npoints_units = 'm'"));
        for (candidate, optimum) in folder.json("compare p.toml")["candidates"].as_array().unwrap().iter().zip(optimum)
        {
            let input: String =
                points.iter().map(|[latitude, longitude, _]| format!("{longitude} {latitude}\n")).collect();
            let report = folder.tool_ok("proj", &format!("-V {}", candidate["proj"].as_str().unwrap()), &input);
            let scales = report
                .lines()
                .filter_map(|line| line.strip_prefix("Parallel scale (k) : "))
                .map(|line| numbers(line)[0]);
            let ppm: Vec<f64> = scales
                .zip(&points)
                .map(|(scale, [latitude, _, height])| {
                    let radius = 6356752.3141 / (1.0 - 0.00669438002290 * latitude.to_radians().sin().powi(2));
                    (scale * radius / (radius + height) - 1.0) * 1e6
                })
                .collect();
            assert_eq!(ppm.len(), points.len());
            let figures = &candidate["distortion"];
            println!("{county} {}: {:.2} ppm RMS, against {optimum}", candidate["kind"], num(&figures["rms_ppm"]));
            near(
                &figures["rms_ppm"],
                (ppm.iter().map(|value| value * value).sum::<f64>() / ppm.len() as f64).sqrt(),
                0.05,
            );
            near(&figures["worst_ppm"], ppm.iter().fold(0.0, |worst, value| value.abs().max(worst)), 0.05);
            assert!(num(&figures["rms_ppm"]) <= optimum * 1.02 + 0.3);
        }
    }
}
