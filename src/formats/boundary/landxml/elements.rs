//! The lines, arcs and spirals of a `CoordGeom`, each as corners.

use crate::base::{Result, bail, ensure, err, text};
use crate::formats::boundary::curves;
use crate::formats::xml::stream::Tag;
use crate::geodesy::plane::Xy;
use crate::measure::number;
use num_complex::Complex64;
use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

const SPIRAL_STEPS: usize = 400;
const STEPS_PER_CORNER: usize = 20;
/// An element's own numbers may disagree by this share of its size. Other spirals are this near a clothoid.
const AGREEMENT: f64 = 0.01;

/// The file's survey points by their names, to which an element may refer.
pub(super) type NamedPoints = HashMap<String, Xy>;

pub(super) struct Element {
    pub corners: Vec<Xy>,
    /// Along its curve.
    pub length: f64,
}

pub(super) fn number_in(tag: &Tag, name: &str) -> Result<Option<f64>> {
    let read = |value: &str| value.parse().ok().filter(|number: &f64| number.abs() < 1e15);
    let refusal =
        |value: &str| err!("the {name} of a <{}> is \"{}\", which is no number", tag.name, text::excerpt(value));
    tag.attribute(name).map(|value| read(value).ok_or_else(|| refusal(value))).transpose()
}

fn named(name: &str, points: &NamedPoints) -> Result<Xy> {
    points
        .get(name)
        .copied()
        .ok_or_else(|| err!("it refers to a point \"{}\", which the file lacks", text::excerpt(name)))
}

fn point(element: &Tag, name: &str, points: &NamedPoints) -> Result<Xy> {
    let tag = element.child(name).ok_or_else(|| err!("a <{}> has no <{name}>", element.name))?;
    match (&tag.numbers()?[..], tag.attribute("pntRef")) {
        (&[north, east] | &[north, east, _], _) => Ok(Xy { x: east, y: north }),
        ([], Some(name)) => named(name, points),
        _ => bail!("a <{name}> holds \"{}\", which is no northing and easting", text::excerpt(&tag.text)),
    }
}

fn is_clockwise(element: &Tag) -> Result<bool> {
    match element.attribute("rot") {
        Some("cw") => Ok(true),
        Some("ccw") => Ok(false),
        _ => bail!("a <{}> does not say which way it turns (rot is cw or ccw)", element.name),
    }
}

/// The centre lies to the side that the curve turns to, unless the curve is more than half a circle.
fn centre_by_radius(curve: &Tag, [start, end]: [Xy; 2]) -> Result<Xy> {
    let chord = start.distance_to(end);
    let radius = number_in(curve, "radius")?.filter(|radius| chord > 0.0 && *radius * (2.0 + AGREEMENT) >= chord);
    let radius = radius.ok_or_else(|| err!("a <Curve> has neither a <Center> nor a radius that spans its ends"))?;
    let is_major = number_in(curve, "length")?.is_some_and(|length| length > PI * radius);
    let from_chord = (radius * radius - chord * chord / 4.0).max(0.0).sqrt();
    let leftward = if is_clockwise(curve)? == is_major { from_chord } else { -from_chord } / chord;
    Ok(start.toward(end, 0.5) + Xy { x: (start.y - end.y) * leftward, y: (end.x - start.x) * leftward })
}

impl Element {
    pub(super) fn read(tag: &Tag, points: &NamedPoints) -> Result<Self> {
        let ends = || -> Result<[Xy; 2]> { Ok([point(tag, "Start", points)?, point(tag, "End", points)?]) };
        match tag.name.as_str() {
            "Line" => Ok(Self::straight(ends()?.to_vec())),
            "Curve" if tag.child("Center").is_none() => Self::arc(tag, ends()?, centre_by_radius(tag, ends()?)?),
            "Curve" => Self::arc(tag, ends()?, point(tag, "Center", points)?),
            "Spiral" => Self::spiral(tag, ends()?),
            "IrregularLine" => Self::irregular(tag, ends()?),
            "Chain" => {
                tag.text.split_whitespace().map(|name| named(name, points)).collect::<Result<_>>().map(Self::straight)
            }
            other => bail!("it has a <{}>, which is not read", text::excerpt(other)),
        }
    }

