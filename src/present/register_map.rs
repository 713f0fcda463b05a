//! The register's map: each system's ground, over the county lines.

use super::county_map::{Labels, View};
use crate::crs::OfficeSystem;
use crate::formats::xml::escape;
use crate::geodesy::plane::Xy;
use crate::measure::LatLon;
use itertools::Itertools;

/// Even one small site is shown with its neighboring counties.
const LEAST_METRES_PER_PIXEL: f64 = 250.0;

fn shape(view: &View, number: usize, system: &OfficeSystem) -> String {
    let outline = view.ring(&system.outline);
    let Xy { x, y } = view.pixel(system.area.centre());
    let drawn = if system.knows_its_site {
        format!("<path class=\"site\" d=\"{outline}\"/><circle class=\"dot\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>")
    } else {
        format!("<path class=\"reach\" d=\"{outline}\"/>")
    };
    format!("<a href=\"#s{number}\"><title>{number} {}</title>{drawn}</a>\n", escape(&system.name))
}

/// Nothing for no systems.
pub(super) fn draw(systems: &[OfficeSystem]) -> String {
    // A .prj's box may be a whole state, so it sets the view only where no site does.
    let has_sites = systems.iter().any(|system| system.knows_its_site);
    let framed = systems.iter().filter(|system| system.knows_its_site == has_sites);
    let corners: Vec<LatLon> = framed.flat_map(|system| system.outline.iter().copied()).collect();
    if corners.is_empty() {
        return String::new();
    }
    let view = View::around(&corners, LEAST_METRES_PER_PIXEL);
    let mut svg = String::new();
    let mut labels = Labels::default();
    for (number, system) in (1..).zip(systems).sorted_by_key(|(_, system)| !system.knows_its_site) {
        svg += &shape(&view, number, system);
        let anchor = if system.knows_its_site { system.area.centre() } else { system.area.at(1.0, 0.5) };
        labels.add_system(number, &system.name, view.pixel(anchor));
    }
    view.svg("Map of the systems", &svg, labels)
        + "<p>North is up. A shaded outline encloses a project's site. A .prj states no site: its dashed box, \
           which may lie beyond the map, is only where it could serve.</p>\n"
}
