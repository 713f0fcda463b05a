//! Esri shapefiles, loose or zipped.
//!
//! The `shapefile` crate (0.9.0) believes the counts in a record: of 2,000 copies of a 236-byte file
//! with one byte changed, 11 made it ask for over 100 MB, and one for 29 GB. To check those counts
//! first is to read the record, so that is done here.

use super::drawing::{Drawing, LARGEST_FILE, Shape, ShapeFormat, check_corners};
use super::layers;
use super::shape_system::{LARGEST_PRJ, ShapeSystem};
use crate::base::archive::{self, Archive};
use crate::base::text::listed;
use crate::base::{Result, bail, ensure, err, files, text};
use crate::geodesy::plane::{self, Xy};
use itertools::Itertools;
use std::path::Path;

const FILE_HEADER: usize = 100;
const RECORD_HEADER: usize = 8;
const NULL: u32 = 0;
/// Each is plain, with Z, and with M; heights and measures follow the corners, and are passed over.
const POINTS: [u32; 6] = [1, 11, 21, 8, 18, 28];
const LINES: [u32; 3] = [3, 13, 23];
const POLYGONS: [u32; 3] = [5, 15, 25];

/// The files that go with a .shp.
#[derive(Default)]
pub(super) struct Sidecars {
    prj: Option<Vec<u8>>,
    shx: Option<Vec<u8>>,
    dbf: Option<Vec<u8>>,
}

impl Sidecars {
    fn gather(mut fetch: impl FnMut(&str, u64) -> Result<Option<Vec<u8>>>) -> Result<Self> {
        Ok(Self { prj: fetch("prj", LARGEST_PRJ)?, shx: fetch("shx", LARGEST_FILE)?, dbf: fetch("dbf", LARGEST_FILE)? })
    }

    /// Files made on Windows do not always agree in their capitals.
    pub(super) fn beside(shp: &Path) -> Result<Self> {
        let folder = Path::new(".").join(files::folder_of(shp));
        Self::gather(|ending, limit| {
            let usual = shp.with_extension(ending);
            let name = usual.file_name().unwrap_or_default();
            let in_other_capitals = || {
                let mut entries = std::fs::read_dir(&folder).ok()?.flatten();
                entries.find(|entry| entry.file_name().eq_ignore_ascii_case(name)).map(|entry| entry.path())
            };
            let found = if usual.is_file() { Some(usual.clone()) } else { in_other_capitals() };
            found.map(|path| files::read(&path, limit)).transpose()
        })
    }
}

pub(super) fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(&9994u32.to_be_bytes())
}

/// A layer goes by its file's name, with its folder where two have one name.
fn layer_names(members: &[String]) -> Vec<&str> {
    let short: Vec<&str> = members.iter().map(|member| archive::stem(member)).collect();
    if short.iter().map(|name| name.to_lowercase()).all_unique() {
        return short;
    }
    members.iter().map(|member| without_ending(member)).collect()
}

fn without_ending(name: &str) -> &str {
    name.rsplit_once('.').filter(|(_, ending)| ending.eq_ignore_ascii_case("shp")).map_or(name, |(stem, _)| stem)
}

pub(super) fn is_among(layer: &str, members: &[String]) -> bool {
    layers::find(without_ending(layer), &layer_names(members)).is_ok()
}

pub(super) fn read_zipped(archive: &mut Archive, layer: Option<&str>) -> Result<Drawing> {
    let all = archive.names_ending(".shp");
    ensure!(!all.is_empty(), "the archive holds no .shp or .kml file; unpack it, and name the file of the shape");
    let mut members = Vec::new();
    for member in &all {
        let header = archive.head(member, FILE_HEADER as u64)?;
        if !little(&header, 32).is_some_and(|kind| POINTS.contains(&kind)) {
            members.push(member.clone());
        }
    }
    let names = layer_names(&members);
    let chosen = match (layer, names.len()) {
        (_, 0) => bail!("it holds only points ({}), and no line or polygon", listed(&all)),
        (Some(layer), _) => layers::find(without_ending(layer), &names)?,
        (None, 1) => 0,
        (None, _) => return Err(layers::ask_which(&names)),
    };
    let member = &members[chosen];
    let sidecars = Sidecars::gather(|ending, _| {
        let name = archive.find(&format!("{}.{ending}", without_ending(member)));
        name.map(|name| archive.read(&name)).transpose()
    })?;
    read(&archive.read(member)?, &sidecars).map_err(|error| error.at(text::excerpt(member)))
}

