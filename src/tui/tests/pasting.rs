//! Pasted text that arrives as keys.

use super::*;

const POSITION: &str = "N 1,778,426.08 E 6,318,184.95";

#[test]
fn a_burst_is_no_command_on_any_screen() {
    for screen in ["1", "2", "3", "4", "5", "6", "?", "p", "<Esc>"] {
        let mut session = Session::with("otay-mesa", SMALL);
        let saved = session.file("p.toml");
        session.keys(screen).burst(&format!("{POSITION}\r"));
        assert_eq!(std::fs::read_dir(session.folder.path()).unwrap().count(), 1, "{screen}");
        assert_eq!(session.file("p.toml"), saved, "{screen}");
        assert!(!session.driver.app.quit, "{screen}");
    }
}

#[test]
fn two_cells_of_a_spreadsheet_become_a_position() {
    let mut session = Session::new(SMALL);
    session.keys("<Enter>Levee<Tab>").burst("32.5434\t-117.04\r\n");
    assert_eq!(session.value("site.position"), "32.5434, -117.04");
}

#[test]
fn typing_that_was_held_up_loses_no_space_and_no_tab() {
    let mut session = Session::new(SMALL);
    session.keys("<Enter>").burst("Oak ").burst("Ranch\t").burst("34 25 10 N,").burst(" 118 32 40 W\r");
    assert_eq!(session.value("name"), "Oak Ranch");
    assert_eq!(session.value("site.position"), "34 25 10 N, 118 32 40 W");
    assert!(!session.driver.app.screens.is_typing());
}

#[test]
fn a_paste_with_nowhere_to_go_says_so() {
    Session::new(SMALL).burst(POSITION).shows("Nothing here takes pasted text");
}

#[test]
fn a_datasheet_arrives_whole_with_any_line_ends() {
    let sheets = include_str!("../../../tests/control/datasheets.txt");
    let project = |session: &mut Session| session.driver.app.workspace.document.project.text().to_owned();
    let pasted = project(Session::new(SMALL).keys("<Enter>").paste(sheets));
    for line_end in ["\r", "\r\n", "\n"] {
        let mut session = Session::new(SMALL);
        session.keys("<Enter>").burst(&sheets.replace('\n', line_end)).shows("Added");
        assert_eq!(project(&mut session), pasted);
    }
}

#[test]
fn a_console_that_passes_ctrl_v_on_is_told_other_ways() {
    Session::new(SMALL).keys("<Enter><^v>").shows("use Shift-Insert");
}
