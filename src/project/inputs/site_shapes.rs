//! The site's extent: a radius, or the boundary or corridor in a file.

use super::project_file::{ProjectFile, missing, no_position};
use super::section;
use crate::base::{Error, Key, Result, Values, err, keys, text};
use crate::crs::{Area, System, Zone};
use crate::design::{Centerline, Corridor, Extent};
use crate::formats::boundary::{self, Drawing, KnownSystems, PlacedShapes, ShapeRequest, ShapeSystem, SiteShape};
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{LatLon, Length};
use crate::project::Project;
use crate::project::record::SectionClaims;

/// The shapes that the site names, read first since they can find its zone.
pub(crate) struct SiteFiles {
    boundary: Option<ShapeFile>,
    corridor: Option<ShapeFile>,
}

/// What the site's keys and files say of its shape.
pub(super) struct Shape {
    pub extent: Option<Extent>,
    pub corridor: Option<Result<Corridor>>,
    pub section: Option<SectionClaims>,
}

struct ShapeFile {
    key: Key,
    /// As the project gives it.
    path: String,
    drawing: Drawing,
    stated: Option<ShapeSystem>,
}

pub(super) fn file_name(path: &str) -> String {
    text::excerpt(path.rsplit(['/', '\\']).next().unwrap_or(path))
}

impl SiteFiles {
    pub(crate) fn read(project: &Project, table: &Values) -> Result<Self> {
        let extents: Vec<Key> = keys::EXTENTS.into_iter().filter(|key| table.has(*key)).collect();
        if let [first, second, ..] = extents[..] {
            return Err(
                err!("a site has one extent, and this has both {first} and {second}; remove one").in_key(second)
            );
        }
        let open = |key: Key, wanted: SiteShape| {
            table.read(key, |path| {
                let request = ShapeRequest { wanted, layer: table.text(keys::LAYER) };
                let drawing = boundary::read_file(&project.resolve(path), request)?;
                let stated = table.read(keys::SHAPE_SYSTEM, |name| shape_system(project, name))?;
                Ok(ShapeFile { key, path: path.to_owned(), drawing, stated })
            })
        };
        Ok(Self {
            boundary: open(keys::BOUNDARY, SiteShape::Boundary)?,
            corridor: open(keys::CORRIDOR, SiteShape::Corridor)?,
        })
    }

    /// The zone that the file names, unless the project overrules it.
    pub(super) fn zone(&self) -> Option<&'static Zone> {
        self.boundary.as_ref().or(self.corridor.as_ref()).filter(|file| file.stated.is_none())?.drawing.zone()
    }

    /// A position from which to find the zone; the error says what the project must give instead.
    pub(crate) fn centre(&self) -> Result<LatLon> {
        if let Some(file) = &self.boundary {
            return Ok(file.boundary(None, &mut Vec::new())?.local_plane.position(Default::default()));
        }
        let lines = self.corridor.as_ref().ok_or_else(no_position)?.lines(None, &mut Vec::new())?;
        lines.iter().find_map(|line| line.get(line.len() / 2)).copied().ok_or_else(no_position)
    }

    /// A corridor's, with its lines weighed by their lengths.
    pub(super) fn centroid_of_lines(&self) -> Option<LatLon> {
        let lines = self.corridor.as_ref()?.lines(None, &mut Vec::new()).ok()?;
        let local_plane = LocalPlane::at(Area::around(&lines.concat()).centre());
        let mut centroid = Xy::default();
        let mut total = f64::MIN_POSITIVE;
        for ends in lines.iter().flat_map(|line| line.windows(2)) {
            let [from, to] = [ends[0], ends[1]].map(|end| local_plane.place(end));
            total += from.distance_to(to);
            centroid = centroid.toward(from.toward(to, 0.5), from.distance_to(to) / total);
        }
        Some(local_plane.position(centroid))
    }

    /// `zone` is in the project's unit and on its datum.
    pub(super) fn shape(
        self,
        project_file: &ProjectFile,
        zone: &System,
        position: Option<LatLon>,
        warnings: &mut Vec<String>,
    ) -> Result<Shape> {
        let table = &project_file.site;
        let lengths = zone.lengths();
        let width = table.read(keys::WIDTH, |text| lengths.read(text))?;
        if self.corridor.is_none() && !project_file.section.is_empty() {
            let error =
                err!("a section is part of a corridor; name the corridor's file, or remove the [section] table");
            return Err(error.in_key(keys::CORRIDOR));
        }
        let of_extent = |extent: Option<Extent>| Shape { extent, corridor: None, section: None };
        let mut of_file = Vec::new();
        let (file, shape) = match (&self.boundary, &self.corridor, width) {
            (_, Some(file), Some(width)) => (file, file.corridor(zone, width, &project_file.section, &mut of_file)?),
            (_, Some(_), None) => return Err(missing(keys::WIDTH, "\"200 ft\", the corridor's whole width")),
            (_, None, Some(_)) => {
                return Err(err!("a width goes with a corridor; name the corridor's file, or remove the width")
                    .in_key(keys::WIDTH));
            }
            (Some(file), None, None) => (file, of_extent(Some(file.boundary(Some(zone), &mut of_file)?))),
            (None, None, None) => {
                let serves_terrain = |key: Key| key == keys::SHAPE_SYSTEM && table.has(keys::TERRAIN);
                for key in
                    [keys::LAYER, keys::SHAPE_SYSTEM].into_iter().filter(|key| table.has(*key) && !serves_terrain(*key))
                {
                    warnings.push(format!("{key} is not used without a boundary or a corridor"));
                }
                let circle = |text: &str| Extent::circle(position.ok_or_else(no_position)?, lengths.read(text)?);
                return table.read(keys::RADIUS, circle).map(of_extent);
            }
        };
        let name = file_name(&file.path);
        let of_shape = shape.extent.iter().flat_map(|extent| &extent.warnings);
        warnings.extend(of_file.iter().chain(of_shape).map(|warning| format!("{name}: {warning}")));
        Ok(shape)
    }
}

