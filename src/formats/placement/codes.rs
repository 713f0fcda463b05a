//! The EPSG and Esri codes of systems that data comes in. The two sets do not overlap.

use crate::base::Result;
use crate::crs::{Datum, Definition, PublishedSystem, Realization, ZoneChoice};
use crate::formats::Placement;
use crate::measure::{Angle, GridPoint, LatLon, Unit};
use std::ops::RangeInclusive;

pub(crate) const WEB_MERCATOR: [u32; 5] = [3857, 3785, 900_913, 102_100, 102_113];

/// EPSG's codes for latitude and longitude: alone, with an ellipsoid height, and with an elevation.
const WGS84_CODES: [u32; 11] = [4326, 4979, 9053, 9054, 9055, 9056, 9057, 9755, 7665, 9518, 9707];
const DATUM_CODES: [(Datum, &[u32]); 11] = [
    (Datum::NAD83, &[4269, 5498]),
    (Datum::Nad83(Realization::Harn(None)), &[4152, 4957, 5499]),
    (Datum::Nad83(Realization::Cors96), &[6783, 6782]),
    (Datum::Nad83(Realization::Nsrs2007), &[4759, 4893, 5500]),
    (Datum::Nad83(Realization::Nsrs2011), &[6318, 6319, 6349]),
    (Datum::Nad83(Realization::Pa11), &[6322, 6321]),
    (Datum::Nad83(Realization::Ma11), &[6325, 6324]),
    (Datum::Nad27, &[4267, 7406]),
    (Datum::OldHawaiian, &[4135]),
    (Datum::PuertoRico, &[4139]),
    (Datum::AmericanSamoa1962, &[4169]),
];

/// Runs of codes for northern UTM zones, each with its first zone's number.
const UTM: [(RangeInclusive<u32>, u32, Datum); 7] = [
    (32601..=32660, 1, Datum::NAD83),
    (26901..=26923, 1, Datum::NAD83),
    (6330..=6348, 1, Datum::NAD83),
    (3708..=3726, 1, Datum::NAD83),
    (3740..=3749, 10, Datum::NAD83),
    (3750..=3751, 4, Datum::NAD83),
    (26701..=26722, 1, Datum::Nad27),
];

/// Angles are in degrees and lengths in metres.
struct AlbersMap {
    codes: &'static [u32],
    latitude: f64,
    longitude: f64,
    parallels: [f64; 2],
    false_northing: f64,
    false_easting: f64,
}

impl AlbersMap {
    const fn new(codes: &'static [u32], latitude: f64, longitude: f64, parallels: [f64; 2]) -> Self {
        Self { codes, latitude, longitude, parallels, false_northing: 0.0, false_easting: 0.0 }
    }

    const fn at(self, false_northing: f64, false_easting: f64) -> Self {
        Self { false_northing, false_easting, ..self }
    }
}

const ALBERS: [AlbersMap; 11] = [
    // The contiguous states, as USGS and as Esri center them, and the continent.
    AlbersMap::new(&[5069, 5070, 5071, 5072, 6350, 102_039, 102_965], 23.0, -96.0, [29.5, 45.5]),
    AlbersMap::new(&[102_003], 37.5, -96.0, [29.5, 45.5]),
    AlbersMap::new(&[102_008], 40.0, -96.0, [20.0, 60.0]),
    // Alaska, Hawaii, California, Florida and Texas.
    AlbersMap::new(&[2964, 3338, 3467, 6393, 102_006, 102_117, 102_247, 102_966], 50.0, -154.0, [55.0, 65.0]),
    AlbersMap::new(&[102_007], 13.0, -157.0, [8.0, 18.0]),
    AlbersMap::new(&[3309, 3310, 3311, 3488, 6414, 102_962], 0.0, -120.0, [34.0, 40.5]).at(-4e6, 0.0),
    AlbersMap::new(&[3086, 3087, 3513, 6439, 102_967], 24.0, -84.0, [24.0, 31.5]).at(0.0, 4e5),
    AlbersMap::new(&[3083, 3085, 3665, 6579, 102_601, 102_971], 18.0, -100.0, [27.5, 35.0]).at(6e6, 1.5e6),
    // The Great Lakes, with the St. Lawrence, and the Forest Service's Pacific Northwest.
    AlbersMap::new(&[3174], 45.568_977, -84.455_955, [42.122_774, 49.015_18]).at(1e6, 1e6),
    AlbersMap::new(&[3175], 45.568_977, -83.248_627, [42.122_774, 49.015_18]).at(1e6, 1e6),
    AlbersMap::new(&[9674, 102_218], 34.0, -120.0, [43.0, 48.0]).at(0.0, 6e5),
];
const ALBERS_ON_NAD27: [u32; 4] = [2964, 3309, 5069, 102_117];
const ALBERS_IN_FEET: u32 = 2964;

