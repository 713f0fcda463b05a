//! Fitting one projection to another over a site.

use crate::base::Result;
use crate::crs::{Definition, Scaling};
use crate::geodesy::plane::{Similarity, Xy};
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Unit, number};

/// From the true system, the site point and the site's outline.
pub(super) type Fit = fn(&Definition, LatLon, &[LatLon]) -> Result<Definition>;

/// Programs refuse a Hotine at an azimuth of 0, or differ on it.
const NEARLY_NORTH: Angle = Angle::from_degrees(0.001);
const STEP: Angle = Angle::from_degrees(0.3 / 3600.0);

fn whole_minutes(angle: Angle) -> Angle {
    Angle::from_degrees((angle.degrees() * 60.0).round() / 60.0)
}

fn northward(centre: LatLon, step: Angle) -> LatLon {
    LatLon { latitude: centre.latitude + step, ..centre }
}

fn similarity(trial: &Definition, true_system: &Definition, centre: LatLon, outline: &[LatLon]) -> Result<Similarity> {
    // Two neighbours keep the fit determined on a site of one point.
    let near = [centre, northward(centre, STEP), northward(centre, -STEP)];
    let pair =
        |position: &LatLon| Ok((Xy::of(trial.forward(*position)?.grid), Xy::of(true_system.forward(*position)?.grid)));
    Ok(Similarity::fit(&outline.iter().chain(&near).map(pair).collect::<Result<Vec<_>>>()?))
}

/// A projection of this kind and origin, scaled, turned and moved onto the true system.
fn laid_over(
    kind: ProjectionKind,
    origin: LatLon,
    true_system: &Definition,
    centre: LatLon,
    outline: &[LatLon],
) -> Result<Definition> {
    let unit = true_system.unit();
    let projection = Projection { kind, origin, scale: 1.0, false_origin: GridPoint::ORIGIN };
    let trial = Definition::new(true_system.datum(), projection, unit)?;
    let fit = similarity(&trial, true_system, centre, outline)?;
    // The last digits differ from one machine to another, and would show in files.
    let factor = number::round(fit.factor.norm(), 10);
    let rotation = Angle::from_seconds(number::round(Angle::from_radians(fit.factor.arg()).seconds(), 4));
    let pivot = trial.forward(centre)?.grid;
    let offset = (fit.apply(Xy::of(pivot)).grid() - pivot).in_unit(unit);
    let placed = trial.scaled(Scaling { factor, rotation, pivot, offset })?;
    let false_origin = placed.projection().false_origin.rounded(unit, 6);
    placed.with_projection(Projection { false_origin, ..*placed.projection() })
}

/// For a turned Transverse Mercator: the axis runs up its central meridian, and the grid angle takes the turn.
pub(super) fn hotine(true_system: &Definition, centre: LatLon, outline: &[LatLon]) -> Result<Definition> {
    let origin = LatLon { latitude: whole_minutes(centre.latitude), ..true_system.projection().origin };
    laid_over(ProjectionKind::hotine(NEARLY_NORTH, HotineVariant::Center), origin, true_system, centre, outline)
}

/// The central meridian takes the turn, and the parallel matches the change of scale northward.
pub(super) fn lambert(true_system: &Definition, centre: LatLon, outline: &[LatLon]) -> Result<Definition> {
    let scale_at = |step: Angle| true_system.forward(northward(centre, step)).map(|mapped| mapped.scale_factor);
    // On a cone, the scale grows per radian by the latitude's distance from the parallel.
    let from_parallel = Angle::from_radians((scale_at(STEP)? - scale_at(-STEP)?) / (2.0 * STEP.radians()));
    let origin = LatLon { latitude: whole_minutes(centre.latitude - from_parallel), ..centre };
    laid_over(ProjectionKind::Lambert, origin, true_system, centre, outline)
}

/// The central meridian matches the rotation; the scale and the false origin match the rest.
pub(super) fn transverse_mercator(true_system: &Definition, centre: LatLon, outline: &[LatLon]) -> Result<Definition> {
    let latitude = whole_minutes(centre.latitude);
    let attempt = |longitude: Angle, scale: f64, false_origin: GridPoint| {
        let projection = Projection {
            kind: ProjectionKind::TransverseMercator,
            origin: LatLon { latitude, longitude },
            scale,
            false_origin,
        };
        Definition::new(true_system.datum(), projection, Unit::Metre)
    };
    let compare =
        |longitude: Angle| similarity(&attempt(longitude, 1.0, GridPoint::ORIGIN)?, true_system, centre, outline);
    let mut longitude = centre.longitude;
    for _ in 0..6 {
        longitude = longitude + Angle::from_radians(compare(longitude)?.factor.arg() / centre.latitude.radians().sin());
    }
    // Round as the file will, and let the false origin take up the difference.
    let longitude = Angle::from_seconds(number::round(longitude.wrapped().seconds(), 5));
    let fit = compare(longitude)?;
    let scale = number::round(fit.factor.norm(), 11);
    attempt(longitude, scale, Similarity { factor: scale.into(), ..fit }.apply(Xy::default()).grid())
}
