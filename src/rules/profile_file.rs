//! A profile as it is written.

use super::demands::FactorDemand;
use super::{Severity, SystemTable};
use crate::base::toml_text::Scalar;
use crate::formats::Format;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use toml::Spanned;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProfileFile {
    #[serde(rename = "format")]
    _format: Option<i64>,
    pub extends: Option<Spanned<String>>,
    pub description: Option<String>,
    /// Its postal code.
    pub state: Option<String>,
    pub units: Option<String>,
    pub permitted_systems: Option<Vec<String>>,
    pub factor: Option<FactorDemand>,
    #[serde(default)]
    pub field: Vec<FieldTable>,
    #[serde(default)]
    pub tables: BTreeMap<String, toml::Table>,
    #[serde(default)]
    pub system: SystemTable,
    #[serde(default)]
    pub deliverables: DeliverablesTable,
    #[serde(default)]
    pub note: NoteTable,
    #[serde(default)]
    pub rule: Vec<RuleTable>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DeliverablesTable {
    pub formats: Option<Vec<Format>>,
    pub topcon_tolerance: Option<Scalar>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NoteTable {
    pub width: Option<usize>,
    pub template: Option<Spanned<String>>,
}

/// A new rule, or changes to an inherited one of the same id.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RuleTable {
    pub id: Spanned<String>,
    pub enabled: Option<bool>,
    pub when: Option<Spanned<String>>,
    pub require: Option<Spanned<String>>,
    pub value: Option<Spanned<String>>,
    pub severity: Option<Severity>,
    pub message: Option<Spanned<String>>,
    pub fix: Option<Spanned<String>>,
    pub source: Option<String>,
    pub key: Option<String>,
}

/// A new field, or changes to an inherited one of the same id.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FieldTable {
    pub id: Spanned<String>,
    pub label: Option<String>,
    #[serde(rename = "type")]
    pub kind: Option<FieldType>,
    pub help: Option<String>,
    pub choices: Option<Vec<String>>,
    pub required: Option<bool>,
    pub source: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FieldType {
    Text,
    Number,
    Length,
    Date,
    Choice,
}
