//! The reply of a command that works on every project below a folder.

use super::{Reply, Sheet};
use crate::base::{Result, text};
use crate::deliver::ProjectFolder;
use serde::Serialize;
use serde_json::{Value, json};

/// A broken project has `error` in place of a result.
pub(crate) fn folder_reply<T: Serialize>(sheet: Sheet, folder: &ProjectFolder<T>) -> Reply {
    let row = |(file, result): &(String, Result<T>)| {
        let mut row = match result {
            Ok(result) => serde_json::to_value(result).unwrap_or_default(),
            Err(error) => json!({ "passed": false, "error": error.to_string() }),
        };
        row["project"] = file.as_str().into();
        row
    };
    let projects: Value = folder.projects.iter().map(row).collect();
    let passed_over = folder.passed_over.iter().map(|file| format!("{file} is no project, and is passed over"));
    Reply::new(sheet, &json!({ "projects": projects, "passed_over": folder.passed_over, "warnings": folder.faults }))
        .messages("note", &text::first_few(passed_over.collect()))
        .warnings(&folder.faults)
}
