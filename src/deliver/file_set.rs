//! The files of one stem in a folder: one project, in one unit.

use super::deliverable::{Deliverable, deliverables};
use super::disk_state::on_disk;
use super::file_check::FileCheck;
use crate::base::{Result, files};
use crate::design::Comparison;
use crate::formats::{Format, Needs};
use crate::measure::Unit;
use crate::project::record::{Manifest, RevisionMark, revision_stated};
use crate::project::{Design, Project};
use std::path::Path;

/// Which of a project's files are asked for, and where.
pub(super) struct Selection<'a> {
    pub folder: &'a Path,
    /// `None` takes the profile's.
    pub formats: Option<&'a [Format]>,
    pub units: Option<Unit>,
    /// Saves the report from working it out again.
    pub comparison: Option<&'a Comparison>,
    /// One that is known to be right, in the unit that is asked for.
    pub spared: Option<Format>,
}

pub(super) struct FileSet {
    /// In this set's unit.
    pub design: Design,
    pub manifest: Manifest,
    /// Whether they are there or not.
    pub asked: Vec<FileCheck>,
    /// Not asked for, but there.
    pub others: Vec<FileCheck>,
}

/// The formats that have a file of this stem. A shapefile's `.prj` may share the name, and is none of them.
pub(super) fn formats_present(folder: &Path, stem: &str, project: &Project) -> Vec<Format> {
    let inputs = project.files();
    let is_present = |format: &Format| {
        let path = folder.join(format.file_name(stem));
        path.is_file() && !inputs.iter().any(|input| files::is_same(input, &path))
    };
    Format::all().filter(is_present).collect()
}

fn profile_formats(design: &Design, present: &[Format]) -> Vec<Format> {
    // With no profile to say, the folder shows what it asked for.
    if design.lack(Needs::Profile).is_some() && !present.is_empty() {
        return present.to_vec();
    }
    design.inputs.profile.formats.clone()
}

/// `otay-m.prj` may be Otay's in meters, or come from a project that is called `otay-m`.
fn is_another_projects(manifest: &Manifest, stem: &str, project: &Project) -> bool {
    match manifest.project() {
        Some(owner) => owner.file_stem().is_some_and(|name| name.eq_ignore_ascii_case(stem)),
        None => project.folder().join(format!("{stem}.toml")).is_file(),
    }
}

/// How a project whose latest revision is `ours`, or 0, stands to a file that states `theirs`.
pub(super) fn standing(ours: u32, theirs: u32) -> String {
    match ours {
        0 => "is a draft".to_owned(),
        _ if ours < theirs => format!("is at revision {ours}"),
        _ => format!("has another revision {theirs}"),
    }
}

impl FileSet {
    pub(super) fn of(
        design: &Design,
        folder: &Path,
        asked: &[Format],
        present: &[Format],
        comparison: Option<&Comparison>,
    ) -> Result<Self> {
        // A neighbor that was filed since must not fail the check.
        let comparison = comparison.filter(|_| !design.has_library());
        let design = design.as_delivered()?;
        let manifest = Manifest::read(folder, &design.stem);
        let formats: Vec<Format> =
            Format::all().filter(|format| asked.contains(format) || present.contains(format)).collect();
        let due = deliverables(&design, &formats, comparison);
        let checks = due.into_iter().map(|one| FileCheck::of(&design, one, folder, &manifest));
        let (asked, others) = checks.partition(|check| asked.contains(&check.deliverable.format));
        Ok(Self { design, manifest, asked, others })
    }

    /// The set that is asked for, and then each other that the project has in the folder.
    pub(super) fn all_of(design: &Design, selection: &Selection<'_>) -> Result<Vec<Self>> {
        let Selection { folder, formats, units, comparison, spared } = *selection;
        let project = &design.project;
        let asked_unit = units.filter(|unit| *unit != design.report.units);
        let in_unit = |unit: Option<Unit>| unit.map_or_else(|| Ok(design.clone()), |unit| design.restated(unit));

        let asked_design = in_unit(asked_unit)?;
        let mut present = formats_present(folder, &asked_design.stem, project);
        let mut asked = formats.map_or_else(|| profile_formats(design, &present), <[Format]>::to_vec);
        for formats in [&mut present, &mut asked] {
            formats.retain(|format| Some(*format) != spared);
        }
        let mut sets = vec![Self::of(&asked_design, folder, &asked, &present, comparison)?];

        let every_unit = [None].into_iter().chain(Unit::ALL.map(Some));
        for unit in every_unit.filter(|unit| *unit != asked_unit) {
            let stem = unit.map_or_else(|| project.stem(), |unit| project.stem_in(unit));
            let present = formats_present(folder, &stem, project);
            let is_ours = unit.is_none() || !is_another_projects(&Manifest::read(folder, &stem), &stem, project);
            if is_ours && !present.is_empty() {
                sets.push(Self::of(&in_unit(unit)?, folder, &[], &present, comparison)?);
            }
        }
        Ok(sets)
    }

    /// The files that are there as sitegrid wrote them, each with its text.
    pub(super) fn own_texts(&self, folder: &Path) -> impl Iterator<Item = (&Deliverable, String)> {
        let found = self
            .files()
            .filter_map(|check| Some((&check.deliverable, on_disk(&folder.join(&check.deliverable.file))?)));
        found.filter(|(due, text)| self.manifest.has(&due.file, text))
    }

    /// In words, a revision that the folder holds and the project does not, as when one of them is a copy.
    pub(super) fn foreign_revision(&self, folder: &Path) -> Result<Option<String>> {
        let ours = RevisionMark::all_in(&self.design.project.values()?);
        let latest = ours.last().map_or(0, |mark| mark.number);
        let has_files = self.files().any(|check| folder.join(&check.deliverable.file).exists());
        let theirs = match self.manifest.revision() {
            Some(mark) => (has_files && !ours.contains(&mark)).then_some(mark.number),
            // Releases 0.1.0 and 0.2.0 gave the number only in the documents.
            None => {
                self.own_texts(folder).filter_map(|(_, text)| revision_stated(&text)).find(|number| *number > latest)
            }
        };
        let words = |number: u32| {
            format!("{} holds revision {number}, and this project {}", folder.display(), standing(latest, number))
        };
        Ok(theirs.map(words))
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &FileCheck> {
        self.asked.iter().chain(&self.others)
    }
}

/// A file that another program has locked would otherwise pass for an edited one.
pub(super) fn check_none_held<'a>(checks: impl IntoIterator<Item = &'a FileCheck>, folder: &Path) -> Result<()> {
    checks.into_iter().try_for_each(|check| files::check_not_held(&folder.join(&check.deliverable.file)))
}
