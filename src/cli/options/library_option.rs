//! `--library`: an office's folder of systems, read once and only by a command that needs it.

use crate::base::{Result, text};
use crate::cli::output::print_message;
use crate::crs::Library;
use crate::inherit::OpenedSystem;
use crate::inherit::library::folder::{self, Contents};
use crate::inherit::library::names;
use crate::project::Project;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

const VARIABLE: &str = "SITEGRID_LIBRARY";

#[derive(Default, clap::Args)]
pub(crate) struct LibraryOption {
    /// A folder of your office's published projects and .prj files [default: SITEGRID_LIBRARY]
    #[arg(long, global = true, value_name = "DIR", display_order = 899)]
    library: Option<PathBuf>,
    #[arg(skip)]
    contents: OnceCell<Result<Contents>>,
}

impl LibraryOption {
    pub(crate) fn is_flagged(&self) -> bool {
        self.library.is_some()
    }

    pub(crate) fn folder(&self) -> Option<PathBuf> {
        let from_environment = || std::env::var_os(VARIABLE).filter(|value| !value.is_empty()).map(PathBuf::from);
        self.library.clone().or_else(from_environment)
    }

    /// What is skipped is told at once, since it may be why the command then fails.
    fn load(&self) -> Result<Contents> {
        let Some(folder) = self.folder() else { return Ok(Contents::default()) };
        let source = if self.is_flagged() { "--library" } else { VARIABLE };
        let contents = folder::read(&folder).map_err(|error| error.at(source))?;
        for fault in &contents.faults {
            print_message(&format!("warning: skipped in the library: {fault}"));
        }
        for note in text::first_few(contents.passed_over.clone()) {
            print_message(&format!("note: {note}"));
        }
        Ok(contents)
    }

    pub(crate) fn contents(&self) -> Result<&Contents> {
        self.contents.get_or_init(|| self.load()).as_ref().map_err(Clone::clone)
    }

    /// Empty unless a folder is named.
    pub(crate) fn read(&self) -> Result<&Library> {
        self.contents().map(|contents| &contents.library)
    }

    pub(crate) fn open_project(&self, path: &Path) -> Result<Project> {
        Ok(Project::open(path)?.with_library(self.read()?.clone()))
    }

    /// A SYSTEM as it was given, but with its file in place of the name of one of the office's.
    pub(crate) fn resolve(&self, system: &str) -> Result<String> {
        if names::is_unmistakable(system) {
            return Ok(system.to_owned());
        }
        names::resolve(self.read()?, system)
    }

    /// As `resolve`, for an argument that is most often a file.
    pub(crate) fn file_for(&self, given: &Path) -> Result<PathBuf> {
        given.to_str().map_or_else(|| Ok(given.to_owned()), |name| self.resolve(name).map(PathBuf::from))
    }

    /// `flag` is blamed for a fault.
    pub(crate) fn open_system(&self, flag: &str, system: &str) -> Result<OpenedSystem> {
        let resolved = self.resolve(system).map_err(|error| error.at(flag))?;
        OpenedSystem::open(&resolved).map_err(|error| {
            let read_so_far = self.contents.get().and_then(|contents| contents.as_ref().ok());
            let hint =
                read_so_far.filter(|_| resolved == system).map(|contents| names::suggestion(&contents.library, system));
            match hint.flatten() {
                Some(hint) => error.reworded(format!("{error}\n{hint}")).at(flag),
                None => error.at(flag),
            }
        })
    }
}
