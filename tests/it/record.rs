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