pub(super) fn read(shp: &[u8], sidecars: &Sidecars) -> Result<Drawing> {
    ensure!(is_shapefile(shp) && shp.len() >= FILE_HEADER, "the shapefile's header is damaged; export it again");
    let mut drawing = Drawing::new(ShapeFormat::Shapefile);
    let prj = sidecars.prj.as_deref().map(text::decode).transpose().map_err(|error| error.at("its .prj"))?;
    if let Some(prj) = prj.filter(|prj| !prj.trim().is_empty()) {
        drawing.system = Some(ShapeSystem::of_prj(&prj).map_err(|error| error.at("its .prj"))?);
    }
    let mut deleted = 0;
    let mut empty = 0;
    let mut points = 0;
    for (index, start) in record_starts(shp, sidecars, &mut drawing.warnings).into_iter().enumerate() {
        let label = format!("record {}", index + 1);
        let content = record_at(shp, start);
        match content.and_then(|content| little(content, 0)) {
            _ if sidecars.dbf.as_ref().is_some_and(|dbf| is_deleted(dbf, index)) => deleted += 1,
            Some(NULL) => empty += 1,
            Some(kind) if POINTS.contains(&kind) => points += 1,
            _ => drawing.add(&label, shapes(content.unwrap_or_default(), &label))?,
        }
    }
    drawing.leave_out(deleted, "deleted record", "");
    drawing.leave_out(empty, "record", " for having no shape");
    drawing.leave_out(points, "point", "");
    Ok(drawing)
}

fn field<const SIZE: usize>(bytes: &[u8], at: usize) -> Option<[u8; SIZE]> {
    bytes.get(at..)?.first_chunk().copied()
}

fn little(bytes: &[u8], at: usize) -> Option<u32> {
    field(bytes, at).map(u32::from_le_bytes)
}

/// Offsets and lengths count 16-bit words, with the high byte first.
fn words(bytes: &[u8], at: usize) -> Option<usize> {
    field(bytes, at).map(|count| (u32::from_be_bytes(count) as usize).saturating_mul(2))
}

fn record_at(shp: &[u8], start: usize) -> Option<&[u8]> {
    let record = shp.get(start..)?;
    record.get(RECORD_HEADER..)?.get(..words(record, 4)?)
}

/// By the index where there is one, since an edit can leave a shape's old record in the .shp.
fn record_starts(shp: &[u8], sidecars: &Sidecars, warnings: &mut Vec<String>) -> Vec<usize> {
    if let Some(shx) = &sidecars.shx {
        let entries = shx.get(FILE_HEADER..).unwrap_or_default().chunks_exact(8);
        let is_whole = is_shapefile(shx) && words(shx, 24) == Some(shx.len());
        // The two headers hold one bounding box, unless the index is another file's.
        if is_whole && shx.get(36..68) == shp.get(36..68) {
            return entries.filter_map(|entry| words(entry, 0)).collect();
        }
        warnings.push("its .shx does not match it, so every record of the .shp is read".to_owned());
    }
    let end = words(shp, 24).filter(|stated| *stated > FILE_HEADER).unwrap_or(shp.len());
    let next = |start: &usize| record_at(shp, *start).map(|content| start + RECORD_HEADER + content.len());
    std::iter::successors(Some(FILE_HEADER), next).take_while(|start| *start < end).collect()
}

fn is_deleted(dbf: &[u8], index: usize) -> bool {
    let size = |at: usize| field(dbf, at).map(|size| usize::from(u16::from_le_bytes(size)));
    let mark = size(8).zip(size(10)).and_then(|(header, row)| dbf.get(header.checked_add(row.checked_mul(index)?)?));
    mark == Some(&b'*')
}

fn shapes(content: &[u8], label: &str) -> Result<Vec<Shape<Xy>>> {
    let damaged = || err!("it is damaged or cut short");
    let kind = little(content, 0).ok_or_else(damaged)?;
    ensure!(
        LINES.contains(&kind) || POLYGONS.contains(&kind),
        Unsupported,
        "a shape of type {kind} is not a line or a polygon"
    );
    let parts = parts(content).ok_or_else(damaged)?;
    check_corners(parts.iter().map(|part| part.len().max(1)).sum())?;
    ensure!(parts.iter().flatten().all(|corner| (corner.x + corner.y).is_finite()), "a corner is not a number");
    if LINES.contains(&kind) {
        return Ok(parts.into_iter().map(|part| Shape::line(label, part)).collect());
    }
    // Holes should run anticlockwise, but not every writer sees to it.
    Ok(plane::nested(parts).into_iter().map(|rings| Shape::polygon(label, rings)).collect())
}

fn parts(content: &[u8]) -> Option<Vec<Vec<Xy>>> {
    let part_count = little(content, 36)? as usize;
    let corner_count = little(content, 40)? as usize;
    let (starts, rest) = content.get(44..)?.split_at_checked(part_count.checked_mul(4)?)?;
    let corners = rest.get(..corner_count.checked_mul(16)?)?;
    let starts = starts.chunks_exact(4).filter_map(|start| little(start, 0)).map(|start| start as usize);
    let starts: Vec<usize> = starts.chain([corner_count]).collect();
    if starts[0] != 0 || !starts.is_sorted() {
        return None;
    }
    let corner =
        |pair: &[u8]| Some(Xy { x: f64::from_le_bytes(field(pair, 0)?), y: f64::from_le_bytes(field(pair, 8)?) });
    starts.windows(2).map(|ends| corners[ends[0] * 16..ends[1] * 16].chunks_exact(16).map(corner).collect()).collect()
}
