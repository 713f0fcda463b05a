//! What a reader finds in a file of shapes, in the file's own coordinates.

use super::shape_system::ShapeSystem;
use crate::base::{Error, ErrorKind, Result, ensure, files};
use crate::crs::Zone;
use crate::geodesy::plane::Xy;
use crate::measure::{Stationing, number};

pub(super) const LARGEST_FILE: u64 = 16 * files::MEGABYTE;
const MOST_CORNERS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SiteShape {
    Boundary,
    Corridor,
}

/// What the project asks of a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShapeRequest<'a> {
    pub wanted: SiteShape,
    pub layer: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ShapeFormat {
    Kml,
    GeoJson,
    Shapefile,
    Dxf,
    LandXml,
    Gpx,
}

/// The unit that a DXF claims, which is often only its template's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DrawingUnit {
    Metres,
    Feet,
    UsSurveyFeet,
}

#[derive(Clone, Debug)]
pub(super) struct Shape<Corner> {
    /// How a warning names it, such as `record 3`.
    pub label: String,
    pub is_polygon: bool,
    /// A polygon's outer ring and its holes, or a line's one run of corners.
    pub runs: Vec<Vec<Corner>>,
}

impl Shape<Xy> {
    pub(super) fn line(label: &str, corners: Vec<Xy>) -> Self {
        Self { label: label.to_owned(), is_polygon: false, runs: vec![corners] }
    }

    pub(super) fn polygon(label: &str, rings: Vec<Vec<Xy>>) -> Self {
        Self { label: label.to_owned(), is_polygon: true, runs: rings }
    }
}

#[derive(Debug)]
pub(crate) struct Drawing {
    pub(super) source: ShapeFormat,
    /// The system that the file states.
    pub(super) system: Option<ShapeSystem>,
    /// Its system is a drawing's setting, which a job on ground coordinates often leaves at the zone.
    pub(super) is_system_a_setting: bool,
    /// What was read, in words that follow the file's name, such as an alignment's stations.
    pub(crate) contents: Option<String>,
    /// Of a lone alignment.
    pub(crate) stationing: Option<Stationing>,
    pub(super) unit: Option<DrawingUnit>,
    /// `x` is the easting or the longitude.
    pub(super) shapes: Vec<Shape<Xy>>,
    /// One for each shape that could not be read.
    pub(super) faults: Vec<Error>,
    pub(super) warnings: Vec<String>,
    corners: usize,
}

impl Drawing {
    pub(super) fn new(source: ShapeFormat) -> Self {
        Self {
            source,
            system: None,
            is_system_a_setting: false,
            contents: None,
            stationing: None,
            unit: None,
            shapes: Vec::new(),
            faults: Vec::new(),
            warnings: Vec::new(),
            corners: 0,
        }
    }

    /// The zone that a designer's file says that it is drawn in.
    pub(crate) fn zone(&self) -> Option<&'static Zone> {
        self.system.as_ref().filter(|_| self.is_system_a_setting)?.system.as_zone()
    }

    /// Takes one feature's shapes, or notes its fault. Only the limit on corners stops the reading.
    pub(super) fn add(&mut self, label: &str, read: Result<Vec<Shape<Xy>>>) -> Result<()> {
        match read {
            Ok(shapes) => {
                self.corners += shapes.iter().flat_map(|shape| &shape.runs).map(Vec::len).sum::<usize>();
                self.shapes.extend(shapes);
            }
            Err(fault) if fault.kind() == ErrorKind::TooLarge => return Err(fault),
            Err(fault) => self.faults.push(fault.at(label)),
        }
        check_corners(self.corners.max(self.faults.len()).max(self.shapes.len()))
    }

    /// Says that some things of one kind, such as `spline`, are no part of the site.
    pub(super) fn leave_out(&mut self, count: usize, thing: &str, why: &str) {
        self.warnings.extend(left_out(count, thing, why));
    }
}

pub(super) fn check_corners(count: usize) -> Result<()> {
    let most = number::grouped(MOST_CORNERS as f64, 0);
    ensure!(count <= MOST_CORNERS, TooLarge, "it has over {most} corners, the most that is read; simplify it");
    Ok(())
}

pub(super) fn left_out(count: usize, thing: &str, why: &str) -> Option<String> {
    match count {
        0 => None,
        1 => Some(format!("1 {thing} is left out{why}")),
        _ => Some(format!("{count} {thing}s are left out{why}")),
    }
}
