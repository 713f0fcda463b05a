//! The `[section]` table: the stretch of a corridor that a project serves.

use super::project_file::missing;
use crate::base::{Key, Result, Values, ensure, err, keys};
use crate::design::{Corridor, Stretch};
use crate::measure::{Length, LengthReader};
use crate::project::record::SectionClaims;

const LONGEST_OVERLAP: Length = Length::from_metres(20_000.0);

pub(crate) fn read_overlap(text: &str, lengths: LengthReader) -> Result<Length> {
    let overlap = lengths.read(text)?;
    ensure!(
        Length::ZERO <= overlap && overlap <= LONGEST_OVERLAP,
        "an overlap of {text} is not usable; it must be from 0 to 20 km"
    );
    Ok(overlap)
}

/// The section's part of the whole corridor, and what its note says of that.
pub(super) fn read(table: &Values, whole: Corridor, lengths: LengthReader) -> Result<(Corridor, SectionClaims)> {
    let length = whole.centerline.length();
    let joint = |key: Key, neighbor: Key| {
        let along = table.read(key, |text| {
            let along = lengths.read(text)?;
            ensure!(
                Length::ZERO < along && along < length,
                "{text} is not on the centerline, which is {} long; if that has changed, split the corridor again",
                length.brief(2)
            );
            Ok(along)
        })?;
        match (along, table.has(neighbor)) {
            (Some(_), false) => Err(missing(neighbor, "the name of the section that adjoins there")),
            (None, true) => Err(missing(key, "\"52000 ft\", the length from the centerline's start")),
            _ => Ok(along),
        }
    };
    let from = joint(keys::BACK_JOINT, keys::BACK_SECTION)?.unwrap_or(whole.stretch.from);
    let to = joint(keys::AHEAD_JOINT, keys::AHEAD_SECTION)?.unwrap_or(whole.stretch.to);
    if to <= from {
        return Err(err!("it must lie beyond {}", keys::BACK_JOINT).in_key(keys::AHEAD_JOINT));
    }
    let overlap = table.read(keys::OVERLAP, |text| read_overlap(text, lengths))?.unwrap_or(whole.stretch.from);
    let claims = SectionClaims {
        from: whole.station(from),
        to: whole.station(to),
        overlap: overlap.brief(2),
        back: table.words(keys::BACK_SECTION),
        ahead: table.words(keys::AHEAD_SECTION),
    };
    let stretch = Stretch { from, to }.overlapping(overlap, &whole.centerline);
    Ok((Corridor { stretch, ..whole }, claims))
}
