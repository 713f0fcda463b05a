//! The keys that make a candidate a project's design.

use crate::base::{Key, keys};
use crate::crs::PublishedSystem;
use crate::design::{CandidateKind, Objective, Settings};
use crate::project::inputs::Inputs;
use crate::rules::Method;

impl Inputs {
    /// A project cannot take such a key away, but by asking for a fit within the limit.
    pub(super) fn profile_fixes_system(&self) -> bool {
        !self.profile.settings.fixing_keys().is_empty() || self.profile.factor.by_county.is_some()
    }

    pub(crate) fn settings_for(&self, kind: CandidateKind, is_held_to_limit: bool) -> Settings {
        let mut wanted: Vec<(Key, &str)> = match kind {
            CandidateKind::StatePlane => vec![(keys::METHOD, Method::StatePlane.word())],
            CandidateKind::Scaled => vec![(keys::METHOD, Method::Scaled.word()), (keys::FACTOR_FROM, "site")],
            _ => vec![(keys::METHOD, Method::Ldp.word()), (keys::PROJECTION, kind.key())],
        };
        if is_held_to_limit || self.profile_fixes_system() {
            wanted.push((keys::MINIMIZE, Objective::RmsWithinLimit.word()));
        }
        self.in_place_of_own(&wanted)
    }

    pub(super) fn settings_for_published(&self, published: &PublishedSystem) -> Settings {
        self.in_place_of_own(&[(keys::METHOD, Method::Ldp.word()), (keys::CODE, published.code)])
    }

    fn in_place_of_own(&self, wanted: &[(Key, &str)]) -> Settings {
        let is_set_anew = |key: &Key| wanted.iter().any(|(other, _)| other == key);
        let emptied = self.fixing_keys.iter().filter(|key| !is_set_anew(key)).map(|key| (*key, ""));
        wanted.iter().copied().chain(emptied).map(|(key, text)| (key, text.to_owned())).collect()
    }
}
