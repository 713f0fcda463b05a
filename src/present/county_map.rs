//! A page's map: the county lines, with something drawn over them.

use crate::crs::gazetteer::county;
use crate::crs::{Area, Zone};
use crate::formats::xml::escape;
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{LatLon, Length, Unit, number};
use itertools::Itertools;

/// In pixels, as are the places below.
const SIZE: Xy = Xy { x: 960.0, y: 600.0 };
const LETTER: Xy = Xy { x: 7.5, y: 14.0 };
const MOST_COUNTY_NAMES: usize = 60;
const LONGEST_LABEL: usize = 28;

pub(super) struct View {
    local_plane: LocalPlane,
    metres_per_pixel: f64,
}

impl View {
    pub(super) fn around(positions: &[LatLon], least_metres_per_pixel: f64) -> Self {
        let local_plane = LocalPlane::at(Area::around(positions).centre());
        let (low, high) = plane::bounds(positions.iter().map(|position| local_plane.place(*position)));
        let tightest = ((high.x - low.x) / SIZE.x).max((high.y - low.y) / SIZE.y);
        Self { local_plane, metres_per_pixel: (1.25 * tightest).max(least_metres_per_pixel) }
    }

    pub(super) fn pixel(&self, position: LatLon) -> Xy {
        let at = self.local_plane.place(position);
        Xy { x: SIZE.x / 2.0 + at.x / self.metres_per_pixel, y: SIZE.y / 2.0 - at.y / self.metres_per_pixel }
    }

    fn shows(&self, area: Area) -> bool {
        let top_left = self.pixel(area.at(1.0, 0.0));
        let bottom_right = self.pixel(area.at(0.0, 1.0));
        top_left.x < SIZE.x && top_left.y < SIZE.y && bottom_right.x > 0.0 && bottom_right.y > 0.0
    }

    /// Corners within a pixel of each other are left out, which keeps a wide map small.
    pub(super) fn line(&self, corners: &[LatLon]) -> String {
        let mut pixels: Vec<Xy> = corners.iter().map(|corner| self.pixel(*corner)).collect();
        pixels.dedup_by(|next, kept| next.distance_to(*kept) < 1.0);
        format!("M{}", pixels.iter().map(|at| format!("{:.1} {:.1}", at.x, at.y)).join(" "))
    }

    pub(super) fn ring(&self, corners: &[LatLon]) -> String {
        self.line(corners) + "Z"
    }

    /// The whole picture: the counties, `drawn` over them, and the labels.
    pub(super) fn svg(&self, title: &str, drawn: &str, mut labels: Labels) -> String {
        let states = Zone::all().iter().filter(|zone| self.shows(zone.area)).map(|zone| zone.state);
        let all_counties = states.unique_by(|state| state.code).flat_map(county::of_state);
        let shown: Vec<_> = all_counties.filter(|county| self.shows(county.area)).collect();
        let mut counties = String::new();
        for county in &shown {
            let rings: String = county.rings.iter().map(|ring| self.ring(ring)).collect();
            counties += &format!("<path class=\"county\" d=\"{rings}\"/>\n");
        }
        for county in shown.iter().filter(|_| shown.len() <= MOST_COUNTY_NAMES) {
            labels.add("county-name", self.pixel(county.middle()), &county.name);
        }
        format!(
            "<svg class=\"map\" viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{title}\">\n{counties}{drawn}{}{}</svg>\n",
            SIZE.x,
            SIZE.y,
            labels.svg,
            self.scale_bar()
        )
    }

    fn scale_bar(&self) -> String {
        let mile = Length::new(5280.0, Unit::InternationalFoot).metres() / self.metres_per_pixel;
        let miles = 10f64.powf((SIZE.x / 3.0 / mile).log10().floor());
        let y = SIZE.y - 14.0;
        let end = 16.0 + miles * mile;
        let words = number::group(&number::trimmed(miles, 3));
        format!(
            "<path class=\"bar\" d=\"M16 {y}H{end:.1}\"/><text x=\"16\" y=\"{}\">about {words} mi</text>\n",
            y - 6.0
        )
    }
}

/// Text on the map. What would run into earlier text, or off the edge, is left out.
#[derive(Default)]
pub(super) struct Labels {
    taken: Vec<(Xy, f64)>,
    svg: String,
}

impl Labels {
    fn width(words: &str) -> f64 {
        words.chars().count() as f64 * LETTER.x
    }

    /// True if there was room.
    fn add(&mut self, class: &str, middle: Xy, words: &str) -> bool {
        let half = Self::width(words) / 2.0;
        let is_on_map = (half..SIZE.x - half).contains(&middle.x) && (LETTER.y..SIZE.y).contains(&middle.y);
        let is_clear = |(other, other_half): &(Xy, f64)| {
            (other.x - middle.x).abs() > half + other_half || (other.y - middle.y).abs() > LETTER.y
        };
        let has_room = is_on_map && self.taken.iter().all(is_clear);
        if has_room {
            self.taken.push((middle, half));
            let Xy { x, y } = middle;
            self.svg += &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", escape(words));
        }
        has_room
    }

    /// Its name above or below it, or failing that its number.
    pub(super) fn add_system(&mut self, number: usize, name: &str, at: Xy) {
        let short: String = name.chars().take(LONGEST_LABEL).collect();
        let cut = if short.len() < name.len() { "…" } else { "" };
        for words in [format!("{number} {short}{cut}").trim_end().to_owned(), number.to_string()] {
            if [-8.0, 17.0].into_iter().any(|drop| self.add("label", Xy { y: at.y + drop, ..at }, &words)) {
                return;
            }
        }
    }
}
