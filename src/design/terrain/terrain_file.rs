//! A terrain file, and whether its values are the heights that the project takes them for.

use super::spot_height::SpotHeight;
use crate::base::keys::{TERRAIN_UNITS, VERTICAL_DATUM};
use crate::base::{Progress, Result, bail};
use crate::crs::Datum;
use crate::grids::{HeightKind, Heights, Raster, TerrainRequest, VerticalDatum};
use crate::measure::{LatLon, Length, Unit};
use std::path::PathBuf;

/// How a terrain is made to stand for a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sampling {
    ByArea,
    /// As releases 0.1.0 and 0.2.0 did it. It serves only to derive again a system that they published.
    AsReleased,
}

/// A terrain file, and what the project says of it.
pub(crate) struct TerrainFile {
    pub path: PathBuf,
    pub request: TerrainRequest,
    pub sampling: Sampling,
    pub unit: Option<Unit>,
    /// The site point and its elevation, to be checked and to settle the heights' unit.
    pub known: Option<(LatLon, Length)>,
    pub progress: Progress,
}

/// The unit of a terrain's heights, and what that rests on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum HeightUnit {
    Stated(Unit),
    /// By the site's elevation.
    Settled(Unit),
    AssumedMetres,
    /// The site's elevation fits the terrain in no unit.
    Doubtful(Unit),
}

impl HeightUnit {
    pub(super) fn unit(self) -> Unit {
        match self {
            Self::Stated(unit) | Self::Settled(unit) | Self::Doubtful(unit) => unit,
            Self::AssumedMetres => Unit::Metre,
        }
    }

    /// To follow the file's name; empty for a stated unit.
    pub(crate) fn caveat(self) -> String {
        match self {
            Self::Stated(_) => String::new(),
            Self::Settled(unit) => format!(", with heights assumed to be {} from the site's elevation", unit.name()),
            Self::AssumedMetres => ", with heights assumed to be meters".to_owned(),
            Self::Doubtful(unit) => {
                format!(", with heights assumed to be {}, against the site's elevation", unit.name())
            }
        }
    }
}

/// Refuses values that are not heights of the project's kind, and returns any warning.
pub(super) fn check_kind(raster: &Raster, heights: &Heights) -> Result<Option<String>> {
    let name = raster.name();
    let ellipsoidal = heights.datum == VerticalDatum::Ellipsoid;
    Ok(match raster.height_kind {
        HeightKind::Depths => bail!("it holds depths; make them heights first"),
        HeightKind::EllipsoidHeights if !ellipsoidal => bail!(
            "it holds ellipsoid heights; set {VERTICAL_DATUM} to \"ellipsoid\" and give the site's as one too, or convert it"
        ),
        HeightKind::Navd88 | HeightKind::OtherElevations if ellipsoidal => bail!(
            "it holds elevations, and the project's heights are ellipsoid heights; set {VERTICAL_DATUM} to the file's and give the site's elevation, or convert it"
        ),
        HeightKind::Navd88 if heights.offset.is_some() => Some(format!(
            "{name} says that it is on NAVD88 already, yet the project's vertical offset was added to its heights too"
        )),
        HeightKind::Unknown(code) => Some(format!(
            "{name} has its heights in EPSG:{code}, which sitegrid does not know; they were taken to be on {}",
            heights.datum
        )),
        _ => None,
    })
}

impl TerrainFile {
    /// The unit that the user or the file states.
    fn stated_unit(&self, raster: &Raster) -> Result<Option<Unit>> {
        match (self.unit, raster.height_unit.clone(), raster.height_kind) {
            (Some(unit), ..) | (_, Ok(Some(unit)), _) => Ok(Some(unit)),
            (_, Err(error), _) => Err(error),
            (_, _, HeightKind::Unknown(code)) => {
                bail!("its heights are in EPSG:{code}, whose unit sitegrid does not know; set {TERRAIN_UNITS}")
            }
            _ => Ok(None),
        }
    }

