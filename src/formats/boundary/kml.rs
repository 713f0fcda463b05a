//! KML, and the KMZ archives that hold it.

use super::drawing::{Drawing, Shape, ShapeFormat, ShapeRequest, SiteShape};
use super::layers;
use crate::base::archive::{self, Archive};
use crate::base::keys::LAYER;
use crate::base::text::listed;
use crate::base::{Result, bail, text};
use crate::formats::xml::element::{self, Element};
use crate::geodesy::plane::Xy;
use crate::measure::number;
use roxmltree::Node;

/// A `NetworkLink` to another file.
struct Link {
    target: String,
    is_hidden: bool,
}

/// The shapes of one or more documents, with those that Google Earth would not show kept apart.
struct KmlShapes {
    shown: Drawing,
    hidden: Drawing,
}

pub(super) fn read(source: &str, wanted: SiteShape) -> Result<Drawing> {
    let mut gathered = KmlShapes::new();
    for link in gathered.add_document(source, false)? {
        gathered.note_unfollowed(&link);
    }
    Ok(gathered.finish(wanted))
}

/// The archive's first document. Where that lacks the site, its links lead to it, as GDAL writes them.
pub(super) fn read_zipped(archive: &mut Archive, request: ShapeRequest) -> Result<Drawing> {
    let mut unread = archive.names_ending(".kml");
    let stems: Vec<&str> = unread.iter().map(|name| archive::stem(name)).collect();
    let first = request.layer.map_or(Ok(0), |layer| layers::find(layer, &stems))?;
    let mut queue = vec![(unread.remove(first), false)];
    let mut gathered = KmlShapes::new();
    let mut used = Vec::new();
    let mut follows_links = None;
    while let Some((name, is_hidden)) = queue.pop() {
        let before = gathered.shown.shapes.len();
        let source = text::decode(&archive.read(&name)?)?;
        let links = gathered.add_document(&source, is_hidden).map_err(|error| error.at(text::excerpt(&name)))?;
        if gathered.shown.shapes.len() > before {
            used.push(archive::stem(&name).to_owned());
        }
        let follows = *follows_links.get_or_insert(!serves(&gathered.shown, request.wanted));
        for link in links {
            match linked_member(&link, &name, &unread) {
                Some(index) if follows => queue.push((unread.remove(index), is_hidden || link.is_hidden)),
                Some(_) => {}
                None => gathered.note_unfollowed(&link),
            }
        }
    }
    let mut drawing = gathered.finish(request.wanted);
    if used.len() > 1 {
        drawing.warnings.push(format!("the layers {} are read together; set {LAYER} to use one", listed(&used)));
    }
    if request.layer.is_none() {
        let stems: Vec<&str> = unread.iter().map(|name| archive::stem(name)).collect();
        drawing.leave_out(stems.len(), "other layer", &format!("; set {LAYER} to use one: {}", listed(&stems)));
    }
    Ok(drawing)
}

/// A link is relative to its own document, or with some writers to the archive's root.
fn linked_member(link: &Link, from: &str, members: &[String]) -> Option<usize> {
    let target = link.target.replace('\\', "/").replace("%20", " ");
    let folder = from.rsplit_once('/').map_or("", |(folder, _)| folder);
    [folder, ""].into_iter().find_map(|folder| {
        let mut path = Vec::new();
        for step in folder.split('/').chain(target.split('/')) {
            match step {
                "" | "." => {}
                ".." => drop(path.pop()),
                _ => path.push(step),
            }
        }
        let path = path.join("/");
        members.iter().position(|member| member.eq_ignore_ascii_case(&path))
    })
}

fn serves(drawing: &Drawing, wanted: SiteShape) -> bool {
    let is_closed = |corners: &Vec<Xy>| corners.len() > 3 && corners.first() == corners.last();
    drawing.shapes.iter().any(|shape| match wanted {
        SiteShape::Boundary => shape.is_polygon || shape.runs.iter().any(is_closed),
        SiteShape::Corridor => !shape.is_polygon,
    })
}

