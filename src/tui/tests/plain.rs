//! The interface on a console whose font has no braille.

use super::*;
use crate::tui::view::Theme;

/// Beyond Latin-1, from the set that Windows's console fonts share (WGL4).
const IN_EVERY_FONT: &str = "─│┌┐└┘═▀▄█░▒▓▲▼←↑→↓•›…√Δαγθ“”";

#[test]
fn every_screen_is_drawn_in_characters_that_the_console_has() {
    let mut session = Session::with("otay-mesa", SMALL);
    session.driver.app.theme.plain = true;
    session.keys("1").snapshot("plain-site");
    for keys in ["m", "<Esc>2", "3", "4", "5", "6", "?"] {
        let screen = session.keys(keys).screen();
        let lacking: String = screen.chars().filter(|c| *c > 'ÿ' && !IN_EVERY_FONT.contains(*c)).collect();
        assert_eq!(lacking, "", "{keys}");
    }
}

#[test]
fn only_old_consoles_are_plain_unless_the_user_says() {
    for (is_windows, name, value, plain) in [
        (true, "", "", true),
        (true, "WT_SESSION", "1d2c", false),
        (true, "SITEGRID_PLAIN", "0", false),
        (false, "TERM", "xterm", false),
        (false, "TERM", "linux", true),
        (false, "SITEGRID_PLAIN", "1", true),
    ] {
        let theme = Theme::for_terminal(is_windows, |asked| (asked == name).then(|| value.to_owned()));
        assert_eq!(theme.plain, plain, "{name}={value}");
    }
}
