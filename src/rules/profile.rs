//! A profile resolved through everything that it extends.

use super::profile_file::{ProfileFile, RuleTable};
use super::{Severity, SystemTable};
use crate::base::toml_text::{self, FORMAT, filled};
use crate::base::{Error, Result, bail, ensure, err, files, paths, text};
use crate::formats::Format;
use crate::measure::{Length, LengthReader, Unit};
use serde::{Serialize, Serializer};
use std::path::{Path, PathBuf};
use toml::Spanned;

/// Every other profile extends this one, directly or not.
const ROOT: &str = "general";
const BUILT_IN_LABEL: &str = "built-in profile ";
const LONGEST_CHAIN: usize = 16;

pub(crate) const BUILT_IN: [(&str, &str); 7] = [
    ("california", include_str!("../../profiles/california.toml")),
    ("california-ldp", include_str!("../../profiles/california-ldp.toml")),
    (ROOT, include_str!("../../profiles/general.toml")),
    ("scale-about-monument", include_str!("../../profiles/scale-about-monument.toml")),
    ("scale-about-origin", include_str!("../../profiles/scale-about-origin.toml")),
    ("scale-plus-100km", include_str!("../../profiles/scale-plus-100km.toml")),
    ("srpmic", include_str!("../../profiles/srpmic.toml")),
];

/// An expression or a template, and where it was written.
#[derive(Clone, Debug, Default)]
pub(super) struct Code {
    pub text: String,
    file: String,
    line: usize,
}

impl Code {
    /// `line` counts within the code, from 1.
    pub(super) fn blame(&self, error: Error, line: Option<usize>) -> Error {
        error.at(toml_text::place(&self.file, Some(self.line + line.unwrap_or(1).saturating_sub(1))))
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Rule {
    pub id: String,
    pub enabled: bool,
    pub when: Option<Code>,
    pub require: Option<Code>,
    pub value: Option<Code>,
    pub severity: Severity,
    pub message: Option<Code>,
    pub fix: Option<Code>,
    pub source: String,
    pub key: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    /// As the project or the user wrote it.
    pub name: String,
    pub description: String,
    /// `None` takes the zone's legal unit.
    pub units: Option<Unit>,
    pub settings: SystemTable,
    pub formats: Vec<Format>,
    pub topcon_tolerance: Option<Length>,
    pub note_width: usize,
    /// The text of each profile in the chain that is not built in.
    pub office_sources: Vec<String>,
    /// Each profile of the chain with its note, the root first.
    pub(super) notes: Vec<(String, Code)>,
    pub(super) rules: Vec<Rule>,
    /// Every piece of code, with the names that it uses.
    pub(super) variables: Vec<(Code, Vec<String>)>,
}

/// One file's text, and the name to blame it by.
struct Layer<'a> {
    source: &'a str,
    file: &'a str,
}

impl Layer<'_> {
    fn code(&self, spanned: &Spanned<String>) -> Code {
        // TOML drops a line break straight after the opening quotes.
        let opens_line = self.source.get(spanned.span().start + 3..).is_some_and(|rest| rest.starts_with('\n'))
            && spanned.span().len() > 5;
        Code {
            text: spanned.get_ref().clone(),
            file: self.file.to_owned(),
            line: text::line_at(self.source, spanned.span().start) + usize::from(opens_line),
        }
    }
}

impl Profile {
    /// The plain words of the notes that are not built in, in the pieces that lie between their tags.
    pub(crate) fn office_wording(&self) -> Vec<String> {
        let notes = self.notes.iter().map(|(_, note)| note).filter(|note| !note.file.starts_with(BUILT_IN_LABEL));
        let pieces = notes.flat_map(|note| note.text.split('{'));
        pieces.filter_map(|piece| piece.rsplit('}').next()).map(text::one_line).collect()
    }

    pub(crate) fn has_office_note(&self) -> bool {
        !self.office_wording().is_empty()
    }

