//! Runs a profile's rules and note over a project's data.

use super::filters::{self, BLANK};
use super::profile::{Code, Rule};
use super::two_profiles::merged_notes;
use super::{BuiltIn, Finding, Profile, Severity, flat_ground, template_checks};
use crate::base::setting::SHOW_JSON;
use crate::base::{Error, Result, bail, ensure, err, paths, text};
use minijinja::value::{Serde, ValueKind};
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value, context};
use serde_json::Value as Json;
use std::collections::HashMap;
use std::io;
use std::path::Path;
use std::sync::{LazyLock, Mutex, PoisonError};

/// The shipped note uses under 2,000 steps.
const FUEL: u64 = 200_000;
const LONGEST_OUTPUT: usize = 200_000;
const LONGEST_EXPRESSION: usize = 2_000;
/// Names that templates may use besides the project's data.
const ALWAYS_KNOWN: [&str; 5] = ["passed", "range", "dict", "loop", "super"];

pub(crate) struct Engine<'a> {
    profile: &'a Profile,
    environment: Environment<'a>,
}

/// Stops a template that runs away.
struct Bounded(Vec<u8>);

impl io::Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > LONGEST_OUTPUT {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn innermost(cause: &minijinja::Error) -> &minijinja::Error {
    std::error::Error::source(cause).and_then(|inner| inner.downcast_ref()).map_or(cause, innermost)
}

fn reason(cause: &minijinja::Error) -> Error {
    let cause = innermost(cause);
    match (cause.kind(), cause.detail()) {
        (minijinja::ErrorKind::OutOfFuel | minijinja::ErrorKind::WriteFailure, _) => err!(
            "it runs away: it passes {FUEL} steps or {LONGEST_OUTPUT} characters; look for a loop that is too long"
        ),
        (minijinja::ErrorKind::UndefinedError, _) => {
            err!("it uses a name that does not exist; {SHOW_JSON} lists the names")
        }
        (kind, Some(detail)) => err!("{kind}: {}", text::excerpt(detail)),
        (kind, None) => err!("{kind}"),
    }
}

impl Rule {
    fn expressions(&self) -> impl Iterator<Item = &Code> {
        [&self.when, &self.require, &self.value].into_iter().flatten()
    }

    fn templates(&self) -> impl Iterator<Item = &Code> {
        [&self.message, &self.fix].into_iter().flatten()
    }
}

/// Follows a dotted name. Stops at a null, under which nothing can be checked.
fn look_up<'a>(data: &'a Json, name: &str) -> Result<&'a Json> {
    name.split('.').try_fold(data, |at, part| match at {
        Json::Null => Ok(at),
        Json::Object(keys) => keys.get(part).ok_or_else(|| {
            err!("unknown variable \"{name}\"{}", text::did_you_mean(part, keys.keys().map(String::as_str)))
        }),
        _ => bail!("unknown variable \"{name}\": there is no \"{part}\" in a number, a text or a list"),
    })
}

impl Profile {
    /// A built-in name, or a path from `folder`. Its code is compiled once here, to find any slip.
    pub(crate) fn load(name: &str, folder: &Path) -> Result<Self> {
        // A folder of projects, or a corridor's sections, ask for the same one many times.
        static BUILT_IN: LazyLock<Mutex<HashMap<String, Profile>>> = LazyLock::new(Mutex::default);
        let known = || BUILT_IN.lock().unwrap_or_else(PoisonError::into_inner);
        let read = || Self::resolve(name, folder, &mut Vec::new())?.compiled();
        if BuiltIn::named(name).is_none_or(|built_in| built_in.yields_to(&paths::named_in(folder, name))) {
            return read();
        }
        if let Some(profile) = known().get(name) {
            return Ok(profile.clone());
        }
        read().inspect(|profile| _ = known().insert(name.to_owned(), profile.clone()))
    }

    /// This profile and a second, followed at once.
    pub(crate) fn and(&self, second: &str, folder: &Path) -> Result<Self> {
        self.with_second(&Self::resolve(second, folder, &mut Vec::new())?)?.compiled()
    }

