//! A terminal without paste events, as on Windows, sends pasted text as keys. They come faster than anyone types.

use super::bindings::is_control;
use crossterm::event::{Event, KeyCode, KeyEvent};
use std::time::{Duration, Instant};

/// Two fingers can land together, and three do not.
const FEWEST_KEYS: usize = 3;
/// Over a tick of Windows's clock, and under the repeat of a held key.
const BETWEEN_KEYS: Duration = Duration::from_millis(20);
/// A busy machine may stall in the middle of a paste.
const WITHIN_A_PASTE: Duration = Duration::from_millis(60);
/// A long paste, such as a datasheet, comes in pieces.
const LONG_PASTE: usize = 200;
const BETWEEN_PIECES: Duration = Duration::from_millis(400);
/// A key that repeats very fast is passed on this often.
const LONGEST_HOLD: Duration = Duration::from_millis(100);

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Event(Event),
    /// Pasted, or else typed and held up on the way. Enter is `\r`.
    Burst(String),
}

/// Keeps back the keys that could be text, until a pause shows what they were.
#[derive(Default)]
pub(super) struct Bursts {
    keys: Vec<KeyEvent>,
    /// Not all one key, as a held key would be.
    is_varied: bool,
    first_at: Option<Instant>,
    last_at: Option<Instant>,
}

fn character_of(key: KeyEvent) -> Option<char> {
    match (key.code, is_control(key)) {
        (KeyCode::Enter, false) => Some('\r'),
        // A line feed, a vertical tab and a form feed arrive as keys with Ctrl.
        (KeyCode::Enter | KeyCode::Char('j' | 'k' | 'l'), true) => Some('\n'),
        (KeyCode::Tab, false) => Some('\t'),
        (KeyCode::Char(typed), false) => Some(typed),
        _ => None,
    }
}

impl Bursts {
    /// What can be passed on at once.
    pub(super) fn add(&mut self, event: Event, now: Instant) -> Vec<Input> {
        match event {
            Event::Key(key) if character_of(key).is_some() => self.keep(key, now),
            // These may fall in the middle of a paste, and must not part it.
            Event::Resize(..) | Event::FocusGained | Event::FocusLost => vec![Input::Event(event)],
            _ => self.flush().into_iter().chain([Input::Event(event)]).collect(),
        }
    }

    fn keep(&mut self, key: KeyEvent, now: Instant) -> Vec<Input> {
        self.is_varied |= self.keys.last().is_some_and(|last| last.code != key.code);
        self.keys.push(key);
        self.last_at = Some(now);
        let first_at = *self.first_at.get_or_insert(now);
        let is_held = !self.is_varied && now - first_at >= LONGEST_HOLD;
        if is_held { self.flush() } else { Vec::new() }
    }

    fn is_burst(&self) -> bool {
        self.is_varied && self.keys.len() >= FEWEST_KEYS
    }

    /// When to `flush`, if no key comes first.
    pub(super) fn deadline(&self) -> Option<Instant> {
        let pause = match self.keys.len() {
            _ if !self.is_burst() => BETWEEN_KEYS,
            ..LONG_PASTE => WITHIN_A_PASTE,
            _ => BETWEEN_PIECES,
        };
        Some(self.last_at? + pause)
    }

    pub(super) fn flush(&mut self) -> Vec<Input> {
        let is_burst = self.is_burst();
        let keys = std::mem::take(self).keys.into_iter();
        if is_burst {
            return vec![Input::Burst(keys.filter_map(character_of).collect())];
        }
        keys.map(|key| Input::Event(Event::Key(key))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crossterm::event::KeyModifiers;

    fn key(typed: char) -> Event {
        Event::Key(match typed {
            '\r' => KeyCode::Enter.into(),
            '\t' => KeyCode::Tab.into(),
            '\n' => KeyEvent::new(KeyCode::Char('j'), KeyModifiers::CONTROL),
            '\x0c' => KeyEvent::new(KeyCode::Char('l'), KeyModifiers::CONTROL),
            '↓' => KeyCode::Down.into(),
            _ => KeyCode::Char(typed).into(),
        })
    }

    fn keys(text: &str) -> Vec<Input> {
        text.chars().map(key).map(Input::Event).collect()
    }

    /// The pieces come `pause` milliseconds apart, and their keys `step`.
    fn gathered(pieces: &[&str], step: u64, pause: u64) -> Vec<Input> {
        let (mut bursts, mut now, mut passed) = (Bursts::default(), Instant::now(), Vec::new());
        for piece in pieces {
            for typed in piece.chars() {
                if bursts.deadline().is_some_and(|deadline| deadline <= now) {
                    passed.extend(bursts.flush());
                }
                passed.extend(bursts.add(key(typed), now));
                now += Duration::from_millis(step);
            }
            now += Duration::from_millis(pause);
        }
        passed.extend(bursts.flush());
        passed
    }

    #[test]
    fn a_pasted_position_is_one_burst() {
        let position = "N 1,778,426.08\tE 6,318,184.95\r\n";
        for step in [0, 16] {
            assert_eq!(gathered(&[position], step, 0), [Input::Burst(position.to_owned())]);
        }
    }

    #[test]
    fn a_long_paste_is_whole_across_its_pieces_and_pages() {
        let page = " DC1234  DESIGNATION -  OTAY\r".repeat(40);
        let whole = format!("{page}\n{page}e");
        assert_eq!(gathered(&[&page, "\x0c", &page, "e"], 0, 300), [Input::Burst(whole)]);
    }

    #[test]
    fn fast_typing_stays_keys() {
        assert_eq!(gathered(&["2jj\r120.5\re"], 40, 0), keys("2jj\r120.5\re"));
        assert_eq!(gathered(&["2j", "jk", "5e"], 1, 40), keys("2jjk5e"));
    }

    #[test]
    fn a_held_key_stays_keys_however_it_repeats() {
        let held = "j".repeat(300);
        for step in [0, 8, 33] {
            assert_eq!(gathered(&[&held], step, 0), keys(&held));
        }
    }

    #[test]
    fn a_held_key_acts_before_it_is_let_go() {
        let (mut bursts, start) = (Bursts::default(), Instant::now());
        let passed = (0..=10).flat_map(|repeat| bursts.add(key('j'), start + Duration::from_millis(10 * repeat)));
        assert_eq!(passed.count(), 11);
    }

    #[test]
    fn other_keys_keep_their_place() {
        let expected = [Input::Burst("abc".to_owned()), Input::Event(key('↓')), Input::Event(key('e'))];
        assert_eq!(gathered(&["abc↓e"], 0, 0), expected);
    }
}
