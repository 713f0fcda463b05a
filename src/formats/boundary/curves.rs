//! Polylines with arcs, and the chords that stand for them.

use crate::geodesy::plane::Xy;
use std::f64::consts::TAU;

/// How far a chord may stray from its arc, in the drawing's unit.
const STRAY: f64 = 0.01;
const LEAST_STEP: f64 = 0.25_f64.to_radians();
const GREATEST_STEP: f64 = 10.0_f64.to_radians();

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Vertex {
    pub at: Xy,
    /// Of the side that starts here: the tangent of a quarter of its arc, positive anticlockwise.
    pub bulge: f64,
}

/// A closed one ends with its first vertex again.
pub(super) type Curve = Vec<Vertex>;

pub(super) fn close(curve: &mut Curve) {
    if let [first, .., last] = curve[..]
        && first.at != last.at
    {
        curve.push(first);
    }
}

/// Anticlockwise between two angles in degrees, and the whole way round where they are one.
pub(super) fn arc(centre: Xy, radius: f64, start: f64, end: f64) -> Curve {
    let sweep = (end - start).rem_euclid(360.0).to_radians();
    let is_circle = sweep == 0.0;
    let sweep = if is_circle { TAU } else { sweep };
    // In halves, since a whole circle has no chord.
    let vertex = |share: f64| {
        let (sin, cos) = (start.to_radians() + sweep * share).sin_cos();
        Vertex { at: centre + Xy { x: radius * cos, y: radius * sin }, bulge: (sweep / 8.0).tan() }
    };
    vec![vertex(0.0), vertex(0.5), vertex(if is_circle { 0.0 } else { 1.0 })]
}

/// The curve as seen from behind, with east and west exchanged.
pub(super) fn mirror(curve: &mut Curve) {
    for vertex in curve {
        vertex.at.x = -vertex.at.x;
        vertex.bulge = -vertex.bulge;
    }
}

pub(super) fn corners(curve: &Curve) -> impl Iterator<Item = Xy> + '_ {
    let sides = curve.windows(2).flat_map(|ends| side(ends[0], ends[1].at));
    sides.chain(curve.last().map(|last| last.at))
}

/// The corners of one side, short of its end.
fn side(from: Vertex, to: Xy) -> Vec<Xy> {
    let chord = from.at.distance_to(to);
    if from.bulge.abs() < 1e-9 || chord == 0.0 {
        return vec![from.at];
    }
    let sweep = 4.0 * from.bulge.atan();
    let to_centre = (1.0 / from.bulge - from.bulge) / 4.0;
    let leftward = Xy { x: (from.at.y - to.y) * to_centre, y: (to.x - from.at.x) * to_centre };
    let centre = from.at.toward(to, 0.5) + leftward;
    let radius = centre.distance_to(from.at);
    let start = (from.at.y - centre.y).atan2(from.at.x - centre.x);
    let step = (8.0 * STRAY / radius).sqrt().clamp(LEAST_STEP, GREATEST_STEP);
    let chords = (sweep.abs() / step).ceil() as u32;
    let along = (1..chords).map(|count| {
        let (sin, cos) = (start + sweep * f64::from(count) / f64::from(chords)).sin_cos();
        centre + Xy { x: radius * cos, y: radius * sin }
    });
    [from.at].into_iter().chain(along).collect()
}
