//! GeoJSON, with the `crs` member that its older form allows.

use super::drawing::{Drawing, Shape, ShapeFormat};
use super::shape_system::ShapeSystem;
use crate::base::{Result, bail, ensure, err, text};
use crate::geodesy::plane::Xy;
use serde_json::Value;

pub(super) fn read(source: &str) -> Result<Drawing> {
    let root = serde_json::from_str(source).map_err(|cause| err!("the GeoJSON is damaged: {cause}"))?;
    let mut drawing = Drawing::new(ShapeFormat::GeoJson);
    add(&mut drawing, &root, "a shape")?;
    Ok(drawing)
}

fn add(drawing: &mut Drawing, object: &Value, label: &str) -> Result<()> {
    if let Some(system) = stated_system(&object["crs"])? {
        let agrees = drawing.system.as_ref().is_none_or(|earlier| earlier.agrees_with(&system));
        ensure!(agrees, "its shapes are in more than one coordinate system; export them in one");
        drawing.system = Some(system);
    }
    let coordinates = &object["coordinates"];
    let polygon = |rings: &Value| Ok(vec![Shape::polygon(label, list(rings, corners)?)]);
    let line = |run: &Value| Ok(vec![Shape::line(label, corners(run)?)]);
    let parts = |key: &str| object[key].as_array();
    match (object["type"].as_str(), parts("features"), parts("geometries"), parts("coordinates")) {
        (Some("FeatureCollection"), Some(features), ..) => {
            features.iter().zip(1..).try_for_each(|(feature, count)| add(drawing, feature, &format!("feature {count}")))
        }
        (Some("GeometryCollection"), _, Some(shapes), _) => {
            shapes.iter().try_for_each(|part| add(drawing, part, label))
        }
        (Some("Feature"), ..) if object["geometry"].is_null() => Ok(()),
        (Some("Feature"), ..) => add(drawing, &object["geometry"], label),
        (Some("Polygon"), ..) => drawing.add(label, polygon(coordinates)),
        (Some("LineString"), ..) => drawing.add(label, line(coordinates)),
        (Some("MultiPolygon"), .., Some(parts)) => parts.iter().try_for_each(|part| drawing.add(label, polygon(part))),
        (Some("MultiLineString"), .., Some(parts)) => parts.iter().try_for_each(|part| drawing.add(label, line(part))),
        (Some("Point" | "MultiPoint"), ..) => Ok(()),
        (Some(kind @ ("FeatureCollection" | "GeometryCollection" | "MultiPolygon" | "MultiLineString")), ..) => {
            drawing.add(label, Err(err!("the {kind} has no list of its parts")))
        }
        _ => drawing.add(label, Err(err!("{} is not a GeoJSON type", text::excerpt(&object["type"].to_string())))),
    }
}

/// Writers give a name, a bare code or a link, and each holds the code.
fn stated_system(crs: &Value) -> Result<Option<ShapeSystem>> {
    let properties = &crs["properties"];
    let stated = [&properties["name"], &properties["code"], &properties["urn"], &properties["href"], crs];
    let Some(stated) = stated.into_iter().find(|value| !value.is_null()) else { return Ok(None) };
    let name = stated.as_str().map_or_else(|| stated.to_string(), str::to_owned);
    match ShapeSystem::coded(&name) {
        Some(system) => Ok(Some(system)),
        None => bail!(
            Unsupported,
            "its coordinates are in {}; export it in latitude and longitude (EPSG:4326)",
            text::excerpt(&name)
        ),
    }
}

fn list<T>(value: &Value, each: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
    value
        .as_array()
        .ok_or_else(|| err!("the GeoJSON has {} where a list belongs", text::excerpt(&value.to_string())))?
        .iter()
        .map(each)
        .collect()
}

fn corners(value: &Value) -> Result<Vec<Xy>> {
    list(value, |pair| match (pair[0].as_f64(), pair[1].as_f64()) {
        (Some(x), Some(y)) => Ok(Xy { x, y }),
        _ => bail!("{} is not [longitude, latitude]", text::excerpt(&pair.to_string())),
    })
}
