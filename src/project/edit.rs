//! Changing a project's keys while keeping the user's comments and layout.

use super::{Design, Project};
use crate::base::{Result, ensure, err, files};
use crate::crs::{Area, Definition};
use crate::design::{Factor, Kind, Recovery};
use crate::geodesy::{HotineVariant, ProjectionKind};
use crate::measure::{Angle, GridPoint, LengthReader, Position, Unit, number};
use std::path::Path;
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, TableLike, Value};

const TEMPLATE: &str = include_str!("template.toml");
/// Their text is a name, even when it looks like a number.
const TEXT_KEYS: [&str; 5] = ["name", "zone", "pid", "profile", "accuracy"];
/// A bare number or a bare "ft" in these takes the project's unit.
const LENGTH_KEYS: [&str; 11] = [
    "site.elevation",
    "site.vertical_offset",
    "site.geoid_height",
    "site.radius",
    "site.width",
    "system.earth_radius",
    "system.offset_north",
    "system.offset_east",
    "system.axis_limit",
    "system.false_north",
    "system.false_east",
];
const PATH_KEYS: [&str; 6] =
    ["profile", "site.boundary", "site.corridor", "site.points", "site.terrain", "site.geoid_grid"];
/// These hold one of a few words, and cannot be left empty.
const WORD_KEYS: [&str; 6] = ["method", "projection", "minimize", "factor_from", "establishes_values", "retracement"];
const TYPED_KEYS: [&str; 5] = ["origin_latitude", "central_meridian", "scale", "azimuth", "hotine_variant"];

fn has_comment(table: &dyn TableLike, key: &str) -> bool {
    let Some((key, item)) = table.get_key_value(key) else { return false };
    let around = [key.leaf_decor().prefix(), item.as_value().and_then(|value| value.decor().suffix())];
    around.into_iter().flatten().filter_map(|raw| raw.as_str()).any(|text| text.contains('#'))
}

fn value_of(key: &str, text: &str) -> Value {
    match text.trim().parse::<Value>() {
        Ok(Value::Float(number)) if !number.value().is_finite() => text.into(),
        Ok(plain @ (Value::Integer(_) | Value::Float(_)))
            if !TEXT_KEYS.contains(&key) && !text.contains(['#', 'x', 'o', 'b']) =>
        {
            plain
        }
        Ok(truth @ Value::Boolean(_)) if WORD_KEYS.contains(&key) => truth,
        _ => text.into(),
    }
}

impl Project {
    /// A commented project with nothing filled in.
    pub(crate) fn blank(path: &Path) -> Self {
        Self::from_text(path, TEMPLATE)
    }

    pub(super) fn document(&self) -> Result<DocumentMut> {
        self.text.parse().map_err(|_| self.check_keys().err().unwrap_or_else(|| err!("the project is not valid TOML")))
    }

    /// Refuses a misspelt key or a wrong type, which no field of a form could mend.
    pub(crate) fn check_keys(&self) -> Result<()> {
        super::file::ProjectFile::parse(self).map(drop)
    }

    /// The project at another path, with the files that it names still found.
    pub(crate) fn rehomed(&self, path: &Path) -> Result<Self> {
        let mut moved = self.moved_to(path);
        for (key, text) in self.values()? {
            let file = self.resolve(&text);
            if PATH_KEYS.contains(&key.as_str()) && file.is_file() && moved.folder() != self.folder() {
                moved.set(&key, &files::relative_to(&file, files::folder_of(path)))?;
            }
        }
        Ok(moved)
    }

    /// Every value by its dotted key, as a user would type it. Stations count from 1: `control.2.name`.
    pub(crate) fn values(&self) -> Result<Vec<(String, String)>> {
        fn collect(prefix: &str, item: &Item, found: &mut Vec<(String, String)>) {
            if let Some(table) = item.as_table_like() {
                table.iter().for_each(|(key, item)| collect(&format!("{prefix}{key}."), item, found));
            } else if item.get(0).is_some() {
                (0..)
                    .map_while(|at| item.get(at))
                    .zip(1..)
                    .for_each(|(item, number)| collect(&format!("{prefix}{number}."), item, found));
            } else if let Some(value) = item.as_value() {
                let text = value.as_str().map_or_else(|| value.clone().decorated("", "").to_string(), str::to_owned);
                found.push((prefix.trim_end_matches('.').to_owned(), text));
            }
        }
        let mut found = Vec::new();
        collect("", self.document()?.as_item(), &mut found);
        Ok(found)
    }

