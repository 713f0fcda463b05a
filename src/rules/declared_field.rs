//! A fact that a profile asks each project for, such as the date of the survey.

use super::profile_file::{FieldTable, FieldType};
use super::{Finding, Severity};
use crate::base::{Result, ensure, err, keys, text};
use crate::measure::{Length, LengthReader, Unit, number};
use serde::Serialize;
use serde_json::Value as Json;

const LONGEST_TEXT: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct DeclaredField {
    pub id: String,
    pub label: String,
    #[serde(rename = "type")]
    pub kind: FieldType,
    pub help: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    /// To publish.
    pub required: bool,
    pub source: String,
}

/// Only this form is read, since 03/04/2026 is two different days.
pub(super) fn read_date(given: &str) -> Option<jiff::civil::Date> {
    given.parse().ok().filter(|date: &jiff::civil::Date| date.to_string() == given)
}

impl DeclaredField {
    /// A new field, or `inherited` with the changes that the table names.
    pub(super) fn of(table: &FieldTable, inherited: Option<&Self>, profile: &str) -> Result<Self> {
        let id = table.id.get_ref();
        let is_name = id.starts_with(|c: char| c.is_ascii_alphabetic())
            && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        ensure!(
            is_name,
            "\"{}\" is no id for a field; begin with a letter, and use letters, digits and _, as in survey_date",
            text::excerpt(id)
        );
        let kind = if table.choices.is_some() { FieldType::Choice } else { FieldType::Text };
        let new = Self {
            id: id.clone(),
            label: id.replace('_', " "),
            kind,
            help: String::new(),
            choices: Vec::new(),
            required: false,
            source: format!("Profile {profile}"),
        };
        let old = inherited.unwrap_or(&new);
        let words = |given: &Option<String>, old: &str| text::one_line(given.as_deref().unwrap_or(old));
        let kind = table.kind.unwrap_or(old.kind);
        let kept_choices = if kind == FieldType::Choice { &old.choices[..] } else { &[] };
        let field = Self {
            id: id.clone(),
            label: words(&table.label, &old.label),
            kind,
            help: words(&table.help, &old.help),
            choices: table.choices.as_deref().unwrap_or(kept_choices).iter().map(|one| text::one_line(one)).collect(),
            required: table.required.unwrap_or(old.required),
            source: words(&table.source, &old.source),
        };
        ensure!(
            (kind == FieldType::Choice) != field.choices.is_empty(),
            "the field \"{id}\" needs both type = \"choice\" and its choices, such as [\"A\", \"B\"], or neither"
        );
        Ok(field)
    }

    pub(crate) fn path(&self) -> String {
        keys::of_field(&self.id)
    }

    /// What is allowed, in words; empty for text.
    fn form(&self) -> String {
        match self.kind {
            FieldType::Text => String::new(),
            FieldType::Number => "a number".to_owned(),
            FieldType::Length => "a length, such as 0.05 ft".to_owned(),
            FieldType::Date => "a date, written year-month-day as in 2026-03-14".to_owned(),
            FieldType::Choice => format!("one of: {}", self.choices.join(", ")),
        }
    }

    /// Its label, its help and its form, on one line.
    pub(crate) fn explanation(&self) -> String {
        let need = if self.required { " (needed to publish)" } else { "" };
        let form = Some(self.form()).filter(|form| !form.is_empty()).map(|form| format!("It is {form}."));
        text::one_line(&format!("{}{need}. {} {}", self.label, self.help, form.unwrap_or_default()))
    }

    /// The value in the one spelling that a revision records.
    pub(crate) fn read(&self, given: &str, lengths: LengthReader) -> Result<String> {
        let given = text::one_line(given);
        ensure!(given.chars().count() <= LONGEST_TEXT, TooLarge, "a field holds at most {LONGEST_TEXT} characters");
        let wrong = || err!("\"{}\" is not {}", text::excerpt(&given), self.form());
        match self.kind {
            FieldType::Text => Ok(given.clone()),
            FieldType::Number => number::parse(&given).map(|value| value.to_string()),
            FieldType::Length => lengths.read(&given).map(Length::exact),
            FieldType::Date => read_date(&given).map(|date| date.to_string()).ok_or_else(wrong),
            FieldType::Choice => {
                let is_same = |choice: &&String| choice.to_lowercase() == given.to_lowercase();
                self.choices.iter().find(is_same).cloned().ok_or_else(wrong)
            }
        }
    }

    /// As rules and notes see it. One that was recorded under another type is null, unless it reads as this type too.
    pub(super) fn data(&self, recorded: &str, unit: Unit) -> Json {
        let with_unit = LengthReader { bare: None, foot: unit.foot().or(Some(Unit::InternationalFoot)) };
        let typed = match self.kind {
            FieldType::Number => {
                self.read(recorded, with_unit).ok().and_then(|number| number.parse().ok()).map(Json::Number)
            }
            FieldType::Length => with_unit.read(recorded).ok().map(|length| length.to(unit).into()),
            FieldType::Date => read_date(recorded).map(|_| recorded.into()),
            FieldType::Text | FieldType::Choice => Some(recorded.into()),
        };
        typed.unwrap_or_default()
    }

    /// `None` unless publishing needs it.
    pub(super) fn finding(&self, is_stated: bool, is_given: bool) -> Option<Finding> {
        let (standing, fix) = match (is_stated, is_given) {
            (true, _) => ("is given", None),
            (false, true) => {
                ("is needed, and the published revision lacks it", Some("Publish a new revision.".to_owned()))
            }
            (false, false) => {
                ("is needed, and is not given", Some(format!("Give {} under [fields]. {}", self.id, self.help)))
            }
        };
        let message = format!("The field \"{}\" {standing}.", self.label);
        let finding = Finding::new(&format!("field-{}", self.id), Severity::Error, is_stated, message, &self.source);
        self.required.then(|| Finding { fix: fix.as_deref().map(text::one_line), key: Some(self.path()), ..finding })
    }
}
