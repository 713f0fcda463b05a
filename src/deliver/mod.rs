//! Making the files, proving them, writing them, and checking a folder.

mod check;
mod deliverable;
mod disk_state;
mod export;
mod first_release;
mod proof;

pub(crate) use check::{FileCheck, compare_folder, upgrade_notice};
pub(crate) use deliverable::{Deliverable, Outcome, deliverables, formats_of};
pub(crate) use disk_state::{DiskState, check_none_held};
pub(crate) use export::{ExportOptions, Exported, export};
pub(crate) use proof::{Proof, prove};
