//! The `[published]` table: a definition that never moves.

use super::claims::{Claims, SectionClaims, Station, Survey};
use super::recorded_station::{ListedStation, RecordedStation};
use super::stated_system::{SitePoint, StatedSystem};
use crate::base::{Result, ensure, err, text};
use crate::crs::{Datum, Definition, PublishedSystem, Zone};
use crate::design::{Factor, FactorDirection, Limit, OffsetOrder, ScaledZone};
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::grids::check_elevation;
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};
use crate::project::FactorSource;
use crate::rules::{FieldValues, Method};
use serde::{Deserialize, Serialize};
use toml_edit::{DocumentMut, Item};

/// Libraries of mathematics differ in their last digit from one machine to another.
pub(crate) const NO_SHIFT: Length = Length::from_metres(1e-5);
const MOST_CORNERS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ProjectionName {
    Tm,
    Lambert,
    LambertTwoParallels,
    HotineA,
    HotineB,
    TurnedTm,
}

/// Lengths are in `units`, angles in decimal degrees.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RevisionTable {
    pub revision: u32,
    #[serde(deserialize_with = "date_text")]
    pub date: String,
    zone: String,
    datum: String,
    epoch: Option<f64>,
    units: String,
    method: Method,
    code: Option<String>,
    /// Text, so that its trailing zeros stay.
    factor: Option<String>,
    factor_direction: Option<FactorDirection>,
    factor_source: Option<FactorSource>,
    rotation: Option<f64>,
    pivot_north: Option<f64>,
    pivot_east: Option<f64>,
    offset_north: Option<f64>,
    offset_east: Option<f64>,
    offsets_applied: Option<OffsetOrder>,
    projection: ProjectionName,
    origin_latitude: f64,
    central_meridian: f64,
    first_parallel: Option<f64>,
    second_parallel: Option<f64>,
    azimuth: Option<f64>,
    /// What a Transverse Mercator or a Hotine is turned by.
    turn: Option<f64>,
    scale: f64,
    false_north: f64,
    false_east: f64,
    site_latitude: f64,
    site_longitude: f64,
    elevation: f64,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    elevation_is_mean: bool,
    vertical_datum: Option<String>,
    vertical_offset: Option<f64>,
    geoid_height: f64,
    geoid_source: String,
    earth_radius: f64,
    elevation_factor: f64,
    /// Latitude and longitude of corners round the site.
    outline: Vec<[f64; 2]>,
    /// Releases 0.1.0 and 0.2.0 wrote this in place of the next three.
    #[serde(skip_serializing)]
    stations: Option<Vec<ListedStation>>,
    basis_of_bearings: Option<[String; 2]>,
    survey: Option<Survey>,
    limit: Option<Limit>,
    section: Option<SectionClaims>,
    #[serde(default, skip_serializing_if = "FieldValues::is_empty")]
    fields: FieldValues,
    #[serde(default)]
    control: Vec<RecordedStation>,
    #[serde(default, skip_serializing)]
    pub earlier: Vec<RevisionTable>,
}

fn date_text<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let date = match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        other => other.to_string(),
    };
    date.parse::<jiff::civil::Date>()
        .map(|date| date.to_string())
        .map_err(|_| serde::de::Error::custom("a date is written like 2026-12-18"))
}

