//! A profile's own fields, tables and demands.

use crate::support::*;
use serde_json::json;

const PROFILE: &str = r#"
[[field]]
id = "surveyed"
label = "Date of survey"
type = "date"
help = "The last day."
required = true
[[field]]
id = "closure"
type = "length"
[[field]]
id = "sheets"
type = "number"
[[field]]
id = "job"
[[field]]
id = "class"
choices = ["Urban", "Rural"]
[[rule]]
id = "recent"
when = "fields.surveyed is not none"
require = "fields.surveyed >= '2020-01-01'"
[note]
template = '{% extends "general" %}{% block closing %}Job {{ fields.job }}, {{ fields.sheets }} sheets, {{ fields.surveyed | date }}, {{ fields.closure | length(3) }}.{% endblock %}'
"#;
const NEW: &str = "new p.toml --site '38.55, -121.45' --elevation 30 --profile c.toml";

fn with_fields() -> Folder {
    let folder = Folder::with("c.toml", PROFILE);
    let fields = "--field surveyed=2026-03-04 --field closure=1 --field sheets=3 --field job=1.50 --field class=rural";
    folder.ok(&format!("{NEW} {fields}"));
    folder
}

#[test]
fn new_writes_each_field_with_its_help_and_publishing_needs_the_required() {
    let folder = Folder::with("c.toml", PROFILE);
    folder.ok(NEW);
    has(&on_one_line(&folder.read("p.toml")), "[fields] # Date of survey (needed to publish). The last day.");
    let report = folder.json("show p.toml");
    assert_eq!(with_verdict(&report, "error"), ["field-surveyed"]);
    has(report["note"].as_str().unwrap(), "Job ________, ________ sheets, ________, ________.");
    assert_eq!(folder.run("publish p.toml").code, 1);
    folder.replace("p.toml", "surveyed = \"\"", "surveyed = 2019-12-31");
    assert_eq!(with_verdict(&folder.json("show p.toml"), "error"), ["recent"]);
}

#[test]
fn each_type_reaches_the_rules_and_the_note() {
    let folder = with_fields();
    let report = folder.json("show p.toml");
    let expected = json!({ "surveyed": "2026-03-04", "closure": 1.0, "sheets": 3, "job": "1.50", "class": "Rural" });
    assert_eq!(report["fields"], expected);
    has(report["note"].as_str().unwrap(), "Job 1.50, 3 sheets, March 4, 2026, 1.000 ftUS.");
    let mut project = sitegrid::Project::open(&folder.path("p.toml")).unwrap();
    project.set("units", "m").unwrap();
    has(&on_one_line(&project.design().unwrap().note()), "2026, 0.305 m.");
}

#[test]
fn a_wrong_value_is_refused_with_its_place_and_what_is_allowed() {
    for (old, new, why) in [
        ("surveyed = 2026-03-04", "surveyed = '3/4/2026'", "year-month-day"),
        ("surveyed = 2026-03-04", "surveyed = 2026-03-04T10:00:00", "year-month-day"),
        ("sheets = 3", "sheets = 'three'", "three"),
        ("closure = 1", "closure = '1 furlong'", "furlong"),
        ("\"rural\"", "'Suburban'", "one of: Urban, Rural"),
        ("sheets = 3", "sheet = 3", "did you mean \"sheets\""),
    ] {
        let folder = with_fields();
        folder.replace("p.toml", old, new);
        let refusal = folder.refused("show p.toml");
        has(&refusal, "p.toml, line ");
        has(&refusal, why);
    }
    for (flag, why) in [("surveyed=2026-02-30", "is not a date"), ("other=1", "is no field"), ("job", "has no =")] {
        let folder = Folder::with("c.toml", PROFILE);
        has(&folder.refused(&format!("{NEW} --field {flag}")), why);
        assert_eq!(folder.list(""), ["c.toml"]);
    }
    for (table, why) in
        [("id = 'a b'", "no id"), ("id = 'a'\ntype = 'choice'", "its choices"), ("id = 'a'\ntype = 'day'", "date")]
    {
        has(&Folder::with("c.toml", format!("[[field]]\n{table}")).refused("profiles c.toml"), why);
    }
    has(&Folder::with("c.toml", PROFILE.replace("fields.job", "fields.jbo")).refused("profiles c.toml"), "fields.jbo");
}

