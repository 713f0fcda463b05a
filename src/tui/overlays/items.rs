//! The lines that a picker lists: choices, zones, profiles and files.

use crate::base::{paths, text};
use crate::crs::zones::california;
use crate::crs::{State, Zone};
use crate::rules::BuiltIn;
use itertools::Itertools;
use std::path::{Path, PathBuf};

const MOST_FILES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Item {
    pub value: String,
    pub label: String,
    pub about: String,
    /// Taking it lists this folder.
    pub folder: Option<PathBuf>,
}

impl Item {
    pub(super) fn new(value: &str, label: &str, about: &str) -> Self {
        Self { value: value.to_owned(), label: text::one_line(label), about: about.to_owned(), folder: None }
    }

    pub(super) fn folder(path: PathBuf, label: &str, about: &str) -> Self {
        Self { folder: Some(path), ..Self::new("", label, about) }
    }

    /// Its value is the path from `home`.
    pub(super) fn file(path: &Path, home: &Path, label: &str) -> Self {
        Self::new(&paths::relative_to(path, home), label, "")
    }

    pub(super) fn mentions(&self, typed: &str) -> bool {
        let words = format!("{} {}", self.label, self.about);
        words.to_lowercase().contains(&typed.to_lowercase())
    }
}

/// The site's own state first, then those of no state, then the rest.
pub(super) fn built_in_profiles(site: Option<State>) -> Vec<Item> {
    let rank = |built_in: &BuiltIn| match built_in.state() {
        None => 1,
        Some(state) if Some(state) == site => 0,
        Some(_) => 2,
    };
    let in_order = BuiltIn::all().sorted_by_cached_key(rank);
    in_order.map(|built_in| Item::new(built_in.name, built_in.name, &built_in.description())).collect()
}

/// The files with these endings, then the folders.
pub(super) fn in_folder(folder: &Path, endings: &[&str], home: &Path) -> Vec<Item> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut items: Vec<Item> = paths.filter_map(|path| entry(path, endings, home)).take(MOST_FILES).collect();
    items.sort_by_key(|item| (item.folder.is_some(), item.label.to_lowercase()));
    if let Some(parent) = folder.parent() {
        items.push(Item::folder(parent.to_owned(), "../", "the folder above"));
    }
    items
}

fn entry(path: PathBuf, endings: &[&str], home: &Path) -> Option<Item> {
    let name = path.file_name()?.to_string_lossy().into_owned();
    if name.starts_with('.') {
        return None;
    }
    if path.is_dir() {
        return Some(Item::folder(path, &format!("{name}/"), ""));
    }
    let ending = path.extension()?;
    let is_wanted = endings.iter().any(|wanted| ending.eq_ignore_ascii_case(wanted));
    is_wanted.then(|| Item::file(&path, home, &name))
}

pub(super) fn zones(typed: &str) -> Vec<Item> {
    let mut found = Zone::search(typed);
    if found.is_empty() {
        found.extend(Zone::of_project(typed).ok());
    }
    found.into_iter().map(|zone| zone_item(zone, typed)).collect()
}

pub(super) fn zone_item(zone: &'static Zone, typed: &str) -> Item {
    let mut places = california::places_in(zone);
    // The county that was typed comes first, to show why the zone is listed.
    places.sort_by_key(|place| typed.is_empty() || !text::squash(place).contains(&text::squash(typed)));
    let name = if zone.is_provisional() {
        "(provisional) "
    } else if places.is_empty() {
        zone.name
    } else {
        ""
    };
    Item::new(zone.id(), zone.id(), &format!("{}  {name}{}", zone.code(), places.join(", ")))
}
