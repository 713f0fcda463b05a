//! From a centerline to a published set of sections.

use super::*;

/// Due north for 100 km in Nebraska, where the zone's scale changes by about 120 ppm.
fn with_road() -> Session {
    let mut session = Session::new(SMALL);
    session.write("road.geojson", r#"{"type":"LineString","coordinates":[[-100,41.5],[-100,42.4]]}"#);
    session.keys("<Enter>Road<Enter>");
    for (key, value) in
        [("site.corridor", "road.geojson"), ("site.width", "200"), ("site.elevation_range", "2900 to 3000")]
    {
        session.driver.app.workspace.set(key, value, false);
    }
    session.keys("2");
    session
}

#[test]
fn a_centerline_becomes_a_published_set_of_sections() {
    let mut session = with_road();
    session.snapshot("design-corridor").keys("d").shows("the fewest within 20 ppm").snapshot("split");
    session.keys("<Enter>").shows("w writes the sections");
    session.keys("p").shows("Publish every section").keys("<Enter><Enter>").shows("sections are published");
    assert!(session.file("road-sections/road-index.html").contains("Every section is published"));
    assert!(session.file("road-sections/road-02-deliverables/road-02-note.txt").contains("Revision 1"));
    session.keys("<Enter><Down><Enter>").shows("rev 1");
    assert_eq!(session.value("name"), "Section 2 of Road");
}

#[test]
fn joints_are_added_moved_and_removed_and_the_figures_follow() {
    let mut session = with_road();
    session.keys("d").keys("x").shows("with 1 over the limit").keys("u").shows("the fewest");
    session.keys("<Up><Enter>1000+00, 2000+00<Enter><Down>").shows("3 scaled zones");
    session.keys("<Right><PageDown>");
    assert_eq!(session.value("split.joints"), "1101+00.00, 2000+00.00");
    session.keys("a").shows("4 scaled zones");
    assert_eq!(session.value("split.joints"), "500+00.00, 1101+00.00, 2000+00.00");
    session.keys("xxx").shows("1 scaled zone,").keys("x").shows("There is no joint");
    session.keys("f<Up><Up><Up><Enter>ldp<Enter>").shows("fitted projection");
}

#[test]
fn esc_stops_the_work_and_an_area_is_refused() {
    let mut session = with_road();
    session.driver.press(KeyCode::Char('d'));
    session.shows("Esc stops").driver.press(KeyCode::Esc);
    session.keys("").shows("d to divide");
    assert!(session.driver.app.workspace.results.split.split().is_none());
    Session::with("otay-mesa", SMALL).keys("2d").shows("only a corridor can be split");
}
