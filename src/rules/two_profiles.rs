//! Two profiles followed at once, such as a state's law and an agency's manual.
//!
//! Every rule and field of each applies. Where both set one thing differently, the second's is taken, and that is a finding.

use super::clash::Clash;
use super::{Profile, SystemTable};
use crate::base::{Key, Result, ensure, keys};
use crate::measure::{LengthReader, Unit};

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

fn is_own(what: &str, one: &Profile, other: &Profile) -> bool {
    one.set_in.get(what).is_some_and(|file| !other.lineage.contains(file))
}

/// One has made the distortion rule its own, at the limit that it inherits, and the other has loosened that limit.
fn is_loosened(key: Key, strict: &Profile, lax: &Profile) -> bool {
    let lengths = LengthReader::new(Unit::UsSurveyFoot, None);
    let limit = |profile: &Profile| Some(profile.settings.recipe(lengths).ok()?.goal.limit);
    let is_looser = limit(strict).zip(limit(lax)).is_some_and(|(strict, lax)| match key {
        keys::LIMIT_PPM => lax.ppm > strict.ppm,
        _ => lax.share < strict.share,
    });
    is_looser && is_own("rule distortion", strict, lax) && !is_own(key.path(), strict, lax)
}

/// Where its factor comes from, if that is the profile's own doing.
fn source_of_factor(profile: &Profile) -> Option<String> {
    let fixed = keys::FACTORS
        .into_iter()
        .find_map(|key| Some(format!("{} = {}", key.name(), profile.settings.values.text(key)?)));
    fixed.or_else(|| Some(format!("the table {}", profile.factor.by_county.as_ref()?)))
}

impl Pair<'_> {
    fn values_of(&self, key: Key) -> [&str; 2] {
        [self.first, self.second].map(|profile| profile.settings.values.text(key).unwrap_or("none"))
    }

    fn set_by(&self, what: &str) -> SetBy {
        match (is_own(what, self.first, self.second), is_own(what, self.second, self.first)) {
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
            let [one, other] = self.values_of(key);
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
        for key in [keys::LIMIT_PPM, keys::LIMIT_SHARE] {
            if is_loosened(key, self.first, self.second) || is_loosened(key, self.second, self.first) {
                merged.clashes.push(self.clash(Some(key), key.name(), self.values_of(key)));
            }
        }
    }

    fn merge_factors(&self, merged: &mut Profile) {
        if self.second.factor.by_county.is_some() {
            merged.factor = self.second.factor.clone();
            merged.state = self.second.state;
        }
        merged.factor.given = self.first.factor.given || self.second.factor.given;
        let is_told = merged.clashes.iter().any(|clash| clash.key.is_some_and(|key| keys::FACTORS.contains(&key)));
        let extends_first = self.first.lineage.iter().all(|file| self.second.lineage.contains(file));
        if let [Some(one), Some(other)] = [self.first, self.second].map(source_of_factor)
            && one != other
            && !is_told
            && !extends_first
        {
            merged.clashes.push(self.clash(Some(keys::GRID_TO_GROUND), "the factor", [&one, &other]));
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
            if is_taken {
                merged.shared_name.clone_from(name);
            } else {
                merged.notes.push(note.clone());
            }
        }
        Ok(())
    }
}

impl Profile {
    pub(super) fn with_second(&self, second: &Self) -> Result<Self> {
        let pair = Pair { first: self, second };
        let mut merged = Self { second_name: Some(second.name.clone()), ..self.clone() };
        pair.merge_settings(&mut merged);
        pair.merge_factors(&mut merged);
        pair.merge_deliverables(&mut merged);
        pair.merge_rules(&mut merged);
        pair.merge_fields_and_tables(&mut merged);
        pair.merge_notes(&mut merged)?;
        merged.office_sources.extend(second.office_sources.iter().cloned());
        Ok(merged)
    }
}

/// The first note, with the second's changes to the note that they share.
///
/// A paragraph that the second lengthens stays in its place, and one that it adds or rewords goes at the end.
pub(super) fn merged_notes(first: &str, second: &str, shared: &str) -> String {
    let [mut paragraphs, of_second, inherited] =
        [first, second, shared].map(|note| note.split("\n\n").collect::<Vec<&str>>());
    // A note that is written whole takes nothing away from the other.
    if of_second.iter().any(|own| inherited.contains(own)) {
        paragraphs.retain(|own| !inherited.contains(own) || second.contains(own));
    }
    for added in of_second.into_iter().filter(|added| !inherited.contains(added) && !first.contains(added)) {
        let beginning = inherited.iter().find(|old| !old.is_empty() && added.starts_with(**old));
        match (paragraphs.iter().position(|own| Some(own) == beginning), beginning) {
            (Some(at), _) => paragraphs[at] = added,
            (None, Some(old)) => paragraphs.push(added[old.len()..].trim_start()),
            (None, None) => paragraphs.push(added),
        }
    }
    paragraphs.join("\n\n")
}
