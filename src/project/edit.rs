//! Changing a project's keys while keeping the user's comments and layout.

use super::Project;
use super::inputs::ProjectFile;
use crate::base::key::Kind;
use crate::base::values::joined_range;
use crate::base::{Key, Result, err, files, keys, paths, text};
use crate::measure::{LatLon, LengthReader, range_ends, with_unit};
use crate::rules::{DeclaredField, FieldType};
use std::path::{Path, PathBuf};
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, TableLike, Value};

const TEMPLATE: &str = include_str!("template.toml");
/// The site point does so where no zone is named.
const DECIDE_UNIT: [Key; 6] =
    [keys::UNITS, keys::PROFILE, keys::SECOND_PROFILE, keys::ZONE, keys::DATUM, keys::SITE_POSITION];

fn has_comment(table: &dyn TableLike, key: &str) -> bool {
    let Some((key, item)) = table.get_key_value(key) else { return false };
    let around = [key.leaf_decor().prefix(), item.as_value().and_then(|value| value.decor().suffix())];
    around.into_iter().flatten().filter_map(|raw| raw.as_str()).any(|text| text.contains('#'))
}

fn comments_above(table: &Table) -> &str {
    table.decor().prefix().and_then(|raw| raw.as_str()).unwrap_or_default()
}

/// A new one goes at the end of the file, whose last comments belong to the table above.
fn table_named<'a>(document: &'a mut DocumentMut, name: &str) -> &'a mut Item {
    if !document.contains_key(name) {
        let mut table = Table::new();
        table.decor_mut().set_prefix(format!("{}\n", document.trailing().as_str().unwrap_or_default()));
        document.set_trailing("");
        document.insert(name, table.into());
    }
    &mut document[name]
}

fn text_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.clone().decorated("", "").to_string(), str::to_owned)
}

/// A date or a plain number goes without quotes. Either is read back as it is written.
fn declared_value(text: &str) -> Value {
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || "-.".contains(c));
    text.parse().ok().filter(|_| is_plain).unwrap_or_else(|| text.into())
}

fn value_of(kind: Kind, text: &str) -> Value {
    if let Some(ends) = range_ends(text).filter(|_| kind == Kind::Range) {
        return ends.map(|end| value_of(Kind::Length, end)).into_iter().collect();
    }
    if kind == Kind::Declared {
        return declared_value(text);
    }
    let is_text = matches!(kind, Kind::Text | Kind::Path | Kind::Accuracy);
    // TOML would also take a comment, and numbers in other bases.
    let is_decimal = !text.contains(['#', 'x', 'o', 'b']);
    match text.trim().parse::<Value>() {
        Ok(Value::Float(number)) if !number.value().is_finite() => text.into(),
        Ok(plain @ (Value::Integer(_) | Value::Float(_))) if !is_text && is_decimal => plain,
        Ok(truth @ Value::Boolean(_)) if kind == Kind::YesNo => truth,
        _ => text.into(),
    }
}

fn kind_of(path: &str) -> Option<Kind> {
    keys::find(path).map(|key| key.kind).or(keys::field_id(path).map(|_| Kind::Declared))
}

