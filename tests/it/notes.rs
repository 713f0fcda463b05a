//! Plat notes, and the recipes that people get wrong.

use crate::support::*;
use sitegrid::{GridPoint, LatLon, Zone};

/// Works `(x + a) / f - b` as a reader of the note would.
fn work(formula: &str, given: f64) -> f64 {
    let words: Vec<String> =
        formula.split_once(" = ").unwrap().1.split(' ').skip(2).map(|word| word.replace([',', '(', ')'], "")).collect();
    let bracket = formula.find(')').unwrap_or(0);
    assert!(formula.find(" x ").or(formula.find(" / ")).is_some_and(|scaling| bracket < scaling), "{formula}");
    words.chunks(2).fold(given, |value, step| {
        let number: f64 = step[1].parse().unwrap();
        [("+", value + number), ("-", value - number), ("x", value * number), ("/", value / number)]
            .iter()
            .find(|known| known.0 == step[0])
            .unwrap()
            .1
    })
}

#[track_caller]
fn the_note_agrees_with_the_prj(folder: &Folder) {
    folder.ok("export p.toml --out . --format note,prj");
    let (note, prj) = (folder.read("p-note.txt").replace("\n      ", " "), folder.system("p.prj"));
    let (zone, unit) = (Zone::find("CCS83-6").unwrap().definition().in_unit(prj.unit()), prj.unit());
    let line = |start: &str| {
        note.lines()
            .map(str::trim)
            .find(|line| line.starts_with(start))
            .unwrap_or_else(|| panic!("no {start} in {note}"))
    };
    let apply = |result: &str, to: GridPoint| {
        GridPoint::new(
            work(line(&format!("{result} N =")), to.north.to(unit)),
            work(line(&format!("{result} E =")), to.east.to(unit)),
            unit,
        )
    };
    let within =
        |a: GridPoint, b: GridPoint| assert!(a.distance_to(b).metres() <= 0.001 * FOOT, "{a} and {b} in {note}");
    for position in [(32.54, -117.04), (32.6, -116.9), (34.0, -114.6)]
        .map(|(latitude, longitude)| LatLon::from_degrees(latitude, longitude))
    {
        let (grid, local) = (zone.forward(position).unwrap().grid, prj.forward(position).unwrap().grid);
        within(apply("local", grid), local);
        within(apply("grid", local), grid);
    }
    let [grid, local] = ["Grid ", "Local "]
        .map(|start| numbers(&line(start).replace(',', "")))
        .map(|pair| GridPoint::new(pair[0], pair[1], unit));
    within(apply("local", grid), local);
}

#[test]
fn every_profiles_note_agrees_with_its_prj_both_ways() {
    for profile in Folder::new().json("profiles")["profiles"].as_array().unwrap()[..PROFILES_OF_FIRST_RELEASE].iter() {
        let name = profile["name"].as_str().unwrap();
        let folder = Folder::with("p.toml", OTAY.replace("\"california\"", &format!("'{name}'")));
        if name != "california-ldp" {
            the_note_agrees_with_the_prj(&folder);
        }
        folder.ok("export p.toml --out . --format note,prj");
        let (draft, prj) = (folder.read("p-note.txt"), folder.system("p.prj"));
        if name == "california-ldp" {
            // Key in the printed parameters, as a reader would.
            let value = |label: &str| {
                draft
                    .lines()
                    .find_map(|line| line.trim().strip_prefix(label))
                    .unwrap()
                    .split("  (")
                    .next()
                    .unwrap()
                    .replace([',', '°', '\'', '"'], " ")
            };
            let plain = |label: &str| value(label).replace("ftUS", "").replace(' ', "");
            has(&draft, "PROJECTION: Transverse Mercator.");
            folder.write("typed.toml", format!(
                "[site]\nposition = '32.54, -117.04'\nelevation = 0\n[system]\nmethod = 'ldp'\nprojection = 'tm'\norigin_latitude = '{}'\ncentral_meridian = '{}'\nscale = {}\nfalse_north = {}\nfalse_east = {}",
                value("Latitude of origin: "), value("Central meridian: "), plain("Scale factor: "), plain("False northing: "), plain("False easting: ")
            ));
            let [typed, written] = [folder.system("typed.toml"), prj]
                .map(|system| system.forward(LatLon::from_degrees(32.6, -117.0)).unwrap().grid);
            assert!(typed.distance_to(written).metres() < 0.001 * FOOT);
        }
        folder.ok("publish p.toml");
        folder.ok("export p.toml --out . --format note");
        assert!(draft.contains("DRAFT") && !folder.read("p-note.txt").contains("DRAFT"));
        snapshot!(format!("note-{name}"), folder.read("p-note.txt"));
    }
}

