//! A profile's own fields, and the Rules screen.

use super::*;

const COUNTY: &str = "[[field]]\nid = 'surveyed'\nlabel = 'Date of survey'\ntype = 'date'\nrequired = true\n\
    [[field]]\nid = 'class'\nlabel = 'Class'\nchoices = ['Urban', 'Rural']\nrequired = true";

#[test]
fn a_countys_fields_are_asked_for_filled_in_and_published() {
    let mut session = Session::new(SMALL);
    session.write("county.toml", COUNTY).keys(SITE).keys("2<Enter>county.t<Enter>");
    session.keys("1").shows("Before publishing").shows("Date of survey  fill in its field").snapshot("profile-fields");
    session.keys("3").shows("to do").keys("<Enter><Enter>3/4/26<Enter>").shows("year-month-day");
    session.keys("<Delete><Enter>2026-03-04<Enter><Down><Enter>rur<Enter>").hides("fill in its field");
    session.keys("p<Enter><Enter>").shows("rev 1");
    assert!(session.file("levee.toml").contains("fields = { class = \"Rural\", surveyed = \"2026-03-04\" }"));
    session.keys("2<Delete>1").shows("is no field");
}

#[test]
fn the_list_of_profiles_starts_on_one_in_another_folder() {
    let mut session = Session::new(SMALL);
    session.write("office/county.toml", COUNTY).keys(SITE);
    session.driver.app.workspace.set("profile", "office/county.toml", false);
    session.keys("2<Enter>").shows("in use now").keys("<Enter>");
    assert_eq!(session.value("profile"), "office/county.toml");
}

#[test]
fn the_sites_own_states_profiles_come_first() {
    let mut session = Session::new(SMALL);
    session.keys("<Enter>Job<Tab>30.27, -97.74<Tab>500<Enter>").keys("2<Enter>").shows("› txdot");
    session.keys("<Enter>").shows("see Grid to ground").keys("1").shows("Date of field work");
}

#[test]
fn a_long_finding_is_wrapped_and_the_passes_are_behind_a_key() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("3").shows("could break the limit. (Practice)").hides("✓ pass").keys("a").shows("✓ pass");
}
