//! The site point's text, and the mark of a point that was taken from a town's name.

use crate::base::{Result, Values, keys, text};
use crate::crs::gazetteer::places;
use crate::measure::{LengthReader, Position};

pub(super) const ROUGH_WARNING: &str =
    "the site point is rough, since it was taken from a town's name; move it onto the site before you publish";

/// A name is refused: a later list of towns could move it, and every coordinate with it.
pub(super) fn read(given: &str, lengths: LengthReader) -> Result<Position> {
    Position::read(given, lengths).map_err(|error| {
        let named = places::is_name(given).then(|| places::only(&places::search(given))).flatten();
        let Some(place) = named else { return error };
        error.reworded(format!(
            "a project holds coordinates, and not a name such as {}; {place} is at \"{}\"",
            text::excerpt(given),
            place.position().unmarked(0)
        ))
    })
}

/// The mark holds a copy of the position, so that it lapses however the position is changed.
pub(super) fn is_rough(table: &Values, lengths: LengthReader) -> bool {
    let position = |key| table.text(key).and_then(|text| Position::read(text, lengths).ok());
    match (position(keys::SITE_POSITION), position(keys::ROUGH_POSITION)) {
        (Some(Position::Geographic { position, .. }), Some(Position::Geographic { position: marked, .. })) => {
            position == marked
        }
        _ => false,
    }
}
