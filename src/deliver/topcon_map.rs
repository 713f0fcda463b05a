//! The Topcon entry: adding it to the user's own map, and telling when its datum changes.

use super::Outcome;
use super::deliverable::deliverables;
use super::disk_state::{LARGEST_FILE, on_disk};
use super::file_check::FileCheck;
use crate::base::{Result, StagedFile, bail, files, text};
use crate::formats::{self, Format};
use crate::project::Design;
use std::path::{Path, PathBuf};

/// The datum is the profile's or the project's to choose, and no revision records it.
pub(super) fn datum_change(check: &FileCheck, folder: &Path) -> Option<String> {
    if check.deliverable.format != Format::TOPCON {
        return None;
    }
    let file = &check.deliverable.file;
    let datum_in = |entry: &str| formats::read(entry).ok()?.topcon_datum;
    let old = datum_in(&on_disk(&folder.join(file))?)?;
    let new = datum_in(check.deliverable.text()?)?;
    (old != new).then(|| {
        format!(
            "Topcon's datum in {file} was {} and is now {}, which moves a crew's points by over a meter; replace every copy, and prove each collector again",
            old.name(),
            new.name()
        )
    })
}

/// The backup, then the map, ready to be put in place.
pub(super) fn merge_into(design: &Design, map: &Path, notes: &mut Vec<String>) -> Result<Vec<StagedFile>> {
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
