//! The example projects, carried inside the program.

use super::Project;
use crate::base::{Result, StagedFile, err, files, text};
use std::path::Path;

pub(crate) struct Example {
    pub name: &'static str,
    pub about: &'static str,
    pub(crate) text: &'static str,
    /// A file that the project names.
    data: Option<(&'static str, &'static str)>,
}

pub(crate) static EXAMPLES: [Example; 4] = [
    Example {
        name: "otay-mesa",
        about: "a small site in San Diego County, as a scaled zone",
        text: include_str!("../../examples/otay-mesa.toml"),
        data: None,
    },
    Example {
        name: "corridor",
        about: "a 60 km corridor, with a fitted projection",
        text: include_str!("../../examples/corridor.toml"),
        data: Some(("corridor.geojson", include_str!("../../examples/corridor.geojson"))),
    },
    Example {
        name: "county",
        about: "all of Sacramento County, from design points",
        text: include_str!("../../examples/county.toml"),
        data: Some(("county.csv", include_str!("../../examples/county.csv"))),
    },
    Example {
        name: "salt-river",
        about: "a published recipe in Arizona, in international feet",
        text: include_str!("../../examples/salt-river.toml"),
        data: None,
    },
];

impl Example {
    pub(crate) fn find(name: &str) -> Result<&'static Self> {
        let names = || EXAMPLES.iter().map(|example| example.name);
        let found = EXAMPLES.iter().find(|example| example.name == name);
        found.ok_or_else(|| {
            err!(
                "unknown example \"{}\"{}\n  The examples are: {}",
                text::excerpt(name),
                text::did_you_mean(name, names()),
                names().collect::<Vec<_>>().join(", ")
            )
        })
    }

    /// The project, not yet saved. A data file that it needs is written beside `path`.
    pub(crate) fn unpack(&self, path: &Path) -> Result<Project> {
        if let Some((name, content)) = self.data {
            let beside = files::folder_of(path).join(name);
            let content = content.replace("\r\n", "\n");
            if files::read_text(&beside, files::MEGABYTE).ok().is_none_or(|existing| existing != content) {
                StagedFile::with(&beside, content.as_bytes(), &[])?.create()?;
            }
        }
        Ok(Project::from_text(path, self.text))
    }
}