impl RevisionTable {
    pub(crate) fn of(stated_system: &StatedSystem, revision: u32, date: &str) -> Self {
        let definition = &stated_system.definition;
        let point = &stated_system.point;
        let projection = definition.projection();
        let scaled = stated_system.scaled;
        let claims = &stated_system.claims;
        let (surface, parallels, azimuth) = match projection.kind {
            ProjectionKind::TransverseMercator => (ProjectionName::Tm, None, None),
            ProjectionKind::TurnedTransverseMercator { .. } => (ProjectionName::TurnedTm, None, None),
            ProjectionKind::Lambert => (ProjectionName::Lambert, None, None),
            ProjectionKind::LambertTwoParallels { first, second } => {
                (ProjectionName::LambertTwoParallels, Some((first, second)), None)
            }
            ProjectionKind::Hotine { azimuth, variant, .. } => (
                if variant == HotineVariant::Center { ProjectionName::HotineB } else { ProjectionName::HotineA },
                None,
                Some(azimuth),
            ),
        };
        let length = |length: Length| length.to(definition.unit()) + 0.0;
        Self {
            revision,
            date: date.to_owned(),
            zone: stated_system.zone.id().to_owned(),
            datum: definition.datum().to_string(),
            epoch: stated_system.epoch,
            units: definition.unit().to_string(),
            method: stated_system.method,
            code: stated_system.source.map(|source| source.code.to_owned()),
            factor: scaled.map(|scaled| scaled.factor.text()),
            factor_direction: scaled.map(|scaled| scaled.factor.direction),
            factor_source: stated_system.factor_source,
            rotation: scaled.and_then(|scaled| unless_zero(scaled.rotation)),
            pivot_north: scaled.map(|scaled| length(scaled.pivot.north)),
            pivot_east: scaled.map(|scaled| length(scaled.pivot.east)),
            offset_north: scaled.map(|scaled| length(scaled.offset.north)),
            offset_east: scaled.map(|scaled| length(scaled.offset.east)),
            offsets_applied: scaled.map(|scaled| scaled.order),
            projection: surface,
            origin_latitude: projection.origin.latitude.degrees(),
            central_meridian: projection.origin.longitude.degrees(),
            first_parallel: parallels.map(|(first, _)| first.degrees()),
            second_parallel: parallels.map(|(_, second)| second.degrees()),
            azimuth: azimuth.map(Angle::degrees),
            turn: unless_zero(projection.kind.turn()),
            scale: projection.scale,
            false_north: length(projection.false_origin.north),
            false_east: length(projection.false_origin.east),
            site_latitude: point.position.latitude.degrees(),
            site_longitude: point.position.longitude.degrees(),
            elevation: length(point.elevation),
            elevation_is_mean: point.elevation_is_mean,
            vertical_datum: point.vertical_datum.clone(),
            vertical_offset: point.vertical_offset.map(length),
            geoid_height: length(point.geoid_height),
            geoid_source: point.geoid_source.clone(),
            earth_radius: length(point.earth_radius),
            elevation_factor: point.elevation_factor,
            outline: stated_system
                .corners
                .iter()
                .map(|corner| [corner.latitude.degrees(), corner.longitude.degrees()])
                .collect(),
            stations: None,
            basis_of_bearings: claims.base_line.clone(),
            survey: Some(claims.survey.clone()),
            limit: claims.limit,
            fields: claims.fields.clone(),
            section: claims.section.clone(),
            control: claims.stations.iter().map(RecordedStation::of).collect(),
            earlier: Vec::new(),
        }
    }

    /// The lines under its heading. They have no heading of their own, so that they can be moved as one.
    pub(super) fn to_toml(&self) -> Result<String> {
        let lines = toml::to_string(self).map_err(|cause| err!("the definition cannot be written: {cause}"))?;
        let mut table: DocumentMut = lines.parse().map_err(|_| err!("the definition cannot be written"))?;
        for (mut key, item) in table.iter_mut().filter(|(_, item)| !item.is_value()) {
            key.fmt();
            write_inline(item);
        }
        Ok(table.to_string().replacen(&format!("\"{}\"", self.date), &self.date, 1))
    }

    /// Rebuilds the system from this table alone.
    pub(crate) fn stated_system(&self) -> Result<StatedSystem> {
        self.rebuild().map_err(|error| {
            error
                .reworded(format!("{error}. This table is not for editing: restore it from a copy"))
                .in_key("published")
        })
    }

    fn rebuild(&self) -> Result<StatedSystem> {
        let zone = Zone::of_project(&self.zone)?;
        let datum: Datum = self.datum.parse()?;
        let unit: Unit = self.units.parse()?;
        ensure!(datum.frame() == zone.definition().datum().frame(), "{} is not on {datum}", zone.id());
        let is_scaled = self.method == Method::Scaled;
        let stated_system = StatedSystem {
            zone,
            definition: Definition::new(datum, self.stated_projection(unit)?, unit)?,
            epoch: self.epoch,
            claims: self.claims()?,
            method: self.method,
            source: self.code.as_deref().map(PublishedSystem::find).transpose()?,
            scaled: is_scaled.then(|| self.recipe(unit)).transpose()?,
            factor_source: is_scaled.then(|| needed(self.factor_source)).transpose()?,
            point: self.site_point(unit)?,
            corners: self
                .outline
                .iter()
                .map(|&[latitude, longitude]| LatLon::from_degrees(latitude, longitude))
                .collect(),
        };
        self.check_site(&stated_system)?;
        check_recipe_gives_projection(&stated_system)?;
        Ok(stated_system)
    }

    fn claims(&self) -> Result<Claims> {
        let listed = self.stations.iter().flatten().map(ListedStation::station);
        let recorded = self.control.iter().map(RecordedStation::station);
        Ok(Claims {
            stations: listed.chain(recorded).collect::<Result<_>>()?,
            base_line: self.basis_of_bearings.clone(),
            survey: self.survey.clone().unwrap_or_default(),
            limit: self.limit,
            fields: self.fields.clone(),
            section: self.section.clone(),
            is_whole: self.survey.is_some(),
        })
    }

    /// For a table of release 0.1.0 or 0.2.0: whatever it says of its stations is true of these.
    pub(crate) fn lists(&self, stations: &[Station]) -> bool {
        self.stations.as_ref().is_none_or(|listed| {
            listed.len() == stations.len() && listed.iter().zip(stations).all(|(one, station)| one.matches(station))
        })
    }

