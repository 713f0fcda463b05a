//! Which of a LandXML file's parcels or alignments are the site, and their corners.

use super::elements::{Element, NamedPoints, number_in};
use super::stations;
use crate::base::keys::LAYER;
use crate::base::text::listed;
use crate::base::{Result, ensure, err, keys, text};
use crate::formats::boundary::drawing::{
    Drawing, DrawingUnit, Shape, ShapeFormat, ShapeRequest, SiteShape, check_corners,
};
use crate::formats::boundary::shape_system::ShapeSystem;
use crate::formats::landxml::{Header, XmlUnit};
use crate::formats::xml::stream::Tag;
use crate::geodesy::plane::{self, Xy};
use crate::measure::Length;
use crate::measure::{Unit, number};
use std::io::BufRead;

/// In the file's unit. A wider gap between elements, or a larger difference in length, is no rounding.
const CLOSE_ENOUGH: f64 = 0.1;

fn name_of(tag: &Tag) -> &str {
    tag.attribute("name").unwrap_or("unnamed")
}

/// A name may hold a comma, so it is tried whole too.
fn is_named_in(given: &str, name: &str) -> bool {
    given.split(',').chain([given]).any(|own| own.trim().eq_ignore_ascii_case(name))
}

pub(in crate::formats::boundary) fn read(source: impl BufRead, request: ShapeRequest) -> Result<Drawing> {
    let kind = if request.wanted == SiteShape::Boundary { "Parcel" } else { "Alignment" };
    let is_chosen = |tag: &Tag| tag.name == kind && request.layer.is_none_or(|given| is_named_in(given, name_of(tag)));
    let mut names = Vec::new();
    let mut chosen = Vec::new();
    let mut points = NamedPoints::new();
    let mut elements = 0;
    let mut last_depth = 0;
    let header = Header::read(source, |parents, tag| {
        let is_geometry = |part: &Tag| ["CoordGeom", "StaEquation"].contains(&part.name.as_str());
        let owner = parents.iter().rposition(|parent| parent.name == kind).filter(|_| parents.iter().any(is_chosen));
        if owner.is_some_and(|at| is_geometry(parents.get(at + 1).unwrap_or(&tag))) {
            elements += usize::from(parents.last().is_some_and(is_geometry));
            return check_corners(elements).map(|()| Some(tag));
        }
        if tag.name == "CgPoint"
            && let (Some(name), Ok(&[north, east, ..])) = (tag.attribute("name"), tag.numbers().as_deref())
        {
            points.insert(name.to_owned(), Xy { x: east, y: north });
        }
        if tag.name == kind {
            names.push(name_of(&tag).to_owned());
            check_corners(names.len())?;
            // A tract may be no more than the lots within it.
            let has_lots = std::mem::replace(&mut last_depth, parents.len()) > parents.len();
            let is_only_a_group = has_lots && tag.child("CoordGeom").is_none();
            if parents.iter().chain([&tag]).any(is_chosen) && !is_only_a_group {
                chosen.push(tag);
            }
        }
        Ok(None)
    })?;
    let kind = kind.to_lowercase();
    ensure!(
        !names.is_empty(),
        "it has no {kind}; a boundary is read from LandXML's parcels, and a corridor from its alignments"
    );
    check_names(request.layer, &names, &kind)?;

    let mut drawing = drawing_of(&header)?;
    if request.layer.is_none() && names.len() > 1 {
        drawing.warnings.push(format!(
            "its {} {kind}s are read together; set {LAYER} to use some: {}",
            names.len(),
            listed(&names)
        ));
    }
    let mut remarks = Vec::new();
    for tag in &chosen {
        let label = format!("the {kind} \"{}\"", text::excerpt(name_of(tag)));
        let shapes = Outline::all_of(tag, &points).and_then(|outlines| {
            let length = outlines.iter().map(|outline| outline.length).sum();
            remarks.extend(remarks_on(tag, &outlines, length)?.into_iter().map(|remark| format!("{label} {remark}")));
            if request.wanted == SiteShape::Boundary {
                let rings = outlines.into_iter().map(Outline::ring).collect();
                return Ok(plane::nested(rings).into_iter().map(|rings| Shape::polygon(&label, rings)).collect());
            }
            let unit = if drawing.unit == Some(DrawingUnit::Metres) { Unit::Metre } else { Unit::UsSurveyFoot };
            let stationing = stations::read(tag, Length::new(length, unit))?;
            if chosen.len() == 1 {
                let stations = stations::describe(tag, &stationing);
                drawing.contents = Some(format!("{}, {stations}", text::excerpt(name_of(tag))));
                drawing.stationing = Some(stationing);
            }
            Ok(outlines.into_iter().map(|outline| Shape::line(&label, outline.corners)).collect())
        });
        drawing.add(&label, shapes)?;
    }
    drawing.warnings.extend(text::first_few(remarks));
    Ok(drawing)
}

