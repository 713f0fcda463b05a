//! The Topcon entry: adding it to the user's own map, and telling when its datum changes.

use super::Outcome;
use super::deliverable::deliverables;
use super::disk_state::{LARGEST_FILE, on_disk};
use super::file_check::FileCheck;
use super::file_set::standing;
use crate::base::setting::FORCE;
use crate::base::{Error, Result, StagedFile, bail, ensure, files, text};
use crate::formats::{self, Format};
use crate::measure::Length;
use crate::project::Design;
use crate::project::record::revision_stated;
use std::path::{Path, PathBuf};

/// A stand-in is fitted anew each time, and two fits to one system lie nearer than this.
const SAME_ENTRY: Length = Length::from_metres(0.01);

/// The datum is the profile's or the project's to choose, and no revision records it.
fn datum_change(file: &str, old: &str, new: &str) -> Option<String> {
    let datum_in = |entry: &str| formats::read(entry).ok()?.topcon_datum;
    let (old, new) = datum_in(old).zip(datum_in(new)).filter(|(old, new)| old != new)?;
    Some(format!(
        "Topcon's datum in {file} was {} and is now {}, which moves a crew's points by over a meter; replace every copy, and prove each collector again",
        old.name(),
        new.name()
    ))
}

pub(super) fn datum_change_in_folder(check: &FileCheck, folder: &Path) -> Option<String> {
    let due = Some(&check.deliverable).filter(|due| due.format == Format::TOPCON)?;
    datum_change(&due.file, &on_disk(&folder.join(&due.file))?, due.text()?)
}

/// The crews' map must not go back to an earlier revision, or to a draft.
fn spare_later_entry(design: &Design, map: &Path, old: &str, new: &str) -> Result<()> {
    let Some(theirs) = revision_stated(old) else { return Ok(()) };
    let ours = design.revision().unwrap_or(0);
    let is_in_place = || {
        let miss = formats::read(old)?.definition.worst_miss(&formats::read(new)?.definition, &design.probes())?;
        Ok::<bool, Error>(miss <= SAME_ENTRY)
    };
    ensure!(
        ours > theirs || (ours == theirs && is_in_place().unwrap_or(false)),
        WouldOverwrite,
        "{} holds revision {theirs}, and this project {}, so nothing was exported; open the project that published it, or replace the entry with {FORCE}",
        map.display(),
        standing(ours, theirs)
    );
    Ok(())
}

/// The backup, then the map, ready to be put in place.
pub(super) fn merge_into(design: &Design, map: &Path, force: bool, notes: &mut Vec<String>) -> Result<Vec<StagedFile>> {
    let entry = deliverables(design, &[Format::TOPCON], None).remove(0);
    let text = match &entry.outcome {
        Outcome::Ready { text, .. } => text,
        Outcome::Skipped { reason } | Outcome::Failed { reason } | Outcome::Withheld { reason } => {
            bail!("nothing was added to {}, and nothing exported: {reason}", map.display())
        }
    };
    let existing = files::read(map, LARGEST_FILE)?;
    let merged = formats::merge_topcon(&existing, text).map_err(|error| error.at(map.display()))?;
    if merged == existing {
        notes.push(format!("{} has this entry already", map.display()));
        return Ok(Vec::new());
    }
    if let Some(old) = formats::topcon_entry_in(&existing, text) {
        if !force {
            spare_later_entry(design, map, &old, text)?;
        }
        notes.extend(datum_change(&map.display().to_string(), &old, text));
    }
    // The first backup is the map as it was before sitegrid ever touched it, so none is replaced.
    let name = |number: u32| {
        PathBuf::from(format!("{}.bak{}", map.display(), if number == 1 { String::new() } else { number.to_string() }))
    };
    let backup = (1..).map(name).find(|path| !path.exists()).unwrap_or_default();
    notes.push(format!(
        "the entry for {} is now in {}; the file as it was is {}",
        text::excerpt(&design.report.name),
        map.display(),
        backup.display()
    ));
    Ok(vec![StagedFile::with(&backup, &existing, &[])?, StagedFile::with(map, &merged, &design.project.files())?])
}