    /// Of a built-in profile, without resolving it.
    pub(crate) fn description_of(name: &str) -> String {
        let source = BUILT_IN.iter().find(|(built_in, _)| *built_in == name).map_or("", |(_, source)| source);
        toml_text::parse::<ProfileFile>(source, name).ok().and_then(|file| file.description).unwrap_or_default()
    }

    pub(super) fn resolve(name: &str, folder: &Path, chain: &mut Vec<PathBuf>) -> Result<Self> {
        let path = paths::named_in(folder, name);
        let (source, file) = match BUILT_IN.iter().find(|(built_in, _)| built_in.eq_ignore_ascii_case(name)) {
            Some((name, source)) => (text::decode(source.as_bytes())?, format!("{BUILT_IN_LABEL}{name}")),
            None if !path.exists() && !name.contains(['/', '\\', '.']) => {
                let names = BUILT_IN.map(|(name, _)| name);
                bail!(
                    "unknown profile \"{}\"{}\n  Built in are: {}. For your own, give the path of its .toml file.",
                    text::excerpt(name),
                    text::did_you_mean(name, names),
                    names.join(", ")
                )
            }
            None => {
                let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
                ensure!(
                    !chain.contains(&identity),
                    "{} extends itself, by way of the files named here; break the circle",
                    path.display()
                );
                ensure!(
                    chain.len() < LONGEST_CHAIN,
                    TooLarge,
                    "profiles extend one another more than {LONGEST_CHAIN} deep"
                );
                chain.push(identity);
                (files::read_text(&path, files::MEGABYTE)?, path.display().to_string())
            }
        };
        let written: ProfileFile = toml_text::parse(&source, &file)?;
        let layer = Layer { source: &source, file: &file };
        let base = match &written.extends {
            Some(parent) => Self::resolve(parent.get_ref(), files::folder_of(&path), chain)
                .map_err(|error| layer.code(parent).blame(error, None))?,
            None if name.eq_ignore_ascii_case(ROOT) => Self { formats: Format::all().collect(), ..Self::default() },
            None => Self::resolve(ROOT, folder, chain)?,
        };
        base.extended(name, written, &layer)
    }

    fn extended(mut self, name: &str, mut written: ProfileFile, layer: &Layer<'_>) -> Result<Self> {
        let blame =
            |key: &'static str| move |error: Error| toml_text::locate(error.in_key(key), layer.source, layer.file);
        self.name = name.to_owned();
        if !layer.file.starts_with(BUILT_IN_LABEL) {
            self.office_sources.push(layer.source.to_owned());
        }
        self.description = text::one_line(&written.description.unwrap_or_default());
        self.units = written.units.map(|units| units.parse()).transpose().map_err(blame("units"))?.or(self.units);
        self.units.inspect(|unit| written.system.pin_unit(*unit));
        self.settings = written.system.over(&self.settings);
        let lengths = LengthReader::new(self.units.unwrap_or(Unit::UsSurveyFoot), Some(Unit::UsSurveyFoot));
        self.settings.recipe(lengths).map_err(blame("system"))?;
        self.formats = written.deliverables.formats.unwrap_or(self.formats);
        let tolerance = filled(&written.deliverables.topcon_tolerance).map(|given| {
            let tolerance = lengths.read(given)?;
            ensure!((0.0..=1.0).contains(&tolerance.metres()), "a tolerance of {given} is not usable; use 0 to 1 m");
            Ok(tolerance)
        });
        self.topcon_tolerance =
            tolerance.transpose().map_err(blame("deliverables.topcon_tolerance"))?.or(self.topcon_tolerance);
        self.note_width = written.note.width.unwrap_or(self.note_width);
        if !(40..=1000).contains(&self.note_width) {
            return Err(blame("note.width")(err!(
                "a width of {} is not usable; use 40 to 1000 characters",
                self.note_width
            )));
        }
        let note = written.note.template.map(|template| layer.code(&template));
        let inherited = self.notes.last().map(|(_, note)| note.clone());
        self.notes.push((name.to_owned(), note.or(inherited).unwrap_or_default()));
        for (at, table) in written.rule.iter().enumerate() {
            let repeated = written.rule[..at].iter().any(|earlier| earlier.id.get_ref() == table.id.get_ref());
            let added = if repeated {
                Err(err!("the rule \"{}\" is in this file twice; give each its own id", table.id.get_ref()))
            } else {
                self.add_rule(table, layer)
            };
            added.map_err(|error| layer.code(&table.id).blame(error, None))?;
        }
        Ok(self)
    }

