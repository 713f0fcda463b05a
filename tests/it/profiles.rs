//! Profiles that an office writes.

use crate::support::*;

fn with_profile(profile: &str) -> Folder {
    let folder = Folder::with("p.toml", OTAY.replace("\"california\"", "'office/o.toml'"));
    folder.write("office/o.toml", profile);
    folder
}

fn finding(folder: &Folder, rule: &str) -> serde_json::Value {
    folder.json("show p.toml")["findings"]
        .as_array()
        .unwrap()
        .iter()
        .find(|finding| finding["rule"] == rule)
        .cloned()
        .unwrap_or_default()
}

#[test]
fn a_profile_extends_changes_and_switches_off() {
    let folder = with_profile(
        "extends = 'base.toml'\n[[rule]]\nid = 'distortion'\nseverity = 'error'\n[[rule]]\nid = 'control-scheme'\nenabled = false\n",
    );
    folder.write("office/base.toml", "extends = 'california'\nunits = 'm'\n[system]\nlimit_ppm = 1\ndecimals = 5\noffset_north = -500000\n[deliverables]\nformats = ['prj']");
    let shown = folder.json("show p.toml");
    assert_eq!(shown["grid_to_ground"], 0.99995);
    near(&shown["offset_north"], -500_000.0 / FOOT, 1e-6);
    assert_eq!(finding(&folder, "distortion")["verdict"], "error");
    assert!(finding(&folder, "control-scheme").is_null());
    folder.ok("export p.toml --out out");
    assert_eq!(folder.list("out"), [".p.sitegrid", "p.prj"]);
    assert_eq!((folder.run("check p.toml --out out").code, folder.run("publish p.toml").code), (1, 1));
    // What `profiles` prints is itself a profile.
    folder.write("office/o.toml", folder.ok("profiles office/o.toml"));
    assert_eq!(folder.json("show p.toml"), shown);
}

#[test]
fn a_rule_that_cannot_be_evaluated_fails() {
    for require in
        ["site.vertical_offset <= 10", "zone > 3", "distortion.worst_ppm", "control[9].north > 0", "name + 1 == 2"]
    {
        let found = finding(&with_profile(&format!("[[rule]]\nid = 'r'\nrequire = '{require}'")), "r");
        assert_eq!(found["passed"], false, "{require}");
        has(found["message"].as_str().unwrap(), "cannot be evaluated");
    }
}

#[test]
fn filters_print_as_surveyors_write() {
    let template = "{{ 135.5 | bearing }}|{{ -0.25 | dms(0) }}|{{ 370 | azimuth }}|{{ 1234567.891 | grouped(1) }}|{{ 5 | length(1) }}|{{ none | fixed }}|{{ control | length }}";
    let note = with_profile(&format!("note.template = '{template}'")).json("show p.toml")["note"].clone();
    assert_eq!(
        note,
        "DRAFT: this system is not yet published and may change. Do not record.\n\nS 44°30'00\" E|-0°15'00\"|10°00'00\"|1,234,567.9|5.0 ftUS|________|2"
    );
}

#[test]
fn bad_profiles_are_named_by_file_and_line() {
    let messages = [
        "extends = 'california'\n[system]\ndecimls = 7",
        "extends = 'california'\n[system]\ndecimals = 'seven'",
        "extends = 'california'\n[system]\nearth_radius = '20906000 m'",
        "\nextends = 'o.toml'",
        "format = 3",
        "[[rule]]\nid = 'r'\nrequire = 'distortion.worst_pmm < 3'",
        "[[rule]]\nid = 'r'\nrequire = '1 <'",
        "[[rule]]\nid = 'distorsion'\nenabled = false",
        "[note]\ntemplate = '''\nfine\n{% if false %}{{ zone_titel }}{% endif %}\n'''",
        "[note]\ntemplate = '''\nfine\n{% for a in range(9999) %}{% for b in range(9999) %}x{% endfor %}{% endfor %}\n'''",
        "[note]\ntemplate = '''\n{{ name | shout }}\n'''",
        "[deliverables]\nformats = ['prj', 'topcom']",
    ]
    .map(|profile| {
        let folder = with_profile(profile);
        let message = folder.refused("profiles office/o.toml");
        has(&folder.refused("show p.toml").replace('\\', "/"), "office/o.toml, line");
        format!("{profile}\n{}", message.replace('\\', "/"))
    });
    snapshot!("refusals-profile", messages.join("\n"));
}

#[test]
fn a_number_is_never_compared_with_a_text() {
    let verdict = |require: &str| finding(&with_profile(&format!("[[rule]]\nid = 'r'\nrequire = \"{require}\"")), "r");
    for slip in [
        "site.reach <= '500 m'",
        "site.elevation | fixed(1) > 100",
        "realization != 2011",
        "realization not in [2007, 2011]",
        "true and not (0 < site.elevation < '10 ft')",
        "site.elevation < '1' if true else true",
    ] {
        has(verdict(slip)["message"].as_str().unwrap(), "cannot be evaluated");
    }
    for sound in [
        "site.vertical_offset is none or site.vertical_offset < 3",
        "site.vertical_offset < 3 if site.vertical_offset is not none else true",
        "realization in ['2011'] and name != 'a < b or 1' and 'Otay' in name and coordinates.min_north > 0",
    ] {
        assert_eq!(verdict(sound)["passed"], true, "{sound}");
    }
}

#[test]
fn wording_that_would_never_be_printed_is_refused() {
    let note = |rest: &str| with_profile(&format!("note.template = \"{{% extends 'general' %}}{rest}\""));
    has(&note("{% block closeing %}Mine{% endblock %}").refused("show p.toml"), "did you mean \"closing\"?");
    has(&note("{% block closing %}{% endblock %} Mine").refused("show p.toml"), "\"Mine\" is outside every block");
    let sound = note("{# why #}{%- block closing -%}{% block own %}Mine{% endblock %}{% endblock %}");
    has(sound.json("show p.toml")["note"].as_str().unwrap(), "Mine");
}

#[test]
fn a_note_claims_no_elevation_for_a_factor_that_was_given() {
    let folder = Folder::with("p.toml", format!("{OTAY}\n[system]\ngrid_to_ground = 0.99997169\n"));
    let note = folder.json("show p.toml")["note"].as_str().unwrap().to_owned();
    has(&note, "on the ground by +20.0 ppm");
    assert!(!note.contains("at an elevation of"));
}

#[test]
fn a_changed_test_no_longer_passes_for_its_sources() {
    let source = |keys: &str| {
        finding(&with_profile(&format!("[[rule]]\nid = 'distortion'\n{keys}")), "distortion")["source"].clone()
    };
    assert_eq!(source("severity = 'error'"), "Practice");
    assert_eq!(source("require = 'true'"), "Practice, as changed by profile office/o.toml");
    assert_eq!(source("require = 'true'\nsource = 'Manual 4'"), "Manual 4");
}

#[test]
fn a_profiles_pivot_is_in_the_profiles_unit() {
    let shown = |pivot: &str| with_profile(&format!("units = 'm'\nsystem.pivot = '{pivot}'")).json("show p.toml");
    near(&shown("542000, 1926000")["pivot_north"], 542_000.0 / FOOT, 1e-4);
    near(&shown("0,0")["pivot_north"], 0.0, 0.0);
}
