//! What WKT says of heights.

use super::node::{self, Node};
use super::read::{ID, UNIT, VERTICAL};
use crate::base::{Result, ensure, text};
use crate::formats::parameters::parameters::unit_of;
use crate::measure::Unit;

/// What a raster says that its values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HeightKind {
    Unstated,
    Navd88,
    OtherElevations,
    EllipsoidHeights,
    Depths,
    /// By its EPSG code.
    Unknown(u32),
}

/// A vertical system.
#[derive(Clone, Debug)]
pub(crate) struct Vertical {
    pub kind: HeightKind,
    /// An error for a unit that is no meter or foot.
    pub unit: Result<Option<Unit>>,
}

/// `None` for a system of two dimensions.
pub(crate) fn read_vertical(source: &str) -> Result<Option<Vertical>> {
    let top = node::parse(source)?;
    if let Some(system) = find(&top, &|node| node.is(VERTICAL)) {
        return Ok(Some(Vertical { kind: kind(system)?, unit: unit(system) }));
    }
    let is_third_axis = |node: &Node| node.is(&["AXIS"]) && text::squash(node.name()).starts_with("ellipsoidalheight");
    Ok(find(&top, &is_third_axis).map(|axis| Vertical { kind: HeightKind::EllipsoidHeights, unit: unit(axis) }))
}

/// At any depth, but not in the system that a shift leads to.
fn find<'a>(nodes: &'a [Node], wanted: &dyn Fn(&Node) -> bool) -> Option<&'a Node> {
    let mut own = nodes.iter().filter(|node| !node.is(&["TARGETCRS"]));
    own.find_map(|node| if wanted(node) { Some(node) } else { find(&node.children, wanted) })
}

fn unit(node: &Node) -> Result<Option<Unit>> {
    let stated = node.child(UNIT).or_else(|| node.child(&["AXIS"])?.child(UNIT));
    stated.map(|unit| unit.number(1).and_then(unit_of).map_err(|error| error.at("its heights"))).transpose()
}

fn kind(system: &Node) -> Result<HeightKind> {
    let parameter = |name: &str| {
        let found = system.children.iter().find(|child| child.is(&["PARAMETER"]) && text::squash(child.name()) == name);
        found.map(|parameter| parameter.number(1)).transpose()
    };
    let shift = parameter("verticalshift")?.unwrap_or(0.0);
    ensure!(shift == 0.0, Unsupported, "its heights have a vertical shift of {shift}; apply that to them first");
    let direction = system.child(&["AXIS"]).and_then(|axis| axis.values.get(1));
    if parameter("direction")? == Some(-1.0) || direction.is_some_and(|way| way.eq_ignore_ascii_case("down")) {
        return Ok(HeightKind::Depths);
    }
    let datum = system.child(&["VDATUM", "VERT_DATUM", "VERTICALDATUM", "VRF"]);
    let name = text::squash(datum.map_or("", Node::name));
    // Esri gives such heights a horizontal datum, and GDAL the datum type 2002.
    let datum_type = datum.and_then(|datum| datum.values.get(1));
    if system.child(&["DATUM"]).is_some() || datum_type.is_some_and(|code| code == "2002") {
        return Ok(HeightKind::EllipsoidHeights);
    }
    let has_navd88_code = datum.and_then(|datum| datum.child(ID)?.values.get(1)).is_some_and(|code| code == "5103");
    Ok(match name.as_str() {
        _ if has_navd88_code => HeightKind::Navd88,
        "northamericanverticaldatum1988" | "navd88" | "navd1988" => HeightKind::Navd88,
        "" | "unknown" => HeightKind::Unstated,
        _ => HeightKind::OtherElevations,
    })
}
