//! A profile on its own, with no project to run it over.

use super::Project;
use super::examples::EXAMPLES;
use crate::base::Result;
use crate::rules::{Engine, FieldValues, Profile};
use std::path::Path;

/// Reads a profile and runs it over an example, which finds its misspelt names.
pub(crate) fn proven_profile(name: &str) -> Result<Profile> {
    let profile = Profile::load(name, Path::new(""))?;
    let sample = Project::from_text(Path::new("example.toml"), EXAMPLES[0].text).design()?;
    let mut data = serde_json::to_value(&sample.report).unwrap_or_default();
    data["fields"] = profile.field_data(&FieldValues::new(), sample.report.units).into();
    data["tables"] = profile.tables.clone().into();
    profile.check_variables(&data)?;
    // The example has no value for a field, nor a row in a table, which a note may rightly count on.
    if profile.fields.is_empty() && profile.tables.is_empty() {
        Engine::new(&profile)?.note(&data)?;
    }
    Ok(profile)
}
