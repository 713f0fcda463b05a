//! TOML files with errors that give the line.

use super::{Error, Result, err, text};
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, Visitor};
use std::fmt;

/// The newest format of project files and profiles that this release reads.
pub(crate) const FORMAT: i64 = 1;

/// A value that may be a TOML number or text, such as `120.5` or `"36.73 m"`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scalar(pub String);

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either;
        impl Visitor<'_> for Either {
            type Value = Scalar;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a number, or text in quotes")
            }
            fn visit_i64<E: de::Error>(self, value: i64) -> Result<Scalar, E> {
                Ok(Scalar(value.to_string()))
            }
            fn visit_f64<E: de::Error>(self, value: f64) -> Result<Scalar, E> {
                Ok(Scalar(value.to_string()))
            }
            fn visit_str<E: de::Error>(self, value: &str) -> Result<Scalar, E> {
                Ok(Scalar(value.to_owned()))
            }
        }
        deserializer.deserialize_any(Either)
    }
}

/// The line of a dotted key; a number in it picks a table of an array, counting from 1.
fn line_of_key(source: &str, key: &str) -> Option<usize> {
    let document = toml_edit::Document::parse(source).ok()?;
    let mut item = document.as_item();
    for part in key.split('.') {
        item = match part.parse::<usize>() {
            Ok(number) => item.get(number.checked_sub(1)?)?,
            Err(_) => item.get(part)?,
        };
    }
    Some(text::line_at(source, item.span()?.start))
}

/// `file, line 7`, or the file alone.
pub(crate) fn place(file: &str, line: Option<usize>) -> String {
    line.map_or_else(|| file.to_owned(), |line| format!("{file}, line {line}"))
}

/// Parses a project file or profile. A newer format is refused before its keys can confuse.
pub(crate) fn parse<T: DeserializeOwned>(source: &str, file: &str) -> Result<T> {
    let table: toml::Table = toml::from_str(source).map_err(|cause| explain(source, file, &cause, true))?;
    if let Some(format) = table.get("format").and_then(toml::Value::as_integer).filter(|format| *format != FORMAT) {
        let advice = if format > FORMAT { "install a newer sitegrid to open it" } else { "correct the number" };
        let error =
            err!(Unsupported, "this file is format {format}, and this sitegrid reads format {FORMAT}; {advice}");
        return Err(error.at(place(file, line_of_key(source, "format"))));
    }
    toml::from_str(source).map_err(|cause| explain(source, file, &cause, false))
}

fn explain(source: &str, file: &str, cause: &toml::de::Error, syntax: bool) -> Error {
    let line = cause.span().map(|span| text::line_at(source, span.start));
    let shown = line.and_then(|line| source.lines().nth(line - 1)).unwrap_or_default();
    let message = text::one_line(cause.message());
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let error = match quoted.split_first() {
        _ if syntax => err!("this is not valid TOML ({message}): {}\n  {}", text::excerpt(shown), syntax_advice(shown)),
        Some((given, known)) if message.starts_with("unknown ") => err!(
            "unknown {} \"{given}\"{}\n  Allowed here: {}",
            if message.starts_with("unknown field") { "key" } else { "value" },
            text::did_you_mean(given, known.iter().copied()),
            known.join(", ")
        ),
        Some((key, _)) if message.starts_with("missing field") => {
            err!("the key \"{key}\" is missing; add it")
        }
        _ => err!("{}: {}", plain_types(&message), text::excerpt(shown)),
    };
    error.at(place(file, line))
}

fn plain_types(message: &str) -> String {
    let words = [
        ("invalid type:", "found"),
        ("f64", "a number"),
        ("u8", "a whole number"),
        ("i64", "a whole number"),
        ("u32", "a whole number"),
        ("usize", "a whole number"),
        ("a string", "text in quotes"),
        ("a boolean", "true or false"),
        ("a sequence", "a list"),
    ];
    words.iter().fold(message.to_owned(), |message, (rust, plain)| message.replace(rust, plain))
}

fn syntax_advice(line: &str) -> &'static str {
    if line.contains(['“', '”', '‘', '’']) {
        "Use straight quotes, not the curly ones that a word processor types."
    } else if line.contains('\\') {
        "Write a Windows path with / or in single quotes: 'C:\\jobs\\site.kml'."
    } else if line.matches('"').count() > 2 {
        "Inside quotes, write a seconds mark as \\\" or leave the marks out: \"32 32 36.3 N\"."
    } else {
        "A line reads key = value, each key once. Text needs quotes at both ends, and a number has no commas."
    }
}

impl serde::Serialize for Scalar {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.0.parse::<i64>(), self.0.parse::<f64>()) {
            (Ok(whole), _) => serializer.serialize_i64(whole),
            (_, Ok(real)) if real.is_finite() => serializer.serialize_f64(real),
            _ => serializer.serialize_str(&self.0),
        }
    }
}

/// Puts the file, and the line of the key that an error blames, before the error.
pub(crate) fn locate(error: Error, source: &str, file: &str) -> Error {
    let line = error.key().and_then(|key| line_of_key(source, key));
    error.at(place(file, line))
}

/// A value's text, unless it is absent or empty.
pub(crate) fn filled(value: &Option<Scalar>) -> Option<&str> {
    value.as_ref().map(|value| value.0.trim()).filter(|text| !text.is_empty())
}
