//! What a field of a form is.

use crate::base::keys;
use crate::tui::workspace::station_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Text,
    /// Values and what they mean; `true` also allows typing another.
    Choice(&'static [(&'static str, &'static str)], bool),
    Zone,
    Profile,
    /// The endings that the browser lists.
    File(&'static [&'static str]),
    /// The line under the control table.
    AddStation,
    /// Holds no value; its screen acts when Enter is pressed on it.
    Button,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub key: String,
    pub label: &'static str,
    pub kind: FieldKind,
    pub help: &'static str,
}

impl Field {
    /// The number of the station that this cell belongs to.
    pub(crate) fn station(&self) -> Option<usize> {
        station_of(&self.key)
    }

    pub(crate) fn is_in_table(&self) -> bool {
        self.key.starts_with(keys::CONTROL)
    }

    pub(crate) fn is_position(&self) -> bool {
        ["position", "point", ".to"].iter().any(|ending| self.key.ends_with(ending))
    }
}
