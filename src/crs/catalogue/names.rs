//! Published systems by their codes and by the names that people type.

use crate::base::setting::ZONES_AT;
use crate::base::{Error, Result, bail, err, text};
use crate::crs::{Datum, PublishedSystem};
use itertools::Itertools;
use std::collections::HashMap;
use std::sync::LazyLock;

const MOST_SUGGESTIONS: usize = 6;
/// How alike a mistyped word must be to the right one, from 0 to 1.
const LIKENESS: f64 = 0.7;

/// Each word of any name or place, with the systems that have it. Thousands of systems share a few words.
static VOCABULARY: LazyLock<HashMap<String, Vec<usize>>> = LazyLock::new(|| {
    let own_words = |(at, one): (usize, &PublishedSystem)| {
        [words(one.name), words(one.place)].concat().into_iter().map(move |word| (word, at))
    };
    PublishedSystem::all().iter().enumerate().flat_map(own_words).into_group_map()
});

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// The newest first, since that is most often the one meant.
fn listed(mut systems: Vec<&PublishedSystem>) -> String {
    systems.sort_by_key(|one| (one.is_deprecated, one.vertical.is_some(), !one.datum.is_of_2010()));
    let mut lines: Vec<String> =
        systems.iter().take(MOST_SUGGESTIONS).map(|one| format!("\n  {}  {}", one.code, one.name)).collect();
    if systems.len() > MOST_SUGGESTIONS {
        lines.push(format!("\n  and {} more", systems.len() - MOST_SUGGESTIONS));
    }
    lines.concat()
}

/// `UTM11`, `UTM zone 11N` or `NAD27 UTM 11`, as EPSG's name for it.
fn utm_name(given: &str) -> Option<String> {
    let word = text::squash(given);
    let (datum, zone) = word.split_once("utm")?;
    let datum = if datum.is_empty() { Datum::NAD83 } else { Datum::named(datum)? };
    let number: u8 = zone.trim_start_matches("zone").trim_end_matches("north").trim_end_matches('n').parse().ok()?;
    Some(format!("{datum} / UTM zone {number}N"))
}

impl PublishedSystem {
    /// `None` if the text is no code at all.
    pub(crate) fn with_code(given: &str) -> Option<Result<&'static Self>> {
        let word = text::squash(given);
        let (authority, number) =
            word.split_at_checked(4).filter(|(authority, _)| ["epsg", "esri"].contains(authority))?;
        let number: u32 = number.parse().ok()?;
        let code = format!("{}:{number}", authority.to_uppercase());
        let has_number = |one: &&Self| one.code.split_once(':').is_some_and(|(_, digits)| digits.parse() == Ok(number));
        // The two never use one number for different US systems, and programs often call Esri's codes EPSG's.
        let found = Self::all().iter().find(|one| one.code == code).or_else(|| Self::all().iter().find(has_number));
        Some(found.ok_or_else(|| {
            err!("{code} is not a State Plane zone, nor another US system on Transverse Mercator, Lambert or Hotine; {ZONES_AT} lists those for a place")
        }))
    }

    /// By its code, its name with or without its datum, or Esri's name. `None` if nothing has that name.
    pub(crate) fn named(given: &str) -> Option<Result<&'static Self>> {
        Self::with_code(given).or_else(|| {
            let word = text::squash(&utm_name(given).unwrap_or_else(|| given.to_owned()));
            let having = |is_named: &dyn Fn(&Self) -> bool| {
                Some(Self::all().iter().filter(|one| is_named(one)).collect::<Vec<_>>())
                    .filter(|found| !found.is_empty())
            };
            let in_full = having(&|one| one.names().any(|name| text::squashes_to(name, &word)));
            let without_datum =
                || having(&|one| one.name.split_once(" / ").is_some_and(|(_, name)| text::squashes_to(name, &word)));
            in_full.or_else(without_datum).map(|found| only_one(found, given))
        })
    }

    pub(crate) fn find(given: &str) -> Result<&'static Self> {
        Self::find_or(given, |near| err!("no published system has the name or code \"{}\"{near}", text::excerpt(given)))
    }

    /// `unknown` words the refusal, which ends with the suggestions that it is handed.
    pub(crate) fn find_or(given: &str, unknown: impl FnOnce(String) -> Error) -> Result<&'static Self> {
        Self::named(given).ok_or_else(|| unknown(Self::suggestions(given)))?
    }

    /// Those that have a word like each of the query's, in their names or their place.
    pub(crate) fn search(query: &str) -> Vec<&'static Self> {
        let wanted = words(query);
        let having = |is_like: &dyn Fn(&str, &str) -> bool| -> Vec<&'static Self> {
            let mut counts = vec![0; Self::all().len()];
            // A system's count goes up only while it has had every word so far.
            for (matched, word) in wanted.iter().enumerate() {
                let holders = VOCABULARY.iter().filter(|(own, _)| is_like(word, own)).flat_map(|(_, holders)| holders);
                holders.for_each(|&at| counts[at] += usize::from(counts[at] == matched));
            }
            let fitting = Self::all().iter().zip(counts).filter(|(_, count)| *count > 0 && *count == wanted.len());
            fitting.map(|(one, _)| one).collect()
        };
        let exactly = having(&|word, own| word == own);
        if !exactly.is_empty() {
            return exactly;
        }
        having(&|word, own| word.len() < 40 && text::is_like(word, own, LIKENESS))
    }

    /// Lines to add to a refusal; nothing if no name is near.
    pub(crate) fn suggestions(given: &str) -> String {
        match Self::search(&text::excerpt(given)) {
            near if near.is_empty() => String::new(),
            near => format!("\nPublished systems with a name like it:{}", listed(near)),
        }
    }
}

/// Several may share a name and be one system, as an Esri code and the EPSG code that replaced it are.
fn only_one(mut found: Vec<&'static PublishedSystem>, given: &str) -> Result<&'static PublishedSystem> {
    if found.iter().any(|one| !one.is_deprecated) {
        found.retain(|one| !one.is_deprecated);
    }
    let is_same = |(a, b): (&&PublishedSystem, &&PublishedSystem)| {
        a.datum == b.datum && a.unit == b.unit && a.coincides_with(b.definition())
    };
    if !found.iter().tuple_windows().all(is_same) {
        bail!("\"{}\" fits more than one published system; give its code:{}", text::excerpt(given), listed(found));
    }
    Ok(found[0])
}
