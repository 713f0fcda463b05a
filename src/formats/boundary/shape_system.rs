//! The system that a file's shapes are in: from a .prj, a code or a name.

use crate::base::{Result, bail, ensure, files, text};
use crate::crs::{DatedDatum, Datum, Definition, PublishedSystem, System, ZoneChoice};
use crate::formats::placement::{MapProjection, Placement, geographic_datum, placement_by_code};
use crate::formats::system_file;
use crate::formats::wkt::node::{self, Node};
use crate::formats::wkt::read::{DATUM, GEOGRAPHIC, WRAPPERS};
use crate::formats::wkt::read_placement;
use crate::geodesy::plane::Xy;
use crate::measure::{GridPoint, LatLon};
use std::path::Path;

pub(super) const LARGEST_PRJ: u64 = files::MEGABYTE;

#[derive(Clone, Debug)]
pub(crate) struct ShapeSystem {
    /// On NAD83 where the file is on WGS84, which is near enough for an outline.
    pub(super) system: System,
    pub(super) is_wgs84: bool,
    /// The datum as the file has it.
    pub(super) datum_name: String,
    /// Albers or Web Mercator, which no `System` holds. `system` is then only their datum.
    map: Option<Placement>,
}

impl ShapeSystem {
    pub(super) fn of(system: System) -> Self {
        Self { datum_name: system.datum().to_string(), system, is_wgs84: false, map: None }
    }

    pub(super) fn wgs84() -> Self {
        Self { system: System::geographic(Datum::NAD83), is_wgs84: true, datum_name: "WGS84".to_owned(), map: None }
    }

