//! The published record: no command loses it, misstates it, or passes it wrongly.

use crate::support::*;

const OFFICE: &str = r#"extends = "california"
[system]
topcon_datum = "NAD83_NO_TRANS"
[note]
template = '''{% extends "california" %}{% block closing %}By the office's manual.{% endblock %}'''
"#;

fn published(project: &str) -> Folder {
    let folder = Folder::with("otay.toml", project);
    folder.write("office.toml", OFFICE);
    folder.ok("publish otay.toml");
    folder.ok("export otay.toml");
    folder
}

fn by_the_office() -> String {
    OTAY.replace("\"california\"", "\"office.toml\"")
}

#[test]
fn a_map_on_the_other_topcon_datum_does_not_agree() {
    let folder = published(&by_the_office());
    let map = folder.read("otay-deliverables/otay.map");
    folder.write("shifted.map", map.replace(", NAD83_NO_TRANS, TMERC", ", NAD83, TMERC"));
    for pair in ["otay.toml shifted.map", "shifted.map otay.toml"] {
        let proof = &folder.json(&format!("inspect {pair}"))["proof"];
        assert_eq!(proof["agrees"], false);
        has(proof["verdict"].as_str().unwrap(), "over a meter");
    }
    for file in ["otay.map", "otay.prj", "otay.jxl", "otay.wkt", "otay.proj", "otay-key-in.txt", "otay-landxml.xml"] {
        has(&folder.ok(&format!("inspect otay.toml otay-deliverables/{file}")), "The file agrees");
    }
    folder.write("older.prj", folder.read("otay-deliverables/otay.prj").replace("2011", "HARN"));
    has(&folder.ok("inspect otay.toml older.prj"), "DOES NOT agree");
    std::fs::remove_file(folder.path("office.toml")).unwrap();
    has(&folder.ok("inspect otay.toml shifted.map"), "cannot be proved");
}

#[test]
fn no_output_replaces_a_project_a_profile_a_manifest_or_an_input() {
    let folder = published(&by_the_office());
    folder.write("pts.csv", "1,1778426.08,6318184.95,120\n2,oops,6318184.95,120\n");
    folder.write("heights.csv", "1,1778426.08,6318184.95,120\n2,1779426,6319184,130\n3,1779426,6318184,125\n");
    folder.write("other.job", OTAY.replace("radius = \"1500 m\"", "points = 'heights.csv'"));
    folder.write("other.toml", folder.read("other.job"));
    let cases = [
        ("otay.toml", "otay.toml"),
        ("otay.toml", "office.toml"),
        ("NAD83", "./otay.toml"),
        ("NAD83", "other.job"),
        ("NAD83", "pts.csv"),
        ("NAD83", "otay-deliverables/.otay.sitegrid"),
        ("other.toml", "heights.csv"),
        ("otay-deliverables/otay.prj:m", "otay-deliverables/otay.prj"),
    ];
    for (system, target) in cases {
        let before = folder.read(target);
        for option in ["-o", "-o out.csv --rejects"] {
            let command = format!("convert pts.csv --from CCS83-6 --to {system} {option} {target}");
            has(&folder.refused(&command), "never replaced");
            assert_eq!(folder.read(target), before, "{command}");
        }
    }
    // Its design points have the name of one of its deliverables.
    folder.write("other-check-points.csv", folder.read("heights.csv"));
    folder.replace("other.toml", "heights.csv", "other-check-points.csv");
    has(&folder.refused("export other.toml --out . --force"), "is an input");
    assert_eq!(folder.read("other-check-points.csv"), folder.read("heights.csv"));
}

