//! `check` on a folder, and a profile tried on one.

use crate::support::*;

const STRICTER: &str = r#"extends = "office.toml"
[system]
decimals = 6
[[rule]]
id = "low"
require = "site.elevation < 1000"
message = "The site is at {{ site.elevation | length(0) }}."
[[rule]]
id = "named"
enabled = false
[note]
template = '{% extends "office.toml" %}{% block closing %}Filed with the county.{% endblock %}'
"#;

/// Two published projects, and a draft that fails the office's rule.
fn office() -> Folder {
    let folder = Folder::with("jobs/office.toml", "[[rule]]\nid = 'named'\nrequire = \"name != 'draft'\"");
    folder.set_variable("SOURCE_DATE_EPOCH", "1790000000");
    for (file, elevation) in [("low", 500), ("2026/high", 1500), ("draft", 500)] {
        let flags = format!("--site '38.55, -121.45' --elevation {elevation} --profile jobs/office.toml");
        folder.ok(&format!("new jobs/{file}.toml {flags}"));
    }
    for file in ["low", "2026/high"] {
        folder.ok(&format!("publish jobs/{file}.toml"));
        folder.ok(&format!("export jobs/{file}.toml"));
    }
    folder
}

#[test]
fn one_table_and_one_status_cover_every_project() {
    let folder = office();
    has(&folder.ok("check jobs/2026 --strict"), "all 1 project(s)");
    let report = folder.read("jobs/2026/high-deliverables/high-report.html");
    folder.write("jobs/2026/high-deliverables/high-report.html", report.replace("Candidates", "Others"));
    has(&folder.run("check jobs/2026").out, "high-report.html is edited");
    folder.write("jobs/2026/high-deliverables/high-report.html", report);
    folder.write("jobs/broken.toml", "[site\n");
    folder.replace("jobs/low-deliverables/low-note.txt", "WORKED", "Worked");
    let ran = folder.run("check jobs");
    assert_eq!(ran.code, 1);
    snapshot!("command-check-folder", ran.out.replace('\\', "/"));
    has(&ran.err, "office.toml is no project");
    let reply: serde_json::Value = serde_json::from_str(&folder.run("check jobs --json").out).unwrap();
    let passed: Vec<bool> = reply["projects"].as_array().unwrap().iter().map(|one| one["passed"] == true).collect();
    assert_eq!(passed, [true, false, false, false]);
    has(&folder.refused("check jobs/low-deliverables"), "there is no project");
    has(&folder.refused("check jobs --out elsewhere"), "for one project");
}

#[test]
fn a_trial_shows_what_would_change_and_changes_nothing() {
    let folder = office();
    folder.write("jobs/stricter.toml", STRICTER);
    let texts = || ["low", "2026/high", "draft"].map(|file| folder.read(&format!("jobs/{file}.toml")));
    let before = (folder.list("jobs"), texts());
    let said = folder.ok("profiles jobs/stricter.toml --try jobs");
    has(&said, "1 would newly fail and 1 newly pass; 3 note(s) would differ");
    snapshot!("command-profiles-try", said);
    assert_eq!(before, (folder.list("jobs"), texts()));
    has(&folder.ok("profiles jobs/office.toml --try jobs"), "3 follow this very profile now");
}

#[test]
fn of_two_profiles_a_trial_replaces_the_one_that_it_extends() {
    let folder = Folder::with("county.toml", "description = 'Ours'");
    folder.write("next.toml", "extends = 'county.toml'");
    folder
        .ok("new jobs/p.toml --site '35.1, -106.6' --elevation 5300 --profile county.toml --second-profile new-mexico");
    has(&folder.ok("profiles next.toml --try jobs"), "still fails  p.toml   the same");
}
