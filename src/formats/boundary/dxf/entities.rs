//! The entities that can be part of an outline.

use super::pairs::Pair;
use crate::base::{Result, bail, ensure, err};
use crate::formats::boundary::curves::{self, Curve, Vertex};
use crate::geodesy::plane::Xy;

pub(super) const OUTLINES: [&str; 6] = ["LWPOLYLINE", "POLYLINE", "LINE", "ARC", "CIRCLE", "HATCH"];

/// Flags of a polyline.
const CLOSED: u32 = 1;
const THREE_D: u32 = 8;
const MESH: u32 = 16 | 64;
/// A vertex that steers a splined polyline, and is not on it.
const FRAME_POINT: u32 = 16;
/// A loop of a hatch that is a polyline, and one that only clears the space round a text.
const POLYLINE_LOOP: u32 = 2;
const TEXT_LOOP: u32 = 8;

/// The pairs from one code 0 to the next.
#[derive(Debug)]
pub(super) struct Record {
    /// In capitals.
    pub kind: String,
    pub pairs: Vec<Pair>,
}

/// The first value of each code among some pairs.
pub(super) trait Groups {
    fn text(&self, code: u16) -> Option<&str>;
    fn number(&self, code: u16) -> Result<Option<f64>>;

    fn need(&self, code: u16) -> Result<f64> {
        self.number(code)?.ok_or_else(|| err!("group {code} is missing"))
    }

    fn flags(&self, code: u16) -> u32 {
        self.number(code).ok().flatten().unwrap_or_default() as u32
    }

    /// The code of a northing is ten more than its easting's.
    fn point(&self, code: u16) -> Result<Xy> {
        Ok(Xy { x: self.need(code)?, y: self.need(code + 10)? })
    }
}

impl Groups for [Pair] {
    fn text(&self, code: u16) -> Option<&str> {
        self.iter().find(|pair| pair.code == code).map(Pair::text)
    }

    fn number(&self, code: u16) -> Result<Option<f64>> {
        self.iter().find(|pair| pair.code == code).map(Pair::number).transpose()
    }
}

/// Each run of pairs that opens with a code.
fn runs(pairs: &[Pair], code: u16) -> impl Iterator<Item = &[Pair]> {
    pairs.chunk_by(move |_, next| next.code != code).filter(move |run| run[0].code == code)
}

fn vertex(pairs: &[Pair]) -> Result<Vertex> {
    Ok(Vertex { at: pairs.point(10)?, bulge: pairs.number(42)?.unwrap_or_default() })
}

/// A POLYLINE's vertices follow it as records of their own.
pub(super) fn polyline_vertex(record: &Record) -> Option<Result<Vertex>> {
    (record.pairs.flags(70) & FRAME_POINT == 0).then(|| vertex(&record.pairs))
}

fn line(pairs: &[Pair]) -> Result<Curve> {
    Ok([pairs.point(10)?, pairs.point(11)?].map(|at| Vertex { at, bulge: 0.0 }).to_vec())
}

/// One curve, or for a hatch its loops, as seen from above.
pub(super) fn curves(record: &Record, vertices: Result<Curve>) -> Result<Vec<Curve>> {
    let pairs = &record.pairs[..];
    let flags = pairs.flags(70);
    let mut curves = match record.kind.as_str() {
        "LINE" => return Ok(vec![line(pairs)?]),
        "ARC" => vec![curves::arc(pairs.point(10)?, pairs.need(40)?, pairs.need(50)?, pairs.need(51)?)],
        "CIRCLE" => vec![curves::arc(pairs.point(10)?, pairs.need(40)?, 0.0, 0.0)],
        "HATCH" => hatch_loops(pairs)?,
        "POLYLINE" if flags & MESH != 0 => bail!(Unsupported, "a mesh is not an outline"),
        "POLYLINE" => vec![vertices?],
        _ => vec![runs(pairs, 10).map(vertex).collect::<Result<_>>()?],
    };
    if record.kind.ends_with("POLYLINE") && flags & CLOSED != 0 {
        curves.iter_mut().for_each(curves::close);
    }
    let is_in_world_axes = record.kind == "POLYLINE" && flags & THREE_D != 0;
    if !is_in_world_axes && faces_down(pairs)? {
        curves.iter_mut().for_each(curves::mirror);
    }
    Ok(curves)
}

/// A flat entity is drawn on the plane that its extrusion stands on, and mirroring turns that over.
fn faces_down(pairs: &[Pair]) -> Result<bool> {
    let lean = pairs.number(210)?.unwrap_or_default().hypot(pairs.number(220)?.unwrap_or_default());
    let up = pairs.number(230)?.unwrap_or(1.0);
    ensure!(lean <= 1e-6 * up.abs(), Unsupported, "it is drawn on a tilted plane; flatten it");
    Ok(up < 0.0)
}

fn hatch_loops(pairs: &[Pair]) -> Result<Vec<Curve>> {
    // The pattern and the seed points follow the loops, and use the same codes.
    let end = pairs.iter().position(|pair| [75, 98].contains(&pair.code)).unwrap_or(pairs.len());
    let mut loops = Vec::new();
    for path in runs(&pairs[..end], 92).filter(|path| path.flags(92) & TEXT_LOOP == 0) {
        let mut curve: Curve = if path.flags(92) & POLYLINE_LOOP != 0 {
            runs(path, 10).map(vertex).collect::<Result<_>>()?
        } else {
            runs(path, 72).map(hatch_edge).collect::<Result<Vec<_>>>()?.concat()
        };
        curves::close(&mut curve);
        loops.push(curve);
    }
    Ok(loops)
}

fn hatch_edge(edge: &[Pair]) -> Result<Curve> {
    let mut curve = match edge.flags(72) {
        1 => line(edge)?,
        2 if edge.number(73)? != Some(0.0) => {
            curves::arc(edge.point(10)?, edge.need(40)?, edge.need(50)?, edge.need(51)?)
        }
        2 => {
            // A clockwise edge counts its angles clockwise too.
            let backward = curves::arc(edge.point(10)?, edge.need(40)?, -edge.need(51)?, -edge.need(50)?);
            backward.into_iter().rev().map(|vertex| Vertex { bulge: -vertex.bulge, ..vertex }).collect()
        }
        _ => bail!(Unsupported, "an edge is a spline or an ellipse; draw the outline as a polyline"),
    };
    if let Some(last) = curve.last_mut() {
        last.bulge = 0.0;
    }
    Ok(curve)
}
