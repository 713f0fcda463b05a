//! The step that follows a projection: in WKT2's `DERIVEDPROJCRS`, and in CS-MAP's WKT1.

use super::node::Node;
use crate::base::{Result, bail, ensure, err, text};
use crate::crs::Scaling;
use crate::formats::parameters::affine::Affine;
use crate::formats::parameters::parameters::unit_of;
use crate::measure::{Angle, GridPoint, Length, Unit};

/// The parameters not yet used.
struct UnusedParameters<'a> {
    parameters: Vec<&'a Node>,
    /// Of the derived system's axes.
    unit: Unit,
}

/// A parameter's value, and its unit's size in metres, radians or unity.
struct ParameterValue {
    value: f64,
    unit_size: Option<f64>,
}

impl UnusedParameters<'_> {
    fn take(&mut self, name: &str, unit_keyword: &str) -> Result<ParameterValue> {
        let at = self.parameters.iter().position(|node| text::squash(node.name()) == text::squash(name));
        let node = self.parameters.remove(at.ok_or_else(|| err!("its deriving conversion has no \"{name}\""))?);
        ensure!(node.values.len() == 2, "the parameter \"{name}\" must have one value; write decimals with a point");
        let unit = node.children.iter().find(|child| child.keyword.ends_with("UNIT"));
        ensure!(
            unit.is_none_or(|unit| unit.is(&[unit_keyword, "UNIT"])),
            "the parameter \"{name}\" needs a {unit_keyword}"
        );
        Ok(ParameterValue { value: node.number(1)?, unit_size: unit.map(|unit| unit.number(1)).transpose()? })
    }

    fn length(&mut self, name: &str) -> Result<Length> {
        let ParameterValue { value, unit_size } = self.take(name, "LENGTHUNIT")?;
        ensure!(
            unit_size.is_some() || self.unit == Unit::Metre || value == 0.0,
            "the parameter \"{name}\" has no unit, and programs differ on whether it is then in meters or feet; add its LENGTHUNIT"
        );
        Ok(Length::new(value, unit_of(unit_size.unwrap_or(1.0))?).in_unit(self.unit))
    }

    fn offset(&mut self, east: &str, north: &str) -> Result<GridPoint> {
        Ok(GridPoint { east: self.length(east)?, north: self.length(north)? })
    }

    fn ratio(&mut self, name: &str) -> Result<f64> {
        let ParameterValue { value, unit_size } = self.take(name, "SCALEUNIT")?;
        Ok(value * unit_size.unwrap_or(1.0))
    }

    fn angle(&mut self, name: &str) -> Result<Angle> {
        let ParameterValue { value, unit_size } = self.take(name, "ANGLEUNIT")?;
        ensure!(unit_size.is_some() || value == 0.0, "the parameter \"{name}\" has no unit; add its ANGLEUNIT");
        let size = Angle::from_radians(unit_size.unwrap_or_default());
        // Files print a unit to few digits; it is still exactly a degree or a second.
        let usual = [Angle::from_degrees(1.0), Angle::from_seconds(1.0)];
        let exact = usual.into_iter().find(|usual| (size.degrees() / usual.degrees() - 1.0).abs() < 1e-6);
        Ok((exact.unwrap_or(size) * value).wrapped())
    }
}

/// EPSG's methods 9621, 9624 and 9656, from easting and northing to easting and northing.
pub(super) fn scaling(conversion: &Node, unit: Unit) -> Result<Scaling> {
    let parameters = conversion.children.iter().filter(|child| child.is(&["PARAMETER", "PARAMETERFILE"])).collect();
    let mut unused = UnusedParameters { parameters, unit };
    let method = conversion.need(&["METHOD"])?.name();
    let scaling = match text::squash(method).as_str() {
        "similaritytransformation" => Scaling {
            offset: unused.offset(
                "Ordinate 1 of evaluation point in target CRS",
                "Ordinate 2 of evaluation point in target CRS",
            )?,
            factor: unused.ratio("Scale factor for source CRS axes")?,
            // The axes turn counterclockwise, so azimuths grow by the angle.
            rotation: unused.angle("Rotation angle of source CRS axes")?,
            pivot: GridPoint::ORIGIN,
        },
        "affineparametrictransformation" => Affine {
            offset: unused.offset("A0", "B0")?,
            a1: unused.ratio("A1")?,
            a2: unused.ratio("A2")?,
            b1: unused.ratio("B1")?,
            b2: unused.ratio("B2")?,
        }
        .scaling()?,
        "cartesiangridoffsets" => Scaling {
            offset: unused.offset("Easting offset", "Northing offset")?,
            factor: 1.0,
            rotation: Angle::ZERO,
            pivot: GridPoint::ORIGIN,
        },
        _ => bail!(
            Unsupported,
            "it is derived by \"{}\"; only a similarity, an affine transformation with no shear, and grid offsets are read",
            text::excerpt(method)
        ),
    };
    if let Some(left) = unused.parameters.first() {
        bail!(
            Unsupported,
            "the parameter \"{}\" is not understood, and passing over it could move every coordinate",
            text::excerpt(left.name())
        );
    }
    Ok(scaling)
}

/// How CS-MAP ends the name of a projection that an affine step follows.
const POST_PROCESS: &str = "withaffinepostprocess";
const COEFFICIENTS: [&str; 6] = ["a0", "a1", "a2", "b0", "b1", "b2"];

/// The projection's own name, if the method is one of CS-MAP's with an affine step.
pub(super) fn before_post_process(method: &str) -> Option<String> {
    text::squash(method).strip_suffix(POST_PROCESS).map(str::to_owned)
}

/// Which of the step's coefficients a parameter is.
pub(super) fn coefficient_of(parameter: &Node) -> Option<&'static str> {
    let name = text::squash(parameter.name());
    COEFFICIENTS.into_iter().find(|letters| name == format!("affinetransformation{letters}coefficient"))
}

/// CS-MAP applies the step after the false origin, in the system's unit.
pub(super) fn post_process(conversion: &Node, unit: Unit) -> Result<Scaling> {
    let value = |letters: &str| {
        let given: Vec<&Node> =
            conversion.children.iter().filter(|node| coefficient_of(node) == Some(letters)).collect();
        match given[..] {
            [only] if only.values.len() == 2 && only.children.is_empty() => only.number(1),
            _ => Err(err!("its affine coefficient {} must be given once, as one number", letters.to_uppercase())),
        }
    };
    let offset = GridPoint::new(value("b0")?, value("a0")?, unit);
    Affine { offset, a1: value("a1")?, a2: value("a2")?, b1: value("b1")?, b2: value("b2")? }.scaling()
}
