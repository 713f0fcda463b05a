//! Writing what was chosen or found into the project's keys.

use super::{Design, Project};
use crate::base::{Key, Result, keys};
use crate::design::Candidate;

impl Project {
    pub(crate) fn set_all(&mut self, values: &[(Key, &str)]) -> Result<()> {
        values.iter().try_for_each(|(key, text)| self.set(key, text))
    }

    /// Makes a candidate the project's design.
    pub(crate) fn adopt(&mut self, candidate: &Candidate) -> Result<()> {
        candidate.settings.iter().try_for_each(|(key, text)| self.set(key, text))
    }

    /// Writes down what was found or defaulted, so that no later default can change the project.
    pub(crate) fn pin_choices(&mut self, design: &Design) -> Result<()> {
        let report = &design.report;
        let values = self.values()?;
        let chosen = [
            (keys::NAME, report.name.as_str()),
            (keys::PROFILE, &report.profile),
            (keys::ZONE, &report.zone),
            (keys::UNITS, report.units.symbol()),
        ];
        let unset = |key: &Key| !values.iter().any(|(other, text)| other == key.path() && !text.is_empty());
        chosen.into_iter().filter(|(key, _)| unset(key)).try_for_each(|(key, text)| self.set(key, text))
    }
}