/// A shapefile and a raster are each read with the files beside them.
fn with_sidecars(file: PathBuf) -> Vec<PathBuf> {
    let ending = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let endings: &[&str] = match ending.as_str() {
        "shp" => &["shx", "dbf", "prj", "cpg", "SHX", "DBF", "PRJ", "CPG"],
        "asc" => &["prj"],
        "tif" => &["tfw", "tifw", "wld", "tif.aux.xml", "tif.msk"],
        "tiff" => &["tfw", "tiffw", "wld", "tiff.aux.xml", "tiff.msk"],
        _ => &[],
    };
    let mut files: Vec<PathBuf> = endings.iter().map(|ending| file.with_extension(ending)).collect();
    files.retain(|sidecar| sidecar.exists());
    files.push(file);
    files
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
        ProjectFile::parse(self).map(drop)
    }

    /// The project's own file, and every one that it names.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let mut found = vec![self.path().to_owned()];
        let values = self.values().unwrap_or_default();
        for (_, name) in values.iter().filter(|(key, name)| kind_of(key) == Some(Kind::Path) && !name.is_empty()) {
            found.extend(with_sidecars(self.resolve(name.trim())));
        }
        found
    }

    /// The project at another path, with the files that it names still found.
    pub(crate) fn rehomed(&self, path: &Path) -> Result<Self> {
        let mut moved = self.moved_to(path);
        for (key, text) in self.values()? {
            let file = self.resolve(&text);
            let is_relative_path = kind_of(&key) == Some(Kind::Path) && Path::new(&text).is_relative();
            if is_relative_path && file.is_file() && moved.folder() != self.folder() {
                moved.set(&key, &paths::relative_to(&file, files::folder_of(path)))?;
            }
        }
        Ok(moved)
    }

    /// Every value by its dotted key, as a user would type it. Stations count from 1: `control.2.name`.
    pub(crate) fn values(&self) -> Result<Vec<(String, String)>> {
        fn collect(prefix: &str, item: &Item, found: &mut Vec<(String, String)>) {
            let path = prefix.trim_end_matches('.');
            if let Some(table) = item.as_table_like() {
                table.iter().for_each(|(key, item)| collect(&format!("{prefix}{key}."), item, found));
            } else if let Some(ends) = item.as_array().filter(|_| kind_of(path) == Some(Kind::Range)) {
                let ends: Vec<String> = ends.iter().map(text_of).collect();
                found.push((path.to_owned(), joined_range(&ends)));
            } else if item.get(0).is_some() {
                (0..)
                    .map_while(|at| item.get(at))
                    .zip(1..)
                    .for_each(|(item, number)| collect(&format!("{prefix}{number}."), item, found));
            } else if let Some(value) = item.as_value() {
                found.push((path.to_owned(), text_of(value)));
            }
        }
        let mut found = Vec::new();
        collect("", self.document()?.as_item(), &mut found);
        Ok(found)
    }

    /// Empty for a key that is not there.
    pub(crate) fn value(&self, key: impl AsRef<str>) -> Result<String> {
        let key = key.as_ref();
        Ok(self.values()?.into_iter().find(|(other, _)| other == key).map(|(_, text)| text).unwrap_or_default())
    }

    /// Sets a key, such as `site.radius`, to text as a user would type it. Empty text takes the key away.
    ///
    /// A length keeps its size: if the key changes the project's unit, each bare length is first given the old one.
    ///
    /// # Errors
    /// A key that no project has. A wrong value is refused only by [`Project::design`].
    pub fn set(&mut self, key: impl AsRef<str>, text: &str) -> Result<()> {
        let key = key.as_ref();
        if !DECIDE_UNIT.iter().any(|decides| decides.path() == key) {
            return self.write(key, text);
        }
        let before = self.lengths_in_force().or(self.last_lengths);
        let mut trial = self.clone();
        trial.write(key, text)?;
        let after = trial.lengths_in_force();
        if let Some((before, after)) = before.zip(after)
            && before.differs_from(after)
        {
            self.pin_lengths(before)?;
        }
        self.last_lengths = after.or(before);
        self.write(key, text)
    }

    fn write(&mut self, key: &str, text: &str) -> Result<()> {
        let no_place = || err!("the project has no place for {key}");
        let kind = kind_of(key).ok_or_else(no_place)?;
        let may_be_rough = key == keys::SITE_POSITION.path() && self.text.contains(keys::ROUGH_POSITION.name());
        if may_be_rough && self.value(key)? != text {
            self.set(keys::ROUGH_POSITION, "")?;
        }
        let mut document = self.document()?;
        let parts: Vec<&str> = key.split('.').collect();
        let table = match parts[..] {
            [_] => Some(document.as_item_mut()),
            [table, _] if text.is_empty() && !document.contains_key(table) => return Ok(()),
            [table, _] => Some(table_named(&mut document, table)),
            [array, number, _] => {
                number.parse::<usize>().ok().and_then(|number| document.get_mut(array)?.get_mut(number.checked_sub(1)?))
            }
            _ => None,
        };
        let (table, last) = table.and_then(Item::as_table_like_mut).zip(parts.last()).ok_or_else(no_place)?;
        // A key that has a comment is left empty, which means the same as none.
        let mut value = value_of(kind, text);
        match table.get(last).and_then(Item::as_value).map(|old| old.decor().clone()) {
            _ if text.is_empty() && (kind.cannot_be_empty() || !has_comment(table, last)) => drop(table.remove(last)),
            Some(decor) => {
                *value.decor_mut() = decor;
                table.get_mut(last).into_iter().for_each(|old| *old = value.clone().into());
            }
            None => drop(table.insert(last, value.into())),
        }
        self.text = document.to_string();
        Ok(())
    }

    /// To the second. A point that was taken from a town's name is rough.
    pub(crate) fn set_site_point(&mut self, position: LatLon, is_rough: bool) -> Result<()> {
        let text = position.unmarked(0);
        self.set(keys::SITE_POSITION, &text)?;
        self.set(keys::ROUGH_POSITION, if is_rough { &text } else { "" })
    }

    /// Gives each a line with its help, and keeps any value that it has.
    pub(crate) fn list_fields(&mut self, fields: &[DeclaredField]) -> Result<()> {
        let mut document = self.document()?;
        for field in fields {
            let Some(table) = table_named(&mut document, "fields").as_table_mut() else { continue };
            let item = table.remove(&field.id).unwrap_or_else(|| toml_edit::value(""));
            let help = text::wrap(&field.explanation(), 100, "# ", "# ");
            let key = toml_edit::Key::new(&field.id).with_leaf_decor(toml_edit::Decor::new(format!("{help}\n"), " "));
            table.insert_formatted(&key, item);
        }
        self.text = document.to_string();
        Ok(())
    }

    fn stations(document: &mut DocumentMut) -> Result<&mut ArrayOfTables> {
        let item = document.entry(keys::CONTROL).or_insert_with(|| ArrayOfTables::new().into());
        *item = std::mem::take(item).into_array_of_tables().map_or_else(|other| other, Item::from);
        item.as_array_of_tables_mut().ok_or_else(|| err!("control must be written as [[control]] tables"))
    }

    pub(crate) fn add_station(&mut self) -> Result<()> {
        self.add_stations([vec![(keys::STATION_NAME, String::new())]])
    }

    /// Each is a list of keys with their text.
    pub(super) fn add_stations(&mut self, stations: impl IntoIterator<Item = Vec<(Key, String)>>) -> Result<()> {
        let mut document = self.document()?;
        for values in stations {
            let mut station: Table = values.iter().map(|(key, text)| (key.name(), value_of(key.kind, text))).collect();
            // The first goes at the end of the file, whose last comments belong to the table above.
            if !document.contains_key(keys::CONTROL) {
                station.decor_mut().set_prefix(format!("{}\n", document.trailing().as_str().unwrap_or_default()));
                document.set_trailing("");
            }
            Self::stations(&mut document)?.push(station);
        }
        self.text = document.to_string();
        Ok(())
    }

    /// `number` counts from 1.
    pub(crate) fn remove_station(&mut self, number: usize) -> Result<()> {
        let mut document = self.document()?;
        let stations = Self::stations(&mut document)?;
        let Some(station) = number.checked_sub(1).and_then(|at| stations.get(at)) else { return Ok(()) };
        // Comments that a blank line parts from the station are not its own.
        let kept =
            comments_above(station).rsplit_once("\n\n").map_or_else(String::new, |(kept, _)| format!("{kept}\n"));
        stations.remove(number - 1);
        match stations.get_mut(number - 1) {
            _ if !kept.contains('#') => {}
            Some(next) => {
                let comments = kept + comments_above(next);
                next.decor_mut().set_prefix(comments);
            }
            None => document.set_trailing(kept + document.trailing().as_str().unwrap_or_default()),
        }
        self.text = document.to_string();
        Ok(())
    }

    /// `kept` has an answer for each station.
    pub(super) fn retain_stations(&mut self, kept: &[bool]) -> Result<()> {
        if kept.contains(&false) {
            let mut document = self.document()?;
            let mut kept = kept.iter();
            Self::stations(&mut document)?.retain(|_| kept.next() == Some(&true));
            self.text = document.to_string();
        }
        Ok(())
    }

    /// The comments above it stay.
    pub(super) fn remove_table(&mut self, name: &str) -> Result<()> {
        let mut document = self.document()?;
        let removed = document.remove(name);
        let above = removed.as_ref().and_then(Item::as_table).map_or("", comments_above);
        let trailing = format!("{}\n{}", above.trim_end(), document.trailing().as_str().unwrap_or_default());
        document.set_trailing(trailing);
        self.text = document.to_string().trim_end().to_owned() + "\n";
        Ok(())
    }

    /// Writes `lengths`' unit into every bare length, so that a change of unit moves nothing.
    pub(crate) fn pin_lengths(&mut self, lengths: LengthReader) -> Result<()> {
        let values = self.values()?;
        let has = |wanted: Key| values.iter().any(|(key, text)| key == wanted.path() && !text.is_empty());
        if let Some(unit) = lengths.bare.filter(|_| has(keys::POINTS) && !has(keys::POINTS_UNITS)) {
            self.set(keys::POINTS_UNITS, unit.symbol())?;
        }
        let of_fields = self.declared_fields().into_iter().filter(|field| field.kind == FieldType::Length);
        let length_fields: Vec<String> = of_fields.map(|field| field.path()).collect();
        for (path, text) in &values {
            let kind = if length_fields.contains(path) { Some(Kind::Length) } else { kind_of(path) };
            if let Some(pinned) = kind.and_then(|kind| with_unit(kind, text, lengths)) {
                self.write(path, &pinned)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Unit;

    #[test]
    fn stations_come_and_go_below_the_templates_comments() {
        let mut project = Project::blank(Path::new("p.toml"));
        project.add_station().unwrap();
        project.add_station().unwrap();
        assert!(project.text().starts_with(TEMPLATE));
        project.remove_station(1).unwrap();
        assert!(project.text().starts_with(TEMPLATE));
        project.remove_station(1).unwrap();
        assert_eq!(project.text(), TEMPLATE);
    }

    #[test]
    fn every_bare_length_is_pinned_and_the_origin_stays_the_origin() {
        let mut project =
            Project::from_text(Path::new("p.toml"), "system.pivot = '0,0'\n[[control]]\naccuracy = '0.020'\n");
        project.pin_lengths(LengthReader::new(Unit::UsSurveyFoot, None)).unwrap();
        assert_eq!(project.text(), "system.pivot = '0,0'\n[[control]]\naccuracy = \"0.020 ftUS\"\n");
    }
}
