//! The key-in sheet's route for a turned grid, which a collector's ground setting cannot give.

use crate::base::Result;
use crate::crs::Area;
use crate::formats::ExportSubject;
use crate::measure::{Angle, LatLon, number};

/// Keeps the calibration points well apart, and the whole site between them.
const MARGIN: Angle = Angle::from_degrees(0.02);

/// What the system is turned by, if at all. A turned Lambert shows it only in its recipe.
pub(crate) fn rotation(subject: &ExportSubject<'_>) -> Option<Angle> {
    let own = subject.definition.projection().kind.turn();
    let rotation = subject.scaled_from.map_or(own, |(_, scaling)| scaling.rotation);
    (rotation != Angle::ZERO).then_some(rotation)
}

/// Point pairs need no sign for the rotation, on which vendors differ.
pub(super) fn calibration_advice(subject: &ExportSubject<'_>, rotation: Angle) -> String {
    let unit = subject.definition.unit().name();
    let (start, factor) = match subject.scaled_from {
        Some((zone, scaling)) => (format!("Select {zone} in {unit}"), scaling.factor),
        None => ("Key in the projection above unturned (a Hotine's grid angle is then its azimuth)".to_owned(), 1.0),
    };
    format!(
        "A collector's ground setting cannot turn a grid, so this sheet gives no route through it. This route is exact; never add it to a projection that is turned already. {start}, with no ground scale. Key in each point below twice, as latitude and longitude and as local coordinates. Calibrate (localize) on the four pairs, horizontally only, on top of that projection, with the scale free. They are computed points, and are not to be occupied. Expect no residual over 0.001 ft, a scale of {} or its reciprocal, and a rotation of {}, whose sign a collector may show either way.",
        number::trimmed(factor, 9),
        rotation.with_sense()
    )
}

/// Four points round the site, on whole seconds.
pub(super) fn calibration_points(subject: &ExportSubject<'_>) -> Result<String> {
    let area = Area::around(subject.outline).widened(MARGIN);
    let whole = |angle: Angle| Angle::from_seconds(angle.seconds().round());
    let corners = [
        ("CAL-NW", area.north, area.west),
        ("CAL-NE", area.north, area.east),
        ("CAL-SE", area.south, area.east),
        ("CAL-SW", area.south, area.west),
    ];
    let line = |(name, latitude, longitude): (&str, Angle, Angle)| {
        let position = LatLon { latitude: whole(latitude), longitude: whole(longitude).wrapped() };
        let local = subject.definition.forward(position)?.grid;
        Ok(format!("  {name:<7}{position:.0}   {local:.4}\n"))
    };
    corners.into_iter().map(line).collect()
}