fn check_names(given: Option<&str>, names: &[String], kind: &str) -> Result<()> {
    let is_known = |own: &str| names.iter().any(|name| name.eq_ignore_ascii_case(own.trim()));
    let unknown = given.filter(|given| !is_known(given)).and_then(|given| given.split(',').find(|own| !is_known(own)));
    unknown.map_or(Ok(()), |own| {
        Err(err!("it has no {kind} \"{}\"; it has {}", text::excerpt(own.trim()), listed(names)).in_key(keys::LAYER))
    })
}

fn drawing_of(header: &Header) -> Result<Drawing> {
    let mut drawing = Drawing::new(ShapeFormat::LandXml);
    drawing.unit = match header.unit()? {
        XmlUnit::Stated(Unit::Metre) => Some(DrawingUnit::Metres),
        XmlUnit::Stated(_) => Some(DrawingUnit::UsSurveyFeet),
        XmlUnit::SomeFoot => Some(DrawingUnit::Feet),
        XmlUnit::Unstated => None,
    };
    drawing.system =
        header.grid(&mut drawing.warnings)?.map(|found| ShapeSystem::of_grid(&found.name, found.definition));
    drawing.is_system_a_setting = true;
    Ok(drawing)
}

/// A parcel's or an alignment's elements, end to end.
#[derive(Default)]
struct Outline {
    corners: Vec<Xy>,
    length: f64,
    elements: usize,
    widest_gap: f64,
}

impl Outline {
    /// A parcel may have several parts, or a hole.
    fn all_of(tag: &Tag, points: &NamedPoints) -> Result<Vec<Self>> {
        ensure!(tag.child("CoordGeom").is_some(), "it has no lines or curves");
        tag.children.iter().filter(|child| child.name == "CoordGeom").map(|list| Self::of(list, points)).collect()
    }

    fn of(list: &Tag, points: &NamedPoints) -> Result<Self> {
        let mut outline = Self::default();
        for part in list.children.iter().filter(|part| part.name != "Feature") {
            outline.add(Element::read(part, points)?);
            check_corners(outline.corners.len())?;
        }
        ensure!(outline.corners.len() > 1, "it has no lines or curves");
        Ok(outline)
    }

    /// A side that two parcels share is drawn in one direction for both.
    fn add(&mut self, mut element: Element) {
        self.length += element.length;
        self.elements += 1;
        if let (&[first, .., mut last], &[start, .., end]) = (&self.corners[..], &element.corners[..]) {
            let meets = |at: Xy| at.distance_to(start).min(at.distance_to(end)) <= CLOSE_ENOUGH;
            if self.elements == 2 && meets(first) && !meets(last) {
                self.corners.reverse();
                last = first;
            }
            if last.distance_to(end) < last.distance_to(start).min(CLOSE_ENOUGH) {
                element.corners.reverse();
            }
            self.widest_gap = self.widest_gap.max(last.distance_to(element.corners[0]));
        }
        self.corners.extend(element.corners);
        self.corners.dedup_by(|next, last| next.distance_to(*last) < 1e-6);
    }

    fn ring(mut self) -> Vec<Xy> {
        let first = self.corners[0];
        if let Some(last) = self.corners.last_mut().filter(|last| last.distance_to(first) <= CLOSE_ENOUGH) {
            *last = first;
        }
        self.corners
    }
}

fn remarks_on(tag: &Tag, outlines: &[Outline], length: f64) -> Result<Vec<String>> {
    let mut remarks = Vec::new();
    let widest_gap = outlines.iter().map(|outline| outline.widest_gap).fold(0.0, f64::max);
    if widest_gap > CLOSE_ENOUGH {
        remarks.push(format!("has a gap of {}, which is bridged with a straight line", number::grouped(widest_gap, 2)));
    }
    if let Some(stated) = number_in(tag, "length")?.filter(|stated| (stated - length).abs() > CLOSE_ENOUGH) {
        let [stated, found] = [stated, length].map(|length| number::grouped(length, 2));
        remarks.push(format!("is said to be {stated} long, and its lines and curves come to {found}"));
    }
    Ok(remarks)
}
