//! Plane geometry for outlines: containment, distance and crossings.

use super::Ellipsoid;
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit};
use num_complex::Complex64;

/// A point on any plane: metres east and north, or a raster's column and row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy {
    pub x: f64,
    pub y: f64,
}

impl Xy {
    pub(crate) fn of(grid: GridPoint) -> Self {
        Self { x: grid.east.metres(), y: grid.north.metres() }
    }

    pub(crate) fn grid(self) -> GridPoint {
        GridPoint::new(self.y, self.x, Unit::Metre)
    }

    pub(crate) fn complex(self) -> Complex64 {
        Complex64::new(self.y, self.x)
    }

    pub(crate) fn distance_to(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The point `share` of the way to `other`.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        Self { x: self.x + (other.x - self.x) * share, y: self.y + (other.y - self.y) * share }
    }

    /// Twice the signed area of the triangle; positive when it turns left.
    pub(crate) fn turn(self, b: Self, c: Self) -> f64 {
        (b.x - self.x) * (c.y - self.y) - (b.y - self.y) * (c.x - self.x)
    }

    /// The share of the way from `a` to `b` at which that side comes nearest.
    pub(crate) fn share_along(self, a: Self, b: Self) -> f64 {
        let dx = b.x - a.x;
        let dy = b.y - a.y;
        let along = ((self.x - a.x) * dx + (self.y - a.y) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
        along.clamp(0.0, 1.0)
    }

    fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        self.distance_to(a.toward(b, self.share_along(a, b)))
    }
}

/// Metres east and north of a centre, linear in degrees. For outlines and pictures, never coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LocalPlane {
    centre: LatLon,
    per_degree: Xy,
}

impl LocalPlane {
    pub(crate) fn at(centre: LatLon) -> Self {
        let earth = Ellipsoid::GRS80;
        let latitude = centre.latitude;
        let x = earth.prime_vertical_radius(latitude).metres() * latitude.radians().cos();
        Self { centre, per_degree: Xy { x: x.to_radians(), y: earth.meridian_radius(latitude).metres().to_radians() } }
    }

    pub(crate) fn place(&self, position: LatLon) -> Xy {
        Xy {
            x: (position.longitude - self.centre.longitude).wrapped().degrees() * self.per_degree.x,
            y: (position.latitude - self.centre.latitude).degrees() * self.per_degree.y,
        }
    }

    /// From the centre to the farthest of some positions.
    pub(crate) fn reach(&self, positions: &[LatLon]) -> Length {
        Length::from_metres(
            positions.iter().map(|position| self.place(*position).distance_to(Xy::default())).fold(0.0, f64::max),
        )
    }

    pub(crate) fn position(&self, at: Xy) -> LatLon {
        LatLon {
            latitude: self.centre.latitude + Angle::from_degrees(at.y / self.per_degree.y),
            longitude: (self.centre.longitude + Angle::from_degrees(at.x / self.per_degree.x)).wrapped(),
        }
    }
}

/// The least and greatest corner of some points.
pub(crate) fn bounds(points: impl IntoIterator<Item = Xy>) -> (Xy, Xy) {
    let start = (Xy { x: f64::MAX, y: f64::MAX }, Xy { x: f64::MIN, y: f64::MIN });
    points.into_iter().fold(start, |(low, high), p| {
        (Xy { x: low.x.min(p.x), y: low.y.min(p.y) }, Xy { x: high.x.max(p.x), y: high.y.max(p.y) })
    })
}

/// Each side of a ring, the closing one too.
pub(crate) fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Where the side from `a` to `b` crosses the level `y`; its upper end does not count.
pub(crate) fn crossing(a: Xy, b: Xy, y: f64) -> Option<f64> {
    ((a.y > y) != (b.y > y)).then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
}

/// By the even-odd rule, so that a ring inside another is a hole.
pub(crate) fn contains(rings: &[Vec<Xy>], point: Xy) -> bool {
    let crossings = rings.iter().flat_map(|ring| sides(ring)).filter_map(|(a, b)| crossing(a, b, point.y));
    crossings.filter(|x| *x > point.x).count() % 2 == 1
}

/// Zero inside the rings.
pub(crate) fn distance_outside(rings: &[Vec<Xy>], point: Xy) -> f64 {
    if contains(rings, point) {
        return 0.0;
    }
    rings.iter().flat_map(|ring| sides(ring)).map(|(a, b)| point.distance_to_segment(a, b)).fold(f64::MAX, f64::min)
}

/// Positive when the ring runs anticlockwise.
pub(crate) fn signed_area(ring: &[Xy]) -> f64 {
    sides(ring).map(|(a, b)| ring[0].turn(a, b)).sum::<f64>() / 2.0
}

/// The first corners of two sides of the ring that cross each other.
pub(crate) fn self_crossing(ring: &[Xy]) -> Option<(usize, usize)> {
    let mut sorted: Vec<(usize, Xy, Xy)> =
        sides(ring).enumerate().map(|(at, (a, b))| if a.x <= b.x { (at, a, b) } else { (at, b, a) }).collect();
    sorted.sort_by(|one, other| one.1.x.total_cmp(&other.1.x));
    sorted.iter().enumerate().find_map(|(index, &(first, a, b))| {
        let mut overlapping = sorted[index + 1..].iter().take_while(|(_, c, _)| c.x <= b.x);
        let crossed =
            overlapping.find(|&&(_, c, d)| a.turn(b, c) * a.turn(b, d) < 0.0 && c.turn(d, a) * c.turn(d, b) < 0.0);
        crossed.map(|&(second, ..)| (first.min(second), first.max(second)))
    })
}

