//! Reading an office's folder of published projects and `.prj` files.

use super::entry::{self, LibraryEntry};
use crate::base::{Result, ensure, files, text};
use crate::crs::{Library, OfficeSystem};
use itertools::Itertools;
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

const MOST_FILES: usize = 20_000;
/// Files and folders of any kind.
const MOST_ENTRIES: usize = 500_000;
const DEEPEST_FOLDER: usize = 12;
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
    let paths = find_files(folder, &mut contents)?;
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

fn find_files(folder: &Path, contents: &mut Contents) -> Result<Vec<PathBuf>> {
    ensure!(!folder.is_file(), "{} is a file; name the folder that holds it", folder.display());
    folder.read_dir().map_err(|cause| files::explain(folder, "read", &cause))?;
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let walk = WalkDir::new(folder).follow_links(true).max_depth(DEEPEST_FOLDER + 1).sort_by_file_name();
    let mut paths = Vec::new();
    for (count, entry) in walk.into_iter().filter_entry(is_shown).enumerate() {
        match entry {
            Ok(entry) if entry.file_type().is_dir() && entry.depth() > DEEPEST_FOLDER => contents.faults.push(format!(
                "{} is more than {DEEPEST_FOLDER} folders down, the deepest that is read",
                entry.path().display()
            )),
            Ok(entry) if entry.file_type().is_file() && is_wanted(entry.path()) => paths.push(entry.into_path()),
            Ok(_) => {}
            // The one error that is not the system's is a link to a folder above, which is being read already.
            Err(error) => contents.faults.extend(
                error.io_error().map(|cause| files::explain(error.path().unwrap_or(folder), "read", cause).to_string()),
            ),
        }
        ensure!(
            count <= MOST_ENTRIES && paths.len() <= MOST_FILES,
            TooLarge,
            "{} holds over {MOST_FILES} projects and .prj files, or over {MOST_ENTRIES} files in all, the most that are read; name a folder inside it",
            folder.display()
        );
    }
    // Links can lead to one file by several ways.
    let real_paths: Vec<PathBuf> = paths.par_iter().map(|path| path.canonicalize().unwrap_or(path.clone())).collect();
    Ok(paths.into_iter().zip(real_paths).unique_by(|(_, real)| real.clone()).map(|(path, _)| path).collect())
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
