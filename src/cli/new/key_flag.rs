//! Flags that set a new project's keys.

use crate::base::{Error, Key, Result, keys, paths};
use crate::cli::show;
use crate::project::{Design, Project, awaits_elevation, no_monument};
use std::path::{Path, PathBuf};

pub(crate) struct KeyFlag {
    flag: &'static str,
    key: Key,
    value: Option<String>,
}

impl KeyFlag {
    pub(crate) fn text(flag: &'static str, key: Key, value: Option<String>) -> Self {
        Self { flag, key, value }
    }

    /// The flag's path is from here, and the project's paths are from its own folder.
    pub(super) fn file(flag: &'static str, key: Key, path: Option<PathBuf>, project: &Project) -> Self {
        Self::text(flag, key, path.map(|path| paths::relative_to(&path, project.folder())))
    }

    /// A file if there is one of that name.
    pub(super) fn name_or_file(flag: &'static str, key: Key, name: Option<String>, project: &Project) -> Self {
        match name {
            Some(name) if Path::new(&name).is_file() => Self::file(flag, key, Some(name.into()), project),
            name => Self::text(flag, key, name),
        }
    }
}

/// A project with its flags set.
pub(crate) struct Started {
    pub design: Design,
    /// If not, the design is at sea level, and good only for its zone, unit and profile.
    pub has_elevation: bool,
    pub warning: Option<String>,
}

pub(super) fn set(project: &mut Project, flags: &[KeyFlag]) -> Result<()> {
    for KeyFlag { key, value, .. } in flags {
        value.as_ref().map_or(Ok(()), |value| project.set(key, value))?;
    }
    Ok(())
}

/// Sets each key that has a flag, works the project out, and blames the flag for any fault.
pub(crate) fn start(project: &mut Project, flags: &[KeyFlag]) -> Result<Started> {
    set(project, flags)?;
    let mut started = work_out(project);
    let has_no_pivot = project.value(keys::PIVOT)?.is_empty();
    if has_no_pivot && started.as_ref().is_err_and(|error| error.reason() == no_monument().reason()) {
        project.set(keys::PIVOT, "site")?;
        let warning = "the profile scales about a monument, and the site point was taken for it; if it is another point, give --pivot or --control";
        started = work_out(project).map(|started| Started { warning: Some(warning.to_owned()), ..started });
    }
    let started = started.map_err(|error| blame(error, flags))?;
    project.pin_choices(&started.design)?;
    Ok(started)
}

pub(super) fn work_out(project: &Project) -> Result<Started> {
    match show::design(project) {
        Err(error) if awaits_elevation(&error) => {
            project.design_at_sea_level().map(|design| Started { design, has_elevation: false, warning: None })
        }
        designed => designed.map(|design| Started { design, has_elevation: true, warning: None }),
    }
}

pub(super) fn blame(error: Error, flags: &[KeyFlag]) -> Error {
    match flags.iter().find(|flag| error.blames(flag.key)) {
        Some(KeyFlag { flag, .. }) => error.in_place_of_key(flag),
        None => error,
    }
}
