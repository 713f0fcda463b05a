//! A project worked out: its system, its figures, its note and its findings.

use super::revision_status::{RevisionStatus, history, stand_in_inputs};
use crate::base::{Error, Progress, Result, ensure, setting, text};
use crate::crs::{Definition, Library, System};
use crate::design::{Basemap, Comparison, Distortion, Picture};
use crate::grids::Heights;
use crate::measure::{LatLon, LengthReader, Unit};
use crate::project::derive::Neighbor;
use crate::project::inputs::{Inputs, ProjectFile, stations, zone_system};
use crate::project::record::StatedSystem;
use crate::project::report::Report;
use crate::project::{Drift, Project};
use crate::rules::{Engine, Finding, Recipe, Verdict};
use std::sync::Arc;

const NEW_STATIONS_LINE: &str =
    "DRAFT: the reference stations have changed since this revision was published. Do not record.";
const DRAFT_LINE: &str = "DRAFT: this system is not yet published and may change. Do not record.";

/// A project's system, with its distortion and its findings. [`Project::design`] makes one.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) project: Project,
    pub(crate) inputs: Arc<Inputs>,
    pub(crate) stated_system: StatedSystem,
    pub(crate) stem: String,
    pub(crate) report: Report,
    /// For a face to word.
    pub(crate) marked_warnings: Vec<String>,
    status: RevisionStatus,
}

impl Project {
    /// Derives the system, or takes the published one, and runs the profile's rules.
    ///
    /// # Errors
    /// Bad input, named by file, line and key. A failed rule is a finding and no error.
    pub fn design(&self) -> Result<Design> {
        self.design_with(&Progress::default())
    }

    pub(crate) fn design_with(&self, progress: &Progress) -> Result<Design> {
        Design::of(self, progress)
    }
}

impl Design {
    /// The system: the published one, if there is one.
    pub fn definition(&self) -> &Definition {
        &self.stated_system.definition
    }

    /// The system, for the calculator.
    pub fn system(&self) -> System {
        let mut system = self.stated_system.system(&self.report.name);
        system.files = self.project.files();
        system
    }

    /// For a scaled zone, what a grid distance is multiplied by.
    pub fn grid_to_ground(&self) -> Option<f64> {
        self.report.grid_to_ground
    }

    /// The distortion that remains over the site.
    pub fn distortion(&self) -> &Distortion {
        &self.report.distortion
    }

    /// The result of each rule that applies, the most pressing first.
    pub fn findings(&self) -> &[Finding] {
        &self.report.findings
    }

    /// Warnings about the input that are no rule's business.
    pub fn warnings(&self) -> &[String] {
        &self.report.warnings
    }

    /// The plat note, wrapped to the profile's width.
    pub fn note(&self) -> String {
        self.note_at(self.inputs.profile.note_width)
    }

    pub(crate) fn note_at(&self, width: usize) -> String {
        Self::wrapped(&self.report.note, width)
    }

    pub(crate) fn ascii_note(&self) -> String {
        Self::wrapped(&text::ascii(&self.report.note), self.inputs.profile.note_width)
    }

    fn wrapped(note: &str, width: usize) -> String {
        let line = |line: &str| {
            let indent = &line[..line.len() - line.trim_start().len()];
            text::wrap(
                line.trim_start(),
                width,
                indent,
                &if indent.is_empty() { String::new() } else { format!("{indent}    ") },
            ) + "\n"
        };
        note.lines().map(line).collect()
    }

    pub(crate) fn count(&self, verdict: Verdict) -> usize {
        self.findings().iter().filter(|finding| finding.verdict == verdict).count()
    }

    /// The failed rules that stop a check; with `strict`, warnings do too.
    pub(crate) fn broken_rules(&self, strict: bool) -> usize {
        self.count(Verdict::Error) + if strict { self.count(Verdict::Warning) } else { 0 }
    }

    /// Published, with the stations that were published.
    pub(crate) fn is_as_published(&self) -> bool {
        self.report.revision.is_some()
            && !self.stated_system.has_other_stations(&stations::recorded(&self.inputs.control))
    }

    /// Why a published project's inputs cannot be read.
    pub(crate) fn input_error(&self) -> Option<&Error> {
        self.status.broken.as_ref()
    }

    pub(crate) fn compare(&self) -> Result<Comparison> {
        self.inputs.compare(&self.project.others())
    }

    /// As anybody would work it out, whatever folders they have. `None` if it is so already.
    pub(crate) fn without_library(&self) -> Option<Self> {
        if self.project.others().own().is_empty() {
            return None;
        }
        let Self { inputs, stated_system, stem, status, report, .. } = self.clone();
        Self::assemble(
            self.project.clone().with_library(Library::default()),
            inputs,
            stated_system,
            &stem,
            status,
            report.distortion,
        )
        .ok()
    }

    pub(crate) fn picture(&self, system: &Definition, across: usize) -> Picture {
        Picture::of(system, &self.inputs.site.ground, across)
    }

    pub(crate) fn basemap(&self, picture: &Picture) -> Basemap {
        Basemap::of(&self.inputs.site.ground, picture)
    }

