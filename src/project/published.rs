//! The `[published]` table: a definition that never moves.

use super::adopted::{Adopted, FactorSource, SitePoint};
use super::control::Recorded;
use super::{Design, Project};
use crate::base::{Result, ensure, err};
use crate::crs::{Datum, Definition, Zone};
use crate::design::{Direction, Factor, OffsetOrder, ScaledZone};
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};
use crate::rules::{Method, Verdict};
use serde::{Deserialize, Serialize};
use toml_edit::{ArrayOfTables, DocumentMut, Item};

const HEADING: &str = "\n# Written by `sitegrid publish`. This definition governs every output; only\n# `sitegrid publish --revise` may change it.\n";
/// Libraries of mathematics differ in their last digit from one machine to another.
const NO_SHIFT: Length = Length::from_metres(1e-5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Surface {
    Tm,
    Lambert,
    LambertTwoParallels,
    HotineA,
    HotineB,
}

/// Lengths are in `units`, angles in decimal degrees.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PublishedTable {
    pub revision: u32,
    #[serde(deserialize_with = "date_text")]
    pub date: String,
    zone: String,
    datum: String,
    epoch: Option<f64>,
    units: String,
    method: Method,
    /// Text, so that its trailing zeros stay.
    factor: Option<String>,
    factor_direction: Option<Direction>,
    factor_source: Option<FactorSource>,
    pivot_north: Option<f64>,
    pivot_east: Option<f64>,
    offset_north: Option<f64>,
    offset_east: Option<f64>,
    offsets_applied: Option<OffsetOrder>,
    projection: Surface,
    origin_latitude: f64,
    central_meridian: f64,
    first_parallel: Option<f64>,
    second_parallel: Option<f64>,
    azimuth: Option<f64>,
    scale: f64,
    false_north: f64,
    false_east: f64,
    site_latitude: f64,
    site_longitude: f64,
    elevation: f64,
    vertical_datum: Option<String>,
    vertical_offset: Option<f64>,
    geoid_height: f64,
    geoid_source: String,
    earth_radius: f64,
    elevation_factor: f64,
    /// Latitude and longitude of corners round the site.
    outline: Vec<[f64; 2]>,
    stations: Option<Vec<Recorded>>,
    #[serde(default, skip_serializing)]
    pub earlier: Vec<PublishedTable>,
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

impl PublishedTable {
    fn of(adopted: &Adopted, revision: u32, date: &str) -> Self {
        let (definition, point) = (&adopted.definition, &adopted.point);
        let (projection, scaled) = (definition.projection(), adopted.scaled.map(|(scaled, _)| scaled));
        let (surface, parallels, azimuth) = match projection.kind {
            ProjectionKind::TransverseMercator => (Surface::Tm, None, None),
            ProjectionKind::Lambert => (Surface::Lambert, None, None),
            ProjectionKind::LambertTwoParallels { first, second } => {
                (Surface::LambertTwoParallels, Some((first, second)), None)
            }
            ProjectionKind::Hotine { azimuth, variant, .. } => (
                if variant == HotineVariant::Center { Surface::HotineB } else { Surface::HotineA },
                None,
                Some(azimuth),
            ),
        };
        let length = |length: Length| length.to(definition.unit()) + 0.0;
        Self {
            revision,
            date: date.to_owned(),
            zone: adopted.zone.id().to_owned(),
            datum: definition.datum().to_string(),
            epoch: adopted.epoch,
            units: definition.unit().to_string(),
            method: adopted.method,
            factor: scaled.map(|scaled| scaled.factor.text()),
            factor_direction: scaled.map(|scaled| scaled.factor.direction),
            factor_source: adopted.scaled.map(|(_, source)| source),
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
            scale: projection.scale,
            false_north: length(projection.false_origin.north),
            false_east: length(projection.false_origin.east),
            site_latitude: point.position.latitude.degrees(),
            site_longitude: point.position.longitude.degrees(),
            elevation: length(point.elevation),
            vertical_datum: point.vertical_datum.clone(),
            vertical_offset: point.vertical_offset.map(length),
            geoid_height: length(point.geoid_height),
            geoid_source: point.geoid_source.clone(),
            earth_radius: length(point.earth_radius),
            elevation_factor: point.elevation_factor,
            outline: adopted
                .corners
                .iter()
                .map(|corner| [corner.latitude.degrees(), corner.longitude.degrees()])
                .collect(),
            stations: adopted.stations.clone(),
            earlier: Vec::new(),
        }
    }

    /// Rebuilds the system from this table alone.
    pub fn adopted(&self) -> Result<Adopted> {
        self.rebuild()
            .map_err(|error| err!("{error}. This table is not for editing: restore it from a copy").in_key("published"))
    }

    fn rebuild(&self) -> Result<Adopted> {
        let (zone, datum, unit): (&Zone, Datum, Unit) =
            (Zone::find(&self.zone)?, self.datum.parse()?, self.units.parse()?);
        ensure!(datum.frame() == zone.definition().datum().frame(), "{} is not on {datum}", zone.id());
        let incomplete = || err!("a value of the definition is missing");
        let angle = |value: Option<f64>| value.map(Angle::from_degrees).ok_or_else(incomplete);
        let kind = match self.projection {
            Surface::Tm => ProjectionKind::TransverseMercator,
            Surface::Lambert => ProjectionKind::Lambert,
            Surface::LambertTwoParallels => ProjectionKind::LambertTwoParallels {
                first: angle(self.first_parallel)?,
                second: angle(self.second_parallel)?,
            },
            Surface::HotineA => ProjectionKind::hotine(angle(self.azimuth)?, HotineVariant::NaturalOrigin),
            Surface::HotineB => ProjectionKind::hotine(angle(self.azimuth)?, HotineVariant::Center),
        };
        let projection = Projection {
            kind,
            origin: LatLon::from_degrees(self.origin_latitude, self.central_meridian),
            scale: self.scale,
            false_origin: GridPoint::new(self.false_north, self.false_east, unit),
        };
        let scaled = || -> Option<Result<(ScaledZone, FactorSource)>> {
            let (text, direction, source, order) =
                (self.factor.as_ref()?, self.factor_direction?, self.factor_source?, self.offsets_applied?);
            let (pivot, offset) = (
                GridPoint::new(self.pivot_north?, self.pivot_east?, unit),
                GridPoint::new(self.offset_north?, self.offset_east?, unit),
            );
            let decimals = text.split_once('.').map_or(0, |(_, digits)| digits.len().min(17));
            Some(
                number::parse(text)
                    .and_then(|value| Factor::given(value, direction))
                    .map(|factor| (ScaledZone { factor: Factor { decimals, ..factor }, pivot, offset, order }, source)),
            )
        };
        let length = |value: f64| Length::new(value, unit);
        let adopted = Adopted {
            zone,
            definition: Definition::new(datum, projection, unit)?,
            epoch: self.epoch,
            stations: self.stations.clone(),
            method: self.method,
            scaled: (self.method == Method::Scaled).then(|| scaled().ok_or_else(incomplete)?).transpose()?,
            point: SitePoint {
                position: LatLon::from_degrees(self.site_latitude, self.site_longitude),
                elevation: crate::grids::check_elevation(length(self.elevation))?,
                vertical_datum: self.vertical_datum.as_deref().map(crate::base::text::one_line),
                vertical_offset: self.vertical_offset.map(length),
                geoid_height: length(self.geoid_height),
                geoid_source: crate::base::text::one_line(&self.geoid_source),
                earth_radius: length(self.earth_radius),
                elevation_factor: self.elevation_factor,
            },
            corners: self
                .outline
                .iter()
                .map(|[latitude, longitude]| LatLon::from_degrees(*latitude, *longitude))
                .collect(),
        };
        let numbers = [self.geoid_height, self.earth_radius, self.elevation_factor]
            .into_iter()
            .chain(self.epoch)
            .chain(self.vertical_offset);
        ensure!(
            numbers.into_iter().all(f64::is_finite) && (1..=100).contains(&adopted.corners.len()),
            "its site is damaged"
        );
        adopted
            .corners
            .iter()
            .chain([&adopted.point.position])
            .try_for_each(|position| adopted.definition.forward(*position).map(drop))?;
        // The note prints the recipe and the files the projection, so the two must agree.
        let by_recipe = match adopted.scaled {
            Some((scaled, _)) => adopted.zone_grid().scaled(scaled.scaling())?,
            None if self.method == Method::StatePlane => adopted.zone_grid(),
            None => return Ok(adopted),
        };
        let miss = adopted.definition.worst_miss(&by_recipe, &adopted.corners)?;
        ensure!(miss <= NO_SHIFT, "its factor and offsets differ from its projection by {miss}");
        Ok(adopted)
    }
}

/// What the inputs would change in a published system.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Drift {
    /// The farthest that a coordinate on the site would move.
    pub shift: Length,
    /// The published keys that would change, each as `key: old -> new`.
    pub changes: Vec<String>,
}