    /// Empty text takes the key away; one that has a comment is left empty, which means the same.
    pub(crate) fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let mut document = self.document()?;
        let parts: Vec<&str> = key.split('.').collect();
        let table = match parts[..] {
            [_] => Some(document.as_item_mut()),
            [table, _] if text.is_empty() && !document.contains_key(table) => return Ok(()),
            [table, _] => Some(document.entry(table).or_insert_with(toml_edit::table)),
            [array, number, _] => {
                number.parse::<usize>().ok().and_then(|number| document.get_mut(array)?.get_mut(number.checked_sub(1)?))
            }
            _ => None,
        };
        let (table, last) = table
            .and_then(Item::as_table_like_mut)
            .zip(parts.last())
            .ok_or_else(|| err!("the project has no place for {key}"))?;
        let mut value = value_of(last, text);
        match table.get(last).and_then(Item::as_value).map(|old| old.decor().clone()) {
            _ if text.is_empty() && (WORD_KEYS.contains(last) || !has_comment(table, last)) => drop(table.remove(last)),
            Some(decor) => {
                *value.decor_mut() = decor;
                table.get_mut(last).into_iter().for_each(|old| *old = value.clone().into());
            }
            None => drop(table.insert(last, value.into())),
        }
        self.text = document.to_string();
        Ok(())
    }

    fn stations(document: &mut DocumentMut) -> Result<&mut ArrayOfTables> {
        let item = document.entry("control").or_insert_with(|| ArrayOfTables::new().into());
        *item = std::mem::take(item).into_array_of_tables().map_or_else(|other| other, Item::from);
        item.as_array_of_tables_mut().ok_or_else(|| err!("control must be written as [[control]] tables"))
    }

    pub(crate) fn add_station(&mut self) -> Result<()> {
        let mut document = self.document()?;
        let mut station = Table::new();
        station.insert("name", "".into());
        Self::stations(&mut document)?.push(station);
        self.text = document.to_string();
        Ok(())
    }

    /// `number` counts from 1.
    pub(crate) fn remove_station(&mut self, number: usize) -> Result<()> {
        let mut document = self.document()?;
        let stations = Self::stations(&mut document)?;
        if (1..=stations.len()).contains(&number) {
            stations.remove(number - 1);
        }
        self.text = document.to_string();
        Ok(())
    }

    /// Writes `lengths`' unit into every bare length, so that a change of unit moves nothing.
    pub(crate) fn pin_lengths(&mut self, lengths: LengthReader) -> Result<()> {
        let values = self.values()?;
        let has = |wanted: &str| values.iter().any(|(key, text)| key == wanted && !text.is_empty());
        if let Some(unit) = lengths.bare.filter(|_| has("site.points") && !has("site.points_units")) {
            self.set("site.points_units", unit.symbol())?;
        }
        for (key, text) in &values {
            let explicit = LengthReader { bare: None, foot: None };
            let pinned = match (lengths.read(text), Position::read(text, lengths)) {
                (Ok(length), _) if LENGTH_KEYS.contains(&key.as_str()) && explicit.read(text).is_err() => {
                    format!("{} {}", length.value(), length.unit())
                }
                (_, Ok(Position::Grid(GridPoint { north, east })))
                    if (key.ends_with("position") || key == "system.pivot")
                        && Position::read(text, explicit).is_err() =>
                {
                    format!("N {} {}, E {} {}", north.value(), north.unit(), east.value(), east.unit())
                }
                _ => continue,
            };
            self.set(key, &pinned)?;
        }
        Ok(())
    }

    /// Writes down what was found or defaulted, so that no later default can change the project.
    pub(crate) fn pin_choices(&mut self, design: &Design) -> Result<()> {
        let (report, values) = (&design.report, self.values()?);
        let chosen = [
            ("name", report.name.as_str()),
            ("profile", &report.profile),
            ("zone", &report.zone),
            ("units", report.units.symbol()),
        ];
        let unset = |key: &str| !values.iter().any(|(other, text)| other == key && !text.is_empty());
        chosen.into_iter().filter(|(key, _)| unset(key)).try_for_each(|(key, text)| self.set(key, text))
    }

    fn set_system(&mut self, keys: &[(&str, &str)]) -> Result<()> {
        keys.iter().try_for_each(|(key, text)| self.set(&format!("system.{key}"), text))
    }

    /// Makes a candidate the project's design.
    pub(crate) fn adopt(&mut self, kind: Kind) -> Result<()> {
        let fitted = ["grid_to_ground", "ground_to_grid", "factor_from", "projection"];
        self.set_system(&fitted.iter().chain(&TYPED_KEYS).map(|key| (*key, "")).collect::<Vec<_>>())?;
        match kind {
            Kind::StatePlane => self.set_system(&[("method", "state_plane")]),
            Kind::Scaled => self.set_system(&[("method", "scaled"), ("factor_from", "site")]),
            _ => self.set_system(&[("method", "ldp"), ("projection", kind.key())]),
        }
    }

    /// Gives the project a scaled zone that exists already.
    pub(crate) fn give_scaling(&mut self, factor: Factor, offset: GridPoint) -> Result<()> {
        let [north, east] = [offset.north, offset.east]
            .map(|length| format!("{} {}", number::trimmed(length.value(), 6), length.unit()));
        let keys = [
            ("method", "scaled"),
            (factor.direction.key(), &factor.value.to_string()),
            ("pivot", "origin"),
            ("offset_north", &north),
            ("offset_east", &east),
            ("offsets_applied", "after"),
        ];
        self.set_system(&keys)
    }

    /// A new project for a recovered recipe, on the ground that its points cover.
    pub(crate) fn recovered(path: &Path, found: &Recovery) -> Result<Self> {
        ensure!(
            found.rotation == Angle::ZERO,
            "the local system is turned by {:+.1} from the grid, and a project's system has no rotation, so none was saved",
            found.rotation
        );
        ensure!(
            found.holds(),
            "the points miss by {} RMS, so no recipe joins them and none was saved; look for a blunder, or add points",
            found.rms
        );
        let area = Area::around(&found.positions);
        let mut project = Self::blank(path);
        let radius = format!("{} m", (area.reach().metres() / 100.0).ceil().max(1.0) * 100.0);
        let keys = [
            ("zone", found.zone.as_str()),
            ("units", found.units.symbol()),
            ("site.position", &area.centre().unmarked(0)),
            ("site.radius", &radius),
        ];
        keys.iter().try_for_each(|(key, text)| project.set(key, text))?;
        project.give_scaling(found.factor, GridPoint { north: found.offset_north, east: found.offset_east })?;
        Ok(project)
    }

    /// Gives the project a projection that exists already.
    pub(crate) fn give_projection(&mut self, definition: &Definition) -> Result<()> {
        let projection = definition.projection().with_one_parallel(definition.ellipsoid());
        let unit: Unit = definition.unit();
        let [north, east] = [projection.false_origin.north, projection.false_origin.east]
            .map(|length| format!("{} {unit}", number::trimmed(length.value(), 6)));
        let (kind, azimuth, variant) = match projection.kind {
            ProjectionKind::TransverseMercator => (Kind::Tm, String::new(), ""),
            ProjectionKind::Hotine { azimuth, variant, .. } => {
                (Kind::Hotine, azimuth.degrees().to_string(), if variant == HotineVariant::Center { "B" } else { "A" })
            }
            _ => (Kind::Lambert, String::new(), ""),
        };
        let [latitude, longitude, scale] =
            [projection.origin.latitude.degrees(), projection.origin.longitude.degrees(), projection.scale]
                .map(|value| value.to_string());
        self.set_system(&[("method", "ldp"), ("projection", kind.key())])?;
        self.set_system(
            &TYPED_KEYS.into_iter().zip([&*latitude, &longitude, &scale, &azimuth, variant]).collect::<Vec<_>>(),
        )?;
        self.set_system(&[("false_north", &north), ("false_east", &east)])
    }
}
