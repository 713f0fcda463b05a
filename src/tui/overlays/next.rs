//! What follows a save, or the answer to a question.

use crate::project::Project;
use crate::tui::jobs::PointRequest;

#[derive(Clone)]
pub(crate) enum Next {
    Nothing,
    Quit,
    Save(Box<Next>),
    Overwrite(Box<Next>),
    Reload(Project),
    Open { project: Project, is_on_disk: bool },
    OpenPlat(Project),
    Export { force: bool },
    FetchTerrain,
    Convert(Box<PointRequest>),
    AskToPublish,
    Publish(Project),
}
