//! Downloads and conversions: long work that the user waits for, and may cancel.

use super::point_request::PointOrder;
use crate::base::{Progress, Result};
use crate::formats::control::Entry;
use crate::points::Summary;
use crate::project::{Project, Search};
use crate::services::control;
use crate::services::terrain::{self, Attached};

pub(crate) enum Errand {
    /// Each download has its source, if one is named.
    Terrain(Project, Option<String>),
    Control(Project, Option<String>),
    Convert(PointOrder),
}

/// NGS's stations near the site.
pub(crate) struct Nearby {
    pub search: Search,
    pub entries: Vec<Entry>,
}

pub(crate) enum Brought {
    Terrain(Box<Attached>),
    Control(Nearby),
    Converted(Summary, String),
}

impl Errand {
    pub(crate) fn title(&self) -> &'static str {
        match self {
            Self::Terrain(..) => "Fetching the terrain",
            Self::Control(..) => "Finding control nearby",
            Self::Convert(_) => "Converting",
        }
    }

    pub(super) fn run(self, progress: &Progress) -> Result<Brought> {
        match self {
            Self::Terrain(project, source) => {
                let fetched =
                    terrain::download(&project.site_outline()?, &terrain::source(source.as_deref())?, progress)?;
                Ok(Brought::Terrain(Box::new(terrain::attach(&project, &fetched, progress)?)))
            }
            Self::Control(project, source) => {
                let search = project.control_search(None)?;
                let entries = control::stations_near(&search, &control::source(source.as_deref())?, progress)?;
                Ok(Brought::Control(Nearby { search, entries }))
            }
            Self::Convert(order) => Ok(Brought::Converted(order.write(progress)?, order.output_name())),
        }
    }
}