    /// Positions on and round the site, at which systems are compared.
    pub(crate) fn probes(&self) -> Vec<LatLon> {
        [self.stated_system.outline(), vec![self.stated_system.point.position]].concat()
    }

    pub(crate) fn zone_system(&self) -> System {
        let mut system = zone_system(self.stated_system.zone, &self.stated_system.zone_grid());
        system.files = self.project.files();
        system
    }

    pub(crate) fn heights(&self) -> &Heights {
        &self.inputs.site.heights
    }

    /// How the project file's own bare numbers are read.
    pub(crate) fn input_lengths(&self) -> LengthReader {
        zone_system(self.inputs.zone, &self.inputs.grid).lengths()
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.inputs.recipe
    }

    /// The same system, stated in another unit, which then ends its files' names.
    pub(crate) fn restated(&self, units: Option<Unit>) -> Result<Self> {
        let Some(unit) = units.filter(|unit| *unit != self.report.units) else {
            return Ok(self.clone());
        };
        Self::assemble(
            self.project.clone(),
            self.inputs.clone(),
            self.stated_system.in_unit(unit),
            &format!("{}-{unit}", self.stem),
            self.status.clone(),
            self.report.distortion.clone(),
        )
    }

    /// What the inputs derive, whatever is published.
    pub(crate) fn of_inputs(project: &Project) -> Result<Self> {
        Self::draft(project, &ProjectFile::parse(project)?, &Progress::default())
    }

    fn draft(project: &Project, file: &ProjectFile, progress: &Progress) -> Result<Self> {
        let derived = Inputs::read(project, file, progress).and_then(|inputs| {
            let stated_system = inputs.derive()?;
            Ok((inputs.site.ground.distortion(&stated_system.definition)?, stated_system, inputs))
        });
        let (distortion, stated_system, inputs) = derived.map_err(|error| project.blame(error))?;
        Self::assemble(
            project.clone(),
            Arc::new(inputs),
            stated_system,
            &project.stem(),
            RevisionStatus::default(),
            distortion,
        )
    }

    pub(crate) fn of(project: &Project, progress: &Progress) -> Result<Self> {
        let file = ProjectFile::parse(project)?;
        let Some(table) = &file.published else {
            return Self::draft(project, &file, progress);
        };
        let published = table.stated_system().map_err(|error| project.blame(error))?;
        let mut status = RevisionStatus {
            revisions: history(table).map_err(|error| project.blame(error))?,
            ..RevisionStatus::default()
        };
        let current = Inputs::read(project, &file, progress).and_then(|inputs| {
            let datum = published.definition.datum();
            ensure!(
                inputs.grid.datum().frame() == datum.frame(),
                "the inputs are on {}, and the published system is on {datum}",
                inputs.grid.datum()
            );
            Ok((
                Drift::between(&published, &inputs.derive()?)?,
                inputs.site.ground.distortion(&published.definition)?,
                inputs,
            ))
        });
        let (distortion, inputs) = match current {
            Ok((drift, distortion, inputs)) => {
                status.drift = drift;
                (distortion, inputs)
            }
            Err(error) => {
                status.broken = Some(error);
                let inputs = stand_in_inputs(project, &file, &published).map_err(|error| project.blame(error))?;
                (inputs.site.ground.distortion(&published.definition)?, inputs)
            }
        };
        Self::assemble(project.clone(), Arc::new(inputs), published, &project.stem(), status, distortion)
    }

    fn assemble(
        project: Project,
        inputs: Arc<Inputs>,
        stated_system: StatedSystem,
        stem: &str,
        status: RevisionStatus,
        distortion: Distortion,
    ) -> Result<Self> {
        let mut report = Report::of(&stated_system, &inputs, distortion)?;
        report.neighbors = inputs.neighbors(&stated_system.definition, &project.others());
        let mut marked_warnings = inputs.warnings.clone();
        marked_warnings.extend(report.neighbors.iter().map(Neighbor::warning));
        if let Some(latest) = status.revisions.last() {
            report.status = "published";
            report.revision = Some(latest.revision);
            report.published_date = Some(latest.date.clone());
            report.revisions = status.revisions.clone();
            report.drift = status.drift.clone();
        }
        marked_warnings.extend(status.broken.iter().map(|error| {
            format!("the inputs cannot be read, so only the published definition is used: {}", error.marked())
        }));
        report.warnings = setting::all_plain(&marked_warnings);
        let engine = Engine::new(&inputs.profile)?;
        let mut data = serde_json::to_value(&report).unwrap_or_default();
        inputs.profile.check_variables(&data)?;
        report.note = engine.note(&data)?;
        // No template may leave this out.
        if report.revision.is_none() && !report.note.contains("DRAFT") {
            report.note = format!("{DRAFT_LINE}\n\n{}", report.note);
        }
        if stated_system.has_other_stations(&stations::recorded(&inputs.control)) {
            report.note = format!("{NEW_STATIONS_LINE}\n\n{}", report.note);
        }
        data["note"] = report.note.clone().into();
        report.findings = status.finding().into_iter().chain(engine.findings(&data)).collect();
        report.findings.sort_by_key(|finding| finding.verdict);
        Ok(Self { project, inputs, stated_system, stem: stem.to_owned(), report, marked_warnings, status })
    }
}
