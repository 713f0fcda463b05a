//! Mending what is slightly wrong with a site's shapes, and saying so.

use crate::base::{Result, bail, err, text};
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{LatLon, number};

/// In square metres; a smaller ring is a sliver.
const LEAST_AREA: f64 = 1.0;
/// A loop of up to this share of its ring is a slip of the hand. A larger one leaves the site in doubt.
const SMALL_LOOP: f64 = 0.02;
const MOST_LOOPS: usize = 50;
/// In metres; however small the site, a shape this near is not far from it.
const NEAR: f64 = 1000.0;

/// The polygons without their slivers and small loops. Sound ones are left exactly as they are.
pub(super) fn mended(
    local_plane: &LocalPlane,
    polygons: &[Vec<Vec<LatLon>>],
    warnings: &mut Vec<String>,
) -> Result<Vec<Vec<Vec<LatLon>>>> {
    let span = |polygon: &Vec<Vec<LatLon>>| {
        BoundingBox::around(local_plane, &polygon.concat()).map_or(0.0, BoundingBox::diagonal)
    };
    let greatest = polygons.iter().map(span).fold(0.0, f64::max);
    let mut kept = Vec::new();
    let mut loops = Vec::new();
    let mut slivers = Vec::new();
    let mut tangles = Vec::new();
    for polygon in polygons {
        let mut rings = Vec::new();
        for ring in polygon {
            let name = if rings.is_empty() { "ring" } else { "hole" };
            match untangled(local_plane, ring, &mut loops) {
                Ok(Some(ring)) => rings.push(ring),
                Ok(None) => {
                    let place = ring.first().map_or_else(String::new, |corner| format!(" at {corner:.0}"));
                    slivers.push(format!("the {name}{place} is left out: it is a sliver, and encloses no ground"));
                }
                // Without its main shape, what is left would not be the site.
                Err(error) if rings.is_empty() && span(polygon) >= greatest => return Err(error),
                Err(_) => tangles.push(format!("the {name} at {:.0} is left out: it crosses itself", ring[0])),
            }
            if rings.is_empty() {
                break;
            }
        }
        kept.extend((!rings.is_empty()).then_some(rings));
    }
    if kept.is_empty() {
        bail!("a ring of the boundary encloses no ground; it needs three corners that are not in line");
    }
    warnings.extend([tangles, loops, slivers].into_iter().flat_map(text::first_few));
    Ok(kept)
}

fn area(ring: &[Xy]) -> f64 {
    plane::signed_area(ring).abs()
}

/// The ring with its small loops cut off; `None` for a sliver.
fn untangled(local_plane: &LocalPlane, corners: &[LatLon], warnings: &mut Vec<String>) -> Result<Option<Vec<LatLon>>> {
    let mut ring: Vec<Xy> = corners.iter().map(|corner| local_plane.place(*corner)).collect();
    let Some((first, second)) = plane::self_crossing(&ring) else {
        return Ok((ring.len() >= 3 && area(&ring) >= LEAST_AREA).then(|| corners.to_vec()));
    };
    let mut cut_off = 0.0;
    let mut said = Vec::new();
    for _ in 0..=MOST_LOOPS {
        let Some(sides) = plane::self_crossing(&ring) else {
            if area(&ring) < LEAST_AREA {
                return Ok(None);
            }
            warnings.append(&mut said);
            return Ok(Some(ring.into_iter().map(|at| local_plane.position(at)).collect()));
        };
        let mut loops = plane::split_at_crossing(&ring, sides);
        loops.sort_by(|a, b| area(a).total_cmp(&area(b)));
        let [small, large] = loops;
        // The areas of a loop that crosses itself again may cancel.
        let lost =
            if plane::self_crossing(&small).is_some() { area(&plane::hull(small.clone())) } else { area(&small) };
        cut_off += lost;
        if cut_off > LEAST_AREA.max(SMALL_LOOP * area(&large)) {
            break;
        }
        said.push(format!(
            "the boundary crosses itself at {:.0}, and the loop of {} square meters there is left out",
            local_plane.position(small[0]),
            number::grouped(lost, 1)
        ));
        ring = large;
    }
    Err(err!(
        "the boundary crosses itself: the side from corner {} ({:.0}) crosses the side from corner {}; redraw it",
        first + 1,
        corners[first],
        second + 1
    ))
}

/// The box round a shape.
#[derive(Clone, Copy)]
struct BoundingBox {
    low: Xy,
    high: Xy,
}

impl BoundingBox {
    fn around(local_plane: &LocalPlane, corners: &[LatLon]) -> Option<Self> {
        let (low, high) = plane::bounds(corners.iter().map(|corner| local_plane.place(*corner)));
        (!corners.is_empty()).then_some(Self { low, high })
    }

    fn diagonal(self) -> f64 {
        self.low.distance_to(self.high)
    }

    fn gap_to(self, other: Self) -> f64 {
        let across = (other.low.x - self.high.x).max(self.low.x - other.high.x).max(0.0);
        let up = (other.low.y - self.high.y).max(self.low.y - other.high.y).max(0.0);
        across.hypot(up)
    }

    fn with(self, other: Self) -> Self {
        let (low, high) = plane::bounds([self.low, self.high, other.low, other.high]);
        Self { low, high }
    }
}

/// A warning for each shape that lies farther from the rest than the rest is wide.
pub(super) fn outliers<'a>(local_plane: &LocalPlane, shapes: impl Iterator<Item = &'a Vec<LatLon>>) -> Vec<String> {
    let mut frames: Vec<BoundingBox> = shapes.filter_map(|corners| BoundingBox::around(local_plane, corners)).collect();
    let Some(mut rest) = frames.iter().copied().min_by(|a, b| b.diagonal().total_cmp(&a.diagonal())) else {
        return Vec::new();
    };
    frames.sort_by(|a, b| rest.gap_to(*a).total_cmp(&rest.gap_to(*b)));
    let mut warnings = Vec::new();
    for frame in frames {
        let gap = rest.gap_to(frame);
        if gap <= rest.diagonal().max(NEAR) {
            rest = rest.with(frame);
            continue;
        }
        warnings.push(format!(
            "the shape at {:.0} lies {} km from the rest, and counts as part of the site; remove it if it is not",
            local_plane.position(frame.low.toward(frame.high, 0.5)),
            number::grouped(gap / 1000.0, 1)
        ));
    }
    text::first_few(warnings)
}