#[test]
fn a_revision_freezes_its_fields() {
    let folder = with_fields();
    folder.ok("publish p.toml");
    folder.ok("export p.toml");
    let note = folder.read("p-deliverables/p-note.txt");
    folder.replace("p.toml", "\nsurveyed = 2026-03-04", "\nsurveyed = 2026-05-06");
    has(&on_one_line(&folder.run("check p.toml --strict").out), "fields.surveyed: 2026-03-04 -> 2026-05-06");
    folder.run("export p.toml");
    assert_eq!(folder.read("p-deliverables/p-note.txt"), note);
    folder.ok("publish p.toml --revise");
    folder.ok("export p.toml");
    has(&on_one_line(&folder.read("p-deliverables/p-note.txt")), "May 6, 2026");
}

#[test]
fn a_table_gives_each_countys_factor_and_never_guesses_the_county() {
    let table = "[tables.factors]\nTravis = 1.00011\n'Williamson County' = 1.00012";
    let profile = format!("state = 'TX'\n[factor]\nby_county = 'factors'\n{table}");
    let run = |site: &str| {
        Folder::with("c.toml", &profile).run(&format!("new p.toml --site '{site}' --elevation 700 --profile c.toml"))
    };
    has(&run("30.27, -97.74").out, "ground = grid × 1.00011");
    has(&run("30.65, -97.6").out, "ground = grid × 1.00012");
    has(&run("30.476, -97.69").err, "the site may be in");
    has(&run("29.42, -98.49").err, "no factor for Bexar County");
    has(&Folder::with("c.toml", profile.replace("1.00011", "1.1")).refused("profiles c.toml"), "Travis");
    has(
        &Folder::with("c.toml", profile.replace("Travis", "Travs")).refused("profiles c.toml"),
        "did you mean \"Travis\"",
    );

    let folder = Folder::with("c.toml", &profile);
    folder.write("other.toml", "[system]\nfactor_direction = 'ground_to_grid'");
    folder.write("child.toml", format!("extends = 'c.toml'\n{}", folder.read("other.toml")));
    for (file, flags) in
        [("a", "c.toml --second-profile other.toml"), ("b", "other.toml --second-profile c.toml"), ("d", "child.toml")]
    {
        let said = folder.ok(&format!("new {file}.toml --site '30.27, -97.74' --elevation 700 --profile {flags}"));
        has(&said, "ground = grid × 1.00011");
    }
}

#[test]
fn only_a_listed_system_is_permitted() {
    let errors = |flags: &str| {
        let folder = Folder::with("c.toml", "permitted_systems = ['EPSG:7132']");
        let report =
            folder.json(&format!("new p.toml --site '37.77, -122.42' --elevation 50 --profile c.toml {flags}"));
        with_verdict(&report, "error")
    };
    assert_eq!(errors("--method state_plane"), ["permitted-system"]);
    assert_eq!(errors("--from EPSG:7131"), [""; 0]);
}

#[test]
fn a_profile_that_changes_after_publishing_finds_the_revision_as_it_is() {
    let folder = Folder::with("c.toml", PROFILE.replace("type = \"length\"", "").replace(" | length(3)", ""));
    folder.ok(&format!("{NEW} --field surveyed=2026-03-04 --field 'closure=0.05 ft'"));
    folder.ok("publish p.toml");
    folder.write("c.toml", PROFILE.replace("id = \"job\"", "id = \"job\"\nrequired = true"));
    folder.replace("p.toml", "job = \"\"", "job = 7");
    folder.run("export p.toml");
    let note = on_one_line(&folder.read("p-deliverables/p-note.txt"));
    has(&note, "Job ________, ________ sheets, March 4, 2026, 0.050 ftUS.");
    let checked = folder.run("check p.toml");
    has(&checked.out, "the published revision lacks it");
    assert_eq!(checked.code, 1);
}
