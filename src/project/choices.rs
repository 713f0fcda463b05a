//! Writing what was chosen or found into the project's keys.

use super::{Design, Project};
use crate::base::Result;
use crate::crs::PublishedSystem;
use crate::design::CandidateKind;

/// The parameters of a projection that is typed in.
pub(crate) const TYPED_KEYS: [&str; 5] = ["origin_latitude", "central_meridian", "scale", "azimuth", "hotine_variant"];

impl Project {
    pub(crate) fn set_system(&mut self, keys: &[(&str, &str)]) -> Result<()> {
        keys.iter().try_for_each(|(key, text)| self.set(&format!("system.{key}"), text))
    }

    /// Makes a candidate the project's design.
    pub(crate) fn adopt(&mut self, kind: CandidateKind) -> Result<()> {
        let fitted = ["code", "grid_to_ground", "ground_to_grid", "factor_from", "projection"];
        self.set_system(&fitted.iter().chain(&TYPED_KEYS).map(|key| (*key, "")).collect::<Vec<_>>())?;
        match kind {
            CandidateKind::StatePlane => self.set_system(&[("method", "state_plane")]),
            CandidateKind::Scaled => self.set_system(&[("method", "scaled"), ("factor_from", "site")]),
            _ => self.set_system(&[("method", "ldp"), ("projection", kind.key())]),
        }
    }

    pub(crate) fn adopt_published(&mut self, published: &PublishedSystem) -> Result<()> {
        self.adopt(CandidateKind::StatePlane)?;
        self.set_system(&[("method", "ldp"), ("code", published.code)])
    }

    /// Writes down what was found or defaulted, so that no later default can change the project.
    pub(crate) fn pin_choices(&mut self, design: &Design) -> Result<()> {
        let report = &design.report;
        let values = self.values()?;
        let chosen = [
            ("name", report.name.as_str()),
            ("profile", &report.profile),
            ("zone", &report.zone),
            ("units", report.units.symbol()),
        ];
        let unset = |key: &str| !values.iter().any(|(other, text)| other == key && !text.is_empty());
        chosen.into_iter().filter(|(key, _)| unset(key)).try_for_each(|(key, text)| self.set(key, text))
    }
}