    fn stated_projection(&self, unit: Unit) -> Result<Projection> {
        let angle = |value: Option<f64>| needed(value).map(Angle::from_degrees);
        let turn = Angle::from_degrees(self.turn.unwrap_or_default());
        let hotine = |variant| {
            angle(self.azimuth).map(|azimuth| ProjectionKind::Hotine { azimuth, grid_angle: azimuth + turn, variant })
        };
        let kind = match self.projection {
            ProjectionName::TurnedTm => ProjectionKind::TurnedTransverseMercator { rotation: angle(self.turn)? },
            ProjectionName::Tm => ProjectionKind::TransverseMercator,
            ProjectionName::Lambert => ProjectionKind::Lambert,
            ProjectionName::LambertTwoParallels => ProjectionKind::LambertTwoParallels {
                first: angle(self.first_parallel)?,
                second: angle(self.second_parallel)?,
            },
            ProjectionName::HotineA => hotine(HotineVariant::NaturalOrigin)?,
            ProjectionName::HotineB => hotine(HotineVariant::Center)?,
        };
        Ok(Projection {
            kind,
            origin: LatLon::from_degrees(self.origin_latitude, self.central_meridian),
            scale: self.scale,
            false_origin: GridPoint::new(self.false_north, self.false_east, unit),
        })
    }

    fn recipe(&self, unit: Unit) -> Result<ScaledZone> {
        let printed = needed(self.factor.as_deref())?;
        let decimals = printed.split_once('.').map_or(0, |(_, digits)| digits.len().min(17));
        let factor = Factor::given(number::parse(printed)?, needed(self.factor_direction)?)?;
        Ok(ScaledZone {
            factor: Factor { decimals, ..factor },
            rotation: Angle::from_degrees(self.rotation.unwrap_or_default()),
            pivot: GridPoint::new(needed(self.pivot_north)?, needed(self.pivot_east)?, unit),
            offset: GridPoint::new(needed(self.offset_north)?, needed(self.offset_east)?, unit),
            order: needed(self.offsets_applied)?,
        })
    }

    fn site_point(&self, unit: Unit) -> Result<SitePoint> {
        let length = |value: f64| Length::new(value, unit);
        Ok(SitePoint {
            position: LatLon::from_degrees(self.site_latitude, self.site_longitude),
            elevation: check_elevation(length(self.elevation))?,
            elevation_is_mean: self.elevation_is_mean,
            vertical_datum: self.vertical_datum.as_deref().map(text::one_line),
            vertical_offset: self.vertical_offset.map(length),
            geoid_height: length(self.geoid_height),
            geoid_source: text::one_line(&self.geoid_source),
            earth_radius: length(self.earth_radius),
            elevation_factor: self.elevation_factor,
        })
    }

    fn check_site(&self, stated_system: &StatedSystem) -> Result<()> {
        let mut numbers = vec![self.geoid_height, self.earth_radius, self.elevation_factor];
        numbers.extend(self.epoch);
        numbers.extend(self.vertical_offset);
        let stations = &stated_system.claims.stations;
        numbers.extend(stations.iter().filter_map(|station| station.epoch));
        let has_outline = (1..=MOST_CORNERS).contains(&stated_system.corners.len());
        ensure!(has_outline && numbers.into_iter().all(f64::is_finite), "its site is damaged");
        for position in stated_system.corners.iter().chain([&stated_system.point.position]) {
            stated_system.definition.forward(*position)?;
        }
        Ok(())
    }
}

/// A list of tables gets one to a line.
fn write_inline(item: &mut Item) {
    item.make_value();
    if let Some(list) = item.as_array_mut() {
        list.iter_mut().for_each(|table| table.decor_mut().set_prefix("\n  "));
        list.set_trailing_comma(true);
        list.set_trailing("\n");
    }
}

fn unless_zero(angle: Angle) -> Option<f64> {
    (angle != Angle::ZERO).then_some(angle.degrees())
}

fn needed<T>(value: Option<T>) -> Result<T> {
    value.ok_or_else(|| err!("a value of the definition is missing"))
}

/// The note prints the recipe and the files the projection, so the two must agree.
fn check_recipe_gives_projection(stated_system: &StatedSystem) -> Result<()> {
    if let Some(source) = stated_system.source {
        ensure!(source.coincides_with(&stated_system.definition), "its projection is not that of {}", source.title());
    }
    let by_recipe = match stated_system.scaled {
        Some(scaled) => stated_system.zone_grid().scaled(scaled.scaling())?,
        None if stated_system.method == Method::StatePlane => stated_system.zone_grid(),
        None => return Ok(()),
    };
    let miss = stated_system.definition.worst_miss(&by_recipe, &stated_system.corners)?;
    ensure!(miss <= NO_SHIFT, "its factor and offsets differ from its projection by {miss}");
    Ok(())
}
