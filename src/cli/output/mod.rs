//! Results to standard output; warnings, errors and progress to standard error.

mod progress_bar;
mod reply;

pub(crate) use progress_bar::{cancellably, with_progress};
pub(crate) use reply::{Reply, Sheet, finish, print_message};