impl Drift {
    pub(super) fn between(published: &Adopted, derived: &Adopted) -> Result<Option<Self>> {
        let [old, new] = [published, derived]
            .map(|adopted| serde_json::to_value(PublishedTable::of(adopted, 0, "")).unwrap_or_default());
        let differs = |old: &serde_json::Value, new: &serde_json::Value| {
            old.as_f64()
                .zip(new.as_f64())
                .map_or(old != new, |(old, new)| (old - new).abs() > 1e-12 * old.abs().max(1.0))
        };
        let show = |value: &serde_json::Value| {
            value
                .as_str()
                .map(str::to_owned)
                .or(value.as_f64().map(|number| number::trimmed(number, if number.abs() < 1000.0 { 10 } else { 4 })))
                .unwrap_or_else(|| "none".to_owned())
        };
        let changed = old
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(key, value)| *key != "stations" && differs(value, &new[key]));
        let stations_differ = published.has_other_stations(derived.stations.as_deref().unwrap_or_default());
        let changes: Vec<String> = changed
            .map(|(key, value)| {
                if value.is_array() {
                    "the site's outline".to_owned()
                } else {
                    format!("{key}: {} -> {}", show(value), show(&new[key]))
                }
            })
            .chain(stations_differ.then(|| "the reference stations".to_owned()))
            .collect();
        if changes.is_empty() {
            return Ok(None);
        }
        Ok(Some(Self { shift: published.shift_to(derived)?, changes }))
    }

    pub(crate) fn moves(&self) -> bool {
        self.shift > NO_SHIFT
    }
}

