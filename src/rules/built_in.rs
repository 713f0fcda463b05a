//! The profiles that are shipped.

use super::profile_file::ProfileFile;
use crate::base::toml_text;
use crate::crs::State;
use std::path::Path;

macro_rules! shipped {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../profiles/", $name, ".toml")))),*] };
}

/// Scripts know their places in this list, so a new one goes at its end.
const SHIPPED: [(&str, &str); 14] = shipped!(
    "california",
    "california-ldp",
    "general",
    "scale-about-monument",
    "scale-about-origin",
    "scale-plus-100km",
    "srpmic",
    "ncdot",
    "new-mexico",
    "north-carolina",
    "oregon",
    "pueblo-county",
    "txdot",
    "washington"
);
const IN_FIRST_RELEASE: usize = 7;

#[derive(Clone, Copy)]
pub(crate) struct BuiltIn {
    pub name: &'static str,
    pub source: &'static str,
}

impl BuiltIn {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        SHIPPED.into_iter().map(|(name, source)| Self { name, source })
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|built_in| built_in.name.eq_ignore_ascii_case(name))
    }

    /// An older project may name an office's own file, with no ending, as a newer profile is named.
    pub(super) fn yields_to(self, file: &Path) -> bool {
        SHIPPED[IN_FIRST_RELEASE..].iter().any(|(name, _)| *name == self.name) && file.is_file()
    }

    fn file(self) -> Option<ProfileFile> {
        toml_text::parse(self.source, self.name).ok()
    }

    pub(crate) fn description(self) -> String {
        self.file().and_then(|file| file.description).unwrap_or_default()
    }

    pub(crate) fn state(self) -> Option<State> {
        State::with_postal(&self.file()?.state?)
    }
}
