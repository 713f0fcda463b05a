//! Parcels and alignments from LandXML, tracks from GPX, and the system that a drawing names.

use crate::support::*;
use serde_json::Value;

const CORRIDOR: &str = "zone = 'CCS83-6'\n[site]\ncorridor = 's.xml'\nwidth = 10\nelevation = 100";
const BOUNDARY: &str = "zone = 'CCS83-6'\n[site]\nboundary = 's.xml'\nelevation = 100";

/// North and east of a point in Zone 6.
fn at(tag: &str, north: f64, east: f64) -> String {
    format!("<{tag}>{} {}</{tag}>", 1_778_000.0 + north, 6_318_000.0 + east)
}

fn line(from: [f64; 2], to: [f64; 2]) -> String {
    format!("<Line>{}{}</Line>", at("Start", from[0], from[1]), at("End", to[0], to[1]))
}

fn folder_with(project: &str, body: &str) -> Folder {
    let folder = Folder::with("p.toml", project);
    folder.write("s.xml", format!("<LandXML><Units><Imperial linearUnit='USSurveyFoot'/></Units>{body}</LandXML>"));
    folder
}

fn alignment(elements: &str, more: &str) -> String {
    format!(
        "<Alignments><Alignment name='CL' staStart='1000'><CoordGeom>{elements}</CoordGeom>{more}</Alignment></Alignments>"
    )
}

#[track_caller]
fn is_centred(folder: &Folder, north: f64, east: f64, tolerance: f64) -> Value {
    let report = folder.json("show p.toml");
    let point = folder.json(&format!("point 'N {} E {}' --system CCS83-6", 1_778_000.0 + north, 6_318_000.0 + east));
    near(&report["site"]["latitude"], num(&point["latitude"]), tolerance / 364_000.0);
    near(&report["site"]["longitude"], num(&point["longitude"]), tolerance / 307_000.0);
    report
}

#[test]
fn an_arc_turns_the_way_that_it_says_and_stations_follow_their_equation() {
    // A half circle's centroid is 2r/π from its centre.
    for (turn, east) in [("cw", -636.6), ("ccw", 636.6)] {
        let ends = [at("Start", -1000.0, 0.0), at("Center", 0.0, 0.0), at("End", 1000.0, 0.0)].concat();
        let equation = "<StaEquation staInternal='2000' staBack='2000' staAhead='5000'/>";
        let folder = folder_with(CORRIDOR, &alignment(&format!("<Curve rot='{turn}'>{ends}</Curve>"), equation));
        let report = is_centred(&folder, 0.0, east, 10.0);
        has(&report["site"]["basis"].to_string(), "3,141.593 ft from station 10+00.00 to 71+41.59");
    }
}

/// By the clothoid's series, 1,000 ft into a radius of 1,000 ft ends 975.288 along and 163.714 aside,
/// and its centroid is 495.862 along and 41.297 aside.
#[test]
fn a_spiral_bows_as_a_clothoid_does() {
    let ends = [at("Start", 0.0, 0.0), at("End", 975.288, 163.714)].concat();
    let spiral = format!("<Spiral rot='cw' length='1000' radiusStart='INF' radiusEnd='1000'>{ends}</Spiral>");
    is_centred(&folder_with(CORRIDOR, &alignment(&spiral, "")), 495.9, 41.3, 4.0);
    let wrong = spiral.replace("length='1000'", "length='1200'");
    has(&folder_with(CORRIDOR, &alignment(&wrong, "")).refused("show p.toml"), "do not lead");
}

#[test]
fn parcels_are_read_together_or_by_name_and_may_refer_to_points() {
    let sides = [line([0.0, 0.0], [900.0, 0.0]), line([900.0, 900.0], [900.0, 0.0]), line([900.0, 900.0], [0.0, 0.0])];
    let points = "<CgPoints><CgPoint name='a'>1778000 6318000</CgPoint><CgPoint name='b'>1778000 6318900</CgPoint><CgPoint name='c'>1778900 6318900</CgPoint></CgPoints>";
    let parcels = format!(
        "<Parcels><Parcel name='Lot 1'><CoordGeom>{}</CoordGeom></Parcel><Parcel name='Lot 2'><CoordGeom><Chain>a b c a</Chain></CoordGeom></Parcel></Parcels>{points}",
        sides.concat()
    );
    let folder = folder_with(BOUNDARY, &parcels);
    has(&is_centred(&folder, 450.0, 450.0, 3.0)["warnings"].to_string(), "2 parcels are read together");
    folder.write("p.toml", format!("{BOUNDARY}\nlayer = 'lot 1'"));
    is_centred(&folder, 600.0, 300.0, 3.0);
    folder.replace("p.toml", "lot 1", "Lot 3");
    has(&folder.refused("show p.toml"), "it has \"Lot 1\", \"Lot 2\"");
}

