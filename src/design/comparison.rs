//! The candidates side by side, and which to recommend.

use super::candidate::Baseline;
use super::{
    Candidate, CandidateKind, Distortion, Factor, Ground, HOW_TO_FIND_OUT, Limit, LimitVerdict, Objective, Settings,
    flat_caveat,
};
use crate::base::keys::{LIMIT_SHARE, POINTS};
use crate::base::setting::SPLIT;
use crate::base::{Result, setting};
use crate::crs::{Definition, ExistingSystem};
use crate::grids::PPM_PER_METRE;
use crate::measure::number;
use itertools::Itertools;
use serde::Serialize;

/// Distortion that no choice of scale removes, for each metre from the lowest ground to the highest.
const PPM_PER_METRE_OF_RANGE: f64 = PPM_PER_METRE / 2.0;
/// The interface has lines for no more.
const MOST_EXISTING_SHOWN: usize = 3;
/// A new or a less simple design must leave under this share of another's shortfall.
const CLEARLY_BETTER: f64 = 0.95;

/// The candidates for a site, side by side. [`compare`](crate::compare) makes one.
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    /// The designs, from the simplest to the least simple.
    pub(crate) candidates: Vec<Candidate>,
    /// The recommended one first, and then the least distorted.
    pub(crate) existing: Vec<Candidate>,
    pub(crate) limit_ppm: f64,
    pub(crate) limit_share: f64,
    pub(crate) minimize: Objective,
    /// Of `candidates`, the simplest within the limit; failing that, the one that comes nearest.
    pub(crate) recommended: CandidateKind,
    /// The code of the one of `existing` that is recommended ahead of that.
    pub(crate) recommended_existing: Option<String>,
    #[serde(serialize_with = "setting::serialize_plain")]
    pub(crate) reason: String,
}

/// A design of ours, measured.
pub(crate) struct Proposal {
    pub kind: CandidateKind,
    pub definition: Definition,
    pub factor: Option<Factor>,
    pub distortion: Distortion,
    pub settings: Settings,
}

/// A system that exists and covers the site.
#[derive(Clone)]
pub(crate) struct ExistingCandidate<'a> {
    pub system: ExistingSystem<'a>,
    pub may_be_recommended: bool,
    pub settings: Settings,
}

