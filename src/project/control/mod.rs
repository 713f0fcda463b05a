//! Bringing stations, and the site point, from NGS into a project.

mod add;
mod nearby;
mod site_from_mark;

pub(crate) use add::ControlChanges;
pub(crate) use nearby::{ControlSearch, NearbyStation};
pub(crate) use site_from_mark::site_mark;
