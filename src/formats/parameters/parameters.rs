//! A projection's parameters under their many names, gathered for one strict check.

use super::file_datum::FileDatum;
use super::{numbers, spellings};
use crate::base::{Result, bail, ensure, err, text};
use crate::crs::{DatedDatum, Definition};
use crate::formats::ParsedSystem;
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProjectionMethod {
    TransverseMercator,
    /// Esri's one name for both Lamberts.
    Lambert,
    LambertOne,
    LambertTwo,
    Hotine(HotineVariant),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    Latitude,
    Longitude,
    Scale,
    FalseNorthing,
    FalseEasting,
    FirstParallel,
    SecondParallel,
    Azimuth,
    GridAngle,
}

impl ProjectionMethod {
    pub(crate) fn named(name: &str) -> Result<Self> {
        Ok(match spellings::meaning(name).unwrap_or_default() {
            "tm" => Self::TransverseMercator,
            "lambert" => Self::Lambert,
            "lambert_1" => Self::LambertOne,
            "lambert_2" => Self::LambertTwo,
            "hotine_a" => Self::Hotine(HotineVariant::NaturalOrigin),
            "hotine_b" => Self::Hotine(HotineVariant::Center),
            _ => bail!(
                Unsupported,
                "the projection \"{}\" is not one of sitegrid's three: Transverse Mercator, Lambert conformal conic and Hotine oblique Mercator",
                text::excerpt(name)
            ),
        })
    }
}

impl Parameter {
    pub(crate) fn named(name: &str) -> Result<Self> {
        Ok(match spellings::meaning(name).unwrap_or_default() {
            "latitude" => Self::Latitude,
            "longitude" => Self::Longitude,
            "scale" => Self::Scale,
            "false_northing" => Self::FalseNorthing,
            "false_easting" => Self::FalseEasting,
            "parallel_1" => Self::FirstParallel,
            "parallel_2" => Self::SecondParallel,
            "azimuth" => Self::Azimuth,
            "grid_angle" => Self::GridAngle,
            _ => bail!(
                Unsupported,
                "the parameter \"{}\" is not understood, and passing over it could move every coordinate",
                text::excerpt(name)
            ),
        })
    }

    pub(crate) fn is_length(self) -> bool {
        matches!(self, Self::FalseNorthing | Self::FalseEasting)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Latitude => "latitude of origin",
            Self::Longitude => "central meridian",
            Self::Scale => "scale",
            Self::FalseNorthing => "false northing",
            Self::FalseEasting => "false easting",
            Self::FirstParallel => "first standard parallel",
            Self::SecondParallel => "second standard parallel",
            Self::Azimuth => "azimuth",
            Self::GridAngle => "grid angle",
        }
    }
}

pub(crate) fn unit_of(metres: f64) -> Result<Unit> {
    Unit::of_size(metres)
        .ok_or_else(|| err!("a unit of {metres} m is not the meter, the US survey foot or the international foot"))
}

/// Angles in degrees, lengths in `unit`.
pub(crate) struct Parameters {
    pub unit: Unit,
    values: [Option<f64>; 9],
    pub warnings: Vec<String>,
}

impl Parameters {
    pub(crate) fn new(unit: Unit) -> Self {
        Self { unit, values: [None; 9], warnings: Vec::new() }
    }

    pub(crate) fn set(&mut self, role: Parameter, value: f64) -> Result<()> {
        ensure!(self.values[role as usize].replace(value).is_none(), "the {} is given twice", role.title());
        Ok(())
    }

    pub(crate) fn set_length(&mut self, role: Parameter, length: Length) -> Result<()> {
        self.set(role, length.to(self.unit))
    }

    pub(crate) fn set_default(&mut self, role: Parameter, value: f64) {
        self.values[role as usize].get_or_insert(value);
    }

    pub(crate) fn get(&self, role: Parameter) -> Option<f64> {
        self.values[role as usize]
    }

    fn take(&mut self, role: Parameter) -> Option<f64> {
        self.values[role as usize].take()
    }

    fn need(&mut self, role: Parameter) -> Result<f64> {
        self.take(role).ok_or_else(|| err!("the {} is missing", role.title()))
    }

