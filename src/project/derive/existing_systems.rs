//! The systems that exist where a project lies.

use crate::crs::{Area, Definition, ExistingSystem, Library, OfficeSystem, PublishedSystem};
use crate::design::{ExistingCandidate, nearest_lookalike};
use crate::measure::{Angle, Length};
use crate::project::inputs::{Inputs, adoption};
use serde::Serialize;

/// A wider area, or a scale further from 1, belongs to a map of the continent and to no survey.
const WIDEST_AREA: Angle = Angle::from_degrees(30.0);
const LARGEST_SCALE_ERROR: f64 = 0.002;
/// A published area is a rounded box, which the very county that it stands for may pass.
const AREA_SLACK: Angle = Angle::from_degrees(0.03);

/// An office's system whose ground overlaps the site.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Neighbor {
    pub name: String,
    pub file: String,
    /// False for a `.prj`, which states no site.
    pub certain: bool,
    /// Between the numbers that the two give the site's middle, in whatever unit.
    apart: Length,
}

impl Neighbor {
    pub(crate) fn warning(&self) -> String {
        let verb = if self.certain { "overlaps" } else { "may overlap" };
        format!("the site {verb} that of {} ({})", self.name, self.file)
    }
}

impl Inputs {
    /// One for each set of numbers, the most local first.
    pub(super) fn existing_candidates<'a>(&'a self, library: &'a Library) -> Vec<ExistingCandidate<'a>> {
        let ground = &self.site.ground;
        let suits = |system: &ExistingSystem<'_>| {
            let definition = system.definition();
            let is_for_surveys = |position| {
                definition.forward(position).is_ok_and(|at| (at.scale_factor - 1.0).abs() < LARGEST_SCALE_ERROR)
            };
            system.area().width() < WIDEST_AREA
                && definition.datum().frame() == self.grid.datum().frame()
                && ground.outline.iter().copied().all(is_for_surveys)
        };
        let mut covering: Vec<ExistingSystem<'_>> =
            library.covering(std::slice::from_ref(&ground.centroid)).filter(suits).collect();
        covering.sort_by_key(|system| system.published().map(|published| self.unlikeness(published)));
        let mut existing_candidates: Vec<ExistingCandidate<'_>> = Vec::new();
        for system in covering {
            let is_twin = |candidate: &ExistingCandidate<'_>| {
                candidate
                    .system
                    .published()
                    .is_some_and(|kept| system.published().is_some() && kept.coincides_with(system.definition()))
            };
            if !existing_candidates.iter().any(is_twin) {
                let settings =
                    system.published().map(|published| self.settings_for_published(published)).unwrap_or_default();
                existing_candidates.push(ExistingCandidate {
                    system,
                    may_be_recommended: self.may_recommend(system),
                    settings,
                });
            }
        }
        existing_candidates
            .sort_by(|a, b| a.system.area().reach().metres().total_cmp(&b.system.area().reach().metres()));
        existing_candidates
    }

    /// Orders the twins of one system, the project's own datum and unit first.
    fn unlikeness(&self, published: &PublishedSystem) -> [bool; 6] {
        [
            published.is_deprecated,
            published.vertical.is_some(),
            // Few know UTM in feet by this name.
            published.name.contains("BLM"),
            published.datum != self.grid.datum(),
            published.unit != self.grid.unit(),
            !published.datum.is_of_2010(),
        ]
    }

    /// Another State Plane zone is for other counties, however well it fits.
    fn may_recommend(&self, system: ExistingSystem<'_>) -> bool {
        let area = system.area().widened(if system.published().is_some() { AREA_SLACK } else { Angle::ZERO });
        let holds_site = self.site.ground.outline.iter().all(|position| area.contains(*position));
        let is_open = |published: &PublishedSystem| {
            !published.is_deprecated && published.zone().is_none() && adoption::check_adoptable(published).is_ok()
        };
        match system {
            ExistingSystem::Published(published) => holds_site && is_open(published),
            ExistingSystem::Office(own) => holds_site && own.knows_its_site,
        }
    }

    /// One with the same coordinates is the system itself, and no neighbor.
    pub(crate) fn neighbors(&self, system: &Definition, library: &Library) -> Vec<Neighbor> {
        let ground = &self.site.ground;
        let site = Area::around(&ground.outline);
        let is_another = |other: &&OfficeSystem| !other.coincides_with(system);
        let neighbor = |other: &OfficeSystem| {
            let apart = nearest_lookalike(system, &other.definition, ground.centroid).ok()?;
            Some(Neighbor { name: other.name.clone(), file: other.code.clone(), certain: other.knows_its_site, apart })
        };
        library.own().iter().filter(|other| other.area.overlaps(site)).filter(is_another).filter_map(neighbor).collect()
    }
}
