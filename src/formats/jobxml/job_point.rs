//! The points of a Trimble job that have both a position and grid coordinates.

use crate::formats::xml::element::Element;
use crate::measure::{GridPoint, LatLon, Unit};
use roxmltree::Node;
use std::collections::HashMap;

/// After one of these, the field book's earlier computed coordinates are of another system.
const CHANGES: [&str; 4] = ["HorizontalAdjustmentRecord", "ProjectionRecord", "DatumRecord", "EllipsoidRecord"];

#[derive(Clone, Copy, Debug)]
pub(super) struct JobPoint {
    pub position: LatLon,
    pub local: GridPoint,
}

fn number(parent: Node<'_, '_>, tag: &str) -> Option<f64> {
    parent.first(tag)?.number().ok()
}

fn words(parent: Node<'_, '_>, tag: &str) -> Option<String> {
    parent.first(tag).map(|node| node.words())
}

fn grid_of(point: Node<'_, '_>, tag: &str) -> Option<GridPoint> {
    let grid = point.first(tag)?;
    Some(GridPoint::new(number(grid, "North")?, number(grid, "East")?, Unit::Metre))
}

/// XML writes a true flag in two ways.
pub(crate) fn is_deleted(record: Node<'_, '_>) -> bool {
    matches!(words(record, "Deleted").as_deref(), Some("true" | "1"))
}

fn is_live(record: &Node<'_, '_>) -> bool {
    record.tag_name().name() == "PointRecord" && !is_deleted(*record)
}

/// Where the job shifts its datum, a WGS84 position is not the one that it projects.
pub(super) fn job_points(root: Node<'_, '_>, system: Node<'_, '_>, is_shifted: bool) -> Vec<JobPoint> {
    let position_of = |point: Node<'_, '_>| {
        let position = point.first("Local").or_else(|| point.first("WGS84").filter(|_| !is_shifted))?;
        Some(LatLon::from_degrees(number(position, "Latitude")?, number(position, "Longitude")?))
    };
    let both = |point: Node<'_, '_>| {
        let local = grid_of(point, "Grid").or_else(|| grid_of(point, "ComputedGrid"))?;
        Some(JobPoint { position: position_of(point)?, local })
    };
    let reduced: Vec<Node<'_, '_>> = root.all("Reductions").flat_map(|points| points.all("Point")).collect();
    let book: Vec<Node<'_, '_>> = root.all("FieldBook").flat_map(|book| book.children()).collect();
    let current = book.iter().copied().rev().take_while(|record| !CHANGES.contains(&record.tag_name().name()));
    let mut found: Vec<JobPoint> = reduced.iter().copied().filter_map(both).collect();
    if found.is_empty() {
        found.extend(current.filter(is_live).filter_map(both));
    }

    // A calibration's pairs name two points each. Reductions come last, since they hold a name's best values.
    let mut positions = HashMap::new();
    let mut grids = HashMap::new();
    for point in book.iter().copied().filter(is_live).chain(reduced.iter().copied()) {
        let Some(name) = words(point, "Name") else { continue };
        positions.extend(position_of(point).map(|position| (name.clone(), position)));
        grids.extend(grid_of(point, "Grid").map(|grid| (name, grid)));
    }
    let pairs = system.all("CalibrationPointPairs").flat_map(|pairs| pairs.all("CalibrationPointPair"));
    let horizontal = pairs.filter(|pair| !matches!(words(*pair, "Dimension").as_deref(), Some("0D" | "1D")));
    found.extend(horizontal.filter_map(|pair| {
        let position = *positions.get(&words(pair, "WGS84PointName")?)?;
        Some(JobPoint { position, local: *grids.get(&words(pair, "GridPointName")?)? })
    }));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_deleted_point_is_no_witness_however_its_flag_is_written() {
        for (flag, expected) in [("false", 1), ("0", 1), ("true", 0), ("1", 0)] {
            let job = format!(
                "<JOBFile><FieldBook><PointRecord><Deleted>{flag}</Deleted>\
                 <WGS84><Latitude>34</Latitude><Longitude>-118</Longitude></WGS84>\
                 <ComputedGrid><North>1000</North><East>2000</East></ComputedGrid>\
                 </PointRecord></FieldBook></JOBFile>"
            );
            let document = roxmltree::Document::parse(&job).unwrap();
            let root = document.root_element();
            assert_eq!(job_points(root, root, false).len(), expected, "{flag}");
        }
    }
}
