//! The profiles that are shipped.

use super::profile_file::ProfileFile;
use crate::base::toml_text;
use crate::crs::State;

macro_rules! shipped {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../profiles/", $name, ".toml")))),*] };
}

const SHIPPED: [(&str, &str); 14] = shipped!(
    "california",
    "california-ldp",
    "general",
    "ncdot",
    "new-mexico",
    "north-carolina",
    "oregon",
    "pueblo-county",
    "scale-about-monument",
    "scale-about-origin",
    "scale-plus-100km",
    "srpmic",
    "txdot",
    "washington"
);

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
