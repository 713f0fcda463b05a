//! A site point and its elevation from a datasheet or an OPUS report.

use crate::base::{Result, bail, err, keys, text};
use crate::formats::control::{Height, Mark, MarkResult};
use crate::grids::VerticalDatum;
use crate::project::Project;

/// The first station that has a position to take.
pub(crate) fn site_mark(entries: &[MarkResult]) -> Result<&Mark> {
    entries.iter().flatten().next().ok_or_else(|| {
        let reasons = entries.iter().filter_map(|entry| entry.as_ref().err()).map(ToString::to_string);
        err!(
            "no site point can be taken from it; type the position\n  {}",
            text::first_few(reasons.collect()).join("\n  ")
        )
    })
}

impl Project {
    /// The mark's height on the project's vertical datum, or else its best.
    fn height_to_take(&self, mark: &Mark) -> Result<Option<Height>> {
        let has_file_of_heights = !self.value(keys::TERRAIN)?.is_empty() || !self.value(keys::POINTS)?.is_empty();
        let named = self.value(keys::VERTICAL_DATUM)?;
        if named.is_empty() {
            // The vertical datum is the file's too, whose heights are seldom ellipsoidal.
            let suits = |height: &Height| !has_file_of_heights || height.datum != Height::ELLIPSOID;
            return Ok(mark.heights.iter().copied().find(suits));
        }
        let named = named.parse::<VerticalDatum>()?.to_string();
        match (mark.heights.iter().find(|height| height.datum == named), mark.heights.first()) {
            (None, Some(other)) if !has_file_of_heights => bail!(
                "the vertical datum is {named}, and {} states only a height on {}; give the elevation too",
                mark.label(),
                other.datum
            ),
            (found, _) => Ok(found.copied()),
        }
    }

    /// Sets the site point, and with `takes_height` its elevation and vertical datum. Says what it set.
    pub(crate) fn place_site_at(&mut self, mark: &Mark, takes_height: bool) -> Result<Vec<String>> {
        self.set(keys::SITE_POSITION, &mark.position.unmarked(5))?;
        let height = if takes_height { self.height_to_take(mark)? } else { None };
        let Some(height) = height else { return Ok(vec![format!("the site point is {}", mark.label())]) };
        self.set(keys::ELEVATION, &height.value.exact())?;
        self.set(keys::VERTICAL_DATUM, height.datum)?;
        let mut notes =
            vec![format!("the site point is {}, at {} ({})", mark.label(), height.value.exact(), height.datum)];
        if mark.name.contains("CORS") {
            notes.push("a CORS's height is its antenna's, which may stand well above the ground".to_owned());
        }
        Ok(notes)
    }

    /// Fills the datum and epoch from the site's mark, where nothing else has. Says what it set.
    pub(crate) fn date_by_site(&mut self, mark: &Mark) -> Result<Vec<String>> {
        let inputs = self.inputs_at_sea_level()?;
        let datum = inputs.grid.datum();
        if mark.dated.datum.frame() != datum.frame() {
            let own = mark.dated.datum;
            return Ok(vec![format!(
                "the site point's latitude and longitude are {own}'s, and were not shifted to {datum}"
            )]);
        }
        self.fill_datum(&inputs, &[mark])
    }
}
