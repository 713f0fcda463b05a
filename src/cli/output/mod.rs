//! Results to standard output; warnings, errors and progress to standard error.

mod folder_reply;
mod progress_bar;
mod reply;

pub(crate) use folder_reply::folder_reply;
pub(crate) use progress_bar::{cancellably, with_progress};
pub(crate) use reply::{Reply, Sheet, finish, print_message};
