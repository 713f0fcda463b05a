//! The short way for a large file's ordinary rows. It writes the same bytes as the long way.

mod fast_path;
mod patches;
mod scanner;

pub(crate) use fast_path::FastPath;
