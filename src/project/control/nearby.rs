//! Where to look for a project's control, and which of the stations there suit it best.

use super::add::same_mark;
use crate::base::{Result, ensure};
use crate::crs::{DatedDatum, Datum};
use crate::formats::control::{Mark, MarkResult};
use crate::measure::{LatLon, Length, Unit};
use crate::project::Project;
use crate::project::inputs::zone_system;
use crate::project::record::Station;
use itertools::Itertools;
use serde::Serialize;

const BEYOND_THE_SITE: Length = Length::from_metres(10_000.0);
const FARTHEST: Length = Length::from_metres(600_000.0);

pub(crate) struct ControlSearch {
    pub centre: LatLon,
    pub radius: Length,
    pub units: Unit,
    dated: DatedDatum,
    own: Vec<Station>,
}

#[derive(Debug, Serialize)]
pub(crate) struct NearbyStation {
    pub pid: Option<String>,
    pub name: String,
    #[serde(flatten)]
    pub position: LatLon,
    /// From the site point.
    pub distance: Length,
    pub accuracy: Option<String>,
    pub datum: Datum,
    pub epoch: Option<f64>,
    pub cautions: Vec<&'static str>,
    pub in_project: bool,
}

impl Project {
    /// `radius` is a length as the project would read it; without one, the site and 10 km round it.
    pub(crate) fn control_search(&self, radius: Option<&str>) -> Result<ControlSearch> {
        let inputs = self.inputs_at_sea_level()?;
        let centre = inputs.site.position;
        let given = radius.map(|radius| zone_system(inputs.zone, &inputs.grid).length(radius)).transpose()?;
        if let Some(given) = given {
            ensure!(given > Length::ZERO && given <= FARTHEST, "the radius is {given}; use more than 0, up to 600 km");
        }
        Ok(ControlSearch {
            centre,
            radius: given.unwrap_or(inputs.site.ground.reach_from(centre) + BEYOND_THE_SITE),
            units: inputs.grid.unit(),
            dated: DatedDatum { datum: inputs.grid.datum(), epoch: inputs.epoch },
            own: inputs.control,
        })
    }
}

impl ControlSearch {
    fn distance(&self, mark: &Mark) -> Length {
        self.dated.datum.ellipsoid().geodesic(self.centre, mark.position).0.in_unit(self.units)
    }

    /// Lower is better: a sound mark, then the project's own datum and epoch, then the accuracy.
    fn rank(&self, mark: &Mark) -> (bool, bool, usize) {
        let is_as_project = mark.dated.pass_to(self.dated).is_ok_and(|warnings| warnings.is_empty());
        (!mark.cautions.is_empty(), !is_as_project, mark.accuracy.map_or(usize::MAX, |accuracy| accuracy.rank()))
    }

    /// The horizontal control within the radius. Among equals the nearest comes first.
    pub(crate) fn best_first(&self, entries: &[MarkResult]) -> Vec<NearbyStation> {
        let marks = entries.iter().flatten().unique_by(|mark| &mark.pid);
        let mut near: Vec<(&Mark, Length)> = marks.map(|mark| (mark, self.distance(mark))).collect();
        near.retain(|(_, distance)| *distance <= self.radius);
        near.sort_by(|(_, one), (_, other)| one.metres().total_cmp(&other.metres()));
        near.sort_by_cached_key(|(mark, _)| self.rank(mark));
        let candidate = |(mark, distance): (&Mark, Length)| NearbyStation {
            pid: mark.pid.clone(),
            name: mark.name.clone(),
            position: mark.position,
            distance,
            accuracy: mark.accuracy.map(|accuracy| accuracy.to_string()),
            datum: mark.dated.datum,
            epoch: mark.dated.epoch,
            cautions: mark.cautions.clone(),
            in_project: same_mark(&self.own, mark).is_some(),
        };
        near.into_iter().map(candidate).collect()
    }
}
