//! What a rule found.

use serde::{Deserialize, Serialize};

/// How much a failed rule matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Severity {
    /// Stops `publish` and fails `check`.
    Error,
    /// Reported, and stops nothing.
    Warning,
    /// Something that sitegrid cannot check. It is never counted as passed.
    Reminder,
}

/// A finding in one word, the most pressing first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// A rule of severity `error` failed.
    Error,
    /// A rule of severity `warning` failed.
    Warning,
    /// For the surveyor to check.
    Reminder,
    /// The rule holds.
    Pass,
}

impl Verdict {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Error => "ERROR",
            Self::Warning => "WARNING",
            Self::Reminder => "REMINDER",
            Self::Pass => "PASS",
        }
    }
}

/// One rule's result.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's id.
    pub rule: String,
    /// How much a failure matters.
    pub severity: Severity,
    /// False for a reminder.
    pub passed: bool,
    /// Severity and result together.
    pub verdict: Verdict,
    /// What was measured, in words.
    pub message: String,
    /// The measured value, if the rule names one.
    pub value: Option<f64>,
    /// The statute or manual behind the rule, or "Practice".
    pub source: String,
    /// What to do about a failure.
    pub fix: Option<String>,
    /// The project file key most likely at fault.
    pub key: Option<String>,
}

impl Finding {
    pub(crate) fn new(rule: &str, severity: Severity, holds: bool, message: String, source: &str) -> Self {
        let verdict = match (severity, holds) {
            (Severity::Reminder, _) => Verdict::Reminder,
            (_, true) => Verdict::Pass,
            (Severity::Error, false) => Verdict::Error,
            (Severity::Warning, false) => Verdict::Warning,
        };
        Self {
            rule: rule.to_owned(),
            severity,
            passed: verdict == Verdict::Pass,
            verdict,
            message,
            value: None,
            source: source.to_owned(),
            fix: None,
            key: None,
        }
    }
}
