//! Moving a cursor through a list.

use super::bindings::Action;

const PAGE: isize = 10;

/// Stops at the ends.
pub(crate) fn stepped(at: usize, by: isize, count: usize) -> usize {
    at.saturating_add_signed(by).min(count.saturating_sub(1))
}

/// Goes round at the ends.
pub(crate) fn cycled(at: usize, by: isize, count: usize) -> usize {
    (at as isize + by).rem_euclid(count.max(1) as isize) as usize
}

/// The lines by which an action moves a list.
pub(crate) fn lines(action: Action) -> isize {
    match action {
        Action::Move(columns, rows) => isize::from(columns + rows),
        Action::Field(by) => by.into(),
        Action::Page(by) => PAGE * isize::from(by),
        _ => 0,
    }
}
