//! The site's extent: a radius, or the boundary or corridor in a file.

use super::project_file::{missing, no_position};
use crate::base::{Error, Key, Result, Values, err, keys, text};
use crate::crs::{System, Zone};
use crate::design::Extent;
use crate::formats::boundary::{self, Drawing, KnownSystems, PlacedShapes, ShapeRequest, ShapeSystem, SiteShape};
use crate::measure::{LatLon, Length};
use crate::project::Project;

/// The shapes that the site names, read first since they can find its zone.
pub(crate) struct SiteFiles {
    boundary: Option<ShapeFile>,
    corridor: Option<ShapeFile>,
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

    /// `zone` is in the project's unit and on its datum.
    pub(super) fn extent(
        self,
        table: &Values,
        zone: &System,
        position: Option<LatLon>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Extent>> {
        let lengths = zone.lengths();
        let width = table.read(keys::WIDTH, |text| lengths.read(text))?;
        let mut of_file = Vec::new();
        let (file, extent) = match (&self.boundary, &self.corridor, width) {
            (_, Some(file), Some(width)) => (file, file.corridor(zone, width, &mut of_file)?),
            (_, Some(_), None) => return Err(missing(keys::WIDTH, "\"200 ft\", the corridor's whole width")),
            (_, None, Some(_)) => {
                return Err(err!("a width goes with a corridor; name the corridor's file, or remove the width")
                    .in_key(keys::WIDTH));
            }
            (Some(file), None, None) => (file, file.boundary(Some(zone), &mut of_file)?),
            (None, None, None) => {
                let serves_terrain = |key: Key| key == keys::SHAPE_SYSTEM && table.has(keys::TERRAIN);
                for key in
                    [keys::LAYER, keys::SHAPE_SYSTEM].into_iter().filter(|key| table.has(*key) && !serves_terrain(*key))
                {
                    warnings.push(format!("{key} is not used without a boundary or a corridor"));
                }
                return table
                    .read(keys::RADIUS, |text| Extent::circle(position.ok_or_else(no_position)?, lengths.read(text)?));
            }
        };
        let name = file_name(&file.path);
        warnings.extend(of_file.iter().chain(&extent.warnings).map(|warning| format!("{name}: {warning}")));
        Ok(Some(extent))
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

    fn corridor(&self, zone: &System, width: Length, warnings: &mut Vec<String>) -> Result<Extent> {
        let lines = self.lines(Some(zone), warnings)?;
        let contents = self.drawing.contents.as_ref().map_or_else(String::new, |contents| format!(" ({contents})"));
        Extent::corridor(&(file_name(&self.path) + &contents), &lines, width).map_err(|error| error.in_key(self.key))
    }
}
