//! The coordinate system that a drawing's GEODATA object gives it.

use super::entities::Groups;
use super::pairs::Pair;
use crate::base::{Result, ensure, err};
use crate::crs::ZoneChoice;
use crate::formats::boundary::shape_system::ShapeSystem;
use crate::formats::system_file;
use crate::formats::xml::stream;
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::LatLon;

/// The definition comes in pieces under the second code, and ends under the first.
const DEFINITION: [u16; 2] = [301, 303];
/// The first of the three groups of a point in the drawing, and of its place in the system.
const DESIGN_POINT: u16 = 10;
const REFERENCE_POINT: u16 = 11;
/// In metres. Two points that lie farther apart are not one.
const SAME_PLACE: f64 = 1.0;

/// `None` if it names no system.
pub(super) fn system_in(pairs: &[Pair]) -> Option<Result<ShapeSystem>> {
    let pieces = pairs.iter().filter(|pair| DEFINITION.contains(&pair.code));
    let definition = pieces.map(Pair::text).collect::<String>().replace("^J", "\n");
    (!definition.trim().is_empty()).then(|| named_in(&definition).and_then(|system| unless_shifted(system, pairs)))
}

/// A drawing on a local grid is tied to the system at one point, with a rotation and a scale of its own.
fn unless_shifted(system: ShapeSystem, pairs: &[Pair]) -> Result<ShapeSystem> {
    let point = |code: u16| -> Result<Xy> {
        Ok(Xy { x: pairs.number(code)?.unwrap_or_default(), y: pairs.number(code + 10)?.unwrap_or_default() })
    };
    let (drawn, reference) = (point(DESIGN_POINT)?, point(REFERENCE_POINT)?);
    let as_degrees =
        LocalPlane::at(LatLon::from_degrees(reference.y.clamp(-89.0, 89.0), reference.x.clamp(-180.0, 180.0)));
    let is_same_in_degrees =
        system.position(drawn).is_ok_and(|position| as_degrees.reach(&[position]).metres() < SAME_PLACE);
    ensure!(
        drawn.distance_to(reference) < SAME_PLACE || is_same_in_degrees,
        "it ties a local grid to the earth at one point"
    );
    Ok(system)
}

fn named_in(definition: &str) -> Result<ShapeSystem> {
    if let Ok(found) = system_file::read(definition) {
        return Ok(ShapeSystem::of_grid(&found.name, found.definition));
    }
    let mut codes = Vec::new();
    let mut keys = vec![definition.to_owned()];
    if definition.trim_start().starts_with('<') {
        stream::read(definition.as_bytes(), |parents, tag| {
            let system = parents.last().filter(|alias| alias.attribute("type") == Some("CoordinateSystem"));
            match (tag.name.as_str(), system.and_then(|alias| alias.attribute("id"))) {
                ("Namespace", Some(code)) if tag.text.contains("EPSG") => codes.push(format!("EPSG:{code}")),
                ("ObjectId", Some(_)) => keys.push(tag.text),
                ("ProjectedCoordinateSystem", _) => keys.extend(tag.attribute("id").map(str::to_owned)),
                _ => {}
            }
            Ok(None)
        })?;
    }
    let by_code = codes.iter().find_map(|code| ShapeSystem::coded(code));
    let by_key = keys.iter().find_map(|key| ZoneChoice::with_autodesk_key(key));
    let by_key = by_key.map(|zone| ShapeSystem::of_grid("", zone.definition()));
    if let (Some(one), Some(other)) = (&by_key, &by_code) {
        let names = [one, other].map(|named| named.system.name());
        ensure!(one.system.zone == other.system.zone, "it names both {} and {}", names[0], names[1]);
    }
    let found = by_key.or(by_code).ok_or_else(|| err!("it names a system that sitegrid does not know"))?;
    ensure!(found.system.grid().is_some(), "it names no grid");
    Ok(found)
}
