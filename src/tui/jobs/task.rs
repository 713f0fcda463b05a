//! Downloads, conversions and sets of sections: long work that the user waits for, and may cancel.

use super::point_request::PointRequest;
use crate::base::{Progress, Result, Values};
use crate::deliver::{WrittenSections, write_sections};
use crate::formats::control::MarkResult;
use crate::points::Converted;
use crate::project::{ControlSearch, Project, Splitter};
use crate::services::control;
use crate::services::terrain::{self, Attached};
use std::sync::Arc;

pub(crate) enum Task {
    /// Each download has its source, if one is named.
    Terrain(Project, Option<String>),
    Control(Project, Option<String>),
    Convert(PointRequest),
    Sections {
        project: Project,
        earlier: Option<Arc<Splitter>>,
        publishes: bool,
    },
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
    Sections(Box<WrittenSections>),
}

impl Task {
    pub(crate) fn title(&self) -> &'static str {
        match self {
            Self::Terrain(..) => "Fetching the terrain",
            Self::Control(..) => "Finding control nearby",
            Self::Convert(_) => "Converting",
            Self::Sections { .. } => "Writing the sections",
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
            Self::Sections { project, earlier, publishes } => {
                let split = project.split(&Values::default(), earlier, progress)?;
                let written = write_sections(&split, &project.sections_folder(), publishes, progress)?;
                Ok(TaskOutput::Sections(Box::new(written)))
            }
            Self::Convert(order) => Ok(TaskOutput::Converted(order.write(progress)?, order.output_name())),
        }
    }
}
