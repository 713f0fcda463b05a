//! Choosing a corridor's joints, and fitting the sections between them.

use super::parent::{Parent, SectionSpec};
use super::section::{FittedSection, Section};
use crate::base::keys::{self, ELEVATION_RANGE, LIMIT_PPM, LIMIT_SHARE, POINTS, WIDTH};
use crate::base::setting::FETCH_TERRAIN;
use crate::base::{Error, Progress, Result, err};
use crate::design::{LimitVerdict, MOST_SECTIONS, Obstacle, Planner, SectionKind, StationedGround, Stretch};
use crate::measure::{LatLon, Length};
use crate::project::Project;
use crate::rules::Method;
use itertools::Itertools;
use rayon::prelude::*;
use std::sync::{Arc, Mutex, PoisonError};

/// Joints are planned on samples, so they leave these shares of the limit spare, until every section meets it.
const MARGINS: [f64; 6] = [0.01, 0.02, 0.04, 0.08, 0.16, 0.32];

/// A corridor that has been read, and the sections that have been fitted to it so far.
pub(crate) struct Splitter {
    /// Without its `[split]` table or its revisions.
    pub(super) project: Project,
    pub(super) parent: Parent,
    pub(super) ground: StationedGround,
    known: Mutex<Vec<Arc<FittedSection>>>,
}

impl Splitter {
    pub(super) fn of(project: Project, progress: &Progress) -> Result<Self> {
        let parent = Parent::read(&project, progress)?;
        let ground = StationedGround::of(&parent.inputs.site.ground, &parent.corridor)?;
        Ok(Self { project, parent, ground, known: Mutex::default() })
    }

    fn fitted(&self, spec: SectionSpec, number: usize) -> Result<Arc<FittedSection>> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().iter().find(|fitted| fitted.spec == spec) {
            return Ok(found.clone());
        }
        let fitted = Arc::new(FittedSection::of(&self.parent, spec, number).map_err(|error| {
            let [from, to] = [spec.stretch.from, spec.stretch.to].map(|along| self.parent.corridor.station(along));
            error.reworded(format!("the section from {from} to {to} cannot be made: {}", error.marked_reason()))
        })?);
        known().push(fitted.clone());
        Ok(fitted)
    }

    pub(super) fn sections(
        &self,
        joints: &[Length],
        method: Method,
        overlap: Length,
        progress: &Progress,
    ) -> Result<Vec<Section>> {
        let whole = self.parent.corridor.stretch;
        let ends = [&[whole.from], joints, &[whole.to]].concat();
        progress.begin(ends.len() as u64 - 1);
        let fit = |(index, ends): (usize, &[Length])| {
            progress.check_cancelled()?;
            let stretch = Stretch { from: ends[0], to: ends[1] };
            let fitted = self.fitted(SectionSpec { stretch, overlap, method }, index + 1);
            progress.advance(1);
            fitted
        };
        let all: Vec<Result<Arc<FittedSection>>> = ends.par_windows(2).enumerate().map(fit).collect();
        let mut sections: Vec<Section> = Vec::new();
        for (fitted, number) in all.into_iter().zip(1..) {
            sections.push(fitted?.after(sections.last(), &self.parent, number)?);
        }
        Ok(sections)
    }

    pub(super) fn fewest_sections(&self, method: Method, overlap: Length, progress: &Progress) -> Result<Vec<Section>> {
        let recipe = &self.parent.inputs.recipe;
        let limit = recipe.goal.limit;
        let zone_at = |position: LatLon| self.parent.zone_at(position);
        let axes = recipe.projection.kinds().iter().filter_map(|kind| kind.axis()).collect();
        let (kind, rounding_ppm) = match method {
            Method::Ldp => (SectionKind::Fitted { axes, reach: recipe.goal.reach }, 0.05),
            _ => (SectionKind::Scaled(&zone_at), 10f64.powi(6 - recipe.factor.decimals as i32) / 2.0),
        };
        progress.begin(0);
        let planner = Planner::new(&self.ground, &self.parent.corridor, overlap, kind, progress);
        let all_meet = |sections: &[Section]| sections.iter().all(|section| section.verdict != LimitVerdict::Over);
        let mut sections = Vec::new();
        if planner.may_hold_whole(limit) {
            sections = self.sections(&[], method, overlap, progress)?;
        }
        for share in MARGINS {
            if !sections.is_empty() && all_meet(&sections) {
                break;
            }
            let margin_ppm = rounding_ppm + share * limit.ppm;
            sections = match planner.joints(limit, margin_ppm)? {
                Ok(joints) => self.sections(&joints, method, overlap, progress)?,
                Err(obstacle) => {
                    // The next margin is allowed for, so that the limit which is named does serve.
                    let least = planner.least_limit(limit, |ppm| rounding_ppm + 2.0 * share * ppm)?;
                    return Err(self.refusal(obstacle, least));
                }
            };
        }
        Ok(sections)
    }

    fn refusal(&self, obstacle: Obstacle, least_ppm: f64) -> Error {
        let limit = self.parent.inputs.recipe.goal.limit;
        let ground = &self.parent.inputs.site.ground;
        if ground.is_bounded() {
            return err!(
                "no split meets the limit of {limit}, since any place may lie anywhere in {ELEVATION_RANGE}. The least limit that would do is {least_ppm} ppm. Real terrain may need less: get it with {FETCH_TERRAIN}"
            );
        }
        let why = match obstacle {
            Obstacle::Cliff(along) => format!(
                "near station {} the ground within the shortest section is too steep",
                self.parent.corridor.station(along)
            ),
            Obstacle::TooManySections => format!("it would take over {MOST_SECTIONS} sections"),
        };
        let ways = [LIMIT_PPM, LIMIT_SHARE].iter().join(" or ");
        err!(
            "no split meets the limit of {limit}: {why}. The least limit that would do is {least_ppm} ppm. Change {ways}; or lessen {WIDTH} or {}; or give the finished grade, as a surface or as {POINTS}",
            keys::SPLIT_OVERLAP
        )
    }
}
