//! What every layer needs and none owns: errors, files and text.

pub(crate) mod archive;
mod error;
pub(crate) mod files;
pub(crate) mod pack;
pub(crate) mod paths;
mod progress;
pub(crate) mod text;
pub(crate) mod toml_text;
mod windows;

pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{bail, ensure, err};
pub(crate) use progress::Progress;
