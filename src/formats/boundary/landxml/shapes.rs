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
use crate::geodesy::plane::Xy;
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
    let header = Header::read(source, |parents, tag| {
        let is_geometry = |part: &Tag| ["CoordGeom", "StaEquation"].contains(&part.name.as_str());
        let owner = parents.iter().rposition(|parent| parent.name == kind).filter(|at| is_chosen(&parents[*at]));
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
            chosen.extend(Some(tag).filter(is_chosen));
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
        let outline = Outline::of(tag, &points);
        let shapes = outline.and_then(|outline| {
            remarks.extend(outline.remarks(tag)?.into_iter().map(|remark| format!("{label} {remark}")));
            if request.wanted == SiteShape::Boundary {
                return Ok(vec![Shape::polygon(&label, vec![outline.ring()])]);
            }
            let stations = stations::describe(tag, outline.length, drawing.unit == Some(DrawingUnit::Metres))?;
            drawing.contents = (chosen.len() == 1).then(|| format!("{}, {stations}", text::excerpt(name_of(tag))));
            Ok(vec![Shape::line(&label, outline.corners)])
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
    widest_gap: f64,
}

impl Outline {
    fn of(tag: &Tag, points: &NamedPoints) -> Result<Self> {
        let geometry = tag.children.iter().filter(|child| child.name == "CoordGeom");
        let mut outline = Self::default();
        for part in geometry.flat_map(|list| &list.children).filter(|part| part.name != "Feature") {
            outline.add(Element::read(part, points)?);
            check_corners(outline.corners.len())?;
        }
        ensure!(outline.corners.len() > 1, "it has no lines or curves");
        Ok(outline)
    }

    /// A side that two parcels share is drawn in one direction for both.
    fn add(&mut self, mut element: Element) {
        self.length += element.length;
        if let (Some(&last), &[start, .., end]) = (self.corners.last(), &element.corners[..]) {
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

    fn remarks(&self, tag: &Tag) -> Result<Vec<String>> {
        let mut remarks = Vec::new();
        if self.widest_gap > CLOSE_ENOUGH {
            remarks.push(format!(
                "has a gap of {}, which is bridged with a straight line",
                number::grouped(self.widest_gap, 2)
            ));
        }
        if let Some(stated) = number_in(tag, "length")?.filter(|stated| (stated - self.length).abs() > CLOSE_ENOUGH) {
            let [stated, found] = [stated, self.length].map(|length| number::grouped(length, 2));
            remarks.push(format!("is said to be {stated} long, and its lines and curves come to {found}"));
        }
        Ok(remarks)
    }
}