impl Comparison {
    /// `proposals` come simplest first, beginning with the plain zone. The systems that exist come in the
    /// order in which they are preferred.
    pub(crate) fn of(
        proposals: Vec<Proposal>,
        others: Vec<(ExistingCandidate<'_>, Distortion)>,
        ground: &Ground,
        limit: Limit,
        minimize: Objective,
    ) -> Result<Self> {
        let zone = proposals[0].definition.clone();
        let baseline = Baseline { zone: &zone, ground, limit };
        let mut candidates = Vec::new();
        for Proposal { kind, definition, factor, distortion, settings } in proposals {
            let factor = factor.map(|factor| factor.direction.equation(&factor.text()));
            candidates.push(Candidate { factor, settings, ..baseline.design(kind, definition, distortion)? });
        }
        let mut existing = Vec::new();
        for (other, distortion) in &others {
            let settings = other.settings.clone();
            existing.push(Candidate { settings, ..baseline.existing(other.system, distortion.clone())? });
        }
        let ours = best_of(&candidates, limit);
        let is_chosen = |at: &usize| others[*at].0.may_be_recommended && goes_ahead(&existing[*at], ours, limit);
        let within_limit_first = (0..others.len()).sorted_by_key(|at| existing[*at].limit == LimitVerdict::Over);
        let chosen = within_limit_first.into_iter().find(is_chosen);
        let reason = match chosen {
            Some(at) => reason_to_adopt(others[at].0.system, &existing[at], ground, limit),
            None => reason_to_design(ours, ground, limit),
        };
        let first = chosen.map(|at| existing.remove(at));
        existing.sort_by(|a, b| a.distortion.worst_ppm.total_cmp(&b.distortion.worst_ppm));
        Ok(Self {
            recommended: ours.kind,
            recommended_existing: chosen.map(|at| others[at].0.system.code().to_owned()),
            candidates,
            existing: first.into_iter().chain(existing).collect(),
            limit_ppm: limit.ppm,
            limit_share: limit.share,
            minimize,
            reason,
        })
    }

    pub(crate) fn limit(&self) -> Limit {
        Limit { ppm: self.limit_ppm, share: self.limit_share }
    }

    /// The designs from the simplest up, and then the published systems that cover the site.
    pub fn candidates(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().chain(&self.existing)
    }

    /// The simplest within the limit; failing that, the one that comes nearest.
    pub fn recommendation(&self) -> &Candidate {
        match self.recommended_existing {
            Some(_) => &self.existing[0],
            None => &self.candidates[self.recommended as usize],
        }
    }

    /// Why it is recommended, and what that rests on.
    pub fn reason(&self) -> String {
        setting::plain(&self.reason)
    }

    /// The designs, and the best few of the systems that exist.
    pub(crate) fn leading(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().chain(self.existing.iter().take(MOST_EXISTING_SHOWN))
    }

    /// Where the recommended one stands in `leading`.
    pub(crate) fn recommended_place(&self) -> usize {
        if self.recommended_existing.is_some() { self.candidates.len() } else { self.recommended as usize }
    }
}

fn is_clearly_better(one: &Candidate, other: &Candidate, limit: Limit) -> bool {
    limit.shortfall(&one.distortion) < CLEARLY_BETTER * limit.shortfall(&other.distortion)
}

/// The simplest within the limit; failing that, the one that comes nearest for its simplicity.
fn best_of(candidates: &[Candidate], limit: Limit) -> &Candidate {
    let nearest = || {
        candidates
            .iter()
            .fold(&candidates[0], |best, next| if is_clearly_better(next, best, limit) { next } else { best })
    };
    candidates.iter().find(|candidate| candidate.limit != LimitVerdict::Over).unwrap_or_else(nearest)
}

/// A system that exists is preferred to a new one that serves no better, and State Plane to either.
fn goes_ahead(existing: &Candidate, ours: &Candidate, limit: Limit) -> bool {
    let is_state_plane = ours.kind == CandidateKind::StatePlane;
    match (existing.limit != LimitVerdict::Over, ours.limit != LimitVerdict::Over) {
        (true, true) => !is_state_plane,
        (false, false) if is_state_plane => is_clearly_better(existing, ours, limit),
        (false, false) => !is_clearly_better(ours, existing, limit),
        (it_meets, _) => it_meets,
    }
}

/// What the limit judges it by.
fn figures(candidate: &Candidate, limit: Limit) -> String {
    let worst = format!("its worst is {} ppm", number::fixed(candidate.distortion.worst_ppm, 1));
    if limit.is_everywhere() {
        return worst;
    }
    format!("{} is within {} ppm, and {worst}", number::percent(candidate.distortion.within_limit, 2), limit.ppm)
}

/// Its figures, and on guessed heights what they rest on.
fn standing(candidate: &Candidate, ground: &Ground, limit: Limit) -> String {
    let figures = format!("within the limit of {limit}: {}.", figures(candidate, limit));
    if candidate.meets_limit {
        return figures;
    }
    if let Some(doubt) = ground.doubt() {
        return format!("that may be {figures} {} {}", doubt.caveat(), doubt.remedy());
    }
    let spare_ppm = Some(limit.ppm - candidate.distortion.worst_ppm).filter(|spare| *spare >= 0.0);
    let caveat = flat_caveat(spare_ppm, candidate.definition.unit());
    format!("that may be {figures} {caveat} {HOW_TO_FIND_OUT}")
}

fn reason_to_adopt(system: ExistingSystem<'_>, candidate: &Candidate, ground: &Ground, limit: Limit) -> String {
    let name = format!("{} ({}) is a published system", system.name(), system.code());
    if candidate.limit == LimitVerdict::Over {
        let nearest = format!("{name} that serves as well as a new one: {}", figures(candidate, limit));
        return format!("No design is within the limit of {limit}. {nearest}. {}", advice(candidate, ground, limit));
    }
    let reason = format!("{name} {}", standing(candidate, ground, limit));
    match system.published() {
        Some(published) => format!("{reason} Its area is {}.", published.place.trim_end_matches('.')),
        None => reason,
    }
}

fn reason_to_design(best: &Candidate, ground: &Ground, limit: Limit) -> String {
    if best.limit != LimitVerdict::Over {
        return format!("{} is the simplest design {}", best.title, standing(best, ground, limit));
    }
    let nearest = format!("{} comes nearest for its simplicity: {}", best.title, figures(best, limit));
    format!("No design is within the limit of {limit}; {nearest}. {}", advice(best, ground, limit))
}

/// Why nothing meets the limit, and what can be done in sitegrid.
fn advice(nearest: &Candidate, ground: &Ground, limit: Limit) -> String {
    let range = ground.height_range().in_unit(nearest.definition.unit());
    let from_heights = range.metres() * PPM_PER_METRE_OF_RANGE;
    let cause = if from_heights > limit.ppm.max(0.5 * nearest.distortion.worst_ppm) {
        format!(
            "The height range is the cause: the ground spans {}, which alone is ±{} ppm, and a projection can cancel only a steady slope.",
            range.brief(0),
            number::fixed(from_heights, 0)
        )
    } else {
        "The site is too wide for one projection at this limit.".to_owned()
    };
    if ground.extent.as_ref().is_some_and(|extent| extent.is_corridor) {
        return format!("{cause} Divide the corridor into sections with {SPLIT}.");
    }
    let within = number::percent(nearest.distortion.within_limit, 1);
    format!(
        "{cause} Judge by a share of the site ({LIMIT_SHARE}; {within} is within {} ppm), give the ground that will be built on ({POINTS}), or use a smaller boundary.",
        limit.ppm
    )
}
