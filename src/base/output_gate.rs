//! The one gate for every file that is written, but for a project and a manifest themselves.

use super::files::{self, MEGABYTE};
use super::{Result, bail};
use std::path::{Path, PathBuf};

pub(crate) const MANIFEST_ENDING: &str = "sitegrid";
/// A TOML file with one of these at its top is a project or a profile, whatever its ending.
const OWN_KEYS: [&str; 10] =
    ["site", "published", "zone", "system", "extends", "rule", "field", "note", "deliverables", "format"];

fn holds_project_or_profile(path: &Path) -> bool {
    let is_small = path.metadata().is_ok_and(|about| about.is_file() && about.len() <= MEGABYTE);
    let text = is_small.then(|| files::read_text(path, MEGABYTE).ok()).flatten();
    let table = text.and_then(|text| text.parse::<toml::Table>().ok());
    table.is_some_and(|table| OWN_KEYS.iter().any(|key| table.contains_key(*key)))
}

fn is_manifest(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(MANIFEST_ENDING))
}

/// Refuses to replace a project, a profile, a manifest, or one of `inputs`, by any of its names.
pub(crate) fn check_output(target: &Path, inputs: &[PathBuf]) -> Result<()> {
    let real = target.canonicalize().unwrap_or_else(|_| target.to_owned());
    let names = [target, real.as_path()];
    let what = if inputs.iter().any(|input| files::is_same(input, target)) {
        "is an input"
    } else if names.into_iter().any(is_manifest) {
        "is the record of an export"
    } else if holds_project_or_profile(target) {
        "is a project or a profile"
    } else if names.into_iter().any(files::is_toml) {
        "has the ending of a project or a profile"
    } else {
        return Ok(());
    };
    bail!(WouldOverwrite, "{} {what}, which is never replaced; name another file", target.display())
}
