//! A Transverse Mercator that stands in for another projection over a small site.

use crate::base::Result;
use crate::crs::Definition;
use crate::geodesy::plane::{Similarity, Xy};
use crate::geodesy::{Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Unit, number};

/// The central meridian matches the rotation; the scale and the false origin match the rest.
pub(super) fn fit(true_system: &Definition, centre: LatLon, outline: &[LatLon]) -> Result<Definition> {
    let latitude = Angle::from_degrees((centre.latitude.degrees() * 60.0).round() / 60.0);
    let attempt = |longitude: Angle, scale: f64, false_origin: GridPoint| {
        let projection = Projection {
            kind: ProjectionKind::TransverseMercator,
            origin: LatLon { latitude, longitude },
            scale,
            false_origin,
        };
        Definition::new(true_system.datum(), projection, Unit::Metre)
    };
    // Two neighbours keep the fit determined on a site of one point.
    let step = Angle::from_seconds(0.3);
    let near = [
        centre,
        LatLon { latitude: centre.latitude + step, ..centre },
        LatLon { latitude: centre.latitude - step, ..centre },
    ];
    let compare = |longitude: Angle| -> Result<Similarity> {
        let plain = attempt(longitude, 1.0, GridPoint::ORIGIN)?;
        let pair = |position: &LatLon| {
            Ok((Xy::of(plain.forward(*position)?.grid), Xy::of(true_system.forward(*position)?.grid)))
        };
        Ok(Similarity::fit(&outline.iter().chain(&near).map(pair).collect::<Result<Vec<_>>>()?))
    };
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
