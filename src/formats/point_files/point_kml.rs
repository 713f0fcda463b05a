//! Points as KML, written one at a time.

use crate::base::setting::{self, SHIFT_GRID};
use crate::crs::Datum;
use crate::formats::xml::escape;
use crate::measure::{LatLon, number};

pub(crate) const CLOSING: &str = "</Document>\n</kml>\n";

/// KML has no way to name a datum.
pub(crate) fn caveat(datum: Datum) -> String {
    let apart = if datum.reduces_to_sea_level() {
        &format!("tens or hundreds of meters from it (for a closer view, shift the points to NAD83 with {SHIFT_GRID})")
    } else {
        "up to a few meters from it"
    };
    format!(
        "Google Earth takes KML for WGS84. These points are on {datum}, which lies {apart}, and were not shifted to WGS84; look at them, but do not measure or stake from them"
    )
}

pub(crate) fn opening(title: &str, datum: Datum) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n<name>{}</name>\n<description>{}.</description>\n",
        escape(title),
        in_balloon(&setting::plain(&caveat(datum)))
    )
}

/// A balloon is HTML, so what could pass for a tag or an entity is escaped once more.
fn in_balloon(words: &str) -> String {
    let could_be_markup = words.contains('<') || words.split_once('&').is_some_and(|(_, after)| after.contains(';'));
    if could_be_markup { escape(&escape(words)) } else { escape(words) }
}

/// It lies on the ground: an elevation is among the `facts`, since Google Earth's terrain would bury it.
pub(crate) fn placemark(name: &str, description: &str, position: LatLon, facts: &[(&str, String)]) -> String {
    let mut mark = format!("<Placemark><name>{}</name>", escape(name));
    if !description.is_empty() {
        mark += &format!("<description>{}</description>", in_balloon(description));
    }
    if !facts.is_empty() {
        mark += "<ExtendedData>";
        for (title, value) in facts {
            mark += &format!("<Data name=\"{title}\"><value>{}</value></Data>", in_balloon(value));
        }
        mark += "</ExtendedData>";
    }
    let longitude = number::fixed(position.longitude.degrees(), 9);
    let latitude = number::fixed(position.latitude.degrees(), 9);
    mark + &format!("<Point><coordinates>{longitude},{latitude}</coordinates></Point></Placemark>\n")
}
