//! The register of an office's systems: as rows, as one HTML page, and as GeoJSON.

use super::html::page_with_map;
use super::{describe, register_map};
use crate::crs::{Library, OfficeSystem};
use crate::formats::proj_string;
use crate::formats::xml::escape;
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{LatLon, number};
use serde_json::{Value, json};

/// Both files begin with this, by which a later run knows that it may replace them.
pub(crate) const MARK: &str = "sitegrid register";
pub(crate) const COLUMNS: [&str; 6] = ["Name", "Datum", "Unit", "Published", "Site", "File"];

pub(crate) fn cells(system: &OfficeSystem) -> [String; 6] {
    let datum = system.definition.datum();
    let middle = system.area.centre();
    let site = format!("{:.4}, {:.4}", middle.latitude.degrees(), middle.longitude.degrees());
    let published = system.revision.zip(system.date.as_ref());
    [
        system.name.clone(),
        describe::short_datum_and_epoch(datum, system.epoch),
        system.definition.unit().to_string(),
        published.map_or_else(|| "not known".to_owned(), |(revision, date)| format!("{date}, rev. {revision}")),
        if system.knows_its_site { site } else { "not known".to_owned() },
        system.code.clone(),
    ]
}

/// Flat, as a GIS wants them.
pub(crate) fn properties(system: &OfficeSystem) -> Value {
    let definition = &system.definition;
    json!({
        "code": system.code,
        "name": system.name,
        "units": definition.unit(),
        "datum": definition.datum(),
        "epoch": system.epoch,
        "revision": system.revision,
        "published_date": system.date,
        "knows_its_site": system.knows_its_site,
        "projection": definition.portable().kind.name(),
        "proj": proj_string::write(definition),
    })
}

/// GeoJSON wants a closed ring that runs counterclockwise.
fn geometry(system: &OfficeSystem) -> Value {
    let middle = system.area.centre();
    let pair = |position: &LatLon| {
        // Counted from the middle, a ring that crosses 180° does not run round the world.
        let longitude = middle.longitude + (position.longitude - middle.longitude).wrapped();
        [longitude, position.latitude].map(|angle| number::round(angle.degrees(), 6))
    };
    let local_plane = LocalPlane::at(middle);
    let corners: Vec<Xy> = system.outline.iter().map(|corner| local_plane.place(*corner)).collect();
    let mut ring: Vec<[f64; 2]> = system.outline.iter().map(pair).collect();
    ring.dedup();
    if ring.len() < 3 {
        return json!({ "type": "Point", "coordinates": pair(&middle) });
    }
    if plane::signed_area(&corners) < 0.0 {
        ring.reverse();
    }
    if ring.first() != ring.last() {
        ring.push(ring[0]);
    }
    json!({ "type": "Polygon", "coordinates": [ring] })
}

pub(crate) fn geojson(library: &Library) -> String {
    let feature = |system: &OfficeSystem| {
        json!({ "type": "Feature", "properties": properties(system), "geometry": geometry(system) }).to_string()
    };
    let features = library.own().iter().map(feature).collect::<Vec<_>>().join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"generator\":\"{MARK}\",\"features\":[\n{features}\n]}}\n")
}

fn row(number: usize, system: &OfficeSystem) -> String {
    let [name, facts @ ..] = cells(system).map(|cell| escape(&cell));
    let parameter = |(label, value): &(&str, String)| format!("{}: {}<br>", escape(label), escape(value));
    let parameters: String = describe::projection(&system.definition).iter().map(parameter).collect();
    let facts = facts.map(|fact| format!("<td>{fact}</td>")).concat();
    format!(
        "<tr id=\"s{number}\"><td>{number}</td><td><details><summary>{name}</summary>{parameters}</details></td>{facts}</tr>\n"
    )
}

/// One page that needs nothing else.
pub(crate) fn html(library: &Library) -> String {
    let systems = library.own();
    let count = systems.len();
    let map = register_map::draw(systems);
    let headings = COLUMNS.map(|heading| format!("<th>{heading}</th>")).concat();
    let rows: String = (1..).zip(systems).map(|(number, system)| row(number, system)).collect();
    let body = format!(
        r#"<p class="status">{count} system(s). Click a site for its row, and a name for its projection.</p>
{map}<table class="register">
<thead><tr><th>No.</th>{headings}</tr></thead>
{rows}</table>
"#
    );
    page_with_map(MARK, "Register of coordinate systems", &body)
}