    /// Every parameter must be used, and none may be missing.
    pub(crate) fn finish(mut self, method: ProjectionMethod, name: &str, datum: FileDatum) -> Result<ParsedSystem> {
        let latitude = self.need(Parameter::Latitude)?;
        let (kind, scale) = match method {
            ProjectionMethod::TransverseMercator => (ProjectionKind::TransverseMercator, self.need(Parameter::Scale)?),
            ProjectionMethod::Hotine(variant) => {
                let azimuth = self.need(Parameter::Azimuth)?;
                let [azimuth, grid_angle] =
                    [azimuth, self.take(Parameter::GridAngle).unwrap_or(azimuth)].map(Angle::from_degrees);
                (ProjectionKind::Hotine { azimuth, grid_angle, variant }, self.need(Parameter::Scale)?)
            }
            _ => self.lambert(method, latitude)?,
        };
        let origin = LatLon::from_degrees(latitude, self.need(Parameter::Longitude)?);
        let false_origin =
            GridPoint::new(self.need(Parameter::FalseNorthing)?, self.need(Parameter::FalseEasting)?, self.unit);
        for role in [Parameter::FirstParallel, Parameter::SecondParallel, Parameter::Azimuth, Parameter::GridAngle] {
            ensure!(self.take(role).is_none(), "{} has no {}, yet the file gives one", kind.name(), role.title());
        }
        let projection = Projection { kind, origin, scale, false_origin };
        let definition = match datum.enlarged {
            Some(enlarged) => Definition::on_enlarged(datum.dated.datum, enlarged, projection, self.unit)?,
            None => Definition::new(datum.dated.datum, projection, self.unit)?,
        };
        let is_assumed = DatedDatum::named(&datum.name).is_none();
        self.warnings.extend(datum.warning.clone());
        Ok(ParsedSystem {
            name: text::excerpt(name),
            datum_name: datum.name,
            epoch: datum.dated.epoch,
            assumed_datum: datum.warning.filter(|_| is_assumed),
            has_enlarged_ellipsoid: datum.enlarged.is_some(),
            warnings: self.warnings,
            ..ParsedSystem::plain(definition)
        })
    }

    fn lambert(&mut self, method: ProjectionMethod, latitude: f64) -> Result<(ProjectionKind, f64)> {
        let first = self.take(Parameter::FirstParallel);
        let second = self.take(Parameter::SecondParallel);
        let scale = self.take(Parameter::Scale);
        ensure!(method != ProjectionMethod::LambertTwo || second.is_some(), "the second standard parallel is missing");
        // A scale and no parallel at all can only be the form with one, at the origin.
        let has_one = method == ProjectionMethod::LambertOne || (second.is_none() && scale.is_some());
        let first =
            first.or(has_one.then_some(latitude)).ok_or_else(|| err!("the first standard parallel is missing"))?;
        let tangent = [first, second.unwrap_or(first)].iter().all(|parallel| (parallel - latitude).abs() < 1e-10);
        ensure!(
            tangent || method != ProjectionMethod::LambertOne,
            "a Lambert with one parallel has it at its latitude of origin, and this file gives another"
        );
        ensure!(scale.is_some() || method != ProjectionMethod::LambertOne, "the scale is missing");
        let scale = scale.unwrap_or(1.0);
        if second.is_some() && scale != 1.0 {
            self.warnings.push(format!(
                "a Lambert with two parallels has a scale ({scale}). It was applied here, but some programs drop it in silence, which is {} ft for each 100,000 ft from the origin; use the equivalent with one parallel",
                number::trimmed((scale - 1.0).abs() * 1e5, 1)
            ));
        }
        self.warnings.extend((second.is_none() && !tangent).then(|| "its one standard parallel is not its latitude of origin. Both were used here, but some programs drop the parallel".to_owned()));
        let [first, second] = [first, second.unwrap_or(first)].map(Angle::from_degrees);
        Ok((
            if tangent { ProjectionKind::Lambert } else { ProjectionKind::LambertTwoParallels { first, second } },
            scale,
        ))
    }
}

/// The value of each parameter that a projection has, in the order asked for.
pub(crate) fn values<'a, Name>(
    projection: &Projection,
    wanted: &'a [(Parameter, Name)],
) -> Vec<(Parameter, &'a Name, String)> {
    let value = |role: Parameter| -> Option<String> {
        let angle = match (role, projection.kind) {
            (Parameter::FalseNorthing, _) => {
                return Some(numbers::distance(projection.false_origin.north.value()));
            }
            (Parameter::FalseEasting, _) => {
                return Some(numbers::distance(projection.false_origin.east.value()));
            }
            (Parameter::Scale, ProjectionKind::LambertTwoParallels { .. }) => return None,
            (Parameter::Scale, _) => return Some(numbers::decimal(projection.scale)),
            (Parameter::Latitude, _) | (Parameter::FirstParallel, ProjectionKind::Lambert) => {
                projection.origin.latitude
            }
            (Parameter::Longitude, _) => projection.origin.longitude,
            (Parameter::FirstParallel, ProjectionKind::LambertTwoParallels { first, .. }) => first,
            (Parameter::SecondParallel, ProjectionKind::LambertTwoParallels { second, .. }) => second,
            (Parameter::Azimuth, ProjectionKind::Hotine { azimuth, .. }) => azimuth.wrapped(),
            (Parameter::GridAngle, ProjectionKind::Hotine { grid_angle, .. }) => grid_angle.wrapped(),
            _ => return None,
        };
        Some(angle.degrees().to_string())
    };
    wanted.iter().filter_map(|(role, name)| Some((*role, name, value(*role)?))).collect()
}
