//! Windows reports each key's release, and an Alt code, such as Alt+0176 for °, as a release alone.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind};
use std::time::{Duration, Instant};

/// A key that is held repeats sooner than this, so an older press lost its release to another window.
const LONGEST_PRESS: Duration = Duration::from_secs(1);
/// A dead key has no press of its own either.
const ACCENTS: [char; 8] = ['´', '¨', '¸', '˚', 'ˇ', '˘', '˛', '˝'];

/// Turns presses and releases into presses alone.
#[derive(Default)]
pub(super) struct AltCodes {
    down: Vec<(char, Instant)>,
}

impl AltCodes {
    pub(super) fn press_of(&mut self, key: KeyEvent, now: Instant) -> Option<KeyEvent> {
        let is_press = key.kind != KeyEventKind::Release;
        let KeyCode::Char(typed) = key.code else { return is_press.then_some(key) };
        self.down.retain(|(_, since)| now - *since < LONGEST_PRESS);
        let same = self.down.iter().position(|(other, _)| *other == typed);
        // With Shift let go first, a key's release names another character than its press.
        let released = same.or_else(|| self.down.len().checked_sub(1).filter(|_| !is_press));
        let was_down = released.map(|at| self.down.remove(at)).is_some();
        if is_press {
            self.down.push((typed, now));
            return Some(key);
        }
        // A plain letter has a key. Its stray release, from before the window had the keyboard, must be no command.
        let is_alt_code = !was_down && !typed.is_ascii() && !ACCENTS.contains(&typed);
        is_alt_code.then(|| key.code.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crossterm::event::KeyModifiers;

    /// `+a` is a press, `-a` a release, and `..` two seconds.
    fn typed(script: &str) -> String {
        let (mut codes, mut now, mut text) = (AltCodes::default(), Instant::now(), String::new());
        for step in script.split(' ') {
            if step == ".." {
                now += Duration::from_secs(2);
                continue;
            }
            let kind = if step.starts_with('+') { KeyEventKind::Press } else { KeyEventKind::Release };
            let key = KeyEvent::new_with_kind(KeyCode::Char(step[1..].parse().unwrap()), KeyModifiers::NONE, kind);
            let press = codes.press_of(key, now).inspect(|press| assert!(press.is_press()));
            text.extend(press.and_then(|press| press.code.as_char()));
        }
        text
    }

    #[test]
    fn an_alt_code_is_typed() {
        assert_eq!(typed("+3 -3 +2 -2 -° +3 -3 -° -×"), "32°3°×");
    }

    #[test]
    fn a_key_of_its_own_is_typed_once() {
        assert_eq!(typed("+° -° +ñ +a -ñ -a"), "°ña");
        assert_eq!(typed("+ñ +ñ +ñ -ñ -°"), "ñññ°");
    }

    #[test]
    fn letting_go_of_shift_first_types_nothing_more() {
        assert_eq!(typed("+Ñ -ñ +2 -é +° -0 -°"), "Ñ2°°");
    }

    #[test]
    fn stray_releases_and_dead_keys_type_nothing() {
        assert_eq!(typed("-e -´ +é -e"), "é");
    }

    #[test]
    fn a_lost_release_costs_no_later_alt_code() {
        assert_eq!(typed("+a .. -°"), "a°");
    }
}
