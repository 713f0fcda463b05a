//! What each format calls a datum.

use crate::base::{Result, ensure, err, text};
use crate::crs::{Datum, Realization};
use crate::geodesy::Ellipsoid;

pub(super) struct Names {
    datum: Datum,
    /// Follows `GCS_` and `D_`.
    pub esri: &'static str,
    pub epsg_name: &'static str,
    /// Of the geographic system.
    pub epsg_code: Option<u32>,
    pub autodesk: Option<&'static str>,
}

const fn names(
    datum: Datum,
    esri: &'static str,
    epsg_name: &'static str,
    epsg_code: u32,
    autodesk: Option<&'static str>,
) -> Names {
    Names { datum, esri, epsg_name, epsg_code: if epsg_code == 0 { None } else { Some(epsg_code) }, autodesk }
}

static NAMES: [Names; 12] = [
    names(Datum::Nad27, "North_American_1927", "North American Datum 1927", 4267, Some("NAD27")),
    names(Datum::NAD83, "North_American_1983", "North American Datum 1983", 4269, Some("NAD83")),
    names(
        Datum::Nad83(Realization::Harn(None)),
        "North_American_1983_HARN",
        "NAD83 (High Accuracy Reference Network)",
        4152,
        None,
    ),
    names(
        Datum::Nad83(Realization::Cors96),
        "NAD_1983_CORS96",
        "NAD83 (Continuously Operating Reference Station 1996)",
        6783,
        None,
    ),
    names(
        Datum::Nad83(Realization::Nsrs2007),
        "NAD_1983_NSRS2007",
        "NAD83 (National Spatial Reference System 2007)",
        4759,
        Some("NSRS07"),
    ),
    names(
        Datum::Nad83(Realization::Nsrs2011),
        "NAD_1983_2011",
        "NAD83 (National Spatial Reference System 2011)",
        6318,
        Some("NSRS11"),
    ),
    names(
        Datum::Nad83(Realization::Pa11),
        "NAD_1983_PA11",
        "NAD83 (National Spatial Reference System PA11)",
        6322,
        None,
    ),
    names(
        Datum::Nad83(Realization::Ma11),
        "NAD_1983_MA11",
        "NAD83 (National Spatial Reference System MA11)",
        6325,
        None,
    ),
    names(Datum::OldHawaiian, "Old_Hawaiian", "Old Hawaiian", 4135, None),
    names(Datum::PuertoRico, "Puerto_Rico", "Puerto Rico", 4139, None),
    names(Datum::AmericanSamoa1962, "American_Samoa_1962", "American Samoa 1962", 4169, None),
    names(Datum::Natrf2022, "NATRF2022", "North American Terrestrial Reference Frame of 2022", 0, None),
];

pub(super) fn of(datum: Datum) -> Result<&'static Names> {
    NAMES
        .iter()
        .find(|names| names.datum == datum.as_exchanged())
        .ok_or_else(|| err!("there is no name to write for {datum}"))
}

/// The datum that a file names. An unknown one keeps its ellipsoid and is foreign.
pub(super) fn identify(name: &str, ellipsoid: Option<Ellipsoid>) -> Result<Datum> {
    let bare = name.strip_prefix("D_").or(name.strip_prefix("GCS_")).unwrap_or(name);
    let word = text::squash(bare);
    let listed = NAMES.iter().find(|names| {
        [Some(names.esri), Some(names.epsg_name), names.autodesk]
            .iter()
            .flatten()
            .any(|known| text::squash(known) == word)
    });
    let known = listed
        .map(|names| names.datum)
        .or_else(|| word.trim_end_matches("conus").trim_end_matches("notrans").parse().ok());
    // Autodesk has a HARN for each state, such as HARN/IL.
    let known = known.or(bare.starts_with("HARN/").then_some(Datum::Nad83(Realization::Harn(None))));
    match (known, ellipsoid) {
        (Some(datum), Some(ellipsoid)) => {
            ensure!(
                datum.ellipsoid().matches(ellipsoid),
                "the datum is {datum}, but its ellipsoid (axis {} m, 1/f {}) is not that datum's; an enlarged or mistyped ellipsoid is not read",
                ellipsoid.semi_major_axis().metres(),
                ellipsoid.inverse_flattening()
            );
            Ok(datum)
        }
        (Some(datum), None) => Ok(datum),
        (None, Some(ellipsoid)) => Ok(Datum::Foreign(ellipsoid)),
        (None, None) => {
            Err(err!("the datum \"{}\" is not known, and the file gives no ellipsoid", text::excerpt(name)))
        }
    }
}