/// A system's name, or a .prj file.
pub(super) fn shape_system(project: &Project, name: &str) -> Result<ShapeSystem> {
    let path = project.resolve(name);
    if path.is_file() || name.to_lowercase().ends_with(".prj") {
        ShapeSystem::open(&path)
    } else {
        ShapeSystem::named(name)
    }
}

impl ShapeFile {
    fn placed(&self, zone: Option<&System>) -> Result<PlacedShapes> {
        PlacedShapes::of(&self.drawing, KnownSystems { stated: self.stated.as_ref(), zone })
    }

    fn blame(&self, error: Error) -> Error {
        error.at(&self.path).in_key(self.key)
    }

    fn boundary(&self, zone: Option<&System>, warnings: &mut Vec<String>) -> Result<Extent> {
        let polygons = self.placed(zone).and_then(|placed| placed.boundary(warnings));
        polygons
            .and_then(|polygons| Extent::boundary(&file_name(&self.path), &polygons))
            .map_err(|error| self.blame(error))
    }

    fn lines(&self, zone: Option<&System>, warnings: &mut Vec<String>) -> Result<Vec<Vec<LatLon>>> {
        self.placed(zone).and_then(|placed| placed.corridor(warnings)).map_err(|error| self.blame(error))
    }

    fn corridor(&self, zone: &System, width: Length, section: &Values, warnings: &mut Vec<String>) -> Result<Shape> {
        let lines = self.lines(Some(zone), warnings)?;
        let contents = self.drawing.contents.as_ref().map_or_else(String::new, |contents| format!(" ({contents})"));
        let name = file_name(&self.path) + &contents;
        let along = |name: &str, lines: &[Vec<LatLon>]| {
            Extent::corridor(name, lines, width).map(Some).map_err(|error| error.in_key(self.key))
        };
        let centerline = Centerline::of(&lines, width, self.drawing.stationing.clone(), zone.definition()?);
        let whole = centerline.map(|centerline| Corridor::whole(centerline, width)).map_err(|error| self.blame(error));
        if section.is_empty() {
            return Ok(Shape { extent: along(&name, &lines)?, corridor: Some(whole), section: None });
        }
        let (part, claims) = section::read(section, whole?, zone.lengths())?;
        let [from, to] = [part.stretch.from, part.stretch.to].map(|along| part.station(along));
        let extent = along(&format!("{} from station {from} to {to}", file_name(&self.path)), &[part.line()])?;
        Ok(Shape { extent, corridor: Some(Ok(part)), section: Some(claims) })
    }
}
