//! Whether two systems treat a GNSS base alike, which their projections do not show.

use crate::crs::System;
use crate::formats::TopconDatum;
use crate::project::Project;
use crate::project::inputs::{self, ProjectFile};

/// The datum of a project's Topcon entry, unless its settings cannot be read.
pub(super) fn topcon_datum_of(project: &Project, system: &System) -> Option<TopconDatum> {
    let file = ProjectFile::parse(project).ok()?;
    let profile = inputs::profile(project, &file, system.zone?.is_californian()).ok()?;
    file.system.over(&profile.settings).topcon_datum().ok()?.for_system_on(system.datum())
}

/// One of two files that are compared.
pub(super) struct BaseShift<'a> {
    pub file: &'a str,
    pub topcon_datum: Option<TopconDatum>,
    /// Its format's title.
    pub format: &'a str,
}

impl BaseShift<'_> {
    pub(super) fn warning(&self, other: &Self) -> Option<String> {
        self.warning_if_shifted(other).or_else(|| other.warning_if_shifted(self))
    }

    fn warning_if_shifted(&self, other: &Self) -> Option<String> {
        if self.topcon_datum != Some(TopconDatum::Shifted) {
            return None;
        }
        // A project is no job: it makes the JobXML too, and only its Topcon entry is shifted.
        let contrast = if other.topcon_datum == Some(TopconDatum::Unshifted) {
            format!("{} is on NAD83_NO_TRANS, which does not", other.file)
        } else if other.format.contains("JobXML") && self.format.contains("Topcon") {
            format!("a JobXML such as {} does not, as sitegrid writes it", other.file)
        } else {
            return None;
        };
        Some(format!(
            "{} is on Topcon's datum NAD83, which shifts from WGS84 by over a meter, and {contrast}. On one base their points would be feet apart, beyond the difference shown; NAD83_NO_TRANS suits a base on NAD83 coordinates",
            self.file
        ))
    }
}
