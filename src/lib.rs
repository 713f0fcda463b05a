//! Project coordinate systems for land surveyors.
//!
//! - [`Zone`] is the State Plane catalogue, and [`Definition`] any datum, projection and unit.
//! - [`survey`] is the calculator: positions, lines, areas and traverses.
//! - [`Project`] is made from a [`NewProject`] or read from a file, and gives its [`Design`].
//! - [`compare`], [`publish`], [`export`], [`check`] and [`convert`] are the commands of those names.
//!
//! Every fallible call returns an [`Error`] worded for a surveyor; none returns a NaN.
//!
//! ```
//! use sitegrid::{LatLon, Zone};
//! let zone = Zone::find("CCS83-5")?.definition();
//! let here = zone.forward("34 08 13.1201 N, 118 19 32.9502 W".parse::<LatLon>()?)?;
//! assert_eq!(format!("{:.2}", here.grid), "N 1,872,390.80  E 6,463,072.10 ftUS");
//! # Ok::<(), sitegrid::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs, unreachable_pub)]

mod base;
mod cli;
mod crs;
mod deliver;
mod design;
mod formats;
mod geodesy;
mod grids;
mod inherit;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod measure;
mod points;
mod present;
mod project;
mod rules;
mod services;
pub mod survey;
mod tui;

pub use base::{Error, ErrorKind, Result};
pub use cli::run_command_line;
pub use crs::{Datum, Definition, EarthRadius, Realization, System, Zone};
pub use deliver::{CheckOptions, Checked, Deliverable, DiskState, ExportOptions, Exported, FileCheck, check, export};
pub use design::{Candidate, CandidateKind, Comparison, Distortion};
pub use formats::Format;
pub use geodesy::{Ellipsoid, HotineVariant, Mapped, Projection, ProjectionKind};
pub use grids::{DatumShift, Geoid, Heights, VerticalDatum};
pub use inherit::open_system;
pub use measure::{Angle, GridPoint, LatLon, Length, Unit};
pub use points::{ConvertOptions, Converted, LineCount, convert};
pub use project::{Design, Drift, NewProject, NewStation, Project, Publication, PublishOptions, compare, publish};
pub use rules::{Finding, Method as DesignMethod, Severity, Verdict};