/// `None` unless the code is one for latitude and longitude.
pub(crate) fn geographic_datum(code: u32) -> Option<Datum> {
    if WGS84_CODES.contains(&code) {
        return Some(Datum::Wgs84);
    }
    DATUM_CODES.iter().find(|(_, codes)| codes.contains(&code)).map(|(datum, _)| *datum)
}

/// `None` for a code that is not known.
pub(crate) fn placement_by_code(code: u32) -> Option<Result<Placement>> {
    if let Some(choice) = ZoneChoice::with_epsg(&code.to_string()) {
        return Some(Ok(Placement::conformal(choice.definition())));
    }
    if let Some((codes, first_zone, datum)) = UTM.into_iter().find(|(codes, ..)| codes.contains(&code)) {
        return Some(Definition::utm(datum, first_zone + code - codes.start()).map(Placement::conformal));
    }
    match geographic_datum(code).map(Datum::frame) {
        Some(Datum::Nad27) => Some(Ok(Placement::geographic(Datum::Nad27))),
        Some(Datum::NAD83 | Datum::Wgs84) => Some(Ok(Placement::geographic(Datum::NAD83))),
        _ if WEB_MERCATOR.contains(&code) => {
            Some(Ok(Placement::web_mercator(Angle::ZERO, GridPoint::new(0.0, 0.0, Unit::Metre))))
        }
        _ => albers(code).or_else(|| published(code)),
    }
}

fn published(code: u32) -> Option<Result<Placement>> {
    let system = PublishedSystem::with_code(&format!("EPSG:{code}"))?.ok()?;
    Some(Ok(Placement::conformal(system.definition().clone())))
}

fn albers(code: u32) -> Option<Result<Placement>> {
    let map = ALBERS.iter().find(|map| map.codes.contains(&code))?;
    let datum = if ALBERS_ON_NAD27.contains(&code) { Datum::Nad27 } else { Datum::NAD83 };
    let unit = if code == ALBERS_IN_FEET { Unit::UsSurveyFoot } else { Unit::Metre };
    let origin = LatLon::from_degrees(map.latitude, map.longitude);
    let false_origin = GridPoint::new(map.false_northing, map.false_easting, Unit::Metre).in_unit(unit);
    Some(Placement::albers(datum, origin, map.parallels.map(Angle::from_degrees), false_origin))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geodesy::plane::Xy;

    #[test]
    fn utm_codes_are_epsgs() {
        for (code, zone) in [(32611, 11), (26910, 10), (6340, 11), (3718, 11), (3741, 11), (3750, 4), (26711, 11)] {
            let on_meridian = placement_by_code(code).unwrap().unwrap().inverse(Xy { x: 500_000.0, y: 0.0 }).unwrap();
            assert!((on_meridian.longitude.degrees() - f64::from(6 * zone - 183)).abs() < 1e-12, "{code}");
        }
        assert!(placement_by_code(27700).is_none());
    }
}
