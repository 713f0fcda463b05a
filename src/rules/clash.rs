//! One thing that two profiles set differently.

use super::{Finding, Severity};
use crate::base::{Key, keys};

#[derive(Clone, Debug)]
pub(crate) struct Clash {
    /// The key by which a project can settle it.
    pub(super) key: Option<Key>,
    pub(super) message: String,
}

impl Clash {
    pub(crate) fn finding(&self, project_has: impl Fn(Key) -> bool) -> Finding {
        let (severity, outcome, fix) = match self.key {
            Some(key) if project_has(key) => (Severity::Reminder, " The project's own value is used.", None),
            Some(key) => {
                (Severity::Error, "", Some(format!("Find out which governs, and set {} in the project.", key.name())))
            }
            None => (Severity::Error, "", Some("Follow one of the two, or have one of them changed.".to_owned())),
        };
        let finding =
            Finding::new("profiles-clash", severity, false, self.message.clone() + outcome, "The two profiles");
        Finding { fix, key: Some(self.key.unwrap_or(keys::SECOND_PROFILE).path().to_owned()), ..finding }
    }
}
