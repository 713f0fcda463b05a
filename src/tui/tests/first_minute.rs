//! What a new user meets first.

use super::*;
use crate::rules::{BuiltIn, Finding, Severity};
use crate::tui::fields::steps;
use crate::tui::workspace::Recent;

#[test]
fn few_fields_and_steps_in_place_of_errors() {
    let mut session = Session::new(SMALL);
    session.keys(SITE).hides("Corridor").hides("error").hides("✗").shows("4 steps to do").snapshot("first-result");
    session.keys("3").hides("error").snapshot("steps");
    session.keys("1<Down><Down><Down><Down><Down><Enter>").shows("Fewer fields").shows("Geoid height");
    session.keys("<Down><Down><Enter>2 km<Enter><Up><Up><Enter>").hides("Geoid height").shows("2 km");
}

#[test]
fn a_field_in_use_stays_while_it_is_emptied() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("<Down><Down><Down><Down><Down><Down><Down><Down><Enter><Backspace>900 m<Enter>");
    assert_eq!(session.value("site.radius"), "900 m");
}

#[test]
fn no_shipped_fix_speaks_of_toml_or_the_command_line() {
    let session = Session::with("otay-mesa", SMALL);
    let mut count = 0;
    for BuiltIn { source, .. } in BuiltIn::all() {
        let profile: toml::Table = source.parse().unwrap();
        for rule in profile.get("rule").and_then(toml::Value::as_array).into_iter().flatten() {
            let text = |key: &str| rule.get(key).and_then(toml::Value::as_str).map(str::to_owned);
            let failed = Finding::new("", Severity::Error, false, String::new(), "");
            let finding = Finding { fix: text("fix"), key: text("key"), ..failed };
            let Some(fix) = steps::fix(&finding, &session.driver.app.workspace) else { continue };
            assert!(!fix.contains(['=', '[', '`']) && !fix.contains("sitegrid"), "{fix}");
            count += 1;
        }
    }
    assert!(count > 30);
}

#[test]
fn previews_take_the_name_that_saving_will_offer() {
    let mut session = Session::new(SMALL);
    session.keys(SITE).keys("4").shows("levee.prj").shows("levee-deliverables").hides("untitled");
}

#[test]
fn recent_projects_are_listed_and_kept() {
    let mut session = Session::new(SMALL);
    let list = session.folder.path().join("data/recent.txt");
    session.driver.app.workspace.recent = Recent::kept_in(list.clone());
    session.keys(SITE).keys("s<Enter>");
    let mut later = Session::new(SMALL);
    later.driver.app.workspace.recent = Recent::kept_in(list);
    later.keys("").shows("Recent").keys("<Down><Down><Enter>").shows("120.5");
}
