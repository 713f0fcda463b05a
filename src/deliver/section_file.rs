//! A section's project file. Splitting again replaces only a draft that nobody has touched.

use crate::base::{Result, ensure, files, keys};
use crate::project::Project;
use std::path::{Path, PathBuf};

const HEADING: &str = "# Written by `sitegrid split`, which replaces it only until it is edited or published: ";

fn heading_for(text: &str) -> String {
    format!("{HEADING}{:08x}", crc32fast::hash(text.as_bytes()))
}

fn is_untouched(project: &Project) -> bool {
    project.text().split_once('\n').is_some_and(|(heading, rest)| heading == heading_for(rest))
}

/// What makes two projects one section, whatever else was done to either.
fn identity(project: &Project) -> Result<Vec<String>> {
    [keys::BACK_JOINT, keys::AHEAD_JOINT, keys::OVERLAP, keys::METHOD].iter().map(|key| project.value(key)).collect()
}

fn in_the_way(path: &Path) -> String {
    format!(
        "{} was edited or published, and is not one of these sections, so nothing was written; use the joints and the method that it was made with, or move it away",
        path.display()
    )
}

pub(super) struct SectionFile {
    pub project: Project,
    /// It is the user's now, and stays as it is.
    pub is_kept: bool,
}

impl SectionFile {
    /// Writes nothing yet.
    pub(super) fn in_folder(section: &Project, folder: &Path) -> Result<Self> {
        let path = folder.join(format!("{}.toml", section.stem()));
        let moved = section.rehomed(&path)?;
        let text = format!("{}\n{}", heading_for(moved.text()), moved.text());
        if !path.exists() {
            return Ok(Self { project: moved.with_text(&text), is_kept: false });
        }
        let there = Project::open(&path)?;
        if is_untouched(&there) {
            return Ok(Self { project: there.with_text(&text), is_kept: false });
        }
        ensure!(identity(&there).ok() == Some(identity(&moved)?), WouldOverwrite, "{}", in_the_way(&path));
        Ok(Self { project: there, is_kept: true })
    }
}

/// The untouched drafts of an earlier split into more sections.
pub(super) fn leftovers(folder: &Path, stem: &str, count: usize) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let number = name.strip_prefix(&format!("{stem}-")).and_then(|number| number.parse::<usize>().ok());
        if !files::is_toml(&path) || number.is_none_or(|number| number <= count) {
            continue;
        }
        let there = Project::open(&path)?;
        if is_untouched(&there) {
            found.push(path);
        } else {
            let is_section = there.value(keys::BACK_JOINT).is_ok_and(|joint| !joint.is_empty());
            ensure!(!is_section, WouldOverwrite, "{}", in_the_way(&path));
        }
    }
    Ok(found)
}