    /// A datum or a zone, as a user names one.
    pub(crate) fn named(name: &str) -> Result<Self> {
        if is_wgs84(name) {
            return Ok(Self::wgs84());
        }
        name.parse().map(Self::of).or_else(|error| Self::coded(name).filter(|_| name.contains(':')).ok_or(error))
    }

    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::of_prj(&files::read_text(path, LARGEST_PRJ)?).map_err(|error| error.at(path.display()))
    }

    /// By the first code in a name such as `urn:ogc:def:crs:EPSG::4269`; a second would be the heights'.
    pub(super) fn coded(name: &str) -> Option<Self> {
        let capitals = name.to_uppercase().replace("CRS:8", "CRS8").replace("CRS:27", "CRS27");
        let code = capitals.split(|c: char| !c.is_ascii_alphanumeric()).find_map(|word| match word {
            "CRS84" | "CRS84H" | "WGS84" => Some(4326),
            "CRS83" => Some(4269),
            "CRS27" => Some(4267),
            _ => word.trim_start_matches("EPSG").parse::<u32>().ok().filter(|code| *code >= 2000),
        })?;
        match (geographic_datum(code), ZoneChoice::with_epsg(&code.to_string())) {
            (Some(Datum::Wgs84), _) => Some(Self::wgs84()),
            (Some(datum), _) => Some(Self::of(System::geographic(datum))),
            (None, Some(zone)) => Some(Self::of(System::of_zone(zone))),
            (None, None) => Self::projected(code),
        }
    }

    /// UTM, a GIS map such as Albers, or any other published grid.
    fn projected(code: u32) -> Option<Self> {
        let name = format!("EPSG:{code}");
        let placement = placement_by_code(code)?.ok()?;
        Some(match &placement.layout {
            MapProjection::Conformal(definition) => Self::of(System::local(&name, Definition::clone(definition))),
            _ => Self::of_map(placement),
        })
    }

    fn of_map(map: Placement) -> Self {
        let datum = System::geographic(map.datum);
        Self { map: Some(map), ..Self::of(datum) }
    }

    pub(super) fn of_prj(source: &str) -> Result<Self> {
        let nodes = node::parse(source).unwrap_or_default();
        if let Some(geographic) = geographic_node(&nodes) {
            return Self::of_geographic(geographic);
        }
        let is_map = |placement: &Placement| {
            matches!(placement.layout, MapProjection::Albers { .. } | MapProjection::WebMercator { .. })
        };
        if let Some(map) = read_placement(source).ok().filter(is_map) {
            return Ok(Self::of_map(map));
        }
        let found = system_file::read(source)?;
        let mut definition = found.definition;
        let on_wgs84 = is_wgs84(&found.datum_name);
        if on_wgs84 {
            definition = Definition::new(Datum::NAD83, *definition.projection(), definition.unit())?;
        }
        let stated = Self::of(System::local(&found.name, definition));
        Ok(stated.known_as(&found.datum_name, on_wgs84))
    }

    fn of_geographic(node: &Node) -> Result<Self> {
        let meridian = node.child(&["PRIMEM", "PRIMEMERIDIAN"]).map_or(Ok(0.0), |meridian| meridian.number(1))?;
        let axis = node.child(&["AXIS"]).unwrap_or(node);
        let unit = [node, axis].into_iter().find_map(|holder| holder.child(&["UNIT", "ANGLEUNIT", "LENGTHUNIT"]));
        let degrees = unit.map_or(Ok(1.0), |unit| unit.number(1).map(f64::to_degrees))?;
        ensure!(
            meridian == 0.0 && (degrees - 1.0).abs() < 1e-6,
            Unsupported,
            "its angles are not degrees from Greenwich; export the shapes in EPSG:4269"
        );
        let name = node.need(DATUM)?.name();
        if is_wgs84(name) {
            return Ok(Self::wgs84());
        }
        let Some(DatedDatum { datum, .. }) = DatedDatum::named(name) else {
            bail!(
                DatumMismatch,
                "it is on \"{}\", a datum that sitegrid does not know; export the shapes on the project's datum",
                text::excerpt(name)
            );
        };
        Ok(Self::of(System::geographic(datum)))
    }

    fn known_as(self, datum_name: &str, is_wgs84: bool) -> Self {
        match self.system.datum() {
            _ if is_wgs84 => Self { system: self.system, ..Self::wgs84() },
            Datum::Foreign(_) => Self { datum_name: format!("\"{datum_name}\""), ..self },
            _ => self,
        }
    }

    /// As the zone that it is, if it is one.
    pub(super) fn of_grid(name: &str, grid: Definition) -> Self {
        let zone = PublishedSystem::equal_to(&grid).find_map(PublishedSystem::zone);
        let choice = zone.map(|zone| ZoneChoice { zone, datum: Some(grid.datum()), unit: Some(grid.unit()) });
        Self::of(choice.map_or_else(|| System::local(name, grid), System::of_zone))
    }

    pub(crate) fn placement(&self) -> Placement {
        let on_grid = || self.system.grid().cloned().map(Placement::conformal);
        self.map.clone().or_else(on_grid).unwrap_or_else(|| Placement::geographic(self.system.datum()))
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.system.datum().frame() == other.system.datum().frame() && self.system.grid() == other.system.grid()
    }

    /// A corner as a northing and easting, unless the system is latitude and longitude.
    pub(super) fn on_grid(&self, corner: Xy) -> Option<GridPoint> {
        self.system.unit().map(|unit| GridPoint::new(corner.y, corner.x, unit))
    }

    /// Every corner of every format is put on the earth here.
    pub(super) fn position(&self, corner: Xy) -> Result<LatLon> {
        if let Some(map) = &self.map {
            return map.inverse(corner);
        }
        let Xy { x, y } = corner;
        if let Some(grid) = self.on_grid(corner) {
            return Ok(self.system.definition()?.inverse(grid)?.position);
        }
        ensure!(
            y.abs() <= 89.0 && x.abs() <= 360.0,
            "the corner {}, {} is not a longitude and a latitude, in that order and in degrees",
            text::excerpt(&x.to_string()),
            text::excerpt(&y.to_string())
        );
        Ok(LatLon::from_degrees(y, x))
    }
}

fn is_wgs84(datum_name: &str) -> bool {
    Datum::named(datum_name) == Some(Datum::Wgs84)
}

fn geographic_node(nodes: &[Node]) -> Option<&Node> {
    nodes.iter().find_map(|node| match node {
        _ if node.is(GEOGRAPHIC) => Some(node),
        _ if node.is(WRAPPERS) => geographic_node(&node.children),
        _ => None,
    })
}
