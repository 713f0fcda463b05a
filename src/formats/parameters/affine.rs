//! An affine step after a projection, which is a recipe if it keeps shapes.

use crate::base::{Result, ensure};
use crate::crs::{Definition, Scaling};
use crate::formats::ParsedSystem;
use crate::geodesy::{Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, number};

/// Coefficients that differ by less move no coordinate in the United States by 0.001 ft.
const SAME_COEFFICIENT: f64 = 2e-11;

/// `east = offset.east + a1 × E + a2 × N`, and `north = offset.north + b1 × E + b2 × N`, in EPSG's letters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Affine {
    pub offset: GridPoint,
    pub a1: f64,
    pub a2: f64,
    pub b1: f64,
    pub b2: f64,
}

impl Affine {
    /// A turned Transverse Mercator as a plain one with no false origin, and the step that follows it.
    pub(crate) fn split(turned: &Projection) -> (Projection, Self) {
        let false_origin = GridPoint::ORIGIN.in_unit(turned.false_origin.east.unit());
        let plain = Projection { kind: ProjectionKind::TransverseMercator, false_origin, ..*turned };
        let (sin, cos) = turned.kind.turn().radians().sin_cos();
        (plain, Self { offset: turned.false_origin, a1: cos, a2: sin, b1: -sin, b2: cos })
    }

    pub(crate) fn scaling(self) -> Result<Scaling> {
        let Self { offset, a1, a2, b1, b2 } = self;
        ensure!(
            a1 * b2 - a2 * b1 > 0.0,
            Unsupported,
            "its affine step mirrors or flattens the grid; only a scale, a rotation and a shift are read"
        );
        let shear = (a1 - b2).hypot(a2 + b1);
        ensure!(
            shear <= SAME_COEFFICIENT,
            Unsupported,
            "its affine step has a shear, or a scale that differs with direction, of {} ppm; only one scale, a rotation and a shift are read",
            number::trimmed(shear * 1e6, 5)
        );
        let along = (a1 + b2) / 2.0;
        let across = (a2 - b1) / 2.0;
        let factor = number::round(along.hypot(across), 14);
        Ok(Scaling { factor, rotation: Angle::from_radians(across.atan2(along)), pivot: GridPoint::ORIGIN, offset })
    }
}

/// The system after a file's own scaling, if that is one which a survey could have.
pub(crate) fn scaled(definition: &Definition, scaling: Scaling) -> Result<Definition> {
    ensure!(
        (0.9..=1.1).contains(&scaling.factor),
        Unsupported,
        "it scales its projection by {}; the factor must be between 0.9 and 1.1, and cannot change the unit",
        scaling.factor
    );
    let is_unmoved = scaling.offset.distance_to(GridPoint::ORIGIN).metres() == 0.0;
    if is_unmoved && scaling.factor == 1.0 && scaling.rotation == Angle::ZERO {
        return Ok(definition.clone());
    }
    definition.scaled(scaling)
}

/// What was found of a base system, with its step folded in. The base's code no longer names it.
pub(crate) fn derived(base: ParsedSystem, scaling: Scaling) -> Result<ParsedSystem> {
    Ok(ParsedSystem { definition: scaled(&base.definition, scaling)?, epsg: None, ..base })
}
