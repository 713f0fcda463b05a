//! Whether a collector's file gives a project's coordinates.

use super::difference::{Difference, Side};
use super::inspection::Inspection;
use crate::base::Result;
use crate::crs::{DatedDatum, Definition};
use crate::formats;
use crate::measure::{Length, Unit};
use crate::project::Design;
use std::path::Path;

/// As the key-in sheet allows at its check points.
const TOLERANCE: Length = Length::new(0.002, Unit::UsSurveyFoot);

pub(crate) struct Proof {
    pub holds: bool,
    /// The verdict first.
    pub lines: Vec<String>,
}

impl Proof {
    /// `exported` are the definitions in the project's own files, some of which may be stand-ins.
    pub(crate) fn of(file: &Path, design: &Design, exported: &[Definition]) -> Result<Self> {
        let theirs = Inspection::of(file, None, None)?;
        let ours = design.definition();
        let dated = DatedDatum { datum: theirs.definition.datum(), epoch: theirs.epoch };
        let warnings = dated.pass_to(design.system().dated())?;
        let miss = ours.worst_miss(&theirs.definition, &design.probes())?;
        // A Topcon row is in meters, and the job's unit is set apart from it.
        let has_other_unit =
            theirs.units != ours.unit() && theirs.format != formats::TOPCON.reader.map_or("", |reader| reader.title);
        let is_theirs = |own: &Definition| {
            own.worst_miss(&theirs.definition, &design.probes()).is_ok_and(|apart| apart <= TOLERANCE)
        };
        let is_stand_in = miss > TOLERANCE && exported.iter().any(is_theirs);
        let is_in_place = miss <= TOLERANCE || is_stand_in;
        let holds = is_in_place && !has_other_unit;
        let verdict = match has_other_unit {
            true => format!("It is in {}, and the project is in {}.", theirs.units.name(), ours.unit().name()),
            false if is_stand_in => {
                format!("It is the project's stand-in: within {miss:.4} on the site, and not for use beyond it.")
            }
            false if holds => format!("It gives the project's coordinates within {miss:.4} all over the site."),
            false => format!("It misses the project's coordinates by up to {miss} on the site."),
        };
        let mut lines = vec![verdict, format!("The file: {}.", theirs.summary)];
        if !is_in_place {
            let origins = vec![ours.projection().false_origin];
            let own = Side { definition: ours, datum_name: &theirs.datum, dated: design.system().dated(), origins };
            let difference = Difference::between(&own, &theirs.side(), design.report.site.position, &design.probes())?;
            lines.extend(difference.causes.iter().map(|cause| format!("{}: {}.", cause.cause.title(), cause.words)));
        }
        lines.extend(warnings.iter().chain(&theirs.warnings).map(|warning| format!("Note: {warning}.")));
        Ok(Self { holds, lines })
    }
}
