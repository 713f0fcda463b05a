//! Dividing a corridor into sections.

use crate::support::*;
use serde_json::Value;

const GEOGRAPHIC: &str = r#"GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]"#;

/// A road due east across Nebraska for 84 km, on terrain whose height goes by its column of 0.01°.
fn road(height: fn(u32) -> u32, more: &str) -> Folder {
    let site = "corridor = 'road.geojson'\nwidth = '200 ft'\nterrain = 't.asc'\nterrain_units = 'm'";
    let folder = Folder::with("p.toml", format!("name = 'Road'\n[site]\n{site}\n{more}"));
    folder.write("road.geojson", r#"{"type":"LineString","coordinates":[[-101,41.5],[-100.5,41.5],[-100,41.5]]}"#);
    let row: Vec<String> = (0..120).map(|column| height(column).to_string()).collect();
    let heading = "ncols 120\nnrows 10\nxllcorner -101.1\nyllcorner 41.45\ncellsize 0.01\n";
    folder.write("t.asc", format!("{heading}{}", (row.join(" ") + "\n").repeat(10)));
    folder.write("t.prj", GEOGRAPHIC);
    folder
}

/// It climbs 900 m, which is 141 ppm: three and a half times what one factor can hold.
fn ramp(more: &str) -> Folder {
    road(|column| 300 + 9 * column, more)
}

fn sections(split: &Value) -> &Vec<Value> {
    split["sections"].as_array().unwrap()
}

#[test]
fn a_steady_climb_takes_four_scaled_zones_or_one_projection() {
    let folder = ramp("");
    let split = folder.json("split p.toml");
    assert_eq!(sections(&split).len(), 4);
    for section in sections(&split) {
        near(&section["distortion"]["worst_ppm"], 141.2 / 8.0, 1.8);
    }
    for (pair, joint) in sections(&split).windows(2).zip(split["joints"].as_array().unwrap()) {
        assert_eq!(num(&joint["at"]) % 1000.0, 0.0);
        assert_eq!([num(&pair[1]["from"]) + 200.0, num(&pair[0]["to"]) - 200.0], [num(&joint["at"]); 2]);
    }
    assert_eq!(sections(&folder.json("split p.toml --method ldp")).len(), 1);
    assert_eq!(folder.list(""), ["p.toml", "road.geojson", "t.asc", "t.prj"]);
    snapshot!("command-split", folder.ok("split p.toml"));
    has(&folder.ok("compare p.toml"), "Transverse Mercator is the simplest");
    // Each section may leave out a fifth of itself, and so be a quarter longer.
    assert_eq!(sections(&ramp("[system]\nlimit_share = 0.8").json("split p.toml")).len(), 3);
}

#[test]
fn each_section_is_the_project_that_was_shown_and_publishes_like_any_other() {
    for method in ["scaled", "ldp"] {
        let folder = road(|column| 300 + 30 * column.abs_diff(60), "[system]\nlimit_ppm = 40\noffset_north = 0");
        let planned = folder.json(&format!("split p.toml --method {method}"));
        has(&planned["warnings"].to_string(), "none takes the project's offset_north");
        let written = folder.json(&format!("split p.toml --method {method} --out a/b --publish"));
        let mut highest_northing = 0.0;
        for (planned, section) in sections(&planned).iter().zip(sections(&written)) {
            let project = section["project"].as_str().unwrap();
            let shown = folder.json(&format!("show '{project}'"));
            assert_eq!([&shown["proj"], &shown["distortion"]], [&planned["proj"], &planned["distortion"]]);
            assert!(num(&shown["coordinates"]["min_north"]) >= highest_northing + 100_000.0);
            highest_northing = num(&shown["coordinates"]["max_north"]);
            assert_eq!(shown["revision"], 1);
            has(&folder.ok(&format!("check '{project}'")), "The check passes");
        }
        let joint = &written["joints"][0];
        let position = format!("{:.10}, {:.10}", num(&joint["latitude"]), num(&joint["longitude"]));
        let [back, ahead] =
            ["01", "02"].map(|number| folder.json(&format!("point '{position}' --system a/b/p-{number}.toml")));
        near(&joint["back"]["north"], num(&back["north"]), 1e-4);
        near(&joint["ahead"]["east"], num(&ahead["east"]), 1e-4);
        near(&joint["rotation"], num(&back["convergence"]) - num(&ahead["convergence"]), 1e-9);
        let station = joint["station"].as_str().unwrap();
        let note = on_one_line(&folder.read("a/b/p-01-deliverables/p-01-note.txt"));
        has(
            &note,
            &format!("from station 0+00.00 to station {station}. It adjoins \"Section 2 of Road\" at {station}"),
        );
        has(&folder.read("a/b/p-01-deliverables/p-01-report.html"), "Distortion along the stations");
        has(&folder.read("a/b/p-index.html"), station);
    }
}

#[test]
fn a_published_sections_stations_are_part_of_its_record() {
    let folder = ramp("");
    folder.ok("split p.toml --out s --publish");
    folder.replace("s/p-01.toml", "\nahead = \"Section 2 of Road\"", "\nahead = \"Another\"");
    has(&folder.run("check s/p-01.toml --strict").out, "the section's stations or neighbors");
    has(&folder.refused("split s/p-01.toml"), "a section already");
}

#[test]
fn the_users_joints_are_judged_and_never_moved() {
    let folder = ramp("[split]\njoints = '1000+00, 700+50'\noverlap = '1 km'");
    let ran = folder.run("split p.toml --out s --publish");
    assert_eq!(ran.code, 1);
    has(&ran.out, "3 scaled zones, with 1 over the limit");
    has(&ran.out, "700+50.00  1000+00.00");
    has(&ran.out, "No section was published");
    assert!(!folder.read("s/p-01.toml").contains("[published]"));
    for (joints, why) in [
        ("9000+00", "there is no station 9000+00"),
        ("70000", "is no station here"),
        ("700+000", "is no station here"),
        ("'700+00, 700+00'", "list each joint once"),
    ] {
        let refusal = folder.refused(&format!("split p.toml --joints {joints}"));
        has(&refusal, "--joints: ");
        has(&refusal, why);
    }
}

#[test]
fn splitting_again_replaces_only_untouched_drafts() {
    let folder = ramp("");
    folder.ok("split p.toml --out s");
    has(&folder.ok("split p.toml --out s --method ldp"), "is removed");
    assert_eq!(folder.list("s"), ["p-01.toml", "p-index.html"]);

    folder.ok("split p.toml --out s");
    folder.replace("s/p-04.toml", "name = \"Section 4 of Road\"", "name = \"East <end>\"");
    let edited = folder.read("s/p-04.toml");
    has(&folder.ok("split p.toml --out s"), "kept");
    has(&folder.read("s/p-index.html"), "East &lt;end&gt;");
    let before = folder.read("s/p-01.toml");
    for other in ["--method ldp", "--joints '700+00, 1400+00, 2000+00'"] {
        has(&folder.refused(&format!("split p.toml --out s {other}")), "p-04.toml was edited or published");
    }
    assert_eq!([folder.read("s/p-01.toml"), folder.read("s/p-04.toml")], [before, edited]);
    folder.write("s/p-index.html", "mine");
    has(&folder.refused("split p.toml --out s"), "is not sitegrid's index");
}

#[test]
fn a_cliff_is_named_with_a_limit_that_does_serve() {
    let cliff = |column| if column < 60 { 300 } else { 4300 };
    for method in ["scaled", "ldp"] {
        let refusal = road(cliff, "").refused(&format!("split p.toml --method {method}"));
        has(&refusal, "too steep");
        let least = refusal.split("would do is ").nth(1).unwrap().split(' ').next().unwrap();
        // The shortest section, with its overlaps and ends, is 213 m long, and the face rises 4.8 m in each.
        near(least.parse::<f64>().unwrap(), 213.0 * 4.79 * 0.157 / 2.0, 8.0);
        road(cliff, &format!("[system]\nlimit_ppm = {least}")).ok(&format!("split p.toml --method {method}"));
    }
}

#[test]
fn a_section_in_another_zone_keeps_the_route_the_stations_and_the_control() {
    // Due north in Zone 5's grid, from Kern County into Tulare County.
    let line = "<Line><Start>2300000 6200000</Start><End>2700000 6200000</End></Line>";
    let equation = "<StaEquation staInternal='11000' staAhead='500000'/>";
    let alignment = format!("<Alignment name='CL' staStart='1000'><CoordGeom>{line}</CoordGeom>{equation}</Alignment>");
    let units = "<Units><Imperial linearUnit='USSurveyFoot'/></Units>";
    let folder = Folder::with("cl.xml", format!("<LandXML>{units}<Alignments>{alignment}</Alignments></LandXML>"));
    let station = |name: &str, north: u32| format!("[[control]]\nname = '{name}'\nposition = 'N {north}, E 6201000'\n");
    let control = [station("A", 2_290_000), station("B", 2_310_000), station("C", 2_690_000), station("D", 2_710_000)];
    let site = "corridor = 'cl.xml'\nwidth = 100\nelevation_range = [300, 400]";
    folder.write("p.toml", format!("zone = 'CCS83-5'\n[site]\n{site}\n{}", control.concat()));
    let split = folder.json("split p.toml --out s");
    let [first, .., last] = &sections(&split)[..] else { panic!("{split}") };
    assert_eq!([&first["zone"], &last["zone"]], ["CCS83-5", "CCS83-4"]);
    assert_eq!([&first["stations"][0], &last["stations"][1]], ["10+00.00", "8900+00.00"]);
    for joint in split["joints"].as_array().unwrap() {
        let position = format!("{:.10}, {:.10}", num(&joint["latitude"]), num(&joint["longitude"]));
        let station: f64 = joint["station"].as_str().unwrap().replace('+', "").parse().unwrap();
        let on_zone = folder.json(&format!("point '{position}' --system CCS83-5"));
        near(&on_zone["north"], station - 500_000.0 + 2_310_000.0, 1.0);
        near(&on_zone["east"], 6_200_000.0, 1.0);
    }
    let whole = folder.json("show p.toml");
    let section = folder.json(&format!("show '{}'", last["project"].as_str().unwrap()));
    assert_eq!(section["control"].as_array().unwrap().len(), 2);
    near(&section["control"][1]["latitude"], num(&whole["control"][3]["latitude"]), 1e-10);
}

#[test]
fn what_is_no_one_route_is_still_a_site_and_is_not_split() {
    let folder = ramp("");
    let branches = "[[[-101,41.5],[-100,41.5]],[[-100.5,41.5],[-100.5,41.52]]]";
    folder.write("road.geojson", format!(r#"{{"type":"MultiLineString","coordinates":{branches}}}"#));
    folder.ok("show p.toml");
    has(&folder.refused("split p.toml"), "branches off");
    has(&Folder::with("p.toml", OTAY).refused("split p.toml"), "only a corridor can be split");
}

#[test]
fn a_kept_section_must_still_be_the_corridors() {
    for (old, new, key) in
        [("200 ft", "300 ft", "width"), ("road.geojson", "other.geojson", "corridor"), ("HARN", "2011", "datum")]
    {
        let folder = ramp("[split]\njoints = '700+00, 1400+00, 2100+00'");
        folder.write("p.toml", format!("datum = 'NAD83(HARN)'\n{}", folder.read("p.toml")));
        folder.write("other.geojson", folder.read("road.geojson").replace("-101,", "-101.001,"));
        folder.ok("split p.toml --out s --publish");
        folder.replace("p.toml", old, new);
        has(&folder.refused("split p.toml --out s --publish"), &format!("has another {key}"));
    }
}

#[test]
fn a_section_keeps_its_northings_when_its_method_changes() {
    let folder = ramp("");
    folder.write("office/c.toml", "description = 'Ours'");
    folder.write("p.toml", format!("profile = 'office/c.toml'\n{}", folder.read("p.toml")));
    folder.ok("split p.toml --out s");
    let least_north = || num(&folder.json("show s/p-03.toml")["coordinates"]["min_north"]);
    let before = least_north();
    folder.replace("s/p-03.toml", "method = \"scaled\"", "method = \"ldp\"");
    near(least_north(), before + 5000.0, 5001.0);
    has(&folder.ok("split p.toml --out s"), "has its own method");
    folder.replace("s/p-03.toml", "method = \"ldp\"", "method = \"ldp\"\nfalse_north = 50000");
    has(&folder.ok("show s/p-03.toml"), "taken for a neighbor's");
}

#[test]
fn the_files_of_a_draft_that_is_replaced_are_named() {
    let folder = ramp("");
    folder.ok("split p.toml --out s");
    folder.ok("export s/p-04.toml --format prj");
    has(
        &folder.ok("split p.toml --out s --joints '70,000 ft, 140,000 ft, STA 2000+00'"),
        "p-04-deliverables holds the files of an earlier draft",
    );
}