#[test]
fn a_tract_is_its_lots_and_a_second_ring_is_a_hole() {
    let ring = |corners: [[f64; 2]; 4]| {
        let sides = [
            line(corners[1], corners[0]),
            line(corners[1], corners[2]),
            line(corners[2], corners[3]),
            line(corners[3], corners[0]),
        ];
        format!("<CoordGeom>{}</CoordGeom>", sides.concat())
    };
    let outer = ring([[0.0, 0.0], [0.0, 1000.0], [1000.0, 1000.0], [1000.0, 0.0]]);
    let hole = ring([[100.0, 100.0], [100.0, 500.0], [900.0, 500.0], [900.0, 100.0]]);
    let tract = format!("<Parcel name='Tract'><Parcels><Parcel name='A'>{outer}{hole}</Parcel></Parcels></Parcel>");
    let folder = folder_with(&format!("{BOUNDARY}\nlayer = 'Tract'"), &tract);
    assert_eq!(is_centred(&folder, 500.0, 594.1, 4.0)["warnings"].to_string(), "[]");
}

/// A quarter circle's centroid is 2r/π from its centre along each of its radii.
#[test]
fn a_curve_needs_no_center_if_it_has_a_radius() {
    let ends = [at("Start", 1000.0, 0.0), at("End", 0.0, 1000.0)].concat();
    let curve = format!("<Curve rot='cw' radius='1000'>{ends}</Curve>");
    is_centred(&folder_with(CORRIDOR, &alignment(&curve, "")), 636.6, 636.6, 10.0);
}

#[test]
fn a_zone_that_a_file_names_is_used_and_never_overruled_in_silence() {
    let body = alignment(&line([0.0, 0.0], [1000.0, 0.0]), "");
    let folder = folder_with(CORRIDOR, &format!("<CoordinateSystem horizontalCoordinateSystemName='CA83-VIF'/>{body}"));
    folder.replace("p.toml", "zone = 'CCS83-6'", "");
    assert_eq!(is_centred(&folder, 500.0, 0.0, 3.0)["zone"], "CCS83-6");
    folder.write("p.toml", CORRIDOR.replace("CCS83-6", "CCS83-5") + "\nshape_system = 'CCS83-5'");
    has(&folder.run("show p.toml").err, "says that it is in CCS83, Zone 6");

    let entity = "0\nLINE\n10\n6318000\n20\n1778000\n11\n6318000\n21\n1779000\n";
    let geodata = "0\nGEODATA\n70\n2\n303\n<Dictionary><Alias id=\"2230\" type=\"Coordinate\n301\nSystem\"><Namespace>EPSG Code</Namespace></Alias></Dictionary>\n";
    let section = |name: &str, body: &str| format!("0\nSECTION\n2\n{name}\n{body}0\nENDSEC\n");
    folder.write("s.xml", section("ENTITIES", entity) + &section("OBJECTS", geodata) + "0\nEOF\n");
    folder.write("p.toml", CORRIDOR.replace("zone = 'CCS83-6'", ""));
    is_centred(&folder, 500.0, 0.0, 3.0);
    folder.write("p.toml", CORRIDOR.replace("CCS83-6", "CCS83-5"));
    has(&folder.refused("show p.toml"), "Zone 6");
    folder.write("p.toml", CORRIDOR);
    folder.replace("s.xml", "70\n2\n", "70\n2\n10\n6318000\n11\n6330000\n");
    has(&folder.run("show p.toml").err, "ties a local grid");
}

#[test]
#[ignore = "reads the outside data"]
fn the_cases_and_the_real_files_are_read() {
    let folder = Folder::new();
    let shown = |file: &str, top: &str, site: &str| {
        folder.write("s.xml", shared_text(file));
        folder.write("p.toml", format!("{top}\n[site]\n{site}"));
        folder.json("show p.toml")
    };
    for file in ["cases/landxml/alignment.xml", "cases/landxml/named-zone.xml"] {
        let road = shown(file, "", "corridor = 's.xml'\nwidth = 100\nelevation = 250");
        assert_eq!(road["zone"], "SPCS83-2301");
        has(&road["site"]["basis"].to_string(), "9,763.816 ft from station 100+00.00");
    }
    // These are on assumed grids, so any grid in feet will place them.
    folder.write("g.toml", "zone = 'CCS83-6'\n[site]\nposition = '32.7, -117'\nelevation = 0\n[system]\nmethod = 'ldp'\nprojection = 'tm'\ncentral_meridian = -117\norigin_latitude = 32.7\nscale = 1\nfalse_north = 0\nfalse_east = 0");
    folder.ok("export g.toml --format prj");
    let lots = shown(
        "data/formats/landxml_subdivision.xml",
        "zone = 'CCS83-6'",
        "boundary = 's.xml'\nshape_system = 'g-deliverables/g.prj'\nelevation = 0",
    );
    has(&lots["warnings"].to_string(), "83 parcels");
    assert!(!lots["warnings"].to_string().contains("left out"), "{}", lots["warnings"]);
}

#[test]
fn a_track_is_a_corridor() {
    let folder = Folder::with("p.toml", CORRIDOR);
    let track = "<trkpt lat='32.60' lon='-117.0'><ele>5</ele></trkpt><trkpt lat='32.62' lon='-117.0'/>";
    folder.write("s.xml", format!("<gpx><wpt lat='1' lon='2'/><trk><trkseg>{track}</trkseg></trk></gpx>"));
    let report = folder.json("show p.toml");
    near(&report["site"]["latitude"], 32.61, 1e-4);
    has(&report["warnings"].to_string(), "1 waypoint is left out");
}
