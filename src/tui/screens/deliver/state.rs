//! How a deliverable stands on disk, in a word.

use crate::deliver::{DiskState, FileCheck, Outcome};
use crate::rules::Verdict;

pub(super) struct State {
    pub verdict: Verdict,
    pub word: &'static str,
}

impl State {
    pub(super) fn of(file: &FileCheck) -> Self {
        match (&file.deliverable.outcome, file.state) {
            (Outcome::Failed { .. }, _) => Self { verdict: Verdict::Error, word: "failed" },
            (Outcome::Withheld { .. }, _) => Self { verdict: Verdict::Error, word: "withheld" },
            (Outcome::Skipped { .. }, DiskState::Absent) => Self { verdict: Verdict::Warning, word: "none" },
            (_, DiskState::Current) => Self { verdict: Verdict::Pass, word: "current" },
            (_, DiskState::Missing) => Self { verdict: Verdict::Reminder, word: "not yet" },
            (_, state) => Self { verdict: Verdict::Warning, word: state.word() },
        }
    }
}