    fn compiled(mut self) -> Result<Self> {
        self.variables = Engine::new(&self).and_then(|engine| engine.variables())?;
        Ok(self)
    }

    /// Refuses a misspelt name even in a branch that this project does not reach.
    pub(crate) fn check_variables(&self, data: &Json) -> Result<()> {
        for (code, names) in &self.variables {
            for name in
                names.iter().filter(|name| !name.split('.').next().is_some_and(|first| ALWAYS_KNOWN.contains(&first)))
            {
                let line = code.text.lines().position(|line| line.contains(name.as_str())).map(|before| before + 1);
                look_up(data, name).map_err(|error| code.blame(error, line))?;
            }
        }
        Ok(())
    }
}

impl<'a> Engine<'a> {
    pub(crate) fn new(profile: &'a Profile) -> Result<Self> {
        let mut environment = Environment::new();
        let syntax = minijinja::syntax::SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build();
        environment.set_syntax(syntax.map_err(|cause| reason(&cause))?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.set_fuel(Some(FUEL));
        // Without it no loop can carry a value, and so none can double one until memory is gone.
        environment.remove_global("namespace");
        environment.set_formatter(|out, state, value| {
            minijinja::escape_formatter(out, state, &if value.is_none() { BLANK.into() } else { value.clone() })
        });
        filters::register(&mut environment);
        for (at, (name, note)) in profile.notes.iter().enumerate() {
            environment.add_template(name, &note.text).map_err(|cause| note.blame(reason(&cause), cause.line()))?;
            let above = profile.notes[..at].iter().map(|(_, note)| note.text.as_str());
            template_checks::check_blocks(&note.text, above).map_err(|error| note.blame(error, None))?;
        }
        Ok(Self { profile, environment })
    }

    /// Every piece of code, with the names that it uses. Fails on any syntax error.
    fn variables(&self) -> Result<Vec<(Code, Vec<String>)>> {
        let rules = || self.profile.rules.iter().filter(|rule| rule.enabled);
        if let Some(code) = rules().flat_map(Rule::expressions).find(|code| code.text.len() > LONGEST_EXPRESSION) {
            return Err(code.blame(
                err!(TooLarge, "an expression is at most {LONGEST_EXPRESSION} characters; split the rule"),
                None,
            ));
        }
        let expressions = rules().flat_map(Rule::expressions).map(|code| {
            (code, self.environment.compile_expression(&code.text).map(|compiled| compiled.undeclared_variables(true)))
        });
        let templates = rules().flat_map(Rule::templates).chain(self.profile.notes.iter().map(|(_, note)| note));
        let templates = templates.map(|code| {
            (code, self.environment.template_from_str(&code.text).map(|compiled| compiled.undeclared_variables(true)))
        });
        let sorted = |(code, names): (&'a Code, Result<std::collections::HashSet<String>, minijinja::Error>)| {
            let mut names: Vec<String> =
                names.map_err(|cause| code.blame(reason(&cause), cause.line()))?.into_iter().collect();
            names.sort();
            Ok((code.clone(), names))
        };
        expressions.chain(templates).map(sorted).collect()
    }

    fn render(
        template: Result<minijinja::Template<'_, '_>, minijinja::Error>,
        data: &Value,
    ) -> Result<String, minijinja::Error> {
        let mut out = Bounded(Vec::new());
        template?.render_captured_to(data.clone(), &mut out)?;
        Ok(String::from_utf8_lossy(&out.0).into_owned())
    }

    /// The note, a paragraph to a line.
    pub(crate) fn note(&self, data: &Json) -> Result<String> {
        let first = self.note_of(&self.profile.name, data)?;
        let Some(second) = &self.profile.second_name else { return Ok(first) };
        Ok(merged_notes(&first, &self.note_of(second, data)?, &self.note_of(&self.profile.shared_name, data)?))
    }

    fn note_of(&self, profile: &str, data: &Json) -> Result<String> {
        let notes = &self.profile.notes;
        let rendered = Self::render(self.environment.get_template(profile), &Serde(data).into()).map_err(|cause| {
            let at_fault =
                notes.iter().find(|(name, _)| Some(name.as_str()) == innermost(&cause).name()).or(notes.last());
            at_fault.map_or_else(
                || reason(&cause),
                |(_, note)| note.blame(reason(&cause).at("the note"), innermost(&cause).line()),
            )
        })?;
        let mut lines: Vec<&str> = rendered.trim_matches('\n').lines().map(str::trim_end).collect();
        lines.dedup_by(|line, before| line.is_empty() && before.is_empty());
        Ok(lines.join("\n"))
    }

    pub(crate) fn findings(&self, data: &Json) -> Vec<Finding> {
        let context: Value = Serde(data).into();
        let one = |rule: &Rule| {
            let finding = self.run(rule, &context).unwrap_or_else(|error| {
                let severity = if rule.severity == Severity::Reminder { Severity::Warning } else { rule.severity };
                let fix =
                    Some("Correct the rule, or give it a `when` so that it runs only where it applies.".to_owned());
                Some(Finding {
                    fix,
                    ..Finding::new(
                        &rule.id,
                        severity,
                        false,
                        format!("This rule cannot be evaluated: {error}"),
                        &rule.source,
                    )
                })
            });
            finding.map(|finding| self.unless_guessed(rule, Finding { key: rule.key.clone(), ..finding }, data))
        };
        self.profile.rules.iter().filter(|rule| rule.enabled).filter_map(one).collect()
    }

    fn unless_guessed(&self, rule: &Rule, finding: Finding, data: &Json) -> Finding {
        let require = rule.require.as_ref().filter(|_| finding.passed);
        let Some(test) = require.and_then(|code| self.environment.compile_expression(&code.text).ok()) else {
            return finding;
        };
        if !flat_ground::rests_on_a_guess(&test.undeclared_variables(true), data) {
            return finding;
        }
        flat_ground::reminder(finding, data, |other| {
            test.eval(Value::from(Serde(other))).is_ok_and(|value| value.is_true())
        })
    }

    fn evaluate(&self, code: &Code, context: &Value) -> Result<Value> {
        self.environment
            .compile_expression(&code.text)
            .and_then(|compiled| compiled.eval(context.clone()))
            .map_err(|cause| code.blame(reason(&cause), None))
    }

    fn holds(&self, code: &Code, context: &Value) -> Result<bool> {
        let part = |part: &str| self.environment.compile_expression(part).ok()?.eval(context.clone()).ok();
        template_checks::check_comparisons(&code.text, &part).map_err(|error| code.blame(error, None))?;
        let value = self.evaluate(code, context)?;
        ensure!(
            value.kind() == ValueKind::Bool,
            "{}",
            code.blame(err!("it gives a {}, not true or false", value.kind()), None)
        );
        Ok(value.is_true())
    }

    /// `None` where the rule does not apply.
    fn run(&self, rule: &Rule, context: &Value) -> Result<Option<Finding>> {
        let holds = |code: &Option<Code>| code.as_ref().map_or(Ok(true), |code| self.holds(code, context));
        if !holds(&rule.when)? {
            return Ok(None);
        }
        let passed = rule.severity != Severity::Reminder && holds(&rule.require)?;
        let with_result = context! { passed, ..context.clone() };
        let words = |code: &Code| {
            let rendered = Self::render(self.environment.template_from_str(&code.text), &with_result);
            rendered.map(|words| text::one_line(&words)).map_err(|cause| code.blame(reason(&cause), cause.line()))
        };
        let unworded = || format!("Requires {}.", rule.require.as_ref().map_or(&rule.id, |code| &code.text));
        let message = rule.message.as_ref().map(words).transpose()?.unwrap_or_else(unworded);
        let value = rule.value.as_ref().map(|code| self.evaluate(code, context)).transpose()?;
        let value = value.and_then(|value| f64::try_from(value).ok()).filter(|value| value.is_finite());
        let fix = rule.fix.as_ref().map(words).transpose()?;
        Ok(Some(Finding { value, fix, ..Finding::new(&rule.id, rule.severity, passed, message, &rule.source) }))
    }
}