#[test]
fn of_several_who_publish_at_once_none_undoes_another() {
    let folder = Folder::with("otay.toml", OTAY);
    let path = folder.path("otay.toml");
    let publish_at = |elevation: u32| {
        let mut project = sitegrid::Project::open(&path).unwrap();
        project.set("site.elevation", &elevation.to_string()).unwrap();
        let mut options = sitegrid::PublishOptions::default();
        options.revise = true;
        match sitegrid::publish(&mut project, &options) {
            Ok(sitegrid::Publication::Made { revision, .. }) => Some((revision, elevation)),
            Err(error) if error.kind() == sitegrid::ErrorKind::WouldOverwrite => None,
            other => panic!("{other:?}"),
        }
    };
    let mut made: Vec<(u32, u32)> = std::thread::scope(|scope| {
        let people: Vec<_> = (1..=4)
            .map(|person| scope.spawn(move || (0..5).filter_map(|n| publish_at(100 * person + n)).collect::<Vec<_>>()))
            .collect();
        people.into_iter().flat_map(|person| person.join().unwrap()).collect()
    });
    made.sort();
    let text = folder.read("otay.toml");
    assert_eq!(text.matches("\nrevision = ").count(), made.len());
    for ((revision, elevation), expected) in made.into_iter().zip(1..) {
        assert_eq!(revision, expected);
        has(&text, &format!("elevation = {elevation}.0"));
    }
    assert_eq!(folder.list(""), ["otay.toml"]);
}

fn contents(folder: &Folder) -> Vec<String> {
    let files = folder.list("otay-deliverables").into_iter().filter(|file| !file.starts_with('.'));
    files.map(|file| folder.read(&format!("otay-deliverables/{file}"))).collect()
}

#[track_caller]
fn state(folder: &Folder, command: &str, file: &str) -> String {
    let checked: serde_json::Value = serde_json::from_str(&folder.run(&format!("{command} --json")).out).unwrap();
    if checked["also_right"].as_array().unwrap().contains(&file.into()) {
        assert_eq!(checked["passed"], true);
        return "current".to_owned();
    }
    let found = checked["files"].as_array().unwrap().iter().find(|one| one["file"] == file).unwrap();
    assert_eq!(checked["passed"], found["state"] == "current");
    found["state"].as_str().unwrap().to_owned()
}

#[test]
fn nothing_is_exported_from_a_substitute_for_a_missing_profile() {
    let folder = published(&by_the_office());
    folder.write("USA.map", "[Systems]\n");
    folder.ok("export otay.toml --into USA.map");
    let before = (contents(&folder), folder.read("USA.map"));
    std::fs::remove_file(folder.path("office.toml")).unwrap();
    has(&folder.refused("export otay.toml --into USA.map"), "the profile cannot be read");
    for options in ["", "--force", "--format prj", "--out elsewhere"] {
        assert_eq!(folder.run(&format!("export otay.toml {options}")).code, 1, "{options}");
        assert_eq!((contents(&folder), folder.read("USA.map")), before);
    }
    assert_eq!(folder.read("elsewhere/otay.prj"), folder.read("otay-deliverables/otay.prj"));
    assert!(!folder.path("elsewhere/otay.map").exists());
    assert_eq!(state(&folder, "check otay.toml", "otay.map"), "unproven");
    has(folder.json("show otay.toml")["note"].as_str().unwrap(), "Do not record");
    folder.write("office.toml", OFFICE);
    folder.ok("check otay.toml --strict");
}

#[test]
fn a_change_of_topcons_datum_is_told() {
    let folder = published(&by_the_office());
    folder.replace("office.toml", "NAD83_NO_TRANS", "NAD83");
    has(folder.json("export otay.toml")["notes"][0].as_str().unwrap(), "was NAD83_NO_TRANS and is now NAD83,");
}

#[test]
fn files_in_another_unit_fail_the_check_until_any_export_refreshes_them() {
    let folder = published(OTAY);
    folder.ok("export otay.toml --units m --format prj");
    let old = folder.read("otay-deliverables/otay-m.prj");
    folder.replace("otay.toml", "[site]", "[system]\noffset_north = -1600000\n[site]");
    folder.ok("publish otay.toml --revise");
    assert_eq!(state(&folder, "check otay.toml", "otay-m.prj"), "outdated");
    folder.ok("export otay.toml --format note");
    assert_eq!(state(&folder, "check otay.toml --strict", "otay-m.prj"), "current");
    folder.write("otay-deliverables/otay-m.prj", old);
    has(&folder.ok("export otay.toml"), "otay-m.prj was edited");
    assert_eq!(state(&folder, "check otay.toml", "otay-m.prj"), "edited");
}

