//! Reads the terminal, and makes what Windows sends mean the same as elsewhere.

use super::alt_codes::AltCodes;
use super::bursts::{Bursts, Input};
use crossterm::event::{self, Event, MouseEventKind};
use std::io;
use std::time::{Duration, Instant};

/// With no time at all, crossterm does not look at the keys that are waiting.
const LEAST_WAIT: Duration = Duration::from_millis(10);

#[derive(Default)]
pub(crate) struct TerminalInput {
    alt_codes: AltCodes,
    bursts: Bursts,
}

impl TerminalInput {
    /// Waits for an event or a pause. Either may give nothing to act on.
    pub(crate) fn read(&mut self) -> io::Result<Vec<Input>> {
        if let Some(deadline) = self.bursts.deadline()
            && !event::poll(deadline.saturating_duration_since(Instant::now()).max(LEAST_WAIT))?
        {
            return Ok(self.bursts.flush());
        }
        let event = event::read()?;
        let now = Instant::now();
        let wanted = match event {
            Event::Key(key) => self.alt_codes.press_of(key, now).map(Event::Key),
            Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved => None,
            _ => Some(event),
        };
        Ok(wanted.map(|event| self.bursts.add(event, now)).unwrap_or_default())
    }
}
