//! DXF drawings. Places are in feet from one known point.

use super::*;
use std::f64::consts::PI;

const RADIUS: f64 = 500.0;
/// From the straight side of a half disc to its centroid.
const HALF_DISC: f64 = 4.0 * RADIUS / (3.0 * PI);

fn at(code: u32, east: f64, north: f64) -> String {
    format!("{code} {} {} {}", EAST + east, code + 10, NORTH + north)
}

fn line(from: (f64, f64), to: (f64, f64)) -> String {
    format!("0 LINE {} {} ", at(10, from.0, from.1), at(11, to.0, to.1))
}

fn circle(extra: &str, east: f64) -> String {
    format!("0 CIRCLE {extra} {} 40 {RADIUS} ", at(10, east, 0.0))
}

/// Codes and values are given with spaces between them.
fn drawing(before: &str, entities: &str) -> String {
    let words = format!("999 comment {before} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().map(|word| format!("{word}\r\n")).collect()
}

fn folder_of(entities: &str) -> Folder {
    Folder::with("b", drawing("", entities))
}

/// Ways to draw the northern half of a disc.
fn half_discs() -> Vec<String> {
    let east = at(10, RADIUS, 0.0);
    let west = at(10, -RADIUS, 0.0);
    let centre = at(10, 0.0, 0.0);
    let mirrored = |entity: String| entity.replace("10 63", "10 -63") + " 210 0 220 0 230 -1 ";
    let base = line((RADIUS, 0.0), (-RADIUS, 0.0));
    let arc = format!("0 ARC {centre} 40 {RADIUS} 50 0 51 180 ");
    let edge = format!("72 1 {east} {}", at(11, -RADIUS, 0.0));
    vec![
        format!("0 LWPOLYLINE 70 1 {east} 42 1 {west}"),
        format!("0 LWPOLYLINE 70 129 {east} {west} 42 -1"),
        format!("0 LWPOLYLINE 70 0 {west} 42 -1 {east} {west}"),
        mirrored(format!("0 LWPOLYLINE 70 1 {east} 42 -1 {west}")),
        format!("0 POLYLINE 10 0 20 0 70 1 0 VERTEX {east} 42 1 0 VERTEX 10 0 20 0 70 16 0 VERTEX {west} 0 SEQEND"),
        format!("{arc}{base}"),
        format!("{base}{arc}{}", line((-RADIUS, 0.0), (RADIUS, 0.0))),
        mirrored(arc) + &base + "230 -1",
        format!("0 HATCH 10 0 20 0 91 1 92 3 72 1 73 1 93 2 {east} 42 1 {west} 42 0 97 0 75 0 98 1 10 0 20 0"),
        format!("0 HATCH 91 1 92 1 93 2 {edge} 72 2 {centre} 40 {RADIUS} 50 180 51 360 73 0 97 0 75 0"),
    ]
}

#[test]
fn an_arc_bulges_the_right_way_however_it_is_drawn() {
    for entities in half_discs() {
        let shown = shown(&folder_of(&entities), "boundary = 'b'");
        assert_eq!(notices(&shown), "", "{entities}");
        centred(&shown, 0.0, HALF_DISC);
    }
}

#[test]
fn a_corridor_follows_its_arcs() {
    let folder = folder_of(&format!("0 LWPOLYLINE {} 42 1 {}", at(10, RADIUS, 0.0), at(10, -RADIUS, 0.0)));
    // The centroid of half a circle's line, which the two round ends draw in a little.
    let length = PI * RADIUS;
    let ends = PI * 20.0 / 4.0;
    let shown = shown(&folder, "corridor = 'b'\nwidth = 20");
    near(&shown["site"]["north"], NORTH + 2.0 * RADIUS / PI * length / (length + ends), 12.0);
    has(&refusal(&folder, "boundary = 'b'"), "ends 304.");
}

#[test]
fn courses_are_chained_past_a_tie_and_small_gaps() {
    let courses = [
        line((-300.0, -300.0), (300.0, -300.0)),
        line((-300.0, 300.0), (300.0, 300.0)),
        line((-300.0, -300.0), (-900.0, -2000.0)),
        line((300.0, 300.1), (300.0, -300.0)),
        line((-300.0, 300.0), (-300.0, -300.0)),
    ]
    .concat();
    let shown = shown(&folder_of(&courses), "boundary = 'b'");
    centred(&shown, 0.0, 0.0);
    has(&notices(&shown), "1 open line is left out");
    has(&notices(&shown), "miss by up to 0.03");
    let divided = courses + &line((-300.0, -300.0), (300.0, 300.0));
    has(&refusal(&folder_of(&divided), "boundary = 'b'"), "its lines branch at");
}

#[test]
fn a_monuments_symbol_is_not_taken_for_a_boundary_that_fails_to_close() {
    let open = format!("0 LWPOLYLINE {} {} {} ", at(10, 0.0, 0.0), at(10, 900.0, 0.0), at(10, 900.0, 900.0));
    let symbol = format!("0 CIRCLE {} 40 4", at(10, 0.0, 0.0));
    has(&refusal(&folder_of(&(open + &symbol)), "boundary = 'b'"), "no polygon but specks");
}

#[test]
fn what_is_not_read_is_named() {
    for (other, notice) in [
        (circle("67 1", 9000.0), "in paper space"),
        (circle("60 1", 9000.0), "1 invisible shape"),
        (circle("210 1 230 1", 9000.0), "tilted plane"),
        (circle("5 2F 10 abc", 9000.0), "the CIRCLE 2F: group 10 holds \"abc\""),
        ("0 CIRCLE 10 0 20 0 40 9".to_owned(), "outside CCS83, Zone 6"),
        ("0 SPLINE 0 SPLINE".to_owned(), "2 SPLINEs are left out"),
        ("0 INSERT 2 NORTH".to_owned(), "1 block is left out"),
        ("0 AECC_PARCEL 8 C-PROP".to_owned(), "1 AECC_PARCEL is left out"),
        (format!("0 CIRCLE {} 40 50", at(10, 200.0, 0.0)), "not as holes"),
    ] {
        let shown = shown(&folder_of(&(circle("", 0.0) + &other)), "boundary = 'b'");
        has(&notices(&shown), notice);
        centred(&shown, 0.0, 0.0);
    }
    has(&refusal(&folder_of("0 INSERT 2 SITE"), "boundary = 'b'"), "explode a block");
}

#[test]
fn with_several_layers_it_asks_which() {
    let entities = circle("8 Ca\\U+00F1on", 0.0) + &circle("8 ROAD", 1200.0) + "0 TEXT 8 NOTES";
    let folder = folder_of(&entities);
    has(&refusal(&folder, "boundary = 'b'"), "2 layers: \"Cañon\", \"ROAD\"; set layer");
    has(&refusal(&folder, "boundary = 'b'\nlayer = 'RAOD'"), "did you mean \"ROAD\"?");
    centred(&shown(&folder, "boundary = 'b'\nlayer = 'road'"), 1200.0, 0.0);
    centred(&shown(&folder, "boundary = 'b'\nlayer = 'road, cañon'"), 600.0, 0.0);
    for switched_off in ["70 1", "62 -7"] {
        folder.write("b", drawing(&format!("0 SECTION 2 TABLES 0 LAYER 2 Road {switched_off} 0 ENDSEC"), &entities));
        let shown_layer = shown(&folder, "boundary = 'b'");
        centred(&shown_layer, 0.0, 0.0);
        has(&notices(&shown_layer), "frozen or off");
        centred(&shown(&folder, "boundary = 'b'\nlayer = 'ROAD'"), 1200.0, 0.0);
    }
}

#[test]
fn the_unit_is_the_projects_unless_only_the_drawings_fits() {
    let in_metres = format!("0 CIRCLE 10 {} 20 {} 40 150", EAST * FOOT, NORTH * FOOT);
    let claiming = |unit: u32, entities: &str| {
        Folder::with("b", drawing(&format!("0 SECTION 2 HEADER 9 $INSUNITS 70 {unit} 0 ENDSEC"), entities))
    };
    for (folder, keys, notice) in [
        (claiming(6, &in_metres), "", "it is read in meters"),
        (claiming(6, &circle("", 0.0)), "", "fits the zone only in US survey feet"),
        (claiming(2, &circle("", 0.0)), "", ""),
        (claiming(1, &in_metres), "shape_system = 'CCS83-6:m'", ""),
        (claiming(2, &in_metres), "shape_system = 'CCS83-6:m'", "that of shape_system is used"),
    ] {
        let shown = shown(&folder, &format!("boundary = 'b'\n{keys}"));
        centred(&shown, 0.0, 0.0);
        has(&notices(&shown), notice);
        assert_eq!(notices(&shown).is_empty(), notice.is_empty());
    }
    has(&refusal(&claiming(0, &in_metres), "boundary = 'b'"), "the numbers fit as meters");
    // These numbers lie in Arizona Central as feet and as meters.
    let either = "0 CIRCLE 10 300000 20 500000 40 150";
    has(&refusal_in(&claiming(6, either), "zone = 'Arizona Central'", "boundary = 'b'"), "either way");
}

#[test]
fn a_drawing_that_cannot_be_placed_says_why() {
    has(&refusal_in(&folder_of(&circle("", 0.0)), "", "boundary = 'b'"), "its zone must be named");
    has(&refusal(&folder_of(&format!("0 CIRCLE 10 {NORTH} 20 {EAST} 40 9")), "boundary = 'b'"), "look swapped");
    has(&refusal(&folder_of("0 CIRCLE 10 5000 20 5000 40 9"), "boundary = 'b'"), "Set shape_system");
    has(&refusal(&folder_of(&circle("", 0.0)), "boundary = 'b'\nshape_system = 'CCS27-6'"), "it is on NAD27");
    has(&refusal(&Folder::with("b", "AC1032\0\0"), "boundary = 'b'"), "save it as DXF");
    let cut_short = drawing("", &circle("", 0.0)).replace("0\r\nENDSEC\r\n0\r\nEOF\r\n", "");
    has(&refusal(&Folder::with("b", cut_short), "boundary = 'b'"), "cut short");
    let crowded = folder_of(&circle("", 0.0).repeat(400));
    has(&refusal(&crowded, "boundary = 'b'"), "over 100,000 corners");
}

fn binary(text: &str, code_size: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    let words: Vec<&str> = text.lines().skip(2).collect();
    for pair in words.chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_size]);
        match code {
            10..=59 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            70 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn binary_drawings_old_and_new() {
    for code_size in [1, 2] {
        let folder = Folder::with("b", binary(&drawing("", &half_discs()[0]), code_size));
        centred(&shown(&folder, "boundary = 'b'"), 0.0, HALF_DISC);
    }
}

#[test]
fn damage_causes_no_panic() {
    survives_damage(drawing("", &half_discs()[4..].join(" ")).as_bytes(), "");
    survives_damage(&binary(&drawing("", &half_discs()[0]), 2), "");
}

#[test]
#[ignore = "needs GDAL"]
fn gdal_writes_a_polygon_as_a_hatch() {
    let hole = "[[-117.05,32.55],[-117.03,32.55],[-117.03,32.5599],[-117.05,32.5599],[-117.05,32.55]]";
    let hole = hole.replace(".05,", ".04999,").replace(".03,", ".03001,");
    let folder = collection(&[feature("Polygon", &format!("[{SQUARE},{hole}]"))]);
    folder.tool_ok("ogr2ogr", "-t_srs EPSG:2230 b.dxf b", "");
    let expected = shown(&folder, "boundary = 'b'");
    near(&expected["site"]["latitude"], 32.545, 3e-4);
    near(&shown(&folder, "boundary = 'b.dxf'")["site"]["latitude"], 32.545, 3e-4);
}