    fn add_rule(&mut self, table: &RuleTable, layer: &Layer<'_>) -> Result<()> {
        let id = text::one_line(table.id.get_ref());
        let at = self.rules.iter().position(|rule| rule.id == id).unwrap_or(self.rules.len());
        let inherited = at < self.rules.len();
        if !inherited {
            ensure!(
                table.require.is_some() || table.severity == Some(Severity::Reminder),
                "the rule \"{id}\" is not inherited, so it needs a require{}",
                text::did_you_mean(&id, self.rules.iter().map(|rule| rule.id.as_str()))
            );
            let source = format!("Profile {}", self.name);
            self.rules.push(Rule {
                id,
                enabled: true,
                when: None,
                require: None,
                value: None,
                severity: Severity::Error,
                message: None,
                fix: None,
                source,
                key: None,
            });
        }
        let rule = &mut self.rules[at];
        // A changed test is no longer what its source says.
        let differs = |code: &Option<Code>, written: &Option<Spanned<String>>| {
            written.as_ref().is_some_and(|written| code.as_ref().is_none_or(|code| code.text != *written.get_ref()))
        };
        if inherited && (differs(&rule.when, &table.when) || differs(&rule.require, &table.require)) {
            rule.source = format!("{}, as changed by profile {}", rule.source, self.name);
        }
        let codes = [
            (&mut rule.when, &table.when),
            (&mut rule.require, &table.require),
            (&mut rule.value, &table.value),
            (&mut rule.message, &table.message),
            (&mut rule.fix, &table.fix),
        ];
        for (code, written) in codes {
            *code = written.as_ref().map(|written| layer.code(written)).or(code.take());
        }
        rule.enabled = table.enabled.unwrap_or(rule.enabled);
        rule.severity = table.severity.unwrap_or(rule.severity);
        rule.source = text::one_line(table.source.as_ref().unwrap_or(&rule.source));
        rule.key = table.key.clone().or(rule.key.take());
        ensure!(
            rule.require.is_some() || rule.severity == Severity::Reminder,
            "the rule \"{}\" is no longer a reminder, so it needs a require",
            rule.id
        );
        Ok(())
    }

    /// Everything in force, in the form of a profile file.
    pub(crate) fn resolved(&self) -> impl Serialize + '_ {
        #[derive(Serialize)]
        struct Deliverables<'a> {
            formats: &'a [Format],
            topcon_tolerance: Option<String>,
        }
        #[derive(Serialize)]
        struct Note<'a> {
            width: usize,
            template: Option<&'a Code>,
        }
        #[derive(Serialize)]
        struct Resolved<'a> {
            format: i64,
            extends: Option<&'a str>,
            description: &'a str,
            units: Option<Unit>,
            system: &'a SystemTable,
            deliverables: Deliverables<'a>,
            note: Note<'a>,
            rule: &'a [Rule],
        }
        Resolved {
            format: FORMAT,
            extends: self.notes.iter().rev().nth(1).map(|(name, _)| name.as_str()),
            description: &self.description,
            units: self.units,
            system: &self.settings,
            deliverables: Deliverables {
                formats: &self.formats,
                topcon_tolerance: self.topcon_tolerance.map(|tolerance| tolerance.brief(6)),
            },
            note: Note { width: self.note_width, template: self.notes.last().map(|(_, note)| note) },
            rule: &self.rules,
        }
    }
}
