//! `--field`.

use super::key_flag::work_out;
use crate::base::{Result, ensure, err, text};
use crate::project::{Design, Project};

/// Writes every field of the profile into the project, with the values that were given. Returns its design then.
pub(super) fn apply(project: &mut Project, given: &[String], design: Design) -> Result<Design> {
    let profile = &design.inputs.profile;
    project.list_fields(&profile.fields)?;
    let mut set = |pair: &String| {
        let (id, value) = pair
            .split_once('=')
            .ok_or_else(|| err!("\"{}\" has no =; write it like survey_date=2026-03-14", text::excerpt(pair)))?;
        let id = id.trim();
        let field = profile.fields.iter().find(|field| field.id == id).ok_or_else(|| profile.no_such_field(id))?;
        ensure!(project.value(field.path())?.is_empty(), "{id} is given twice");
        field.read(value, design.system().lengths()).map_err(|error| error.at(id))?;
        project.set(field.path(), value.trim())
    };
    given.iter().try_for_each(|pair| set(pair).map_err(|error| error.at("--field")))?;
    if given.is_empty() { Ok(design) } else { Ok(work_out(project)?.design) }
}