    fn straight(corners: Vec<Xy>) -> Self {
        Self { length: corners.windows(2).map(|side| side[0].distance_to(side[1])).sum(), corners }
    }

    fn irregular(tag: &Tag, [start, end]: [Xy; 2]) -> Result<Self> {
        let lists = [("PntList2D", 2), ("PntList3D", 3)];
        let list = lists.into_iter().find_map(|(name, width)| Some((tag.child(name)?, width)));
        let (list, width) = list.ok_or_else(|| err!("an <IrregularLine> has no list of points"))?;
        let numbers = list.numbers()?;
        ensure!(numbers.len() % width == 0, "a <{}> ends in the middle of a point", list.name);
        let between = numbers.chunks(width).map(|point| Xy { x: point[1], y: point[0] });
        Ok(Self::straight([start].into_iter().chain(between).chain([end]).collect()))
    }

    fn arc(tag: &Tag, [start, end]: [Xy; 2], centre: Xy) -> Result<Self> {
        let radius = centre.distance_to(start);
        let other_radius = centre.distance_to(end);
        ensure!(
            (radius - other_radius).abs() <= AGREEMENT * radius,
            "a <Curve> starts {} from its center and ends {} from it",
            number::trimmed(radius, 3),
            number::trimmed(other_radius, 3)
        );
        if start == end && number_in(tag, "length")?.is_some_and(|length| length < radius) {
            return Ok(Self::straight(vec![start, end]));
        }
        let is_clockwise = is_clockwise(tag)?;
        let direction = |to: Xy| (to.y - centre.y).atan2(to.x - centre.x).to_degrees();
        let [from, to] = if is_clockwise { [end, start] } else { [start, end] }.map(direction);
        let mut corners: Vec<Xy> = curves::corners(&curves::arc(centre, radius, from, to)).collect();
        if is_clockwise {
            corners.reverse();
        }
        let last = corners.len() - 1;
        (corners[0], corners[last]) = (start, end);
        let sweep = if start == end { TAU } else { (to - from).to_radians().rem_euclid(TAU) };
        Ok(Self { corners, length: radius * sweep })
    }

    /// A clothoid, whose curvature changes evenly along it, laid on the spiral's two ends.
    fn spiral(tag: &Tag, [start, end]: [Xy; 2]) -> Result<Self> {
        let length = number_in(tag, "length")?
            .filter(|length| *length >= 0.0)
            .ok_or_else(|| err!("a <Spiral> has no length"))?;
        if start == end {
            return Ok(Self::straight(vec![start, end]));
        }
        let turn = if is_clockwise(tag)? { -1.0 } else { 1.0 };
        // A tangent's radius is written as INF, or as 0.
        let curvature = |name: &str| match tag.attribute(name).map(str::parse::<f64>) {
            Some(Ok(0.0)) => Ok(0.0),
            Some(Ok(radius)) if !radius.is_nan() => Ok(turn / radius.abs()),
            _ => Err(err!("a <Spiral> has no usable {name}")),
        };
        let (first, last) = (curvature("radiusStart")?, curvature("radiusEnd")?);
        let step = length / SPIRAL_STEPS as f64;
        let mut path = vec![Complex64::ZERO];
        for index in 0..SPIRAL_STEPS {
            let along = (index as f64 + 0.5) * step;
            let heading = along * (first + (last - first) * along / (2.0 * length));
            path.push(path[index] + Complex64::from_polar(step, heading));
        }
        let onto_chord = Complex64::new(end.x - start.x, end.y - start.y) / path[SPIRAL_STEPS];
        ensure!(
            (onto_chord.norm() - 1.0).abs() <= AGREEMENT,
            "a <Spiral>'s length and radii do not lead from its start to its end"
        );
        let placed = |at: &Complex64| start + Xy { x: (at * onto_chord).re, y: (at * onto_chord).im };
        let corners = path[..SPIRAL_STEPS].iter().step_by(STEPS_PER_CORNER).map(placed).chain([end]).collect();
        Ok(Self { corners, length })
    }
}