/// The two loops of a ring whose sides from these corners cross. Each begins at the crossing.
pub(crate) fn split_at_crossing(ring: &[Xy], (first, second): (usize, usize)) -> [Vec<Xy>; 2] {
    let from = ring[second];
    let to = ring[(second + 1) % ring.len()];
    let before = from.turn(to, ring[first]);
    let after = from.turn(to, ring[first + 1]);
    let crossing = [ring[first].toward(ring[first + 1], before / (before - after))];
    [[&crossing, &ring[first + 1..=second]].concat(), [&crossing, &ring[second + 1..], &ring[..=first]].concat()]
}

/// Judged by most of a few corners, since a hole may touch its outer ring.
pub(crate) fn encloses(outer: &Vec<Xy>, inner: &[Xy]) -> bool {
    let tried = inner.iter().skip(1).step_by(inner.len() / 5 + 1);
    let inside = tried.clone().filter(|corner| contains(std::slice::from_ref(outer), **corner)).count();
    2 * inside > tried.count()
}

/// Sorts rings into polygons, each an outer ring and its holes. An island in a hole is a polygon again.
pub(crate) fn nested(mut rings: Vec<Vec<Xy>>) -> Vec<Vec<Vec<Xy>>> {
    // The bits of a positive number sort as the number does.
    rings.sort_by_cached_key(|ring| std::cmp::Reverse(signed_area(ring).abs().to_bits()));
    let boxes: Vec<(Xy, Xy)> = rings.iter().map(|ring| bounds(ring.iter().copied())).collect();
    let mut polygons: Vec<Vec<Vec<Xy>>> = Vec::new();
    // For each ring so far, the polygon whose outer ring it is.
    let mut outer_of: Vec<Option<usize>> = Vec::new();
    for (index, ring) in rings.iter().enumerate() {
        let (low, high) = boxes[index];
        let holds = |larger: &usize| {
            let (least, greatest) = boxes[*larger];
            let is_in_box = least.x <= low.x && least.y <= low.y && high.x <= greatest.x && high.y <= greatest.y;
            is_in_box && rings[*larger] != *ring && encloses(&rings[*larger], ring)
        };
        let around = (0..index).rfind(holds).and_then(|larger| outer_of[larger]);
        outer_of.push(around.is_none().then_some(polygons.len()));
        match around {
            Some(polygon) => polygons[polygon].push(ring.clone()),
            None => polygons.push(vec![ring.clone()]),
        }
    }
    polygons
}

/// The convex hull's corners, anticlockwise.
pub(crate) fn hull(mut points: Vec<Xy>) -> Vec<Xy> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let chain = |points: &mut dyn Iterator<Item = &Xy>| {
        let mut kept: Vec<Xy> = Vec::new();
        for &point in points {
            while matches!(kept[..], [.., a, b] if a.turn(b, point) <= 0.0) {
                kept.pop();
            }
            kept.push(point);
        }
        kept.pop();
        kept
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

/// The ring with corners added until no side is longer than `longest`.
pub(crate) fn densified(ring: &[Xy], longest: f64) -> Vec<Xy> {
    let split = |(a, b): (Xy, Xy)| {
        let pieces = (a.distance_to(b) / longest).ceil().max(1.0) as u32;
        (0..pieces).map(move |piece| a.toward(b, f64::from(piece) / f64::from(pieces)))
    };
    sides(ring).flat_map(split).collect()
}

/// The least-squares `to = factor × from + shift`, with points as north + i·east, so that the
/// factor's size is a scale and its angle a clockwise rotation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Similarity {
    pub factor: Complex64,
    pub from_centre: Complex64,
    pub to_centre: Complex64,
    /// The sum of the squared distances of the `from` points from their centre.
    pub spread: f64,
}

impl Similarity {
    /// The factor is 1 where the `from` points coincide.
    pub(crate) fn fit(pairs: &[(Xy, Xy)]) -> Self {
        let count = pairs.len() as f64;
        let from_centre = pairs.iter().map(|pair| pair.0.complex()).sum::<Complex64>() / count;
        let to_centre = pairs.iter().map(|pair| pair.1.complex()).sum::<Complex64>() / count;
        let spread: f64 = pairs.iter().map(|pair| (pair.0.complex() - from_centre).norm_sqr()).sum();
        let product: Complex64 =
            pairs.iter().map(|(from, to)| (from.complex() - from_centre).conj() * (to.complex() - to_centre)).sum();
        Self {
            factor: if spread > 1e-12 { product / spread } else { Complex64::new(1.0, 0.0) },
            from_centre,
            to_centre,
            spread,
        }
    }

    pub(crate) fn apply(&self, from: Xy) -> Xy {
        let to = self.to_centre + self.factor * (from.complex() - self.from_centre);
        Xy { x: to.im, y: to.re }
    }
}

impl std::ops::Add for Xy {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}
