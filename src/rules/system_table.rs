//! The `[system]` table, which profiles and projects share.

use super::recipe::{FactorFrom, Method, ProjectionChoice, Recipe, Turn, TypedProjection};
use crate::base::toml_text::{self, Scalar, filled};
use crate::base::{Result, bail, ensure, err};
use crate::crs::{EarthRadius, PublishedSystem};
use crate::design::{Factor, FactorDirection, FactorRecipe, GivenOffsets, Goal, Objective, OffsetOrder};
use crate::formats::TopconDatum;
use crate::geodesy::{HotineVariant, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, LengthReader, Position, Unit, number};
use serde::{Deserialize, Serialize};

/// As written. An empty string is the same as no key.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SystemTable {
    pub method: Option<Method>,
    code: Option<Scalar>,
    earth_radius: Option<Scalar>,
    geoid: Option<bool>,
    decimals: Option<u8>,
    factor_direction: Option<FactorDirection>,
    factor_from: Option<FactorFrom>,
    grid_to_ground: Option<Scalar>,
    ground_to_grid: Option<Scalar>,
    rotation: Option<Scalar>,
    record_bearing: Option<Scalar>,
    bearing_from: Option<Scalar>,
    bearing_to: Option<Scalar>,
    pivot: Option<Scalar>,
    offset_north: Option<Scalar>,
    offset_east: Option<Scalar>,
    offsets_applied: Option<OffsetOrder>,
    projection: Option<ProjectionChoice>,
    minimize: Option<Objective>,
    axis_limit: Option<Scalar>,
    limit_ppm: Option<Scalar>,
    origin_latitude: Option<Scalar>,
    central_meridian: Option<Scalar>,
    scale: Option<Scalar>,
    azimuth: Option<Scalar>,
    hotine_variant: Option<Scalar>,
    false_north: Option<Scalar>,
    false_east: Option<Scalar>,
    topcon_datum: Option<Scalar>,
    pub plat_grid: Option<Scalar>,
    pub plat_local: Option<Scalar>,
}

/// Kept to the digits that the note prints.
fn read_rotation(text: &str) -> Result<Angle> {
    let rotation: Angle = text.parse()?;
    ensure!(rotation.degrees().abs() <= 360.0, "{text} is more than a full turn; write it like \"-1 08 18.97\"");
    Ok(Angle::from_seconds(number::round(rotation.wrapped().seconds(), 6) + 0.0))
}

fn read<T>(key: &str, value: &Option<Scalar>, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
    toml_text::read(&format!("system.{key}"), value, parse)
}

impl SystemTable {
    /// These settings, with `base` for whatever they leave out.
    pub(crate) fn over(&self, base: &Self) -> Self {
        let text = |own: &Option<Scalar>, base: &Option<Scalar>| {
            if filled(own).is_some() { own.clone() } else { base.clone() }
        };
        // A factor replaces an inherited one of either direction.
        let factors = if filled(&self.grid_to_ground).or(filled(&self.ground_to_grid)).is_some() { self } else { base };
        let turns = if filled(&self.rotation).or(filled(&self.record_bearing)).is_some() { self } else { base };
        let implied_by_code = filled(&self.code).map(|_| Method::Ldp);
        Self {
            method: self.method.or(implied_by_code).or(base.method),
            code: text(&self.code, &base.code),
            earth_radius: text(&self.earth_radius, &base.earth_radius),
            geoid: self.geoid.or(base.geoid),
            decimals: self.decimals.or(base.decimals),
            factor_direction: self.factor_direction.or(base.factor_direction),
            factor_from: self.factor_from.or(base.factor_from),
            grid_to_ground: factors.grid_to_ground.clone(),
            ground_to_grid: factors.ground_to_grid.clone(),
            rotation: turns.rotation.clone(),
            record_bearing: turns.record_bearing.clone(),
            bearing_from: text(&self.bearing_from, &base.bearing_from),
            bearing_to: text(&self.bearing_to, &base.bearing_to),
            plat_grid: text(&self.plat_grid, &base.plat_grid),
            plat_local: text(&self.plat_local, &base.plat_local),
            pivot: text(&self.pivot, &base.pivot),
            offset_north: text(&self.offset_north, &base.offset_north),
            offset_east: text(&self.offset_east, &base.offset_east),
            offsets_applied: self.offsets_applied.or(base.offsets_applied),
            projection: self.projection.or(base.projection),
            minimize: self.minimize.or(base.minimize),
            axis_limit: text(&self.axis_limit, &base.axis_limit),
            limit_ppm: text(&self.limit_ppm, &base.limit_ppm),
            origin_latitude: text(&self.origin_latitude, &base.origin_latitude),
            central_meridian: text(&self.central_meridian, &base.central_meridian),
            scale: text(&self.scale, &base.scale),
            azimuth: text(&self.azimuth, &base.azimuth),
            hotine_variant: text(&self.hotine_variant, &base.hotine_variant),
            false_north: text(&self.false_north, &base.false_north),
            false_east: text(&self.false_east, &base.false_east),
            topcon_datum: text(&self.topcon_datum, &base.topcon_datum),
        }
    }

