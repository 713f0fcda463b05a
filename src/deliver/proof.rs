//! Whether a collector's file gives a project's coordinates. `inspect` and the interface give this one answer.

use super::deliverable::{Deliverable, deliverables};
use crate::base::{Error, Result};
use crate::formats::{self, Format, Needs, ParsedSystem};
use crate::inherit::inspect::{Cause, CauseKind, Inspection};
use crate::measure::{Length, Unit};
use crate::project::Design;
use serde::Serialize;
use std::cell::LazyCell;
use std::path::Path;

/// As the key-in sheet allows at its check points.
const TOLERANCE: Length = Length::new(0.002, Unit::UsSurveyFoot);

#[derive(Serialize)]
pub(crate) struct Proof {
    pub agrees: bool,
    pub verdict: String,
    /// What the file is, why it differs, and what else must be known.
    #[serde(skip)]
    pub details: Vec<String>,
}

/// What the project's own files define, as other programs will read them. Some may be stand-ins.
fn exported_systems(design: &Design) -> Vec<ParsedSystem> {
    let defining: Vec<Format> = Format::all().filter(|format| format.reader.is_some()).collect();
    let read = |one: &Deliverable| formats::read(one.text()?).ok();
    deliverables(design, &defining, None).iter().filter_map(read).collect()
}

/// Of a map with several systems, the project's own entry is meant.
pub(crate) fn prove_file(design: &Design, file: &Path) -> Result<Proof> {
    let name = design.stated_system.published().map_or(design.report.name.as_str(), |published| published.name);
    let own_entry =
        |error: Error| Inspection::of(file, Some(&formats::topcon_entry_name(name)), None).map_err(|_| error);
    prove(design, &Inspection::of(file, None, None).or_else(own_entry)?)
}

pub(crate) fn prove(design: &Design, theirs: &Inspection) -> Result<Proof> {
    let project = Inspection::of_design(design)?;
    let difference = project.difference(theirs, None)?;
    let ours = design.definition();
    let probes = design.probes();
    let miss = ours.worst_miss(&theirs.definition, &probes)?;

    let exported = LazyCell::new(|| exported_systems(design));
    let is_theirs = |own: &ParsedSystem| {
        own.definition.worst_miss(&theirs.definition, &probes).is_ok_and(|apart| apart <= TOLERANCE)
    };
    let is_stand_in = miss > TOLERANCE && exported.iter().any(is_theirs);
    let is_in_place = miss <= TOLERANCE || is_stand_in;
    // A Topcon row is in meters, and the job's unit is set apart from it.
    let is_topcon = Format::TOPCON.reader.is_some_and(|reader| reader.title == theirs.format);
    let has_other_unit = theirs.units != ours.unit() && !is_topcon;
    // Not every format can name a realization or an epoch, so the project's own files set the standard.
    let is_dated_as_ours = || exported.iter().any(|own| own.dated() == theirs.dated());
    let moves_the_ground = |cause: &&Cause| match cause.cause {
        CauseKind::Datum if project.shifts_base_unlike(theirs) => true,
        CauseKind::Datum | CauseKind::Epoch => !is_dated_as_ours(),
        _ => false,
    };
    let other_datum = difference.causes.iter().rfind(moves_the_ground);
    let cannot_compare = is_topcon && design.lack(Needs::Profile).is_some();

    let verdict = match other_datum {
        _ if has_other_unit => {
            format!("It is in {}, and the project is in {}.", theirs.units.name(), ours.unit().name())
        }
        _ if cannot_compare => {
            "A Topcon entry cannot be proved, since the project's profile cannot be read.".to_owned()
        }
        _ if !is_in_place => format!("It misses the project's coordinates by up to {miss} on the site."),
        Some(cause) => format!("Its projection is the project's, but {}.", cause.words),

        None if is_stand_in => {
            format!("It is the project's stand-in: within {miss:.4} on the site, and not for use beyond it.")
        }
        None => format!("It gives the project's coordinates within {miss:.4} all over the site."),
    };
    let mut details = vec![format!("The file: {}.", theirs.summary)];
    if !is_in_place {
        details.extend(difference.causes.iter().map(|cause| format!("{}: {}.", cause.cause.title(), cause.words)));
    }
    details.extend(difference.warnings.iter().chain(&theirs.warnings).map(|warning| format!("Note: {warning}.")));
    let agrees = is_in_place && !has_other_unit && other_datum.is_none() && !cannot_compare;
    Ok(Proof { agrees, verdict, details })
}

impl Proof {
    pub(crate) fn title(&self) -> &'static str {
        if self.agrees { "The file agrees" } else { "The file DOES NOT agree" }
    }
}
