//! A project that follows two profiles.

use crate::support::*;
use serde_json::Value;

fn following(first: &str, second: &str, system: &str) -> Value {
    let site = "[site]\nposition = '35.78, -78.64'\nelevation = 350";
    let folder =
        Folder::with("p.toml", format!("profile = 'a.toml'\nsecond_profile = 'b.toml'\n{site}\n[system]\n{system}"));
    folder.write("a.toml", first);
    folder.write("b.toml", second);
    folder.json("show p.toml")
}

#[test]
fn a_states_law_and_an_agencys_manual_both_apply() {
    let flags = "--site '35.78, -78.64' --elevation 350 --profile north-carolina --second-profile ncdot";
    let report = Folder::new().json(&format!("new p.toml {flags}"));
    let errors = with_verdict(&report, "error").join(" ");
    for rule in ["field-survey_class", "field-established_by", "one-monument", "epoch-stated"] {
        has(&errors, rule);
    }
    assert!(!errors.contains("clash"));
    assert_eq!(report["factor_direction"], "ground_to_grid");
    let note = report["note"].as_str().unwrap();
    assert_eq!(["certify that", "PROJECT DATUM", "WORKED POINT"].map(|words| note.matches(words).count()), [1; 3]);
}

#[test]
fn a_clash_is_an_error_until_the_project_settles_it() {
    let first = "[system]\ndecimals = 8\noffset_north = 0";
    let second = "units = 'ftUS'\n[system]\ndecimals = 6\noffset_north = 0";
    let report = following(first, second, "");
    assert_eq!(with_verdict(&report, "error"), ["profiles-clash"]);
    has(&report["findings"].to_string(), "a.toml has 8, and b.toml has 6");
    let settled = following(first, second, "decimals = 8");
    assert_eq!(with_verdict(&settled, "error"), [""; 0]);
    has(&with_verdict(&settled, "reminder").join(" "), "profiles-clash");
    let types = following("[[field]]\nid = 'day'\ntype = 'date'", "[[field]]\nid = 'day'", "");
    assert_eq!(with_verdict(&types, "error"), ["profiles-clash"]);
}

#[test]
fn neither_profile_switches_off_the_others_rule() {
    let failing =
        "[[rule]]\nid = 'own'\nrequire = 'false'\n[[rule]]\nid = 'distortion'\nrequire = 'false'\nseverity = 'error'";
    let lax = "[[rule]]\nid = 'own'\nrequire = 'true'\n[[rule]]\nid = 'distortion'\nenabled = false";
    for [first, second] in [[failing, lax], [lax, failing]] {
        assert_eq!(with_verdict(&following(first, second, ""), "error").len(), 2);
    }
}

#[test]
fn a_looser_limit_and_a_second_source_of_the_factor_are_clashes() {
    let strict = "[[rule]]\nid = 'distortion'\nseverity = 'error'";
    let table = "[factor]\nby_county = 'f'\n[tables.f]\nWake = 1.0001";
    for pair in [[strict, "[system]\nlimit_ppm = 500"], [table, "[system]\ngrid_to_ground = 1.00009"]] {
        for [first, second] in [pair, [pair[1], pair[0]]] {
            assert_eq!(with_verdict(&following(first, second, ""), "error"), ["profiles-clash"]);
        }
    }
    assert_eq!(with_verdict(&following(strict, "[system]\nlimit_ppm = 15", ""), "error"), [""; 0]);
}

#[test]
fn a_paragraph_that_one_rewords_does_not_come_back_through_the_other() {
    let block = |name: &str, words: &str| {
        format!("[note]\ntemplate = '''{{% extends 'general' %}}{{% block {name} %}}\n{words}\n{{% endblock %}}'''")
    };
    let pair = [block("bearings", "BASIS OF BEARINGS: the county's map."), block("closing", "\nFiled.")];
    for [first, second] in [[&pair[0], &pair[1]], [&pair[1], &pair[0]]] {
        let report = following(first, second, "");
        let note = report["note"].as_str().unwrap();
        assert_eq!(["BASIS OF BEARINGS", "county's map", "Filed."].map(|words| note.matches(words).count()), [1; 3]);
    }
}
