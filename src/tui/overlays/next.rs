//! What follows a save, or the answer to a question.

use crate::project::Project;
use crate::tui::jobs::PointRequest;

#[derive(Clone)]
pub(crate) enum Next {
    Nothing,
    Quit,
    Save(Box<Next>),
    /// With the project as it is on disk.
    Overwrite(Project, Box<Next>),
    Reload(Project),
    Open(Project),
    OpenPlat(Project),
    Export {
        force: bool,
    },
    FetchTerrain,
    Convert(Box<PointRequest>),
    WriteSections {
        publishes: bool,
    },
    AskToPublish,
    Publish(Project),
}
