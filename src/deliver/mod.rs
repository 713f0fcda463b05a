//! Making the files, proving them, writing them, and checking a folder.

mod check;
mod deliverable;
mod disk_state;
mod export;
mod file_check;
mod file_set;
mod first_release;
mod proof;
mod section_file;
mod sections;
mod topcon_map;

pub(crate) use check::compare_folder;
pub use check::{CheckOptions, Checked, check};
pub use deliverable::Deliverable;
pub(crate) use deliverable::Outcome;
pub use disk_state::DiskState;
pub(crate) use export::ExportPlan;
pub use export::{ExportOptions, Exported, export};
pub use file_check::FileCheck;
pub(crate) use proof::{Proof, prove, prove_file};
pub(crate) use sections::{WrittenSections, write_sections};
