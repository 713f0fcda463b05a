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
