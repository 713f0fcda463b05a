//! A project as text: opened, and blamed for a fault.

use crate::base::file_format::{self, Content};
use crate::base::{Error, Result, files, paths, text, toml_text};
use crate::crs::Library;
use crate::measure::{LengthReader, Unit};
use std::path::{Path, PathBuf};

/// A project file's text, comments and all, and where it lives.
///
/// ```
/// let text = r#"
///     profile = "srpmic"
///     zone = "Arizona Central"
///     [site]
///     position = "33.509 N, 111 50 20 W"
///     elevation = 1285
/// "#;
/// let design = sitegrid::Project::from_text("community.toml".as_ref(), text).design()?;
/// assert_eq!(design.grid_to_ground(), Some(1.0001608));
/// # Ok::<(), sitegrid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Project {
    path: PathBuf,
    pub(super) text: String,
    /// As the file was last read or written; `None` until the project has one.
    pub(super) saved_text: Option<String>,
    /// How bare lengths were last read, which outlasts a zone that is half typed.
    pub(super) last_lengths: Option<LengthReader>,
    /// The file had Windows line ends, and gets them back when it is saved.
    crlf: bool,
    /// The office's other systems, which it is compared with.
    library: Library,
}

/// What is remembered of its file is no part of a project.
impl PartialEq for Project {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && self.text == other.text && self.crlf == other.crlf && self.library == other.library
    }
}

impl Eq for Project {}

impl Project {
    /// Reads a project file, in any encoding that Notepad saves.
    ///
    /// # Errors
    /// A file that cannot be read, is not text, or is over 1 MB.
    pub fn open(path: &Path) -> Result<Self> {
        file_format::check_file(path, Content::Project)?;
        let bytes = files::read(path, files::MEGABYTE)?;
        let text = text::decode(&bytes).map_err(|error| error.at(path.display()))?;
        Ok(Self { saved_text: Some(text.clone()), crlf: bytes.contains(&b'\r'), ..Self::from_text(path, &text) })
    }

    /// A project that is not on disk. Files that it names are found from `path`'s folder.
    pub fn from_text(path: &Path, text: &str) -> Self {
        Self {
            path: path.to_owned(),
            text: text.replace("\r\n", "\n"),
            saved_text: None,
            last_lengths: None,
            crlf: false,
            library: Library::default(),
        }
    }

    pub(crate) fn with_library(self, library: Library) -> Self {
        Self { library, ..self }
    }

    /// The library, less this project itself.
    pub(super) fn others(&self) -> Library {
        self.library.without(&self.path)
    }

    /// Where it is, or will be, saved.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn moved_to(&self, path: &Path) -> Self {
        let saved_text = self.saved_text.clone().filter(|_| path == self.path);
        Self { path: path.to_owned(), saved_text, ..self.clone() }
    }

    pub(crate) fn folder(&self) -> &Path {
        files::folder_of(&self.path)
    }

    /// The file's name without `.toml`, which also begins each deliverable's name.
    pub(crate) fn stem(&self) -> String {
        self.path.file_stem().map_or_else(|| "project".to_owned(), |stem| stem.to_string_lossy().into_owned())
    }

    /// Begins the names of its deliverables that are restated in `unit`.
    pub(crate) fn stem_in(&self, unit: Unit) -> String {
        format!("{}-{unit}", self.stem())
    }

    /// A path from the project file, where either slash parts folders on any system.
    pub(crate) fn resolve(&self, relative: &str) -> PathBuf {
        paths::named_in(self.folder(), relative)
    }

    pub(crate) fn blame(&self, error: Error) -> Error {
        toml_text::locate(error, &self.text, &self.path.display().to_string())
    }

    pub(crate) fn is_on_disk(&self) -> bool {
        self.saved_text.is_some()
    }

    /// As it was last read or written.
    pub(crate) fn saved_text(&self) -> Option<&str> {
        self.saved_text.as_deref()
    }

    /// The same file with other text, as undo gives it.
    pub(crate) fn with_text(&self, text: &str) -> Self {
        Self { text: text.to_owned(), ..self.clone() }
    }

    /// Where deliverables go unless the user says.
    pub(crate) fn export_folder(&self) -> PathBuf {
        self.folder().join(format!("{}-deliverables", self.stem()))
    }

    /// Where the interface writes a corridor's sections.
    pub(crate) fn sections_folder(&self) -> PathBuf {
        self.folder().join(format!("{}-sections", self.stem()))
    }

    pub(super) fn bytes(&self) -> Vec<u8> {
        self.text.replace('\n', if self.crlf { "\r\n" } else { "\n" }).into_bytes()
    }
}
