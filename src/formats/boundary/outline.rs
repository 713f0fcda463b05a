//! Which of a file's shapes make a boundary, and which a corridor.

use super::chains::{self, Chained};
use super::drawing::{Shape, ShapeFormat, left_out};
use super::placed::PlacedShapes;
use crate::base::{Error, Result, err, text};
use crate::crs::Area;
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::LatLon;

/// Closed shapes under this share of the open lines' size are symbols, and not the site.
const SPECK: f64 = 0.02;

/// An outer ring and its holes.
type Polygon = Vec<Vec<LatLon>>;

impl PlacedShapes {
    /// The polygons and closed lines. In KML and GeoJSON, lines count only where there is no polygon.
    pub(crate) fn boundary(self, warnings: &mut Vec<String>) -> Result<Vec<Polygon>> {
        let is_drafted = matches!(self.source, ShapeFormat::Dxf | ShapeFormat::Shapefile);
        let (mut polygons, lines) = self.parted(warnings);
        let unclosed = polygons.iter().flatten().filter(|ring| ring.len() > 2 && ring.first() != ring.last());
        let said = unclosed
            .map(|ring| format!("the ring from {:.0} does not close, and is closed with a straight side", ring[0]));
        warnings.extend(text::first_few(said.collect()));
        if !polygons.is_empty() && !is_drafted {
            warnings.extend(left_out(lines.len(), "line", ", since its polygons are the boundary"));
            return Ok(polygons);
        }
        let is_closed = |line: &Vec<LatLon>| line.len() > 3 && line.first() == line.last();
        let (mut rings, mut open): (Vec<_>, Vec<_>) = lines.into_iter().partition(is_closed);
        if is_drafted || rings.is_empty() {
            let mut mended = Vec::new();
            let Chained { rings: joined, open: loose } = chains::chain(open, &mut mended)?;
            warnings.extend(text::first_few(mended));
            rings.extend(joined);
            open = loose;
        }
        warnings.extend(rings_within(&rings));
        polygons.extend(rings.into_iter().map(|ring| vec![ring]));
        let closed_size = polygons.iter().flatten().map(|ring| size(ring)).fold(0.0, f64::max);
        let longest = open.iter().filter(|line| line.len() > 1).max_by(|a, b| size(a).total_cmp(&size(b)));
        if let Some(line) =
            longest.filter(|line| polygons.is_empty() || (is_drafted && closed_size < SPECK * size(line)))
        {
            let but = if polygons.is_empty() { "" } else { " but specks" };
            let gap = chains::gap(line).brief(2);
            let why = format!(
                "polygon{but}: the line from {:.0} ends {gap} from its start; close it, or use it as a corridor",
                line[0]
            );
            return Err(holds_no(&why, warnings));
        }
        if polygons.is_empty() {
            return Err(holds_no("polygon", warnings));
        }
        warnings.extend(left_out(open.len(), "open line", ""));
        Ok(polygons)
    }

    pub(crate) fn corridor(self, warnings: &mut Vec<String>) -> Result<Vec<Vec<LatLon>>> {
        let (polygons, lines) = self.parted(warnings);
        warnings.extend(left_out(polygons.len(), "polygon", ", since a corridor follows lines"));
        if lines.iter().all(Vec::is_empty) {
            return Err(holds_no("line", warnings));
        }
        Ok(lines)
    }

    fn parted(self, warnings: &mut Vec<String>) -> (Vec<Polygon>, Vec<Vec<LatLon>>) {
        warnings.extend(self.warnings);
        let (polygons, lines): (Vec<Shape<LatLon>>, Vec<_>) =
            self.shapes.into_iter().partition(|shape| shape.is_polygon);
        let polygons = polygons.into_iter().map(|shape| shape.runs).collect();
        (polygons, lines.into_iter().flat_map(|shape| shape.runs).collect())
    }
}

/// What was left out is the likely reason that nothing is left.
fn holds_no(wanted: &str, warnings: &[String]) -> Error {
    let reasons: String = warnings.iter().take(5).map(|warning| format!(". Note that {warning}")).collect();
    err!("it holds no {wanted}{reasons}")
}

fn size(corners: &[LatLon]) -> f64 {
    if corners.is_empty() { 0.0 } else { Area::around(corners).reach().metres() }
}

/// A closed line inside the largest may be a lot or an exception, and nothing in a file says which.
fn rings_within(rings: &[Vec<LatLon>]) -> Option<String> {
    let local_plane = LocalPlane::at(*rings.first()?.first()?);
    let placed: Vec<Vec<Xy>> =
        rings.iter().map(|ring| ring.iter().map(|at| local_plane.place(*at)).collect()).collect();
    let area = |ring: &[Xy]| plane::signed_area(ring).abs();
    let largest = placed.iter().max_by(|a, b| area(a).total_cmp(&area(b)))?;
    let smaller = 0.999 * area(largest);
    let inside = placed.iter().filter(|ring| area(ring) < smaller && plane::encloses(largest, ring)).count();
    (inside > 0)
        .then(|| format!("closed lines inside the largest ({inside}) count as part of the site, and not as holes"))
}
