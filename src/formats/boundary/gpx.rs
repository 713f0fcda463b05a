//! GPX tracks and routes, as lines.

use super::drawing::{Drawing, Shape, ShapeFormat, check_corners};
use crate::base::{Result, err};
use crate::formats::xml::stream::{self, Tag};
use crate::geodesy::plane::Xy;
use crate::measure::number;

fn corner(point: &Tag) -> Result<Xy> {
    let degrees = |name: &str| number::parse(point.attribute(name).ok_or_else(|| err!("a point has no {name}"))?);
    Ok(Xy { x: degrees("lon")?, y: degrees("lat")? })
}

pub(super) fn read(source: &str) -> Result<Drawing> {
    let mut drawing = Drawing::new(ShapeFormat::Gpx);
    let mut corners = Vec::new();
    let mut lines = 0;
    let mut waypoints = 0;
    stream::read(source.as_bytes(), |_, tag| {
        match tag.name.as_str() {
            "trkpt" | "rtept" => corners.push(corner(&tag)),
            "wpt" => waypoints += 1,
            "trkseg" | "rte" if !corners.is_empty() => {
                lines += 1;
                let label = format!("track {lines}");
                let line: Result<Vec<Xy>> = corners.drain(..).collect();
                drawing.add(&label, line.map(|line| vec![Shape::line(&label, line)]))?;
            }
            _ => {}
        }
        check_corners(corners.len()).map(|()| None)
    })?;
    drawing.leave_out(waypoints, "waypoint", ", since only tracks and routes are read");
    Ok(drawing)
}
