//! A profile resolved through everything that it extends.

use super::clash::Clash;
use super::demands::{FactorDemand, PermittedSystems, table_data};
use super::profile_file::{FieldTable, ProfileFile, RuleTable};
use super::{BuiltIn, DeclaredField, Severity, SystemTable};
use crate::base::toml_text::{self, filled};
use crate::base::{Error, Result, bail, ensure, err, files, keys, paths, text};
use crate::crs::State;
use crate::formats::Format;
use crate::measure::{Length, LengthReader, Unit};
use itertools::Itertools;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value as Json};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use toml::Spanned;

/// Every other profile extends this one, directly or not.
const ROOT: &str = "general";
pub(super) const BUILT_IN_LABEL: &str = "built-in profile ";
const LONGEST_CHAIN: usize = 16;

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

impl Rule {
    pub(super) fn renamed(&self, id: String) -> Self {
        Self { id, ..self.clone() }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    /// As the project or the user wrote it.
    pub name: String,
    /// Of a second profile that is merged into this one.
    pub second_name: Option<String>,
    /// The last profile that both of those build on.
    pub(super) shared_name: String,
    pub description: String,
    pub state: Option<State>,
    /// `None` takes the zone's legal unit.
    pub units: Option<Unit>,
    pub settings: SystemTable,
    pub formats: Vec<Format>,
    pub topcon_tolerance: Option<Length>,
    pub note_width: usize,
    /// The text of each profile in the chain that is not built in.
    pub office_sources: Vec<String>,
    pub fields: Vec<DeclaredField>,
    pub tables: Map<String, Json>,
    pub factor: FactorDemand,
    /// A system must be on every list.
    pub(super) permitted: Vec<PermittedSystems>,
    pub clashes: Vec<Clash>,
    /// The files of the chain, the root first.
    pub(super) lineage: Vec<String>,
    /// For each key, rule, field and table, the last of those files that set it.
    pub(super) set_in: HashMap<String, String>,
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

    pub(super) fn resolve(name: &str, folder: &Path, chain: &mut Vec<PathBuf>) -> Result<Self> {
        let path = paths::named_in(folder, name);
        let (source, file) = match BuiltIn::named(name).filter(|built_in| !built_in.yields_to(&path)) {
            Some(BuiltIn { name, source }) => (text::decode(source.as_bytes())?, format!("{BUILT_IN_LABEL}{name}")),
            None if !path.exists() && !name.contains(['/', '\\', '.']) => {
                let names: Vec<&str> = BuiltIn::all().map(|built_in| built_in.name).collect();
                bail!(
                    "unknown profile \"{}\"{}\n  Built in are: {}. For your own, give the path of its .toml file.",
                    text::excerpt(name),
                    text::did_you_mean(name, names.iter().copied()),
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
        self.record_what_is_set(&written, layer);
        self.description = text::one_line(&written.description.take().unwrap_or_default());
        let state = |postal: String| {
            State::with_postal(&postal)
                .ok_or_else(|| err!("\"{}\" is no state; give two letters, such as TX", text::excerpt(&postal)))
        };
        self.state = written.state.map(state).transpose().map_err(blame("state"))?.or(self.state);
        self.units = written.units.map(|units| units.parse()).transpose().map_err(blame("units"))?.or(self.units);
        self.units.inspect(|unit| written.system.pin_unit(*unit));
        self.settings = written.system.over(&self.settings);
        let lengths = LengthReader::new(self.units.unwrap_or(Unit::UsSurveyFoot), Some(Unit::UsSurveyFoot));
        self.settings.recipe(lengths).map_err(blame("system"))?;
        if let Some(names) = written.permitted_systems {
            self.permitted = vec![PermittedSystems::of(names).map_err(blame("permitted_systems"))?];
        }
        let rewrites_factors = self.factor.by_county.as_ref().is_some_and(|name| written.tables.contains_key(name));
        self.tables.extend(written.tables.into_iter().map(|(name, rows)| (name, table_data(&rows.into()))));
        let kept =
            FactorDemand { direction: self.factor.direction.filter(|_| !rewrites_factors), ..self.factor.clone() };
        self.factor = written.factor.unwrap_or(kept);
        if self.factor.by_county.is_some() && self.factor.direction.is_none() {
            self.factor.direction = Some(self.settings.factor_direction()?);
        }
        self.county_factors().map_err(blame("factor.by_county"))?;
        self.add_fields(&written.field, layer)?;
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

    fn record_what_is_set(&mut self, written: &ProfileFile, layer: &Layer<'_>) {
        let real_path = Path::new(layer.file).canonicalize();
        let file = real_path.map_or_else(|_| layer.file.to_owned(), |path| path.display().to_string());
        let singles = [
            ("units", written.units.is_some()),
            ("permitted_systems", written.permitted_systems.is_some()),
            ("formats", written.deliverables.formats.is_some()),
            ("topcon_tolerance", written.deliverables.topcon_tolerance.is_some()),
            ("width", written.note.width.is_some()),
        ];
        let settings = keys::SYSTEM.iter().map(|key| (key.path(), written.system.values.has(*key)));
        let named = singles.into_iter().chain(settings).filter(|(_, is_set)| *is_set).map(|(what, _)| what.to_owned());
        let rules = written.rule.iter().map(|rule| format!("rule {}", text::one_line(rule.id.get_ref())));
        let fields = written.field.iter().map(|field| format!("field {}", field.id.get_ref()));
        let tables = written.tables.keys().map(|name| format!("table {name}"));
        self.set_in.extend(named.chain(rules).chain(fields).chain(tables).map(|what| (what, file.clone())));
        self.lineage.push(file);
    }

    fn add_fields(&mut self, tables: &[FieldTable], layer: &Layer<'_>) -> Result<()> {
        if let Some(twice) = tables.iter().duplicates_by(|table| table.id.get_ref()).next() {
            let error = err!("the field \"{}\" is in this file twice; give each its own id", twice.id.get_ref());
            return Err(layer.code(&twice.id).blame(error, None));
        }
        for table in tables {
            let at = self.fields.iter().position(|field| field.id == *table.id.get_ref());
            let field = DeclaredField::of(table, at.map(|at| &self.fields[at]), &self.name);
            let field = field.map_err(|error| layer.code(&table.id).blame(error, None))?;
            match at {
                Some(at) => self.fields[at] = field,
                None => self.fields.push(field),
            }
        }
        Ok(())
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
}
