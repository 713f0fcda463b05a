//! LandXML's and JobXML's points as tab-separated text, so that one reader serves every point file.

use crate::base::{Result, bail, text};
use crate::formats::point_files::point_xml::{XmlPoint, XmlPoints, XmlUnit};
use crate::measure::number;
use crate::points::layout::TableKind;
use itertools::Itertools;
use std::collections::HashMap;

/// A micrometre, and its like in degrees. Programs write a double's every digit.
const LENGTH_DECIMALS: usize = 6;
const ANGLE_DECIMALS: usize = 11;

/// A heading, and the cells under it.
struct Column {
    heading: String,
    cells: Vec<String>,
}

fn quoted(words: &str) -> String {
    format!("\"{}\"", words.replace(['\t', '\n', '\r'], " ").replace('"', "\"\""))
}

/// What is no number is kept, for its row to be refused.
fn rounded(written: &str, decimals: usize) -> String {
    let is_long = written.split_once('.').is_some_and(|(_, fraction)| fraction.len() > decimals);
    match written.parse() {
        Ok(value) if is_long => number::trimmed(value, decimals),
        Ok(_) => written.to_owned(),
        Err(_) => quoted(written),
    }
}

/// Builds the columns of some points.
struct Columns<'a> {
    file: &'a XmlPoints,
    points: Vec<&'a XmlPoint>,
}

type Field = fn(&XmlPoint) -> &String;

impl Columns<'_> {
    /// `None` if no point has the field.
    fn column(&self, heading: String, field: Field, cell: impl Fn(&str) -> String) -> Option<Column> {
        let is_used = self.points.iter().any(|point| !field(point).is_empty());
        is_used.then(|| Column { heading, cells: self.points.iter().map(|point| cell(field(point))).collect() })
    }

    fn words(&self, title: &str, field: Field) -> Option<Column> {
        self.column(title.to_owned(), field, quoted)
    }

    fn lengths(&self, title: &str, field: Field) -> Option<Column> {
        let heading = match self.file.unit {
            XmlUnit::Stated(unit) => format!("{title} ({unit})"),
            XmlUnit::SomeFoot => format!("{title} (ft)"),
            XmlUnit::Unstated => title.to_owned(),
        };
        self.column(heading, field, |written| rounded(written, LENGTH_DECIMALS))
    }

    fn grid(&self, qualifier: &str) -> [Option<Column>; 2] {
        [
            self.lengths(&format!("{qualifier}northing"), |point| &point.north),
            self.lengths(&format!("{qualifier}easting"), |point| &point.east),
        ]
    }

    fn angles(&self) -> [Option<Column>; 2] {
        let datum = if self.file.is_wgs84 { " (WGS84)" } else { "" };
        let cell = |written: &str| rounded(written, ANGLE_DECIMALS);
        [
            self.column(format!("latitude{datum}"), |point| &point.latitude, cell),
            self.column(format!("longitude{datum}"), |point| &point.longitude, cell),
        ]
    }
}

pub(super) fn as_text(file: &XmlPoints, table: TableKind) -> Result<String> {
    let columns = match table {
        TableKind::Traverse => {
            bail!("{} is read for its points, and a traverse needs angles and distances", file.title)
        }
        TableKind::Pairs => pairs(file)?,
        _ => points(file, table),
    };
    let columns: Vec<Column> = columns.into_iter().flatten().collect();
    let count = columns.first().map_or(0, |column| column.cells.len());
    let header = columns.iter().map(|column| &column.heading).join("\t");
    let rows = (0..count).map(|row| columns.iter().map(|column| &column.cells[row]).join("\t"));
    Ok(std::iter::once(header).chain(rows).join("\n"))
}

fn points(file: &XmlPoints, table: TableKind) -> Vec<Option<Column>> {
    let all = Columns { file, points: file.points.iter().collect() };
    let mut columns = vec![all.words("name", |point| &point.name)];
    columns.extend(all.grid(""));
    let elevations = all.lengths("elevation", |point| &point.elevation);
    columns.push(elevations.or_else(|| all.lengths("ellipsoid height", |point| &point.ellipsoid_height)));
    columns.push(all.words("code", |point| &point.code));
    columns.push(all.words("description", |point| &point.description));
    // A list is read by its latitudes if it has any, and a total station's points have none.
    if table != TableKind::Points || file.points.iter().all(XmlPoint::has_angles) {
        columns.extend(all.angles());
    }
    columns
}

/// Two lists that share their points' names, or else the points that have both kinds of position.
fn pairs(file: &XmlPoints) -> Result<Vec<Option<Column>>> {
    let in_list = |words: &[&str]| {
        let is_named = |point: &&XmlPoint| words.iter().any(|word| text::squash(&point.group).contains(word));
        file.points.iter().filter(is_named).collect::<Vec<_>>()
    };
    let on_grid: HashMap<&str, &XmlPoint> =
        in_list(&["grid", "stateplane", "spc", "ccs"]).into_iter().map(|point| (point.name.as_str(), point)).collect();
    let partnered = in_list(&["local", "ground", "project"]).into_iter().filter_map(|local| {
        let grid = *on_grid.get(local.name.as_str())?;
        (grid.group != local.group).then_some((local, grid))
    });
    let (local, grid): (Vec<_>, Vec<_>) = partnered.unzip();
    let (local, known) = if local.is_empty() {
        let points = file.points.iter().filter(|point| point.has_grid() && point.has_angles()).collect();
        let both = Columns { file, points };
        let angles = both.angles();
        (both, angles)
    } else {
        (Columns { file, points: local }, Columns { file, points: grid }.grid("grid "))
    };
    if local.points.is_empty() {
        bail!(
            "no point of this {} is known in two systems; a pair is a point with a latitude and longitude too, or one name in two lists called \"local\" and \"grid\"",
            file.title
        );
    }
    let mut columns = vec![local.words("name", |point| &point.name)];
    columns.extend(local.grid("local "));
    columns.extend(known);
    Ok(columns)
}