#[test]
fn another_projects_files_in_the_folder_are_checked_against_that_project() {
    let folder = published(OTAY);
    // The second has the name of the first's files in meters.
    for other in ["east/mesa", "otay-m"] {
        let project = format!("{other}.toml");
        let file = format!("{}.prj", other.rsplit('/').next().unwrap());
        let export = format!("export {project} --out otay-deliverables --format prj");
        folder.write(&project, OTAY.replace("120.5", "500"));
        folder.ok(&export);
        folder.ok("export otay.toml");
        assert_eq!(state(&folder, "check otay.toml", &file), "current");
        folder.replace(&project, "500", "600");
        assert_eq!(state(&folder, "check otay.toml", &file), "outdated");
        std::fs::remove_file(folder.path(&project)).unwrap();
        assert_eq!(state(&folder, "check otay.toml", &file), "unproven");
        std::fs::remove_file(folder.path(&format!("otay-deliverables/{file}"))).unwrap();
        folder.ok("check otay.toml --strict");
    }
}

#[test]
fn a_copy_of_the_project_does_not_take_the_folder_back() {
    let folder = published(OTAY);
    let first = folder.read("otay.toml");
    let revised = |elevation: &str| {
        folder.write("otay.toml", first.replacen("120.5", elevation, 1));
        folder.ok("publish otay.toml --revise");
        folder.read("otay.toml")
    };
    let rival = revised("300");
    revised("200");
    folder.ok("export otay.toml");
    let before = contents(&folder);
    for (copy, why) in [(OTAY, "is a draft"), (&first, "is at revision 1"), (&rival, "has another revision 2")] {
        folder.write("otay.toml", copy);
        has(&folder.refused("export otay.toml"), why);
        has(&folder.refused("export otay.toml --units m"), why);
        assert_eq!(contents(&folder), before);
    }
    folder.ok("export otay.toml --force");
}

#[test]
fn every_claim_needs_a_revision() {
    let claiming = format!("{OTAY}\n[survey]\naccuracy = '5 cm local'\naccuracy_standard = 'FGDC'\n");
    let changes = [
        ("5 cm local", "1 mm local"),
        ("'FGDC'", "'FGDC-STD-007.2'"),
        ("[survey]", "[survey]\nretracement = true"),
        ("\"2 cm\"", "'1 cm'"),
        ("6320902.17\"", "6320902.17\"\nepoch = 2010.0"),
        ("6320902.17\"", "6320902.17\"\npid = 'DC0001'"),
    ];
    for (old, new) in changes {
        let folder = published(&claiming);
        let note = folder.read("otay-deliverables/otay-note.txt");
        folder.write("otay.toml", folder.read("otay.toml").replacen(old, new, 1));
        folder.ok("export otay.toml");
        assert_eq!(folder.read("otay-deliverables/otay-note.txt"), note, "{new}");
        assert_eq!(folder.run("check otay.toml --strict").code, 1, "{new}");
        assert_eq!(folder.json("publish otay.toml --revise")["revision"], 2, "{new}");
    }
}

#[test]
fn a_released_table_lacks_the_accuracy_and_its_exported_note_bears_witness() {
    let folder = Folder::released("0.1.0");
    let note = folder.read("office-deliverables/office-note.txt");
    folder.replace("office.toml", "3 cm at", "1 mm at");
    assert_eq!(folder.run("export office.toml").code, 1);
    assert_eq!(folder.read("office-deliverables/office-note.txt"), note);
    assert_eq!(folder.json("publish office.toml --revise")["outcome"], "published");
    folder.ok("export office.toml");
    has(&folder.read("office-deliverables/office-note.txt"), "1 mm at");
}

#[test]
fn every_file_with_room_states_its_revision_or_that_it_is_a_draft() {
    let folder = Folder::with("otay.toml", by_the_office());
    folder.write("office.toml", OFFICE.replace("{% block closing %}", "{% block title %}DRAFTED BY: ____"));
    let all_say = |words: &str| {
        folder.ok("export otay.toml");
        let has_no_room = |file: &str| [".sitegrid", ".prj", ".proj", ".csv"].iter().any(|end| file.ends_with(end));
        for file in folder.list("otay-deliverables").iter().filter(|file| !has_no_room(file)) {
            has(&folder.read(&format!("otay-deliverables/{file}")), words);
        }
    };
    all_say("DRAFT: ");
    folder.ok("publish otay.toml");
    all_say("Revision 1, published 20");
}

