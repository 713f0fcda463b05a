//! The candidates side by side, and which to recommend.

use super::candidate::Baseline;
use super::{Candidate, CandidateKind, Factor, Ground, HOW_TO_FIND_OUT, LimitVerdict, Objective, flat_caveat};
use crate::base::{Result, setting};
use crate::crs::{Definition, ExistingSystem};
use crate::grids::PPM_PER_METRE;
use crate::measure::number;
use serde::Serialize;

/// Distortion that no choice of scale removes, for each metre from the lowest ground to the highest.
const PPM_PER_METRE_OF_RANGE: f64 = PPM_PER_METRE / 2.0;
/// The interface has lines for no more.
const MOST_EXISTING_SHOWN: usize = 3;

/// The candidates for a site, side by side. [`compare`](crate::compare) makes one.
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    /// The designs, from the simplest to the least simple.
    pub(crate) candidates: Vec<Candidate>,
    /// The recommended one first, and then the least distorted.
    pub(crate) existing: Vec<Candidate>,
    pub(crate) limit_ppm: f64,
    pub(crate) minimize: Objective,
    /// Of `candidates`, the simplest within the limit; failing that, the one that comes nearest.
    pub(crate) recommended: CandidateKind,
    /// The code of the one of `existing` that is recommended ahead of that.
    pub(crate) recommended_existing: Option<String>,
    #[serde(serialize_with = "setting::serialize_plain")]
    pub(crate) reason: String,
}

/// A system that exists and covers the site.
#[derive(Clone, Copy)]
pub(crate) struct ExistingCandidate<'a> {
    pub system: ExistingSystem<'a>,
    pub may_be_recommended: bool,
}

impl Comparison {
    /// `designs` come simplest first, beginning with the plain zone. `factor` is the scaled zone's.
    /// `existing_candidates` come in the order in which they are preferred.
    pub(crate) fn of(
        designs: Vec<(CandidateKind, Definition)>,
        existing_candidates: &[ExistingCandidate<'_>],
        factor: Factor,
        ground: &Ground,
        limit_ppm: f64,
        minimize: Objective,
    ) -> Result<Self> {
        let zone = designs[0].1.clone();
        let baseline = Baseline { zone: &zone, ground, limit_ppm };
        let definitions = designs
            .iter()
            .map(|design| &design.1)
            .chain(existing_candidates.iter().map(|candidate| candidate.system.definition()));
        let mut distortions = ground.distortions(&definitions.collect::<Vec<_>>())?.into_iter();
        let mut candidates = Vec::new();
        for ((kind, definition), distortion) in designs.into_iter().zip(&mut distortions) {
            let factor = (kind == CandidateKind::Scaled).then(|| factor.direction.equation(&factor.text()));
            candidates.push(Candidate { factor, ..baseline.design(kind, definition, distortion)? });
        }
        let measured = existing_candidates
            .iter()
            .zip(distortions)
            .map(|(candidate, distortion)| baseline.existing(candidate.system, distortion));
        let mut existing: Vec<Candidate> = measured.collect::<Result<_>>()?;
        let (recommended, mut reason) = recommend(&candidates, ground, limit_ppm);
        let zone_will_do = candidates[0].limit != LimitVerdict::Over;
        let serves =
            |at: &usize| existing_candidates[*at].may_be_recommended && existing[*at].limit != LimitVerdict::Over;
        let chosen = (0..existing_candidates.len()).find(serves).filter(|_| !zone_will_do);
        let recommended_existing = chosen.map(|at| existing_candidates[at].system.code().to_owned());
        let first = chosen.map(|at| existing.remove(at));
        existing.sort_by(|a, b| a.distortion.worst_ppm.total_cmp(&b.distortion.worst_ppm));
        if let Some((first, at)) = first.zip(chosen) {
            reason = reason_to_adopt(existing_candidates[at].system, &first, ground, limit_ppm);
            existing.insert(0, first);
        }
        Ok(Self { candidates, existing, limit_ppm, minimize, recommended, recommended_existing, reason })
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

/// Its worst, and on flat ground what that rests on.
fn standing(candidate: &Candidate, ground: &Ground, limit: f64) -> String {
    let worst = candidate.distortion.worst_ppm;
    let figures = format!("within the limit of {limit} ppm: its worst is {} ppm.", number::fixed(worst, 1));
    if candidate.meets_limit {
        return figures;
    }
    if let Some(doubt) = ground.doubt() {
        return format!("that may be {figures} {} {}", doubt.caveat(), doubt.remedy());
    }
    let caveat = flat_caveat(Some(limit - worst), candidate.definition.unit());
    format!("that may be {figures} {caveat} {HOW_TO_FIND_OUT}")
}

fn reason_to_adopt(system: ExistingSystem<'_>, candidate: &Candidate, ground: &Ground, limit: f64) -> String {
    let reason =
        format!("{} ({}) is a published system {}", system.name(), system.code(), standing(candidate, ground, limit));
    match system.published() {
        Some(published) => format!("{reason} Its area is {}.", published.place.trim_end_matches('.')),
        None => reason,
    }
}

fn recommend(candidates: &[Candidate], ground: &Ground, limit: f64) -> (CandidateKind, String) {
    if let Some(simplest) = candidates.iter().find(|candidate| candidate.limit != LimitVerdict::Over) {
        return (
            simplest.kind,
            format!("{} is the simplest design {}", simplest.title, standing(simplest, ground, limit)),
        );
    }
    // A less simple design must be clearly better.
    let nearest = candidates.iter().fold(&candidates[0], |best, next| {
        if next.distortion.worst_ppm < 0.95 * best.distortion.worst_ppm { next } else { best }
    });
    let range = ground.height_range().in_unit(nearest.definition.unit());
    let from_heights = range.metres() * PPM_PER_METRE_OF_RANGE;
    let cause = if from_heights > limit.max(0.5 * nearest.distortion.worst_ppm) {
        format!(
            "The height range is the cause: the ground spans {}, which alone is ±{} ppm, and a projection can cancel only a steady slope. Split the site by height, or design for the ground that will be built on.",
            range.brief(0),
            number::fixed(from_heights, 0)
        )
    } else {
        "The site is too wide for one projection at this limit; split it, or accept a higher limit.".to_owned()
    };
    (
        nearest.kind,
        format!(
            "No design is within the limit of {limit} ppm; {} comes nearest for its simplicity, at {} ppm. {cause}",
            nearest.title,
            number::fixed(nearest.distortion.worst_ppm, 1)
        ),
    )
}
