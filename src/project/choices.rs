//! Writing what was chosen or found into the project's keys.

use super::{Design, Project};
use crate::base::{Key, Result, keys};
use crate::crs::PublishedSystem;
use crate::design::CandidateKind;

/// The parameters of a projection that is typed in.
pub(crate) const TYPED_KEYS: [Key; 5] =
    [keys::ORIGIN_LATITUDE, keys::CENTRAL_MERIDIAN, keys::SCALE, keys::AZIMUTH, keys::HOTINE_VARIANT];

impl Project {
    pub(crate) fn set_all(&mut self, values: &[(Key, &str)]) -> Result<()> {
        values.iter().try_for_each(|(key, text)| self.set(key, text))
    }

    /// Makes a candidate the project's design.
    pub(crate) fn adopt(&mut self, kind: CandidateKind) -> Result<()> {
        let fitted = [keys::CODE, keys::GRID_TO_GROUND, keys::GROUND_TO_GRID, keys::FACTOR_FROM, keys::PROJECTION];
        fitted.iter().chain(&TYPED_KEYS).try_for_each(|key| self.set(key, ""))?;
        match kind {
            CandidateKind::StatePlane => self.set_all(&[(keys::METHOD, "state_plane")]),
            CandidateKind::Scaled => self.set_all(&[(keys::METHOD, "scaled"), (keys::FACTOR_FROM, "site")]),
            _ => self.set_all(&[(keys::METHOD, "ldp"), (keys::PROJECTION, kind.key())]),
        }
    }

    pub(crate) fn adopt_published(&mut self, published: &PublishedSystem) -> Result<()> {
        self.adopt(CandidateKind::StatePlane)?;
        self.set_all(&[(keys::METHOD, "ldp"), (keys::CODE, published.code)])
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
