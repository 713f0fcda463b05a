//! What a map shows of the site itself: its outline, and its relief lit from the northwest.

use super::picture::Picture;
use crate::design::ground::{Ground, Relief};
use crate::geodesy::plane::{Xy, sides};
use crate::measure::LatLon;

/// Slopes are taken over this many cells each way, since a terminal's map is coarser than the picture.
const SLOPE_REACH: f64 = 3.0;
/// Gentle ground is exaggerated, but a plain must still look flat.
const LEAST_USUAL_SLOPE: f32 = 0.01;
/// More sides than any terminal can show.
const MOST_SIDES: usize = 6000;

#[derive(Debug)]
pub(crate) struct Basemap {
    pub outline: Vec<(LatLon, LatLon)>,
    /// For each cell of the picture, from 0 in shadow to 1 in full light. Empty without terrain.
    light: Vec<Option<f32>>,
}

impl Basemap {
    pub(crate) fn of(ground: &Ground, picture: &Picture) -> Self {
        let has_terrain = matches!(ground.relief, Relief::Terrain(_));
        Self { outline: outline(ground, picture), light: if has_terrain { light(picture) } else { Vec::new() } }
    }

    pub(crate) fn has_relief(&self) -> bool {
        !self.light.is_empty()
    }

    /// `picture` is the one that this was made from.
    pub(crate) fn light_at(&self, picture: &Picture, position: LatLon) -> Option<f32> {
        *self.light.get(picture.index_of(picture.local_plane.place(position))?)?
    }
}

fn outline(ground: &Ground, picture: &Picture) -> Vec<(LatLon, LatLon)> {
    let Some(extent) = &ground.extent else { return sides(&ground.outline).collect() };
    let mut found = Vec::new();
    for ring in extent.parts.iter().flatten() {
        let mut corners = ring.clone();
        corners.dedup_by(|next, kept| next.distance_to(*kept) < picture.cell / 4.0);
        found.extend(sides(&corners).map(|(a, b)| (extent.local_plane.position(a), extent.local_plane.position(b))));
    }
    let stride = found.len().div_ceil(MOST_SIDES).max(1);
    found.into_iter().step_by(stride).collect()
}

/// How steeply the ground rises to the southeast, and so faces the light.
fn slope_at(picture: &Picture, at: Xy) -> Option<f32> {
    let (_, here) = picture.at(at)?;
    let reach = SLOPE_REACH * picture.cell;
    let elevation = |way: f64| picture.at(at + Xy { x: way * reach, y: -way * reach }).map(|(_, metres)| metres);
    let ahead = elevation(1.0);
    let behind = elevation(-1.0);
    let steps = [ahead, behind].iter().flatten().count().max(1);
    let run = steps as f64 * reach * std::f64::consts::SQRT_2;
    Some((ahead.unwrap_or(here) - behind.unwrap_or(here)) / run as f32)
}

fn light(picture: &Picture) -> Vec<Option<f32>> {
    let slopes: Vec<Option<f32>> =
        (0..picture.cells.len()).map(|index| slope_at(picture, picture.middle_of(index))).collect();
    let count = slopes.iter().flatten().count().max(1);
    let squares: f32 = slopes.iter().flatten().map(|slope| slope * slope).sum();
    let usual = (squares / count as f32).sqrt().max(LEAST_USUAL_SLOPE);
    slopes.into_iter().map(|slope| Some((0.5 + slope? / usual / 4.0).clamp(0.0, 1.0))).collect()
}
