//! The values of one table of a project or a profile, as text, by their keys.

use super::key::{Key, Kind};
use super::toml_text::Scalar;
use super::{Result, err, text};
use itertools::Itertools;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// None is empty, since an empty string is the same as no key.
    filled: Vec<(Key, String)>,
    /// For a station, its number.
    station: Option<usize>,
}

impl Values {
    pub(crate) fn text(&self, key: Key) -> Option<&str> {
        self.filled.iter().find(|(own, _)| *own == key).map(|(_, text)| text.as_str())
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.text(key).is_some()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.filled.is_empty()
    }

    /// Free text, on one line.
    pub(crate) fn words(&self, key: Key) -> Option<String> {
        self.text(key).map(text::one_line)
    }

    pub(crate) fn yes_no(&self, key: Key) -> Option<bool> {
        self.text(key).map(|text| text == "true")
    }

    /// The path that an error blames.
    pub(crate) fn path(&self, key: Key) -> String {
        self.station.map_or_else(|| key.path().to_owned(), |number| key.of_station(number))
    }

    /// Blames the key for any fault.
    pub(crate) fn read<T>(&self, key: Key, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        self.text(key).map(parse).transpose().map_err(|error| error.in_key(self.path(key)))
    }

    /// The variant that a key of the kind `Word` names.
    pub(crate) fn word<T: DeserializeOwned>(&self, key: Key) -> Result<Option<T>> {
        let variant = |word: &str| T::deserialize(StrDeserializer::<de::value::Error>::new(word));
        self.read(key, |word| variant(word).map_err(|cause| err!("{cause}")))
    }

    /// Empty text takes the key away.
    pub(crate) fn set(&mut self, key: Key, text: &str) {
        self.filled.retain(|(own, _)| *own != key);
        if !text.trim().is_empty() {
            self.filled.push((key, text.trim().to_owned()));
        }
    }

    pub(crate) fn of_station(self, number: usize) -> Self {
        Self { station: Some(number), ..self }
    }

    /// As a file would hold it.
    pub(crate) fn to_write(&self, key: Key) -> Option<impl Serialize + use<>> {
        #[derive(Serialize)]
        #[serde(untagged)]
        enum Value {
            YesNo(bool),
            Other(Scalar),
        }
        match key.kind {
            Kind::YesNo => self.yes_no(key).map(Value::YesNo),
            _ => self.text(key).map(|text| Value::Other(Scalar(text.to_owned()))),
        }
    }

    /// Takes the next value of a table that is being read.
    pub(crate) fn take<'de, A: MapAccess<'de>>(&mut self, key: Key, table: &mut A) -> Result<(), A::Error> {
        let text = match key.kind {
            Kind::YesNo => table.next_value::<bool>()?.to_string(),
            Kind::Count => table.next_value::<u8>()?.to_string(),
            Kind::Word(words) => table.next_value_seed(OneOf { what: "variant", words })?.to_owned(),
            Kind::Range => range_text(&table.next_value()?),
            _ => table.next_value::<Scalar>()?.0,
        };
        self.set(key, &text);
        Ok(())
    }
}

/// A range is a list of two lengths in the file, and one line of text in a form or a flag.
pub(crate) fn joined_range(ends: &[String]) -> String {
    ends.join(" to ")
}

fn range_text(value: &toml::Value) -> String {
    let plain = |value: &toml::Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match value {
        toml::Value::Array(ends) => joined_range(&ends.iter().map(plain).collect::<Vec<_>>()),
        other => plain(other),
    }
}

/// Reads one of a few words. Any other is refused as serde would, which `toml_text` then rewords.
#[derive(Clone, Copy)]
pub(crate) struct OneOf<'a> {
    what: &'static str,
    words: &'a [&'static str],
}

impl<'a> OneOf<'a> {
    pub(crate) fn key(names: &'a [&'static str]) -> Self {
        Self { what: "field", words: names }
    }
}

impl<'de> DeserializeSeed<'de> for OneOf<'_> {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let given = String::deserialize(deserializer)?;
        self.words.iter().copied().find(|word| *word == given).ok_or_else(|| {
            let known = self.words.iter().map(|word| format!("`{word}`")).join(", ");
            de::Error::custom(format!("unknown {} `{given}`, expected one of {known}", self.what))
        })
    }
}

/// Reads a table that may have these keys and no others.
#[derive(Clone, Copy)]
pub(crate) struct TableOf(pub &'static [Key]);

impl<'de> DeserializeSeed<'de> for TableOf {
    type Value = Values;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Values, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for TableOf {
    type Value = Values;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut table: A) -> Result<Values, A::Error> {
        let names: Vec<&str> = self.0.iter().map(|key| key.name()).collect();
        let mut values = Values::default();
        while let Some(name) = table.next_key_seed(OneOf::key(&names))? {
            for key in self.0.iter().filter(|key| key.name() == name) {
                values.take(*key, &mut table)?;
            }
        }
        Ok(values)
    }
}
