//! Two profiles followed at once, such as a state's law and an agency's manual.
//!
//! Every rule and field of each applies. Where both set one thing differently, the second's is taken, and that is a finding.

use super::clash::Clash;
use super::{Profile, SystemTable};
use crate::base::{Key, Result, ensure, keys};
use crate::measure::{LengthReader, Unit};
use itertools::Itertools;

/// Which of the two has set a thing, apart from what they both inherit.
#[derive(Clone, Copy, PartialEq)]
enum SetBy {
    FirstOrNeither,
    Second,
    Both,
}

struct Pair<'a> {
    first: &'a Profile,
    second: &'a Profile,
}

fn is_same_value(one: &str, other: &str) -> bool {
    let length = |text: &str| LengthReader::new(Unit::UsSurveyFoot, None).read(text).ok();
    one.eq_ignore_ascii_case(other) || length(one).is_some_and(|one| Some(one) == length(other))
}

impl Pair<'_> {
    fn set_by(&self, what: &str) -> SetBy {
        let is_own =
            |one: &Profile, other: &Profile| one.set_in.get(what).is_some_and(|file| !other.lineage.contains(file));
        match (is_own(self.first, self.second), is_own(self.second, self.first)) {
            (_, false) => SetBy::FirstOrNeither,
            (false, true) => SetBy::Second,
            (true, true) => SetBy::Both,
        }
    }

    fn clash(&self, key: Option<Key>, what: &str, [one, other]: [&str; 2]) -> Clash {
        let [first, second] = [&self.first.name, &self.second.name];
        Clash { key, message: format!("The profiles clash on {what}: {first} has {one}, and {second} has {other}.") }
    }

    fn merge_settings(&self, merged: &mut Profile) {
        let mut of_second = SystemTable::default();
        for &key in keys::SYSTEM.iter().filter(|key| self.set_by(key.path()) != SetBy::FirstOrNeither) {
            let [one, other] =
                [self.first, self.second].map(|profile| profile.settings.values.text(key).unwrap_or("none"));
            if self.set_by(key.path()) == SetBy::Both && !is_same_value(one, other) {
                merged.clashes.push(self.clash(Some(key), key.name(), [one, other]));
            }
            of_second.values.set(key, self.second.settings.values.text(key).unwrap_or_default());
        }
        merged.settings = of_second.over(&self.first.settings);
        if self.set_by("units") != SetBy::FirstOrNeither {
            merged.units = self.second.units;
        }
        if self.set_by("units") == SetBy::Both && self.first.units != self.second.units {
            let symbols = [self.first, self.second].map(|profile| profile.units.map_or("none", Unit::symbol));
            merged.clashes.push(self.clash(Some(keys::UNITS), "the unit", symbols));
        }
        merged.factor.given |= self.second.factor.given;
        match [&self.first.factor.by_county, &self.second.factor.by_county] {
            [Some(one), Some(other)] if one != other => {
                merged.clashes.push(self.clash(Some(keys::GRID_TO_GROUND), "the table of factors", [one, other]));
            }
            [one, other] => merged.factor.by_county = other.clone().or(one.clone()),
        }
    }

    /// Where both say, every file of either is written, to the stricter limits.
    fn merge_deliverables(&self, merged: &mut Profile) {
        let second = self.second;
        match self.set_by("formats") {
            SetBy::FirstOrNeither => {}
            SetBy::Second => merged.formats.clone_from(&second.formats),
            SetBy::Both => merged.formats.extend(second.formats.iter().filter(|one| !self.first.formats.contains(one))),
        }
        let is_stricter = second.topcon_tolerance < self.first.topcon_tolerance;
        let takes = |what: &str, is_stricter: bool| {
            self.set_by(what) == SetBy::Second || (self.set_by(what) == SetBy::Both && is_stricter)
        };
        if takes("topcon_tolerance", is_stricter) {
            merged.topcon_tolerance = second.topcon_tolerance;
        }
        if takes("width", second.note_width < self.first.note_width) {
            merged.note_width = second.note_width;
        }
    }

    fn merge_rules(&self, merged: &mut Profile) {
        for rule in &self.second.rules {
            let same_id = merged.rules.iter().position(|other| other.id == rule.id);
            match (self.set_by(&format!("rule {}", rule.id)), same_id) {
                (SetBy::FirstOrNeither, _) => {}
                (_, None) => merged.rules.push(rule.clone()),
                (SetBy::Second, Some(at)) => merged.rules[at] = rule.clone(),
                // Neither may weaken the other's.
                (SetBy::Both, Some(_)) => {
                    merged.rules.push(rule.renamed(format!("{} ({})", rule.id, self.second.name)))
                }
            }
        }
    }

    fn merge_fields_and_tables(&self, merged: &mut Profile) {
        for field in &self.second.fields {
            let same_id = merged.fields.iter().position(|other| other.id == field.id);
            match (self.set_by(&format!("field {}", field.id)), same_id) {
                (SetBy::FirstOrNeither, _) => {}
                (_, None) => merged.fields.push(field.clone()),
                (SetBy::Second, Some(at)) => merged.fields[at] = field.clone(),
                (SetBy::Both, Some(at)) => {
                    let shared = &mut merged.fields[at];
                    shared.required |= field.required;
                    if (shared.kind, &shared.choices) != (field.kind, &field.choices) {
                        let what = format!("the field {}", field.id);
                        merged.clashes.push(self.clash(None, &what, ["one type or list of choices", "another"]));
                    }
                }
            }
        }
        for (name, table) in &self.second.tables {
            let set_by = self.set_by(&format!("table {name}"));
            if set_by == SetBy::Both && merged.tables.get(name) != Some(table) {
                merged.clashes.push(self.clash(None, &format!("the table {name}"), ["one", "another"]));
            }
            if set_by != SetBy::FirstOrNeither {
                merged.tables.insert(name.clone(), table.clone());
            }
        }
        match self.set_by("permitted_systems") {
            SetBy::FirstOrNeither => {}
            SetBy::Second => merged.permitted.clone_from(&self.second.permitted),
            SetBy::Both => merged.permitted.extend(self.second.permitted.iter().cloned()),
        }
    }

    fn merge_notes(&self, merged: &mut Profile) -> Result<()> {
        for (note, file) in self.second.notes.iter().zip(&self.second.lineage) {
            let (name, _) = note;
            let is_taken = self.first.notes.iter().any(|(other, _)| other == name);
            ensure!(
                !is_taken || self.first.lineage.contains(file),
                "the two profiles build on different files that are both named {name}; rename one"
            );
            merged.notes.extend((!is_taken).then(|| note.clone()));
        }
        Ok(())
    }
}

impl Profile {
    pub(super) fn with_second(&self, second: &Self) -> Result<Self> {
        let pair = Pair { first: self, second };
        let mut merged = Self { second_name: Some(second.name.clone()), ..self.clone() };
        pair.merge_settings(&mut merged);
        pair.merge_deliverables(&mut merged);
        pair.merge_rules(&mut merged);
        pair.merge_fields_and_tables(&mut merged);
        pair.merge_notes(&mut merged)?;
        merged.office_sources.extend(second.office_sources.iter().cloned());
        Ok(merged)
    }
}

/// The first note, and then whatever paragraphs of the second it lacks. One that the second only lengthens stays in its place.
pub(super) fn merged_notes(first: &str, second: &str) -> String {
    let mut paragraphs: Vec<&str> = first.split("\n\n").collect();
    for added in second.split("\n\n") {
        if paragraphs.iter().any(|own| own.contains(added)) {
            continue;
        }
        match paragraphs.iter_mut().find(|own| added.starts_with(**own) && !own.is_empty()) {
            Some(own) => *own = added,
            None => paragraphs.push(added),
        }
    }
    paragraphs.into_iter().join("\n\n")
}