    /// A profile's bare lengths are in its own unit, whatever unit a project then takes.
    pub(super) fn pin_unit(&mut self, unit: Unit) {
        let lengths = [
            &mut self.earth_radius,
            &mut self.offset_north,
            &mut self.offset_east,
            &mut self.axis_limit,
            &mut self.false_north,
            &mut self.false_east,
        ];
        for Scalar(text) in lengths.into_iter().flatten() {
            if let Ok(length) = LengthReader::new(unit, None).read(text) {
                *text = length.exact();
            }
        }
        if let Some(Scalar(text)) = &mut self.pivot
            && let Ok(Position::Grid(point)) = Position::read(text, LengthReader::new(unit, None))
            && point != GridPoint::ORIGIN
        {
            *text = point.exact();
        }
    }

    /// The keys given here that `method` has no use for.
    pub(crate) fn unused_by(&self, method: Method) -> Vec<&'static str> {
        let scaled = [
            ("grid_to_ground", &self.grid_to_ground),
            ("ground_to_grid", &self.ground_to_grid),
            ("record_bearing", &self.record_bearing),
            ("pivot", &self.pivot),
            ("offset_north", &self.offset_north),
            ("offset_east", &self.offset_east),
        ];
        let ldp = [
            ("origin_latitude", &self.origin_latitude),
            ("central_meridian", &self.central_meridian),
            ("scale", &self.scale),
            ("azimuth", &self.azimuth),
            ("false_north", &self.false_north),
            ("false_east", &self.false_east),
        ];
        let is_typed = method == Method::Ldp && filled(&self.scale).is_some() && filled(&self.code).is_none();
        let unused = scaled
            .into_iter()
            .filter(|_| method != Method::Scaled)
            .chain(ldp.into_iter().filter(|_| method != Method::Ldp || filled(&self.code).is_some()))
            .chain([("rotation", &self.rotation)].into_iter().filter(|_| method != Method::Scaled && !is_typed))
            .chain([("code", &self.code)].into_iter().filter(|_| method == Method::Scaled));
        unused.filter(|(_, value)| filled(value).is_some()).map(|(key, _)| key).collect()
    }

    pub(crate) fn recipe(&self, lengths: LengthReader) -> Result<Recipe> {
        let offset = |key: &str, value| read(key, value, |text| read_offset(text, lengths)).map(Option::flatten);
        let given_factor = self.given_factor()?;
        let decimals = self.decimals.unwrap_or(8);
        if !(4..=12).contains(&decimals) {
            return Err(err!("a factor of {decimals} decimals is not usable; use 4 to 12").in_key("system.decimals"));
        }
        let reach = read("axis_limit", &self.axis_limit, |text| read_axis_limit(text, lengths))?;
        let limit_ppm = read("limit_ppm", &self.limit_ppm, read_limit_ppm)?;
        Ok(Recipe {
            method: self.method.unwrap_or(Method::Scaled),
            published: self.published()?,
            factor: FactorRecipe {
                radius: read("earth_radius", &self.earth_radius, |text| EarthRadius::read(text, lengths))?
                    .unwrap_or_default(),
                geoid: self.geoid.unwrap_or(true),
                decimals: decimals.into(),
                direction: self.factor_direction.unwrap_or(FactorDirection::GridToGround),
            },
            factor_from: self.factor_from.unwrap_or(FactorFrom::Point),
            given_factor,
            turn: self.turn()?,
            pivot: filled(&self.pivot).unwrap_or("origin").to_owned(),
            offsets: GivenOffsets {
                north: offset("offset_north", &self.offset_north)?,
                east: offset("offset_east", &self.offset_east)?,
            },
            order: self.offsets_applied.unwrap_or(OffsetOrder::After),
            projection: self.projection.unwrap_or(ProjectionChoice::Best),
            typed: if self.method == Some(Method::Ldp) { self.typed_projection()? } else { None },
            false_origin: GivenOffsets {
                north: offset("false_north", &self.false_north)?,
                east: offset("false_east", &self.false_east)?,
            },
            goal: Goal {
                objective: self.minimize.unwrap_or(Objective::Rms),
                reach: reach.unwrap_or(Length::from_metres(150_000.0)),
            },
            limit_ppm: limit_ppm.unwrap_or(20.0),
            topcon_datum: self.topcon_datum()?,
        })
    }

    fn given_factor(&self) -> Result<Option<Factor>> {
        let factor = |direction: FactorDirection, value: &Option<Scalar>| {
            read(direction.key(), value, |text| Factor::given(number::parse(text)?, direction))
        };
        let grid_to_ground = factor(FactorDirection::GridToGround, &self.grid_to_ground)?;
        let ground_to_grid = factor(FactorDirection::GroundToGrid, &self.ground_to_grid)?;
        if grid_to_ground.is_some() && ground_to_grid.is_some() {
            let error =
                err!("give grid_to_ground or ground_to_grid, not both: one is exact, and the other is its reciprocal");
            return Err(error.in_key("system.ground_to_grid"));
        }
        Ok(grid_to_ground.or(ground_to_grid))
    }

    pub(crate) fn published(&self) -> Result<Option<&'static PublishedSystem>> {
        if self.method == Some(Method::Scaled) { Ok(None) } else { read("code", &self.code, PublishedSystem::find) }
    }

    fn turn(&self) -> Result<Turn> {
        let name = |value: &Option<Scalar>| filled(value).map(str::to_owned);
        match (
            read("rotation", &self.rotation, read_rotation)?,
            read("record_bearing", &self.record_bearing, Angle::parse_direction)?,
        ) {
            (Some(_), Some(_)) => Err(err!("give rotation or record_bearing, not both: each settles the other")
                .in_key("system.record_bearing")),
            (_, Some(bearing)) => {
                Ok(Turn::ToRecord { bearing, from: name(&self.bearing_from), to: name(&self.bearing_to) })
            }
            (rotation, _) => Ok(Turn::By(rotation.unwrap_or(Angle::ZERO))),
        }
    }

    pub(crate) fn topcon_datum(&self) -> Result<TopconDatum> {
        Ok(read("topcon_datum", &self.topcon_datum, TopconDatum::read)?.unwrap_or_default())
    }

    /// All of a projection's parameters, or none.
    fn typed_projection(&self) -> Result<Option<TypedProjection>> {
        let latitude = read("origin_latitude", &self.origin_latitude, |text| Angle::read_along(text, "NS"))?;
        let longitude = read("central_meridian", &self.central_meridian, |text| Angle::read_along(text, "EW"))?;
        let scale = read("scale", &self.scale, number::parse)?;
        let azimuth = read("azimuth", &self.azimuth, str::parse::<Angle>)?;
        let variant = read("hotine_variant", &self.hotine_variant, |text| match text {
            "A" | "a" => Ok(HotineVariant::NaturalOrigin),
            "B" | "b" => Ok(HotineVariant::Center),
            _ => bail!("\"{text}\" is no variant; A has its false origin at the natural origin, and B at the center"),
        })?;
        if latitude.is_none() && longitude.is_none() && scale.is_none() && azimuth.is_none() {
            return Ok(None);
        }
        let missing = |key: &str| {
            err!("a typed projection needs this too; give all its parameters, or none to have them fitted")
                .in_key(&format!("system.{key}"))
        };
        let kind = match (self.projection, azimuth) {
            (Some(ProjectionChoice::Tm), None) => ProjectionKind::TransverseMercator,
            (Some(ProjectionChoice::Lambert), None) => ProjectionKind::Lambert,
            (Some(ProjectionChoice::Hotine), _) => ProjectionKind::hotine(
                azimuth.ok_or_else(|| missing("azimuth"))?,
                variant.ok_or_else(|| missing("hotine_variant"))?,
            ),
            (Some(ProjectionChoice::Tm | ProjectionChoice::Lambert), _) => {
                return Err(err!("only a Hotine has an azimuth; remove it").in_key("system.azimuth"));
            }
            _ => {
                return Err(err!("typed parameters need their projection named: tm, lambert or hotine")
                    .in_key("system.projection"));
            }
        };
        let origin = LatLon {
            latitude: latitude.ok_or_else(|| missing("origin_latitude"))?,
            longitude: longitude.ok_or_else(|| missing("central_meridian"))?,
        };
        Ok(Some(TypedProjection { kind, origin, scale: scale.ok_or_else(|| missing("scale"))? }))
    }
}

/// `None` for "auto".
fn read_offset(text: &str, lengths: LengthReader) -> Result<Option<Length>> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(None);
    }
    let length = lengths.read(text)?;
    ensure!(
        length.metres().abs() <= 5e7,
        "{text} is more than the way round the earth; give a length under 50,000 km, or \"auto\""
    );
    Ok(Some(length))
}

fn read_axis_limit(text: &str, lengths: LengthReader) -> Result<Length> {
    let reach = lengths.read(text)?;
    ensure!(
        (0.0..=500_000.0).contains(&reach.metres()),
        "{text} is not usable; the axis may be allowed from 0 to 500 km"
    );
    Ok(reach)
}

fn read_limit_ppm(text: &str) -> Result<f64> {
    let limit = number::parse(text.trim_end_matches("ppm"))?;
    ensure!((0.01..=10_000.0).contains(&limit), "a limit of {limit} ppm is not usable; use 0.01 to 10,000");
    Ok(limit)
}
