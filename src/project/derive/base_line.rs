//! The line between two stations, and the rotation that gives it its record bearing.

use crate::base::setting::STATIONS;
use crate::base::{Key, Result, err, keys, text};
use crate::measure::{Angle, Length, number};
use crate::project::inputs::Inputs;
use crate::project::record::{Claims, Station};
use crate::rules::Turn;

const SHORTEST_BASE_LINE: Length = Length::from_metres(1.0);

impl Inputs {
    fn station(&self, key: Key, name: Option<&String>, usual: usize) -> Result<&Station> {
        let Some(name) = name else {
            let missing = || err!("a record bearing runs between two stations; add them under {STATIONS}");
            return self.control.get(usual).ok_or_else(|| missing().in_key(keys::RECORD_BEARING));
        };
        self.control.iter().find(|station| station.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = self.control.iter().map(|station| station.name.as_str());
            err!("no {STATIONS} station is named \"{}\"{}", text::excerpt(name), text::did_you_mean(name, names))
                .in_key(key)
        })
    }

    /// The two stations that give the basis of bearings.
    fn base_line(&self) -> Result<[&Station; 2]> {
        let (from, to) = match &self.recipe.turn {
            Turn::ToRecord { from, to, .. } => (from.as_ref(), to.as_ref()),
            Turn::By(_) => (None, None),
        };
        Ok([self.station(keys::BEARING_FROM, from, 0)?, self.station(keys::BEARING_TO, to, 1)?])
    }

    pub(crate) fn claims(&self) -> Claims {
        Claims {
            stations: self.control.clone(),
            base_line: self.base_line().ok().map(|line| line.map(|station| station.name.clone())),
            survey: self.survey.clone(),
            limit: Some(self.recipe.goal.limit).filter(|limit| !limit.is_everywhere()),
            section: self.site.section.clone(),
            fields: self.fields.clone(),
            is_whole: true,
        }
    }

    /// From a record bearing, it is rounded to 0.01" as the note prints it.
    pub(super) fn rotation(&self) -> Result<Angle> {
        let bearing = match self.recipe.turn {
            Turn::By(rotation) => return Ok(rotation),
            Turn::ToRecord { bearing, .. } => bearing,
        };
        let [from, to] = self.base_line()?;
        let start = self.grid.forward(from.position)?.grid;
        let end = self.grid.forward(to.position)?.grid;
        let refusal = |why: String| Err(err!("{why}").in_key(keys::RECORD_BEARING));
        if start.distance_to(end) < SHORTEST_BASE_LINE {
            return refusal(format!(
                "{} and {} are {} apart, too near for a bearing",
                from.name,
                to.name,
                start.distance_to(end)
            ));
        }
        let on_grid = start.azimuth_to(end);
        let rotation = (bearing - on_grid).wrapped();
        if rotation.degrees().abs() > 90.0 {
            return refusal(format!(
                "the line from {} to {} bears {} on the grid, and the record's {} runs the other way; exchange the stations, or give the rotation itself",
                from.name,
                to.name,
                on_grid.bearing(0),
                bearing.bearing(0)
            ));
        }
        Ok(Angle::from_seconds(number::round(rotation.seconds(), 2) + 0.0))
    }
}
