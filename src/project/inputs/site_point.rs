//! The site point's text, and the mark of a point that was taken from a town's name.

use super::project_file::SiteTable;
use crate::base::toml_text::filled;
use crate::base::{Result, text};
use crate::crs::gazetteer::places;
use crate::measure::{LengthReader, Position};

pub(crate) const KEY: &str = "site.position";
/// Holds a copy of the position, so that the mark lapses however the position is changed.
pub(crate) const ROUGH_KEY: &str = "site.rough_position";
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

pub(super) fn is_rough(table: &SiteTable, lengths: LengthReader) -> bool {
    let position = |value| filled(value).and_then(|text| Position::read(text, lengths).ok());
    match (position(&table.position), position(&table.rough_position)) {
        (Some(Position::Geographic { position, .. }), Some(Position::Geographic { position: marked, .. })) => {
            position == marked
        }
        _ => false,
    }
}
