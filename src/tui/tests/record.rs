//! No key loses a revision or a length, and no refusal goes unseen.

use super::*;
use crate::cli::exit_status;

fn publish_from_a_shell(session: &Session) {
    assert_eq!(exit_status(&["publish", session.folder.path().join("p.toml").to_str().unwrap(), "--revise"]), 0);
}

#[test]
fn undoing_a_reload_keeps_what_was_published_meanwhile() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("1<Down><Down><Enter>141.4<Enter>");
    publish_from_a_shell(&session);
    session.keys("s").shows("published meanwhile").keys("<Enter>").shows("Reloaded").keys("us").shows("Saved");
    let saved = session.file("p.toml");
    assert!(saved.contains("elevation = 141.4") && saved.contains("revision = 1"), "{saved}");
    session.keys("p").shows("becomes revision 2");
}

#[test]
fn overwriting_with_mine_keeps_their_revisions() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("p<Enter>1<Down><Down><Enter>141.4<Enter>");
    let theirs = session.file("p.toml").replacen("120.5", "200", 1);
    session.write("p.toml", theirs);
    publish_from_a_shell(&session);
    let record = |text: String| text.split_once("[published]").unwrap().1.to_owned();
    let published = record(session.file("p.toml"));
    session.keys("so").shows("Saved").shows("rev 2");
    assert!(session.file("p.toml").contains("elevation = 141.4"));
    assert_eq!(record(session.file("p.toml")), published);
}

#[test]
fn a_publication_is_refused_if_another_came_while_it_was_being_confirmed() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("1<Down><Down><Enter>141.4<Enter>p");
    let theirs = session.file("p.toml").replacen("141.4", "200", 1);
    session.write("p.toml", theirs);
    publish_from_a_shell(&session);
    let published = session.file("p.toml");
    session.keys("<Enter>").shows("changed by another program");
    assert_eq!(session.file("p.toml"), published);
}

#[test]
fn reloading_a_file_that_lost_its_revision_puts_it_back() {
    let mut session = Session::with("otay-mesa", SMALL);
    let draft = session.file("p.toml");
    session.keys("p<Enter>").write("p.toml", draft).keys("s<Enter>").shows("had lost a revision").keys("s");
    assert!(session.file("p.toml").contains("revision = 1"));
}

#[test]
fn quitting_during_an_export_that_is_refused_shows_the_refusal() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("e").write("p-deliverables/p.prj", "edited");
    session.driver.press(KeyCode::Char('e'));
    session.driver.press(KeyCode::Char('q'));
    session.keys("").shows("Files were edited");
    assert!(!session.driver.app.quit);
    session.driver.press(KeyCode::Char('o'));
    session.driver.press(KeyCode::Char('q'));
    assert!(session.keys("").driver.app.quit);
}

#[test]
fn a_window_that_was_left_open_does_not_export_over_a_later_revision() {
    let mut session = Session::with("otay-mesa", SMALL);
    publish_from_a_shell(&session);
    assert_eq!(exit_status(&["export", session.folder.path().join("p.toml").to_str().unwrap()]), 0);
    session.keys("e").shows("published meanwhile").keys("o").shows("Exported");
    assert!(!session.file("p-deliverables/p-note.txt").contains("DRAFT"));
}

#[test]
fn a_zone_in_meters_keeps_the_elevation() {
    let mut session = Session::new(SMALL);
    session.write("hill.toml", "zone = 'CCS83-6'\n[site]\nposition = '33.0 N, 116.6 W'\nelevation = 4200\n");
    let hill = crate::Project::open(&session.folder.path().join("hill.toml")).unwrap();
    session.driver.app.workspace.open(hill).unwrap();
    for typed in ["U", "UTM", "UTM11"] {
        session.driver.app.workspace.set("zone", typed, true);
    }
    assert_eq!(session.keys("").value("site.elevation"), "4200 ftUS");
}

#[test]
fn nothing_is_proved_by_a_revision_that_was_replaced_meanwhile() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.keys("p<Enter>e");
    let map = session.file("p-deliverables/p.map");
    session.write("USA.map", format!("{map}\n{}", map.replace("Otay_Mesa", "Ranch")));
    session.keys("4vUSA.map<Enter>").shows("The file agrees").keys("<Enter>");
    let theirs = session.file("p.toml").replacen("120.5", "900", 1);
    session.write("p.toml", theirs);
    publish_from_a_shell(&session);
    session.keys("vUSA.map<Enter>").shows("published meanwhile").keys("<Enter>");
    session.keys("4vUSA.map<Enter>").shows("DOES NOT agree");
}
