//! Checking every project below a folder.

use super::disk_state::on_disk;
use super::{CheckOptions, DiskState, ProjectFolder, check};
use crate::base::{Progress, Result, keys};
use crate::crs::Library;
use crate::formats::Format;
use crate::project::record::{Manifest, Origin};
use crate::project::{Design, Project};
use crate::rules::Finding;
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
pub(crate) struct WrongFile {
    pub file: String,
    pub state: DiskState,
}

/// What `check` finds of one project, in brief.
#[derive(Serialize)]
pub(crate) struct ProjectCheck {
    pub passed: bool,
    pub name: String,
    pub profile: String,
    pub revision: Option<u32>,
    /// All but the passes.
    pub findings: Vec<Finding>,
    pub wrong_files: Vec<WrongFile>,
    /// It has a folder of deliverables.
    pub exported: bool,
    pub warnings: Vec<String>,
    pub notices: Vec<String>,
}

/// Making the report again takes most of a check's time, and cannot fault one that is as sitegrid wrote it from these inputs.
fn has_vouched_report(design: &Design) -> Result<bool> {
    let project = &design.project;
    // The manifest does not know whether these have changed.
    for key in [keys::BOUNDARY, keys::CORRIDOR, keys::POINTS, keys::TERRAIN, keys::GEOID_GRID] {
        if !project.value(key)?.is_empty() {
            return Ok(false);
        }
    }
    let folder = project.export_folder();
    let file = Format::REPORT.file_name(&design.stem);
    let manifest = Manifest::read(&folder, &design.stem);
    let now = Origin::this_build(design.inputs.checksum);
    let holds = |then: &Origin| *then == now || (design.is_as_published() && then.differs_only_in_build(&now));
    let is_untouched = on_disk(&folder.join(&file)).is_some_and(|text| manifest.has(&file, &text));
    Ok(is_untouched && design.input_error().is_none() && manifest.origin(&file).is_some_and(holds))
}

fn check_one(project: &Project, options: &CheckOptions) -> Result<ProjectCheck> {
    let design = project.design()?;
    let spared = has_vouched_report(&design)?.then_some(Format::REPORT);
    let checked = check(&design, &CheckOptions { spared, ..options.clone() })?;
    let wrong = checked.files.iter().filter(|file| file.is_wrong());
    Ok(ProjectCheck {
        passed: checked.passed,
        name: design.report.name.clone(),
        profile: design.inputs.profile.names(),
        revision: design.revision(),
        findings: design.findings().iter().filter(|finding| !finding.passed).cloned().collect(),
        wrong_files: wrong
            .map(|check| WrongFile { file: check.deliverable.file.clone(), state: check.state })
            .collect(),
        exported: checked.folder.is_dir(),
        warnings: design.warnings().to_vec(),
        notices: checked.notices,
    })
}

pub(crate) fn check_folder(
    folder: &Path,
    options: &CheckOptions,
    library: &Library,
    progress: &Progress,
) -> Result<ProjectFolder<ProjectCheck>> {
    ProjectFolder::of(folder, library, progress, |project| check_one(project, options))
}
