//! Checking every project below a folder.

use super::{CheckOptions, DiskState, ProjectFolder, check};
use crate::base::{Progress, Result};
use crate::crs::Library;
use crate::project::Project;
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

fn check_one(project: &Project, options: &CheckOptions) -> Result<ProjectCheck> {
    let design = project.design()?;
    let checked = check(&design, options)?;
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