/// What asking to publish came to.
pub(crate) enum Publication {
    /// The project with its new revision, not yet saved.
    Made {
        project: Project,
        revision: u32,
        drift: Option<Drift>,
    },
    Unchanged(u32),
    /// The inputs differ from what is published, and no revision was asked for.
    NeedsRevise(Drift),
    /// The design that was refused, with its errors.
    HasErrors(Box<Design>),
}

impl Project {
    pub(crate) fn is_published(&self) -> bool {
        self.document().is_ok_and(|document| document.contains_key("published"))
    }

    /// Today, or the day of `SOURCE_DATE_EPOCH`, the usual way to make a build repeatable.
    pub(crate) fn today() -> String {
        let fixed = std::env::var("SOURCE_DATE_EPOCH")
            .ok()
            .and_then(|seconds| jiff::Timestamp::from_second(seconds.parse().ok()?).ok());
        fixed
            .map_or_else(
                || jiff::ZonedDateTime::now().date(),
                |instant| jiff::tz::TimeZone::UTC.to_datetime(instant).date(),
            )
            .to_string()
    }

    pub(crate) fn publish(&self, revise: bool, date: &str) -> Result<Publication> {
        let draft = Design::of_inputs(self)?;
        let previous = super::file::ProjectFile::parse(self)?.published;
        let mut drift = None;
        if let Some(previous) = &previous {
            drift = Drift::between(&previous.adopted().map_err(|error| self.blame(error))?, &draft.adopted)?;
            match drift {
                None => return Ok(Publication::Unchanged(previous.revision)),
                Some(drift) if !revise => return Ok(Publication::NeedsRevise(drift)),
                Some(_) => {}
            }
        }
        if draft.count(Verdict::Error) > 0 {
            return Ok(Publication::HasErrors(Box::new(draft)));
        }
        let revision = previous.map_or(1, |previous| previous.revision.saturating_add(1));
        let mut project = self.clone();
        project.pin_choices(&draft)?;
        project.append(&PublishedTable::of(&draft.adopted, revision, date))?;
        Ok(Publication::Made { project, revision, drift })
    }

    /// The new table goes at the end of the text, after the user's last comment.
    fn append(&mut self, table: &PublishedTable) -> Result<()> {
        let mut document = self.document()?;
        let mut earlier = String::new();
        let mut above = String::new();
        if let Some(mut old) = document.remove("published").and_then(|old| old.into_table().ok()) {
            above = old.decor().prefix().and_then(|raw| raw.as_str()).unwrap_or_default().replace(HEADING, "");
            let older = old
                .remove("earlier")
                .and_then(|older| older.into_array_of_tables().ok())
                .unwrap_or_else(ArrayOfTables::new);
            for revision in older.into_iter().chain([old]) {
                let mut alone = DocumentMut::new();
                *alone.as_item_mut() = Item::Table(revision);
                alone.decor_mut().clear();
                earlier += &format!("\n[[published.earlier]]\n{alone}");
            }
        }
        let body = toml::to_string(table).map_err(|cause| err!("the definition cannot be written: {cause}"))?;
        let body = body.replacen(&format!("\"{}\"", table.date), &table.date, 1);
        self.text = format!("{}\n{HEADING}[published]\n{body}{earlier}", format!("{document}{above}").trim_end());
        Ok(())
    }
}
