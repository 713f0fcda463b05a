//! Towns: as a site, and as the answer to "where is that?". Distances are from PROJ's `geod`, on GeoNames's points.

use crate::support::*;

const ROUGH: &str = "the site point is rough";

fn site_of(given: &str) -> serde_json::Value {
    Folder::new().json(&format!("new p.toml --elevation 400 --site {given}"))["site"].clone()
}

#[test]
fn a_town_is_stored_as_coordinates_and_is_rough_until_they_change() {
    let folder = Folder::new();
    has(
        &folder.ok("new p.toml --site 'Bakersfield, CA' --elevation 400"),
        "center of Bakersfield, CA (a rough site point)",
    );
    let text = folder.read("p.toml");
    has(&text, "\nposition = \"35 22 24 N, 119 01 07 W\"");
    assert!(!text.contains("Bakersfield"));
    let report = folder.json("show p.toml");
    assert_eq!(report["zone"], "CCS83-5");
    assert_eq!(report["site"]["rough"], true);
    assert!(!report["note"].as_str().unwrap().contains("Bakersfield"));
    has(&folder.run("show p.toml").err, ROUGH);

    folder.replace("p.toml", "\nposition = \"35 22 24", "\nposition = \"35 22 54");
    assert_eq!(folder.json("show p.toml")["site"]["rough"], false);
    assert!(!folder.run("show p.toml").err.contains(ROUGH));
}

#[test]
fn a_town_needs_no_elevation_yet() {
    let reply = Folder::new().json("new p.toml --site tujunga");
    assert_eq!(reply["whereabouts"], "at the center of Tujunga, CA");
    assert_eq!(reply["rough"], true);
}

#[test]
fn a_name_is_found_however_it_is_spelt() {
    for (given, town) in [
        ("'bakersfield california'", "Bakersfield, CA"),
        ("'St. Helena, CA'", "Saint Helena, CA"),
        ("'Mt Shasta'", "Mount Shasta, CA"),
        ("'La Canada Flintridge'", "La Cañada Flintridge, CA"),
        ("'Bend, OR' --zone 3602", "Bend, OR"),
        ("'Midway, Gadsden County, FL' --zone 0903", "Midway, FL"),
    ] {
        assert_eq!(site_of(given)["whereabouts"], format!("at the center of {town}"));
    }
}

#[test]
fn a_spot_lies_so_far_from_its_town() {
    let site = site_of("'3 mi NE of Tujunga'");
    near(&site["latitude"], 34.283002, 0.0002);
    near(&site["longitude"], -118.251335, 0.0002);
    assert_eq!(site["rough"], true);
}

#[test]
fn a_site_point_is_told_from_the_nearest_town_in_the_projects_measure() {
    // 0.01 degree of latitude is 1,109 m.
    assert_eq!(site_of("'34.26223, -118.28841'")["whereabouts"], "0.7 mi N of Tujunga, CA");
    assert_eq!(site_of("'34.26223, -118.28841' --units m")["whereabouts"], "1.1 km N of Tujunga, CA");
    assert_eq!(site_of("'34.28, -118.25'")["whereabouts"], "2.9 mi NE of Tujunga, CA");
}

#[test]
fn a_doubtful_name_is_refused_with_the_choices() {
    let folder = Folder::new();
    let refusal = |name: &str| folder.refused(&format!("new p.toml --site '{name}'"));
    for state in ["MN", "NV", "IA"] {
        has(&refusal("Ely"), &format!("County, {state}"));
    }
    has(&refusal("Midway, FL"), "Midway, Gadsden County, FL");
    has(&refusal("Bakersfeld, CA"), "did you mean \"Bakersfield\"?");
    has(&refusal("Bakersfield, NV"), "Bakersfield, Kern County, CA");
    has(&refusal("Tujung"), "Tujunga, Los Angeles County, CA");
    has(&refusal("3 furlongs NE of Tujunga"), "neither a position nor a known US town");
    assert!(!folder.path("p.toml").exists());
}

#[test]
fn a_name_in_a_project_file_is_refused_with_its_coordinates() {
    let folder = Folder::with("p.toml", "format = 1\n[site]\nposition = 'Bakersfield, CA'\nelevation = 400\n");
    has(&folder.refused("show p.toml"), "35 22 24 N, 119 01 07 W");
}

#[test]
fn the_report_says_where_and_keeps_its_strong_colors_for_ground_over_the_limit() {
    let folder = Folder::new();
    folder.ok("new p.toml --example otay-mesa");
    folder.run("export p.toml");
    let name = folder.list("p-deliverables").into_iter().find(|name| name.ends_with(".html")).unwrap();
    let html = folder.read(&format!("p-deliverables/{name}"));
    has(&html, ">Where<");
    has(&html, "<path fill=\"#e9e9e6\"");
    for strong in ["#123f78", "#2f7fd0", "#ee7d16", "#9c3306"] {
        assert!(!html.contains(&format!("<path fill=\"{strong}\"")));
    }
}

#[test]
fn geonames_is_credited() {
    has(&Folder::new().ok("terms"), "GeoNames");
}
