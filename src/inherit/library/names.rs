//! An office's systems by name.

use crate::base::{Result, bail, text};
use crate::crs::{Datum, ExistingSystem, Library, OfficeSystem, PublishedSystem, System, Zone};
use itertools::Itertools;
use std::path::Path;

/// The whole SYSTEM, then without its `@datum`, then without its `:unit`. A name may hold either mark itself.
fn without_suffixes(given: &str) -> [&str; 3] {
    let undated = given.rsplit_once('@').map_or(given, |(name, _)| name);
    [given, undated, undated.rsplit_once(':').map_or(undated, |(name, _)| name)]
}

/// A file, a datum, a code or a zone's id means the same with any library, which then need not be read.
pub(crate) fn is_unmistakable(given: &str) -> bool {
    without_suffixes(given).into_iter().any(|name| {
        Path::new(name).is_file()
            || name.parse::<Datum>().is_ok()
            || PublishedSystem::with_code(name).is_some()
            || Zone::all().iter().any(|zone| zone.id().eq_ignore_ascii_case(name))
    })
}

/// Those with this name, or with a file of this name. Punctuation counts only if it tells some apart.
fn having_name<'a>(library: &'a Library, name: &str) -> Vec<&'a OfficeSystem> {
    let having = |plain: fn(&str) -> String| {
        let wanted = plain(name);
        let is_named = |own: &&OfficeSystem| {
            let file_names = [own.path.file_stem(), own.path.file_name()].into_iter().flatten();
            let mut names = file_names.filter_map(|name| name.to_str()).chain([own.name.as_str()]);
            !wanted.is_empty() && names.any(|name| plain(name) == wanted)
        };
        library.own().iter().filter(is_named).collect::<Vec<_>>()
    };
    let exactly = having(|name| name.trim().to_lowercase());
    if exactly.is_empty() { having(|name| text::squash(&text::ascii(name))) } else { exactly }
}

/// The SYSTEM with a file in place of an office's name for it, and otherwise as it was given.
pub(crate) fn resolve(library: &Library, given: &str) -> Result<String> {
    let mut readings = without_suffixes(given).into_iter().map(|name| (name, having_name(library, name)));
    let Some((name, found)) = readings.find(|(_, found)| !found.is_empty()) else {
        return Ok(given.to_owned());
    };
    let own = found[0];
    let shown = text::excerpt(name);
    if !found.iter().all(|other| other.equals(&own.definition)) {
        let files = found.iter().map(|one| format!("\n  {}  {}", one.code, one.name)).join("");
        bail!("\"{shown}\" fits more than one system in the library; give its file:{files}");
    }
    // A project may well be named for its county, which also names a zone.
    if let Ok(other) = name.parse::<System>()
        && !other.grid().is_some_and(|grid| own.equals(grid))
    {
        let code = other.published.map(|published| published.code).or(other.zone.map(Zone::id));
        bail!(
            "\"{shown}\" names both {} in the library and {}; give that file, or {}",
            own.code,
            other.name(),
            code.unwrap_or(other.name())
        );
    }
    Ok(format!("{}{}", own.code, &given[name.len()..]))
}

/// A line to add to a refusal.
pub(crate) fn suggestion(library: &Library, given: &str) -> Option<String> {
    let question = text::did_you_mean(given, library.own().iter().map(|own| own.name.as_str()));
    (!question.is_empty()).then(|| format!("The library has no system of that name{question}"))
}

/// The office's systems and the published ones that have every word of the query.
pub(crate) fn matching<'a>(library: &'a Library, query: &str) -> Vec<ExistingSystem<'a>> {
    let words: Vec<String> = query.split_whitespace().map(text::squash).filter(|word| !word.is_empty()).collect();
    let has_them = |name: &str| {
        let name = text::squash(name);
        !words.is_empty() && words.iter().all(|word| name.contains(word))
    };
    let own = library.own().iter().filter(|own| has_them(&own.name)).map(ExistingSystem::Office);
    // The search falls back on near misses, which suit a refusal and not a list.
    let published =
        PublishedSystem::search(query).into_iter().filter(|one| has_them(&format!("{} {}", one.name, one.place)));
    own.chain(published.map(ExistingSystem::Published)).collect()
}
