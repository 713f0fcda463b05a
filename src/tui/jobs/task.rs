//! Downloads and conversions: long work that the user waits for, and may cancel.

use super::point_request::PointRequest;
use crate::base::{Progress, Result};
use crate::formats::control::MarkResult;
use crate::points::Converted;
use crate::project::{ControlSearch, Project};
use crate::services::control;
use crate::services::terrain::{self, Attached};

pub(crate) enum Task {
    /// Each download has its source, if one is named.
    Terrain(Project, Option<String>),
    Control(Project, Option<String>),
    Convert(PointRequest),
}

/// NGS's stations near the site.
pub(crate) struct NearbyControl {
    pub search: ControlSearch,
    pub entries: Vec<MarkResult>,
    pub warning: Option<String>,
}

pub(crate) enum TaskOutput {
    Terrain(Box<Attached>),
    Control(NearbyControl),
    Converted(Converted, String),
}

impl Task {
    pub(crate) fn title(&self) -> &'static str {
        match self {
            Self::Terrain(..) => "Fetching the terrain",
            Self::Control(..) => "Finding control nearby",
            Self::Convert(_) => "Converting",
        }
    }

    pub(super) fn run(self, progress: &Progress) -> Result<TaskOutput> {
        match self {
            Self::Terrain(project, source) => {
                let fetched =
                    terrain::download(&project.site_outline()?, &terrain::source(source.as_deref())?, progress)?;
                Ok(TaskOutput::Terrain(Box::new(terrain::attach(&project, &fetched, progress)?)))
            }
            Self::Control(project, source) => {
                let search = project.control_search(None)?;
                let control::Nearby { entries, warning } =
                    control::stations_near(&search, &control::source(source.as_deref())?, progress)?;
                Ok(TaskOutput::Control(NearbyControl { search, entries, warning }))
            }
            Self::Convert(order) => Ok(TaskOutput::Converted(order.write(progress)?, order.output_name())),
        }
    }
}
