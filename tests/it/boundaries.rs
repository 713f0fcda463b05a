//! Boundaries and corridors as surveyors have them. This file has the given cases, KML and GeoJSON.

mod dxf;
mod landxml;
mod shapefiles;

use crate::support::*;
use serde_json::Value;

/// 32.55° N, 117.04° W in CCS83-6, by PROJ.
const NORTH: f64 = 1_780_817.878;
const EAST: f64 = 6_318_217.961;
const SQUARE: &str = "[[-117.05,32.54],[-117.03,32.54],[-117.03,32.56],[-117.05,32.56],[-117.05,32.54]]";
const FAR_SQUARE: &str = "[[-116.55,32.85],[-116.54,32.85],[-116.54,32.86],[-116.55,32.86],[-116.55,32.85]]";

/// Writes p.toml, in which the site's coordinates are the zone's own.
fn set_site(folder: &Folder, top: &str, site: &str) {
    let system = "[system]\nmethod = 'state_plane'";
    folder.write("p.toml", format!("{top}\n[site]\nelevation = 120\ngeoid_height = 0\n{site}\n{system}"));
}

fn shown(folder: &Folder, site: &str) -> Value {
    set_site(folder, "zone = 'CCS83-6'", site);
    folder.json("show p.toml")
}

/// On one line, however the message was wrapped.
fn refusal_in(folder: &Folder, top: &str, site: &str) -> String {
    set_site(folder, top, site);
    folder.refused("show p.toml").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn refusal(folder: &Folder, site: &str) -> String {
    refusal_in(folder, "zone = 'CCS83-6'", site)
}

fn notices(shown: &Value) -> String {
    shown["warnings"].as_array().unwrap().iter().map(|warning| warning.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

/// The middle of the site, in feet from `EAST` and `NORTH`. It is found from 1,500 samples, so to a few feet.
#[track_caller]
fn centred(shown: &Value, east: f64, north: f64) {
    near(&shown["site"]["east"], EAST + east, 4.0);
    near(&shown["site"]["north"], NORTH + north, 4.0);
}

fn feature(kind: &str, coordinates: &str) -> String {
    format!(r#"{{"type":"Feature","geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#)
}

fn polygon(ring: &str) -> String {
    feature("Polygon", &format!("[{ring}]"))
}

fn collection(features: &[String]) -> Folder {
    Folder::with("b", format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",")))
}

fn placemark(extra: &str, ring: &str) -> String {
    let corners = ring.replace("],[", " ").replace(['[', ']'], "");
    format!(
        "<Placemark>{extra}<Polygon><outerBoundaryIs><LinearRing><coordinates>{corners}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
    )
}

fn kml(inside: &str) -> String {
    format!("<?xml version='1.0'?><!-- <a> --><kml><Document>{inside}</Document></kml>")
}

fn link(target: &str, extra: &str) -> String {
    format!("<NetworkLink>{extra}<Link><href>{target}</href></Link></NetworkLink>")
}

#[test]
#[ignore = "needs the outside data"]
fn the_given_cases() {
    let folder = Folder::new();
    let project = |name: &str| {
        let path = shared(&format!("cases/sites/{name}"));
        folder.write("p.toml", format!("zone = 'CCS83-6'\n[site]\nelevation = 120\nboundary = '{path}'"));
    };
    for (name, latitude, notice) in [
        ("site.shp", 32.55, ""),
        ("site.dxf", 32.55, ""),
        ("sliver.geojson", 32.55, "is left out: it is a sliver"),
        ("undeclared-prefix.kml", 32.55, "prefix \"xsi\""),
        ("linked-layers.kmz", 32.56, ""),
        ("hidden-placemark.kml", 32.56, "1 hidden shape is left out"),
        ("three-d.geojson", 32.56, ""),
    ] {
        project(name);
        let shown = folder.json("show p.toml");
        near(&shown["site"]["latitude"], latitude, 0.05 / 3600.0);
        near(&shown["site"]["longitude"], -117.04, 0.05 / 3600.0);
        if latitude == 32.55 {
            assert_eq!(shown["factor"], "0.99995323");
        }
        has(&notices(&shown), notice);
        assert_eq!(notices(&shown).is_empty(), notice.is_empty(), "{name}");
    }
    project("nad27.geojson");
    has(&folder.refused("show p.toml"), "it is on NAD27");
}

#[test]
fn one_blemish_is_mended_or_left_out_with_a_notice() {
    let beside_the_square = |other: String| vec![polygon(SQUARE), other];
    let overshot =
        "[[-117.05,32.54],[-117.03,32.54],[-117.03,32.5601],[-117.0299,32.56],[-117.05,32.56],[-117.05,32.54]]";
    for (features, notice) in [
        (beside_the_square(polygon("[[-117,32.55],[-116.9999999,32.55],[-117,32.5500001],[-117,32.55]]")), "sliver"),
        (beside_the_square(polygon("[]")), "sliver"),
        (beside_the_square(polygon("[[-117,32.55],[null,1]]")), "feature 2: [null,1] is not"),
        (beside_the_square(polygon("[[32.55,-117],[32.56,-117],[32.56,-116]]")), "in that order"),
        (beside_the_square(polygon("[[0,0],[1,0],[1,1],[0,0]]")), "feature 2: it lies outside CCS83, Zone 6"),
        (beside_the_square(polygon("[[-117,32.55],[0,0],[-117,32.56],[-117,32.55]]")), "feature 2: it lies outside"),
        (beside_the_square(polygon("[[-117,32.55],[-116.999,32.551],[-116.999,32.55],[-117,32.551]]")), "crosses"),
        (beside_the_square(feature("Blob", "[]")), "\"Blob\" is not a GeoJSON type"),
        (beside_the_square(feature("LineString", FAR_SQUARE)), "1 line is left out"),
        (vec![feature("Polygon", &format!("[{SQUARE},[[-117.04,32.55],[-117.04,32.55]]]"))], "the hole at"),
        (vec![polygon(&SQUARE.replace(",[-117.05,32.54]]", "]"))], "does not close"),
        (vec![polygon(overshot)], "crosses itself at 32°33'36\" N, 117°01'48\" W"),
        (vec![feature("LineString", &SQUARE.replace(",32.54]]", ",32.54001]]"))], "a gap of 1.11 m"),
    ] {
        let shown = shown(&collection(&features), "boundary = 'b'");
        has(&notices(&shown), notice);
        centred(&shown, 0.0, 0.0);
    }
}

#[test]
fn repeated_corners_change_nothing() {
    let repeated = SQUARE.replace("[-117.03,32.54]", "[-117.03,32.54],[-117.03,32.54]");
    let shown = shown(&collection(&[polygon(&repeated)]), "boundary = 'b'");
    centred(&shown, 0.0, 0.0);
    assert_eq!(notices(&shown), "");
}

#[test]
fn a_main_shape_that_is_tangled_is_not_traded_for_a_lesser_one() {
    let bow_tie = polygon("[[-117.05,32.54],[-117.03,32.56],[-117.03,32.54],[-117.05,32.56],[-117.05,32.54]]");
    has(&refusal(&collection(&[polygon(FAR_SQUARE), bow_tie]), "boundary = 'b'"), "crosses itself");
}

#[test]
fn a_far_shape_stays_and_is_named() {
    let polygons = shown(&collection(&[polygon(FAR_SQUARE), polygon(SQUARE)]), "boundary = 'b'");
    has(&notices(&polygons), "the shape at 32°51'18\" N, 116°32'42\" W lies 55.");
    // It is a fifth of the whole.
    near(&polygons["site"]["latitude"], 32.55 + 0.305 / 5.0, 0.003);
    let lines = collection(&[feature("LineString", SQUARE), feature("LineString", FAR_SQUARE)]);
    has(&notices(&shown(&lines, "corridor = 'b'\nwidth = 100")), "km from the rest");
}

#[test]
fn hidden_shapes_are_left_out_unless_they_are_all_there_is() {
    let hide = "<visibility>0</visibility>";
    for hidden in [placemark(hide, FAR_SQUARE), format!("<Folder>{hide}{}</Folder>", placemark("", FAR_SQUARE))] {
        let shown = shown(&Folder::with("b", kml(&(placemark("", SQUARE) + &hidden))), "boundary = 'b'");
        centred(&shown, 0.0, 0.0);
        has(&notices(&shown), "1 hidden shape is left out");
    }
    let alone = shown(&Folder::with("b", kml(&placemark(hide, SQUARE))), "boundary = 'b'");
    centred(&alone, 0.0, 0.0);
    has(&notices(&alone), "its hidden shapes are used");
}

#[test]
fn slips_in_the_xml_are_forgiven() {
    for (extra, notice) in [
        ("<gx:a xsi:b='c'/><atom:d/>", "prefix \"atom\""),
        ("<name>Smith & Jones&nbsp;</name>", "bare &"),
        (&link("other.kml", ""), "link to \"other.kml\" is not followed"),
    ] {
        let shown = shown(&Folder::with("b", kml(&placemark(extra, SQUARE))), "boundary = 'b'");
        centred(&shown, 0.0, 0.0);
        has(&notices(&shown), notice);
    }
}

#[test]
fn a_comment_cuts_no_corners_and_a_bare_ring_is_a_boundary() {
    let corners = "-117.05,32.54 -117.03,32.54 <!-- c --> -117.03,32.56 -117.05,32.56 <![CDATA[-117.05,32.54]]>";
    let folder = Folder::with("b", kml(&format!("<LinearRing><coordinates>{corners}</coordinates></LinearRing>")));
    centred(&shown(&folder, "boundary = 'b'"), 0.0, 0.0);
}

#[test]
fn a_kmz_leads_to_its_layers() {
    let archive = |root: &str| {
        let members = [
            ("__MACOSX/._doc.kml", "\0".to_owned()),
            ("doc.kml", kml(root)),
            ("layers/my site.kml", kml(&(placemark("", SQUARE) + &link("../doc.kml", "")))),
            ("layers/far.kml", kml(&placemark("", FAR_SQUARE))),
        ];
        Folder::with("b", zip(&members.each_ref().map(|(name, content)| (*name, content.as_bytes()))))
    };
    let to_site = link("./layers/my%20site.kml", "");
    let to_both = to_site.clone() + &link("layers/far.kml", "");
    for (root, keys, notice) in [
        (to_site.clone(), "", "1 other layer is left out"),
        (to_site + &link("layers/far.kml", "<visibility>0</visibility>"), "", "1 hidden shape is left out"),
        (to_both.clone(), "layer = 'My Site'", ""),
        (placemark("", SQUARE) + &link("layers/far.kml", ""), "", "2 other layers are left out"),
    ] {
        let shown = shown(&archive(&root), &format!("boundary = 'b'\n{keys}"));
        centred(&shown, 0.0, 0.0);
        has(&notices(&shown), notice);
    }
    has(&notices(&shown(&archive(&to_both), "boundary = 'b'")), "are read together");
}

fn with_crs(crs: &str, ring: &str) -> Folder {
    Folder::with("b", format!(r#"{{"crs":{crs},"type":"Polygon","coordinates":[{ring}]}}"#))
}

fn crs_named(name: &str) -> String {
    format!(r#"{{"type":"name","properties":{{"name":"{name}"}}}}"#)
}

#[test]
fn a_geojson_is_read_in_the_system_that_it_states() {
    for name in ["urn:ogc:def:crs:EPSG::4979", "urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:6319", "EPSG:4269+5703"] {
        centred(&shown(&with_crs(&crs_named(name), SQUARE), "boundary = 'b'"), 0.0, 0.0);
    }
    let corners =
        [(-9.0, -9.0), (9.0, -9.0), (9.0, 9.0), (-9.0, 9.0)].map(|(east, north)| [EAST + east, NORTH + north]);
    centred(&shown(&with_crs(&crs_named("EPSG:2230"), &format!("{corners:?}")), "boundary = 'b'"), 0.0, 0.0);
    for unknown in [crs_named("EPSG:4230"), r#"{"type":"link","properties":{"href":"a.prj"}}"#.to_owned()] {
        has(&refusal(&with_crs(&unknown, SQUARE), "boundary = 'b'"), "export it in latitude and longitude");
    }
}

#[test]
fn a_file_on_another_datum_is_never_taken_for_the_projects() {
    let by_link = r#"{"type":"link","properties":{"href":"ref/epsg/4267/proj4/"}}"#;
    for nad27 in [r#"{"type":"EPSG","properties":{"code":4267}}"#, &crs_named("OGC:CRS27"), "\"EPSG:4267\"", by_link] {
        let folder = with_crs(nad27, SQUARE);
        has(&refusal(&folder, "boundary = 'b'"), "it is on NAD27 and the project is on NAD83");
        set_site(&folder, "zone = 'CCS27-6'", "boundary = 'b'");
        folder.replace("p.toml", "geoid_height = 0", "");
        near(&folder.json("show p.toml")["site"]["latitude"], 32.55, 1e-5);
    }
    let folder = Folder::with("b", kml(&placemark("", SQUARE)));
    folder.write("p.toml", "zone = 'CCS27-6'\n[site]\nelevation = 0\nboundary = 'b'\n");
    has(&folder.json("show p.toml")["warnings"].to_string(), "it is on WGS84, and is not shifted to NAD27");
    folder.replace("p.toml", "[site]", "[site]\nshape_system = 'NAD27'");
    near(&folder.json("show p.toml")["site"]["latitude"], 32.55, 1e-5);
    set_site(&folder, "datum = 'NATRF2022'\nzone = 'CCS2022-6'", "boundary = 'b'");
    near(&folder.json("show p.toml")["site"]["latitude"], 32.55, 1e-5);
}

#[test]
fn keys_that_have_no_use_are_named() {
    let folder = collection(&[polygon(SQUARE)]);
    has(&notices(&shown(&folder, "boundary = 'b'\nlayer = 0")), "layer is not used");
    has(&notices(&shown(&folder, "position = '32.55, -117.04'\nshape_system = 'NAD83'")), "shape_system is not used");
}

/// Changes one byte at a time; each result is a design or a refusal.
fn survives_damage(content: &[u8], keys: &str) {
    let folder = Folder::new();
    set_site(&folder, "zone = 'CCS83-6'", &format!("boundary = 'b'\n{keys}"));
    let mut random = fastrand::Rng::with_seed(7);
    let mut refused = 0;
    for _ in 0..200 {
        let mut damaged = content.to_vec();
        let at = random.usize(..damaged.len());
        damaged[at] = if content.is_ascii() { b"0123456789-e."[random.usize(..13)] } else { random.u8(..) };
        folder.write("b", damaged);
        refused += usize::from(sitegrid::Project::open(&folder.path("p.toml")).unwrap().design().is_err());
    }
    assert!((1..200).contains(&refused), "{refused}");
}

/// The corners are PROJ's, for 32.54° to 32.56° N and 117.05° to 117.03° W.
#[test]
fn geojson_is_read_in_any_projected_system_that_it_names() {
    for (code, corners) in [
        (26911, "[495305.1,3600294.3],[497183.1,3600293.6],[497183.7,3602510.6],[495306.2,3602511.3]"),
        (32611, "[495305.1,3600294.3],[497183.1,3600293.6],[497183.7,3602510.6],[495306.2,3602511.3]"),
        (3310, "[277524.8,-603649.6],[279405.7,-603590.8],[279336.4,-601377.7],[277455.9,-601436.4]"),
        (3857, "[-13029946.4,3834404.6],[-13027720.0,3834404.6],[-13027720.0,3837045.9],[-13029946.4,3837045.9]"),
    ] {
        let crs = format!(r#""crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{code}"}}}}"#);
        let folder = Folder::with("b.geojson", format!(r#"{{"type":"Polygon",{crs},"coordinates":[[{corners}]]}}"#));
        folder.write("p.toml", "[site]\nboundary = 'b.geojson'\nelevation = 120");
        let site = &folder.json("show p.toml")["site"];
        near(&site["latitude"], 32.55, 1e-4);
        near(&site["longitude"], -117.04, 1e-4);
    }
}
