//! The coordinate system that a drawing's GEODATA object gives it.

use super::entities::Groups;
use super::pairs::Pair;
use crate::base::{Result, ensure, err};
use crate::crs::ZoneChoice;
use crate::formats::boundary::shape_system::ShapeSystem;
use crate::formats::system_file;
use crate::formats::xml::stream;

/// The definition comes in pieces under the second code, and ends under the first.
const DEFINITION: [u16; 2] = [301, 303];
/// The first of the three groups of a point in the drawing, and of its place in the system.
const DESIGN_POINT: u16 = 10;
const REFERENCE_POINT: u16 = 11;
const COORDINATE_TYPE: u16 = 70;
const LOCAL_GRID: u32 = 1;

/// `None` if it names no system.
pub(super) fn system_in(pairs: &[Pair]) -> Option<Result<ShapeSystem>> {
    let pieces = pairs.iter().filter(|pair| DEFINITION.contains(&pair.code));
    let definition = pieces.map(Pair::text).collect::<String>().replace("^J", "\n");
    (!definition.trim().is_empty()).then(|| check_not_shifted(pairs).and_then(|()| named_in(&definition)))
}

/// A drawing on a local grid is tied to the system at one point, with a rotation and a scale of its own.
fn check_not_shifted(pairs: &[Pair]) -> Result<()> {
    let point = |code: u16| -> Result<[Option<f64>; 2]> { Ok([pairs.number(code)?, pairs.number(code + 10)?]) };
    let is_shifted = pairs.flags(COORDINATE_TYPE) == LOCAL_GRID && point(DESIGN_POINT)? != point(REFERENCE_POINT)?;
    ensure!(!is_shifted, "it ties a local grid to the earth at one point");
    Ok(())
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
    let found = by_key.map(|zone| ShapeSystem::of_grid("", zone.definition())).or(by_code);
    let found = found.ok_or_else(|| err!("it names a system that sitegrid does not know"))?;
    ensure!(found.system.grid().is_some(), "it names no grid");
    Ok(found)
}
