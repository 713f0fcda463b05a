//! What every layer needs and none owns: errors, files, text, and the names of keys and settings.

pub(crate) mod archive;
mod error;
pub(crate) mod file_format;
pub(crate) mod files;
pub(crate) mod key;
pub(crate) mod keys;
mod lock;
pub(crate) mod output_gate;
pub(crate) mod pack;
pub(crate) mod paths;
mod progress;
pub(crate) mod setting;
mod staged_file;
pub(crate) mod text;
pub(crate) mod toml_text;
pub(crate) mod values;
pub(crate) mod walk;
mod windows;

pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{bail, ensure, err};
pub(crate) use key::Key;
pub(crate) use lock::Lock;
pub(crate) use output_gate::MANIFEST_ENDING;
pub(crate) use progress::Progress;
pub(crate) use staged_file::StagedFile;
pub(crate) use values::Values;