#[test]
fn a_length_keeps_its_size_whichever_key_changes_the_unit() {
    let folder = Folder::with("metric.toml", "units = 'm'\n");
    let hill = "[site]\nposition = '33.0 N, 116.6 W'\nelevation = 4200\n";
    for (key, value) in [("zone", "UTM11"), ("units", "m"), ("profile", "metric.toml"), ("zone", "Arizona Central")] {
        let mut project = sitegrid::Project::from_text(&folder.path(&format!("{key}-{value}.toml")), hill);
        project.set(key, value).unwrap();
        project.save().unwrap();
        has(&folder.read(&format!("{key}-{value}.toml")), "elevation = \"4200 ftUS\"");
    }
    near(&folder.json("new a.toml --example otay-mesa --units m")["site"]["elevation"], 120.5 * 1200.0 / 3937.0, 1e-9);
    near(&folder.json("new b.toml --example otay-mesa --units m --elevation 40")["site"]["elevation"], 40.0, 0.0);
}

#[test]
fn californias_rules_follow_the_site() {
    let folder = Folder::new();
    let placer = "--site '39.10, -120.15' --elevation 6300 --zone 'Nevada West'";
    for (file, profile) in [("a.toml", "--profile california"), ("b.toml", "")] {
        folder.ok(&format!("new {file} {placer} {profile}"));
        let ran = folder.run(&format!("publish {file}"));
        assert_eq!(ran.code, 1);
        has(&ran.out, "Placer County");
    }
    let reno = folder.json("new c.toml --site '39.53, -119.81' --elevation 4500 --zone 'Nevada West'");
    assert_eq!((&reno["profile"], &reno["in_california"]), (&"general".into(), &false.into()));
}

#[test]
fn a_crews_map_does_not_go_back_to_an_earlier_revision() {
    let folder = published(OTAY);
    folder.write("USA.map", "[Systems]\n");
    folder.write("old/otay.toml", folder.read("otay.toml"));
    folder.write("rival/otay.toml", folder.read("otay.toml").replacen("120.5", "900", 1));
    folder.write("draft/otay.toml", OTAY);
    folder.write("otay.toml", folder.read("otay.toml").replacen("120.5", "300", 1));
    folder.ok("publish rival/otay.toml --revise");
    folder.ok("publish otay.toml --revise");
    folder.ok("export otay.toml --into USA.map");
    let map = folder.read("USA.map");
    for copy in ["old", "rival", "draft"] {
        has(&folder.refused(&format!("export {copy}/otay.toml --into USA.map")), "USA.map holds revision 2");
        assert_eq!(folder.read("USA.map"), map);
    }
    folder.replace("otay.toml", "[site]", "[system]\ntopcon_datum = 'NAD83_NO_TRANS'\n[site]");
    has(
        &folder.json("export otay.toml --out new --units m --into USA.map")["notes"].to_string(),
        "in USA.map was NAD83",
    );
}

#[test]
fn another_jobs_later_revision_does_not_replace_this_ones_files() {
    let folder = published(OTAY);
    folder.write("b/otay.toml", OTAY.replace("120.5", "900"));
    folder.ok("publish b/otay.toml");
    folder.write("b/otay.toml", folder.read("b/otay.toml").replacen("900", "950", 1));
    folder.ok("publish b/otay.toml --revise");
    has(&folder.refused("export b/otay.toml --out otay-deliverables"), "has another revision 1");
    has(&folder.run("check b/otay.toml --out otay-deliverables").out, "Notice: otay-deliverables holds revision 1");
}

#[test]
fn a_released_folder_is_guarded_by_what_its_documents_state() {
    let folder = Folder::released("0.1.0");
    folder.write("scaled.toml", folder.read("scaled.toml").split("[published]").next().unwrap());
    has(&folder.refused("export scaled.toml"), "holds revision 1, and this project is a draft");
    std::fs::rename(folder.path("office-deliverables"), folder.path("crew")).unwrap();
    folder.replace("office.toml", "3 cm at", "1 mm at");
    has(&folder.refused("export office.toml --out crew"), "gives this revision another accuracy");
}