    /// Most files do not state their heights' unit, so the site's elevation and the terrain check each other.
    pub(super) fn height_unit(
        &self,
        raster: &Raster,
        datum: Datum,
        heights: &Heights,
        warnings: &mut Vec<String>,
    ) -> Result<HeightUnit> {
        let name = raster.name();
        let stated = self.stated_unit(raster).map_err(|error| error.at(&name))?;
        let spot_height = match self.known {
            Some((position, elevation)) => SpotHeight::at(raster, position, elevation)?,
            None => None,
        };
        let found = match stated {
            Some(unit) => HeightUnit::Stated(unit),
            None => unstated_unit(raster, spot_height.as_ref(), self.sampling, warnings)?,
        };
        match (self.known, spot_height) {
            (Some(_), None) => warnings.push(format!(
                "{name} has no height at the site point, so the site's elevation was not checked against it"
            )),
            (Some((position, _)), Some(spot_height)) if !spot_height.fits(found.unit()) => {
                let rise = heights.ellipsoid_height(datum, position, Length::ZERO)?;
                warnings.push(disagreement(&name, &spot_height, found.unit(), rise));
                return Ok(if stated.is_some() { found } else { HeightUnit::Doubtful(found.unit()) });
            }
            _ => {}
        }
        Ok(found)
    }
}

fn unstated_unit(
    raster: &Raster,
    spot_height: Option<&SpotHeight>,
    sampling: Sampling,
    warnings: &mut Vec<String>,
) -> Result<HeightUnit> {
    let name = raster.name();
    let grid_foot = raster.grid.and_then(Unit::foot);
    let settled = spot_height.and_then(|spot_height| Some((spot_height, settle(spot_height, grid_foot, sampling)?)));
    let Some((spot_height, unit)) = settled else {
        if grid_foot.is_some() {
            bail!(
                "{name} is laid out in feet and does not say whether its heights are feet or meters; set {TERRAIN_UNITS}"
            );
        }
        warnings.push(format!(
            "{name} does not state its heights' unit, so meters were assumed; set {TERRAIN_UNITS} to confirm it or to say feet"
        ));
        return Ok(HeightUnit::AssumedMetres);
    };
    // An elevation that was typed in the wrong unit settles it wrongly, so the other reading is given too.
    let other = if unit == Unit::Metre { Unit::UsSurveyFoot } else { Unit::Metre };
    let fit = if spot_height.fits(unit) { "fit" } else { "come nearer to" };
    warnings.push(format!(
        "{name} does not state its heights' unit, so {} were assumed, which {fit} the site's elevation of {}; set {TERRAIN_UNITS} to confirm it. In {} the ground there would be {}, which is {} away",
        unit.name(),
        spot_height.elevation.brief(1),
        if unit == Unit::Metre { "feet" } else { "meters" },
        spot_height.ground(other).brief(1),
        spot_height.effect(other)
    ));
    Ok(HeightUnit::Settled(unit))
}

/// The one unit in which the terrain fits the site's elevation. Near sea level both do.
fn settle(spot_height: &SpotHeight, grid_foot: Option<Unit>, sampling: Sampling) -> Option<Unit> {
    let foot = grid_foot.or(spot_height.elevation.unit().foot()).unwrap_or(Unit::UsSurveyFoot);
    let only = |fits: fn(&SpotHeight, Unit) -> bool| match (fits(spot_height, Unit::Metre), fits(spot_height, foot)) {
        (true, false) => Some(Unit::Metre),
        (false, true) => Some(foot),
        _ => None,
    };
    // Meters are usual unless the grid is in feet, and are not given up while they fit.
    let keeps_metres = grid_foot.is_none() && spot_height.fits(Unit::Metre);
    let may_guess_widely = grid_foot.is_some() || sampling == Sampling::AsReleased;
    let guess = only(if may_guess_widely { SpotHeight::fits_roughly } else { SpotHeight::fits_nearly });
    only(SpotHeight::fits).or(guess).filter(|unit| *unit == Unit::Metre || !keeps_metres)
}

fn disagreement(name: &str, spot_height: &SpotHeight, unit: Unit, rise: Length) -> String {
    let slip = spot_height.likely_slip(unit, rise);
    format!(
        "the site's elevation is {}, and {name} has {} at the site point; the difference moves a factor by {}. {}",
        spot_height.elevation.brief(2),
        spot_height.ground(unit).brief(1),
        spot_height.effect(unit),
        slip.as_deref().unwrap_or(&format!("Check the elevation, the position, and the file's unit ({TERRAIN_UNITS})"))
    )
}
