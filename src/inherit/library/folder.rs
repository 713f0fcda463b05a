//! Reading an office's folder of published projects and `.prj` files.

use super::entry::{self, LibraryEntry};
use crate::base::{Result, files, text, walk};
use crate::crs::{Library, OfficeSystem};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// A `.prj` cuts a long name short, so no more of one is compared.
const COMPARED_LENGTH: usize = 60;

#[derive(Default)]
pub(crate) struct Contents {
    /// In the order of their files.
    pub library: Library,
    /// Drafts and profiles, in words.
    pub passed_over: Vec<String>,
    /// Why each broken file was skipped.
    pub faults: Vec<String>,
}

pub(crate) fn read(folder: &Path) -> Result<Contents> {
    let mut contents = Contents::default();
    let paths = walk::files_below(folder, is_wanted, &mut contents.faults)?;
    let (projects, prj_files): (Vec<PathBuf>, Vec<PathBuf>) = paths.into_iter().partition(|path| files::is_toml(path));
    let mut systems = Vec::new();
    let mut exporters = HashSet::new();
    let entries: Vec<Result<LibraryEntry>> = projects.par_iter().map(|path| entry::of_project(path)).collect();
    for (path, entry) in projects.iter().zip(entries) {
        if entry.is_ok() {
            exporters.insert(path.with_extension(""));
        }
        let passed_over = |kind: &str| format!("{} is {kind}, so the library passes over it", path.display());
        match entry {
            Ok(LibraryEntry::System(system)) => systems.push(*system),
            Ok(LibraryEntry::Draft) => contents.passed_over.push(passed_over("a draft")),
            Ok(LibraryEntry::Profile) => contents.passed_over.push(passed_over("a profile")),
            Err(error) => contents.faults.push(error.to_string()),
        }
    }
    // The project speaks for its deliverables, which may be a draft's or an earlier revision's.
    let is_exported = |path: &&PathBuf| exporter_of(path).is_some_and(|project| exporters.contains(&project));
    let others = prj_files.par_iter().filter(|path| !is_exported(path));
    for system in others.map(|path| entry::of_prj(path)).collect::<Vec<_>>() {
        match system {
            Ok(system) => systems.push(system),
            Err(error) => contents.faults.push(error.to_string()),
        }
    }
    let mut systems = without_copies(systems);
    systems.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(Contents { library: systems.into_iter().collect(), ..contents })
}

fn is_wanted(path: &Path) -> bool {
    files::is_toml(path) || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("prj"))
}

/// `jobs/otay` for `jobs/otay-deliverables/otay.prj`.
fn exporter_of(prj: &Path) -> Option<PathBuf> {
    let folder = prj.parent()?;
    let stem = folder.file_name()?.to_str()?.strip_suffix("-deliverables")?;
    prj.file_name()?.to_str()?.starts_with(stem).then(|| folder.with_file_name(stem))
}

/// A `.prj` with the name and the coordinates of an earlier system is a copy of it.
fn without_copies(systems: Vec<OfficeSystem>) -> Vec<OfficeSystem> {
    let mut by_name: HashMap<String, Vec<OfficeSystem>> = HashMap::new();
    for system in systems {
        let name = text::squash(&text::identifier(&system.name, COMPARED_LENGTH));
        let namesakes = by_name.entry(name).or_default();
        let is_its_original = |earlier: &OfficeSystem| match (earlier.knows_its_site, system.knows_its_site) {
            // An export may restate its project in another unit.
            (true, false) => earlier.coincides_with(&system.definition),
            (false, false) => earlier.equals(&system.definition),
            (_, true) => false,
        };
        if !namesakes.iter().any(is_its_original) {
            namesakes.push(system);
        }
    }
    by_name.into_values().flatten().collect()
}
