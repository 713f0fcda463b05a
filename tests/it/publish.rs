//! A published system never moves.

use crate::support::*;

const POINT: &str = "point '32.55, -117.03' --system p.toml";

fn published() -> Folder {
    let folder = Folder::with("p.toml", format!("{OTAY}\n# My last word.\n"));
    folder.ok("publish p.toml");
    folder
}

fn drift(folder: &Folder) -> serde_json::Value {
    folder.json("show p.toml")["findings"]
        .as_array()
        .unwrap()
        .iter()
        .find(|finding| finding["rule"] == "published-definition")
        .unwrap()
        .clone()
}

#[test]
fn publishing_keeps_the_text_and_the_coordinates() {
    let (draft, folder) = (Folder::with("p.toml", OTAY), published());
    assert!(folder.read("p.toml").starts_with(&format!("{OTAY}\n# My last word.\n")));
    assert_eq!(folder.json(POINT)["north"], draft.json(POINT)["north"]);
    assert_eq!(drift(&folder)["passed"], true);
}

#[test]
fn errors_stop_it() {
    let folder = Folder::with("p.toml", OTAY.replace("epoch = 2010.00", ""));
    assert_eq!(folder.run("publish p.toml").code, 1);
    assert!(!folder.read("p.toml").contains("[published]"));
}

#[test]
fn whatever_happens_to_the_inputs_the_files_stay() {
    let edits = [
        ("120.5", "3000"),
        ("1500 m", "900 m"),
        ("36.33328", "50"),
        ("NAD83(2011)", "NAD83(HARN)"),
        ("CCS83-6", "nowhere"),
        ("\"ftUS\"", "'m'"),
        ("\"california\"", "'srpmic'"),
        ("\"california\"", "'gone.toml'"),
        ("radius = \"1500 m\"", "terrain = 'gone.tif'"),
    ];
    for (old, new) in edits {
        let folder = published();
        folder.ok("export p.toml --out before");
        let before = folder.json(POINT);
        folder.replace("p.toml", old, new);
        let is_broken = new.contains("gone") || ["nowhere", "'m'"].contains(&new);
        assert_eq!(folder.run("export p.toml --out after").code, i32::from(is_broken), "{new}");
        let mut files = vec!["p.prj", "p.wkt", "p.jxl", "p-check-points.csv"];
        if new != "'gone.toml'" {
            files.extend(["p.map", "p-key-in.txt"]);
        }
        for file in files {
            assert_eq!(folder.read(&format!("before/{file}")), folder.read(&format!("after/{file}")), "{new}");
        }
        assert_eq!(folder.path("after/p-note.txt").exists(), !is_broken, "{new}");
        has(folder.json("show p.toml")["note"].as_str().unwrap(), "120.50 ftUS");
        assert_eq!((folder.json(POINT), &drift(&folder)["passed"]), (before, &false.into()), "{new}");
    }
}

#[test]
fn only_revise_changes_it_and_earlier_revisions_stay() {
    let folder = published();
    let first = folder.json(POINT);
    folder.replace("p.toml", "120.5", "141.4");
    // 20.9 ft more height is 1 ppm, which is 6.57 ft at this distance from the grid origin.
    near(&drift(&folder)["value"], 6.57, 0.07);
    let unchanged = folder.read("p.toml");
    assert_eq!((folder.run("publish p.toml").code, folder.read("p.toml")), (1, unchanged));
    folder.ok("publish p.toml --revise");
    near(num(&folder.json(POINT)["east"]) - num(&first["east"]), 6.32, 0.07);
    folder.replace("p.toml", "141.4", "120.5");
    folder.ok("publish p.toml --revise");
    assert_eq!(folder.json(POINT), first);
    let (text, revisions) = (folder.read("p.toml"), folder.json("show p.toml")["revisions"].clone());
    assert_eq!(
        (
            text.matches("[[published.earlier]]").count(),
            text.matches("My last word").count(),
            text.matches("Written by").count()
        ),
        (2, 1, 1)
    );
    assert_eq!(
        revisions.as_array().unwrap().iter().map(|revision| num(&revision["revision"])).collect::<Vec<_>>(),
        [1.0, 2.0, 3.0]
    );
}

#[test]
fn a_published_table_that_was_edited_is_refused() {
    let folder = published();
    folder.replace("p.toml", "factor = \"0.99995169\"", "factor = \"0.99995170\"");
    has(&folder.refused("export p.toml"), "differ from its projection");
}

#[test]
fn windows_line_ends_are_kept() {
    let folder = Folder::with("p.toml", OTAY.replace('\n', "\r\n"));
    folder.ok("publish p.toml");
    assert!(!folder.read("p.toml").replace("\r\n", "").contains('\n'));
}

/// Never regenerate these fixtures: files like them are on users' disks.
#[test]
fn format_1_always_opens_to_the_same_coordinates() {
    // The coordinates are cs2cs's, from each fixture's published parameters or from its zone and recipe.
    for (text, position, north, east) in [
        (include_str!("../fixtures/format-1-scaled.toml"), "32.55, -117.03", 80794.5633, 221299.3826),
        (include_str!("../fixtures/format-1-ldp.toml"), "37.1, -120.25", 63700.4984, 195555.2249),
        (include_str!("../fixtures/format-1-revised.toml"), "32.55, -117.03", 20710.3032, 71000.0293),
    ] {
        let folder = Folder::with("p.toml", text);
        folder.write("format-1-profile.toml", include_str!("../fixtures/format-1-profile.toml"));
        let point = folder.json(&format!("point '{position}' --system p.toml"));
        near(&point["north"], north, 1e-4);
        near(&point["east"], east, 1e-4);
        assert_eq!(drift(&folder)["passed"], true);
    }
}

#[test]
fn a_note_with_other_stations_is_a_draft_until_it_is_revised() {
    let folder = published();
    let is_draft = || folder.json("show p.toml")["note"].as_str().unwrap().contains("DRAFT");
    assert!(!is_draft());
    folder.replace("p.toml", "6320902.17", "6321002.17");
    assert!(is_draft());
    has(drift(&folder)["message"].as_str().unwrap(), "the reference stations");
    folder.ok("publish p.toml --revise");
    assert!(!is_draft());
}

#[test]
fn a_bare_accuracy_is_in_the_projects_unit() {
    let folder = Folder::with("p.toml", OTAY.replace("\"2 cm\"", "\"0.05\""));
    has(folder.json("show p.toml")["note"].as_str().unwrap(), "Accuracy: 0.05 ftUS");
}

#[test]
fn a_published_project_gives_the_calculator_its_own_geoid_or_says_why_not() {
    let folder = Folder::with(
        "p.toml",
        "zone = 'Hawaii 3'\nunits = 'm'\n[site]\nposition = '21.3, -157.85'\nelevation = 10\ngeoid_height = 15.5\n[system]\ngeoid = false\n",
    );
    folder.ok("publish p.toml");
    let point = "point 21.3,-157.85 --system p.toml --elevation 10";
    near(&folder.json(point)["geoid_height"], 15.5, 0.0);
    folder.replace("p.toml", "geoid_height = 15.5", "geoid_grid = 'lost.tif'");
    has(&folder.run(point).err, "cannot be read, so any factor uses the published geoid height");
}
