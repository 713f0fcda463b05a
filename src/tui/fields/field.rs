//! What a field of a form is.

use crate::base::keys;
use crate::tui::workspace::station_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Text,
    /// Values and what they mean; `true` also allows typing another.
    Choice(&'static [(&'static str, &'static str)], bool),
    /// A profile's own field, with the field's `choices`.
    DeclaredChoice,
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
    pub label: String,
    pub kind: FieldKind,
    pub choices: Vec<String>,
    pub help: String,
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
        let is_declared = keys::field_id(&self.key).is_some();
        !is_declared && ["position", "point", ".to"].iter().any(|ending| self.key.ends_with(ending))
    }
}
