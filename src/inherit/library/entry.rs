//! One file of an office's library.

use crate::base::{Result, text};
use crate::crs::{Area, Definition, OfficeSystem};
use crate::geodesy::ProjectionKind;
use crate::inherit::open::ImportedFile;
use crate::measure::{Angle, LatLon};
use crate::project::Project;
use crate::project::inputs::{self, ProjectFile};
use std::path::Path;

/// Only a profile has these.
const PROFILE_KEYS: [&str; 9] =
    ["field", "tables", "factor", "permitted_systems", "extends", "description", "deliverables", "note", "rule"];
/// A projection serves until its scale is this much farther from 1 than at its origin.
const SCALE_SLACK: f64 = 200e-6;
const STEP: Angle = Angle::from_degrees(0.05);
/// Along its line of true scale a projection has no end, so it is taken to reach 4° from its origin.
const MOST_STEPS: u32 = 80;

pub(super) enum LibraryEntry {
    System(Box<OfficeSystem>),
    Draft,
    Profile,
}

/// Neither the project's profile nor its terrain or points are read.
pub(super) fn of_project(path: &Path) -> Result<LibraryEntry> {
    let project = Project::open(path)?;
    let file = match ProjectFile::parse(&project) {
        Ok(file) if file.published.is_some() => file,
        _ if is_profile(project.text()) => return Ok(LibraryEntry::Profile),
        parsed => parsed?,
    };
    let Some(table) = &file.published else { return Ok(LibraryEntry::Draft) };
    let stated_system = table.stated_system().map_err(|error| project.blame(error))?;
    Ok(LibraryEntry::System(Box::new(OfficeSystem {
        path: path.to_owned(),
        code: path.display().to_string(),
        name: inputs::name(&project, &file),
        area: Area::around(&[&[stated_system.point.position], &stated_system.corners[..]].concat()),
        knows_its_site: true,
        outline: stated_system.corners,
        epoch: stated_system.epoch,
        revision: Some(table.revision),
        date: Some(table.date.clone()),
        definition: stated_system.definition,
    })))
}

fn is_profile(source: &str) -> bool {
    source.parse::<toml::Table>().is_ok_and(|table| {
        let has = |key: &str| table.contains_key(key);
        !has("site") && !has("published") && PROFILE_KEYS.into_iter().any(has)
    })
}

pub(super) fn of_prj(path: &Path) -> Result<OfficeSystem> {
    let ImportedFile { found, recognized, published, area_of_use, .. } = ImportedFile::open(path, None, None)?;
    let of_its_twin = area_of_use.filter(|_| published.is_some());
    let of_its_zone = recognized.map(|recognized| recognized.zone.area);
    let area = match of_its_twin.or(of_its_zone).or(area_of_use) {
        Some(area) => area,
        None => where_scale_is_near_one(&found.definition).map_err(|error| error.at(path.display()))?,
    };
    let name = text::one_line(&found.name.replace('_', " "));
    let is_unnamed = ["", "unknown", "unnamed"].contains(&name.to_lowercase().as_str());
    Ok(OfficeSystem {
        path: path.to_owned(),
        code: path.display().to_string(),
        name: if is_unnamed { text::one_line(&path.file_stem().unwrap_or_default().to_string_lossy()) } else { name },
        area,
        knows_its_site: false,
        outline: vec![area.at(0.0, 0.0), area.at(0.0, 1.0), area.at(1.0, 1.0), area.at(1.0, 0.0)],
        epoch: found.epoch,
        revision: None,
        date: None,
        definition: found.definition,
    })
}

fn where_scale_is_near_one(definition: &Definition) -> Result<Area> {
    let projection = definition.projection().with_one_parallel(definition.surface());
    // Northings that count from the equator say nothing of the latitude, so the area spans the country.
    let spans_country =
        projection.kind == ProjectionKind::TransverseMercator && projection.origin.latitude == Angle::ZERO;
    let latitude = if spans_country { Angle::from_degrees(45.0) } else { projection.origin.latitude };
    let middle = LatLon { latitude, ..projection.origin };
    let allowed = (definition.forward(middle)?.scale_factor - 1.0).abs() + SCALE_SLACK;
    let serves =
        |position: &LatLon| definition.forward(*position).is_ok_and(|at| (at.scale_factor - 1.0).abs() <= allowed);
    let farthest = |northward: f64, eastward: f64| {
        let walk = (1..=MOST_STEPS).map(|step| STEP * f64::from(step)).map(|way| LatLon {
            latitude: middle.latitude + way * northward,
            longitude: (middle.longitude + way * eastward).wrapped(),
        });
        walk.take_while(serves).last().unwrap_or(middle)
    };
    Ok(Area {
        south: if spans_country { Angle::from_degrees(13.0) } else { farthest(-1.0, 0.0).latitude },
        north: if spans_country { Angle::from_degrees(72.0) } else { farthest(1.0, 0.0).latitude },
        west: farthest(0.0, -1.0).longitude,
        east: farthest(0.0, 1.0).longitude,
    })
}
