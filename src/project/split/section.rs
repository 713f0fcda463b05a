//! One section: its fitted system, and the offsets that set it apart from its neighbors.

use super::parent::{Parent, SectionSpec};
use crate::base::{Progress, Result, keys};
use crate::crs::{Definition, Zone};
use crate::design::{Distortion, Factor, Footprint, GivenOffsets, Hull, LimitVerdict, ScaledZone, Stretch};
use crate::geodesy::Projection;
use crate::measure::{GridPoint, Length};
use crate::project::inputs::{Inputs, ProjectFile};
use crate::project::record::StatedSystem;
use crate::project::{Design, Project};
use std::ops::RangeInclusive;

/// In the project's unit. Offsets are multiples of it, and at least one lies between two sections' northings.
const NORTHING_STEP: f64 = 100_000.0;

/// What fitting gives. Offsets change none of its distortion.
pub(super) struct FittedSection {
    pub spec: SectionSpec,
    system: StatedSystem,
    hull: Hull,
    distortion: Distortion,
    pub verdict: LimitVerdict,
}

#[derive(Clone)]
pub(crate) struct Section {
    pub project: Project,
    pub name: String,
    /// From joint to joint.
    pub stretch: Stretch,
    pub zone: &'static Zone,
    pub definition: Definition,
    pub factor: Option<Factor>,
    pub distortion: Distortion,
    pub verdict: LimitVerdict,
    pub northings: RangeInclusive<f64>,
    pub revision: Option<u32>,
}

impl FittedSection {
    pub(super) fn of(parent: &Parent, spec: SectionSpec, number: usize) -> Result<Self> {
        let project = parent.section(spec, number)?;
        let inputs = Inputs::read(&project, &ProjectFile::parse(&project)?, &Progress::default())?;
        let system = inputs.derive()?;
        let distortion = inputs.distortion(&system.definition)?;
        let ground = &inputs.site.ground;
        let verdict = LimitVerdict::of(&distortion, inputs.recipe.goal.limit, ground);
        Ok(Self { spec, system, hull: Hull::of(ground), distortion, verdict })
    }

    fn with_offsets(&self, offset: GridPoint) -> Result<Definition> {
        let definition = &self.system.definition;
        match self.system.scaled {
            Some(scaled) => self.system.zone_grid().scaled(ScaledZone { offset, ..scaled }.scaling()),
            None => definition.with_projection(Projection { false_origin: offset, ..*definition.projection() }),
        }
    }

    /// Its northings lie well above those of the section behind it.
    pub(super) fn after(&self, back: Option<&Section>, parent: &Parent, number: usize) -> Result<Section> {
        let grid = self.system.zone_grid();
        let unit = grid.unit();
        let unshifted = self.with_offsets(GridPoint::new(0.0, 0.0, unit))?;
        let least = back.map_or(0.0, |back| *back.northings.end()) + NORTHING_STEP;
        let lift = least - Footprint::of(&unshifted, &grid, &self.hull)?.min_north;
        let north = Length::new((lift / NORTHING_STEP).ceil() * NORTHING_STEP + 0.0, unit);
        let offset =
            GivenOffsets { north: Some(north), ..GivenOffsets::default() }.complete(&unshifted, &grid, &self.hull)?;
        let definition = self.with_offsets(offset)?;
        let footprint = Footprint::of(&definition, &grid, &self.hull)?;

        let mut project = parent.section(self.spec, number)?;
        let [north_key, east_key] = match self.system.scaled {
            Some(_) => [keys::OFFSET_NORTH, keys::OFFSET_EAST],
            None => [keys::FALSE_NORTH, keys::FALSE_EAST],
        };
        project.set_all(&[(north_key, &offset.north.exact()), (east_key, &offset.east.exact())])?;
        project.set(keys::LEAST_NORTH, &Length::new(footprint.min_north.floor(), unit).exact())?;
        Ok(Section {
            project,
            name: parent.section_name(number),
            stretch: self.spec.stretch,
            zone: self.system.zone,
            definition,
            factor: self.system.scaled.map(|scaled| scaled.factor),
            distortion: self.distortion.clone(),
            verdict: self.verdict,
            northings: footprint.min_north..=footprint.max_north,
            revision: None,
        })
    }
}

impl Section {
    /// As its own project has it, which may have been edited or published.
    pub(crate) fn as_designed(&self, design: &Design) -> Self {
        let report = &design.report;
        let system = &design.stated_system;
        Self {
            project: design.project.clone(),
            name: report.name.clone(),
            stretch: self.stretch,
            zone: system.zone,
            definition: system.definition.clone(),
            factor: system.scaled.map(|scaled| scaled.factor),
            distortion: report.distortion.clone(),
            verdict: LimitVerdict::of(&report.distortion, design.recipe().goal.limit, &design.inputs.site.ground),
            northings: report.coordinates.min_north..=report.coordinates.max_north,
            revision: report.revision,
        }
    }
}