impl KmlShapes {
    fn new() -> Self {
        Self { shown: Drawing::new(ShapeFormat::Kml), hidden: Drawing::new(ShapeFormat::Kml) }
    }

    fn add_document(&mut self, source: &str, all_hidden: bool) -> Result<Vec<Link>> {
        let mended = element::mended(source, &mut self.shown.warnings);
        let document = element::parse(&mended)?;
        let mut links = Vec::new();
        let mut tracks = 0;
        self.walk(document.root_element(), "a shape", all_hidden, &mut links, &mut tracks)?;
        self.shown.leave_out(tracks, "GPS track", "; save a track as a path to use it");
        Ok(links)
    }

    fn walk(&mut self, node: Node, label: &str, hidden: bool, links: &mut Vec<Link>, tracks: &mut usize) -> Result<()> {
        let is_unticked = node.first("visibility").is_some_and(|flag| ["0", "false"].contains(&flag.words().as_str()));
        let is_hidden = hidden || is_unticked;
        let drawing = if is_hidden { &mut self.hidden } else { &mut self.shown };
        match node.tag_name().name() {
            "LineString" | "LinearRing" => {
                drawing.add(label, corners(node).map(|run| vec![Shape::line(label, run)]))?
            }
            "Polygon" => drawing.add(label, rings(node).map(|rings| vec![Shape::polygon(label, rings)]))?,
            "Track" => *tracks += 1,
            "NetworkLink" => {
                let href = node.first("Link").or(node.first("Url")).and_then(|link| link.first("href"));
                links.extend(href.map(|href| Link { target: href.words(), is_hidden }));
            }
            tag => {
                let name = node.first("name").filter(|_| tag == "Placemark");
                let named = name.map(|name| format!("the placemark \"{}\"", text::excerpt(&name.words())));
                for child in node.children().filter(Node::is_element) {
                    self.walk(child, named.as_deref().unwrap_or(label), is_hidden, links, tracks)?;
                }
            }
        }
        Ok(())
    }

    fn note_unfollowed(&mut self, link: &Link) {
        self.shown.warnings.push(format!("its link to \"{}\" is not followed", text::excerpt(&link.target)));
    }

    /// Google Earth saves an unticked shape as hidden, so a file with no other is taken as it is.
    fn finish(self, wanted: SiteShape) -> Drawing {
        let Self { mut shown, hidden } = self;
        if !serves(&shown, wanted) && (serves(&hidden, wanted) || shown.shapes.is_empty()) {
            if !hidden.shapes.is_empty() {
                shown.warnings.push("its hidden shapes are used, since it shows none that would serve".to_owned());
            }
            shown.shapes.extend(hidden.shapes);
            shown.faults.extend(hidden.faults);
        } else {
            let first = hidden.shapes.iter().map(|shape| &shape.label).find(|label| label.contains('"'));
            let example = first.map_or_else(String::new, |label| format!(" ({label})"));
            let why = format!("{example}; tick a shape in Google Earth and save again to use it");
            shown.leave_out(hidden.shapes.len() + hidden.faults.len(), "hidden shape", &why);
        }
        shown
    }
}

fn rings(polygon: Node) -> Result<Vec<Vec<Xy>>> {
    let outer = polygon.need("outerBoundaryIs")?.need("LinearRing")?;
    let holes = polygon.all("innerBoundaryIs").flat_map(|inner| inner.all("LinearRing"));
    [outer].into_iter().chain(holes).map(corners).collect()
}

fn corners(shape: Node) -> Result<Vec<Xy>> {
    // Some writers put spaces about the commas within a corner.
    let listed = text::one_line(&shape.need("coordinates")?.words()).replace(", ", ",").replace(" ,", ",");
    let one = |tuple: &str| match tuple.split(',').collect::<Vec<_>>()[..] {
        [longitude, latitude] | [longitude, latitude, _] => {
            Ok(Xy { x: number::parse(longitude)?, y: number::parse(latitude)? })
        }
        _ => bail!("\"{}\" is not longitude,latitude", text::excerpt(tuple)),
    };
    listed.split_whitespace().map(one).collect()
}
