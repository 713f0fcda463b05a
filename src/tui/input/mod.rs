//! Keys, pastes and the mouse, as actions.

mod alt_codes;
pub(crate) mod bindings;
mod bursts;
mod mouse;
mod movement;
mod terminal_input;

pub(crate) use bursts::Input;
pub(crate) use mouse::{Gesture, Motion, Mouse, Target, Targets};
pub(crate) use movement::{cycled, lines, stepped};
pub(crate) use terminal_input::TerminalInput;