#[test]
fn so_does_every_shape_of_recipe() {
    for direction in ["grid_to_ground", "ground_to_grid"] {
        for (pivot, order) in
            [("origin", "before"), ("site", "after"), ("EXAMPLE 2", "before"), ("32.5, -117", "after")]
        {
            for units in ["ftUS", "m"] {
                let system = format!(
                    "[system]\nfactor_direction = '{direction}'\npivot = '{pivot}'\noffsets_applied = '{order}'\noffset_north = '-100000 m'\n"
                );
                let text = OTAY
                    .replace("\"ftUS\"", &format!("'{units}'"))
                    .replace(".95\"", ".95 ftUS\"")
                    .replace(".17\"", ".17 ftUS\"")
                    + &system;
                the_note_agrees_with_the_prj(&Folder::with("p.toml", text));
            }
        }
    }
}

#[test]
fn a_note_wraps_has_an_ascii_form_and_shows_what_is_missing() {
    let folder = Folder::new();
    folder.ok("new p.toml --site '34.05, -118.24' --elevation 285 --name 'Cañon “A”'");
    folder.ok("export p.toml --out . --format note,note-ascii");
    let (note, plain) = (folder.read("p-note.txt"), folder.read("p-note-ascii.txt"));
    assert!(plain.is_ascii() && note.lines().chain(plain.lines()).all(|line| line.chars().count() <= 76));
    has(&plain, "Canon \"A\"");
    has(&note, "CCS83 (________) epoch ________");
    has(&note, "REFERENCE STATIONS: ________");
}

fn given(zone: &str, position: &str, system: &str) -> Folder {
    Folder::with(
        "p.toml",
        format!("zone = '{zone}'\n[site]\nposition = '{position}'\nelevation = 1000\n[system]\n{system}"),
    )
}

#[test]
fn mistakes_made_in_the_field() {
    // The false origin is scaled, then shifted.
    let colorado = given(
        "Colorado Central",
        "39.7, -105",
        "grid_to_ground = 1.000293326\noffset_north = -1000000\noffset_east = -2000000",
    )
    .json("show p.toml");
    near(&colorado["projection"]["false_east"], 3_000_000.0 * 1.000293326 - 2_000_000.0, 0.001);
    near(&colorado["site"]["north"], num(&colorado["example"]["grid_north"]) * 1.000293326 - 1e6, 0.001);
    // The scale is about 0,0, and not about the project's location.
    let about_origin = given(
        "Ohio North",
        "421173.7664, 1889225.8327",
        "grid_to_ground = 1.0001485221\noffset_north = 0\noffset_east = 0",
    )
    .json("show p.toml");
    near(&about_origin["site"]["north"], 421236.3200, 1e-4);
    near(&about_origin["site"]["east"], 1889506.4245, 1e-4);
    // The printed factor defines the system.
    let texas = given("Texas South Central", "13600000, 2200000", "grid_to_ground = 1.00013\noffset_north = 0")
        .json("show p.toml");
    near(&texas["site"]["north"], 13_601_768.0, 1e-4);
    // A note gives the equation, and so the direction.
    let divided =
        given("CCS83-5", "2000000, 6000000", "ground_to_grid = 0.9999586191\noffset_north = 0").json("show p.toml");
    has(divided["note"].as_str().unwrap(), "local N = grid N / 0.9999586191\n");
    // The wrong foot is named, with its size.
    let folder = given("CCS83-5:ift", "2000000, 6000000", "");
    has(&folder.ok("show p.toml"), "4.0 ft north and 12.0 ft east");
}
