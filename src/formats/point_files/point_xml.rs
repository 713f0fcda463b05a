//! The points in LandXML and in Trimble JobXML. Numbers stay as the file wrote them.

use crate::base::{ErrorKind, Result, bail, ensure, text};
use crate::formats::jobxml::is_deleted;
use crate::formats::xml::element::{self, Element};
use crate::formats::{ParsedSystem, system_file};
use crate::measure::Unit;
use roxmltree::Node;

/// Any field may be empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct XmlPoint {
    /// The name of the list that holds it.
    pub group: String,
    pub name: String,
    pub north: String,
    pub east: String,
    pub elevation: String,
    pub code: String,
    pub description: String,
    pub latitude: String,
    pub longitude: String,
    pub ellipsoid_height: String,
}

impl XmlPoint {
    pub(crate) fn has_grid(&self) -> bool {
        !self.north.is_empty()
    }

    pub(crate) fn has_angles(&self) -> bool {
        !self.latitude.is_empty()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum XmlUnit {
    Stated(Unit),
    /// LandXML's "foot", which programs write for either foot.
    SomeFoot,
    Unstated,
}

pub(crate) struct XmlPoints {
    pub title: &'static str,
    pub unit: XmlUnit,
    /// The format says that its latitudes and longitudes are WGS84's.
    pub is_wgs84: bool,
    pub points: Vec<XmlPoint>,
    /// The file's own coordinate system, if it has one that can be read.
    pub system: Option<ParsedSystem>,
    pub warnings: Vec<String>,
}

/// A table's header may begin with `<` too, so that alone does not tell.
pub(crate) fn is_xml(opening: &[u8]) -> bool {
    let marks = ["<?xml", "<!", "<LandXML", "<JOBFile", "<kml"];
    marks.iter().any(|mark| opening.trim_ascii_start().starts_with(mark.as_bytes()))
}

pub(crate) fn read(source: &str) -> Result<XmlPoints> {
    let document = element::parse(source).map_err(|error| match error.kind() {
        ErrorKind::TooLarge => {
            let limit = error.reason().split(';').next().unwrap_or_default();
            error.reworded(format!("{limit}; export the points alone, or as CSV"))
        }
        _ => error,
    })?;
    let root = document.root_element();
    let mut found = match root.tag_name().name() {
        "LandXML" => land_xml(root)?,
        "JOBFile" => job_xml(root),
        other => bail!(
            Unsupported,
            "XML that begins <{}> is not LandXML or JobXML; export the points as one of those, or as CSV",
            text::excerpt(other)
        ),
    };
    let (placed, unplaced): (Vec<_>, Vec<_>) =
        found.points.into_iter().partition(|point| point.has_grid() || point.has_angles());
    ensure!(!placed.is_empty(), "this {} has no points with coordinates; export it again with its points", found.title);
    found.warnings.extend(unplaced.first().map(|first| {
        let name = text::excerpt(&first.name);
        format!("{} point(s) have no coordinates and were left out; the first is \"{name}\"", unplaced.len())
    }));
    Ok(XmlPoints { points: placed, system: system_file::read(source).ok(), ..found })
}

fn attribute(node: Node<'_, '_>, name: &str) -> String {
    node.attribute(name).unwrap_or_default().trim().to_owned()
}

fn land_xml(root: Node<'_, '_>) -> Result<XmlPoints> {
    let units = root.first("Units").and_then(|units| units.first_element_child());
    let named = |name: &str| units.map(|units| attribute(units, name)).unwrap_or_default();
    let unit = match named("linearUnit").to_lowercase().as_str() {
        "" => XmlUnit::Unstated,
        "meter" => XmlUnit::Stated(Unit::Metre),
        "ussurveyfoot" => XmlUnit::Stated(Unit::UsSurveyFoot),
        "foot" => XmlUnit::SomeFoot,
        other => bail!(Unsupported, "its linearUnit is \"{}\"; export it in meters or feet", text::excerpt(other)),
    };
    let mut warnings = Vec::new();
    let elevation_unit = named("elevationUnit");
    let matching = if unit == XmlUnit::Stated(Unit::Metre) { "meter" } else { "feet" };
    if !elevation_unit.is_empty() && elevation_unit != matching {
        warnings.push(format!(
            "its elevationUnit is \"{}\", but a point's elevation was read in the linearUnit, like its northing; check one",
            text::excerpt(&elevation_unit)
        ));
    }
    let in_degrees = matches!(named("latLongAngularUnit").as_str(), "" | "decimal degrees");
    // A point group lists its members again, by reference alone.
    let is_reference = |node: &Node<'_, '_>| node.has_attribute("pntRef") && node.words().is_empty();
    let nodes = root.descendants().filter(|node| node.tag_name().name() == "CgPoint" && !is_reference(node));
    let points = nodes.map(|node| cg_point(node, in_degrees)).collect::<Result<_>>()?;
    Ok(XmlPoints { title: "LandXML", unit, is_wgs84: false, points, system: None, warnings })
}

fn cg_point(node: Node<'_, '_>, in_degrees: bool) -> Result<XmlPoint> {
    let name = attribute(node, if node.has_attribute("name") { "name" } else { "oID" });
    let words = node.words();
    let numbers: Vec<&str> = words.split_whitespace().collect();
    ensure!(
        matches!(numbers.len(), 0 | 2 | 3) && !words.contains(','),
        "its CgPoint \"{}\" holds \"{}\"; a point is a northing, an easting and perhaps an elevation, parted by spaces",
        text::excerpt(&name),
        text::excerpt(&words)
    );
    let number = |at: usize| numbers.get(at).copied().unwrap_or_default().to_owned();
    let angle = |name: &str| if in_degrees { attribute(node, name) } else { String::new() };
    Ok(XmlPoint {
        group: node.parent_element().map(|list| attribute(list, "name")).unwrap_or_default(),
        name,
        north: number(0),
        east: number(1),
        elevation: number(2),
        code: attribute(node, "code"),
        description: attribute(node, "desc"),
        latitude: angle("latitude"),
        longitude: angle("longitude"),
        ellipsoid_height: String::new(),
    })
}

fn child_words(parent: Option<Node<'_, '_>>, name: &str) -> String {
    parent.and_then(|parent| parent.first(name)).map(|child| child.words()).unwrap_or_default()
}

/// The reductions hold each point once, at its best position. A job made for upload has only a field book.
fn job_xml(root: Node<'_, '_>) -> XmlPoints {
    let mut warnings = Vec::new();
    let mut nodes: Vec<_> = root.all("Reductions").flat_map(|list| list.all("Point")).collect();
    if nodes.is_empty() {
        let records = root.all("FieldBook").flat_map(|book| book.all("PointRecord"));
        nodes = records.filter(|record| !is_deleted(*record)).collect();
        warnings.push(
            "it has no reduced points, so its field book was read, where a point comes once for each observation"
                .to_owned(),
        );
    }
    let is_wgs84 = nodes.iter().any(|node| node.first("WGS84").is_some());
    let points = nodes.into_iter().map(|node| job_point(node, if is_wgs84 { "WGS84" } else { "Local" })).collect();
    XmlPoints { title: "JobXML", unit: XmlUnit::Stated(Unit::Metre), is_wgs84, points, system: None, warnings }
}

fn job_point(node: Node<'_, '_>, geographic: &str) -> XmlPoint {
    let grid = node.first("Grid").or_else(|| node.first("ComputedGrid"));
    let angles = node.first(geographic);
    let descriptions = ["Description1", "Description2"].map(|name| child_words(Some(node), name));
    XmlPoint {
        group: String::new(),
        name: child_words(Some(node), "Name"),
        north: child_words(grid, "North"),
        east: child_words(grid, "East"),
        elevation: child_words(grid, "Elevation"),
        code: child_words(Some(node), "Code"),
        description: descriptions.join(" ").trim().to_owned(),
        latitude: child_words(angles, "Latitude"),
        longitude: child_words(angles, "Longitude"),
        ellipsoid_height: child_words(angles, "Height"),
    }
}
