//! County outlines. They are generalised, so near a line the county is uncertain.

use crate::base::pack;
use crate::crs::{Area, State};
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{Angle, LatLon};
use std::sync::OnceLock;

const PACK: &[u8] = include_bytes!("../../../data/counties.bin");

/// How far the outlines can stray from the true lines, in metres.
pub(crate) const UNCERTAINTY: f64 = 2000.0;

#[derive(Debug)]
pub(crate) struct County {
    pub name: String,
    /// The Census code: the state's, then three digits.
    pub code: u32,
    pub rings: Vec<Vec<LatLon>>,
    pub area: Area,
}

pub(crate) fn of_state(state: State) -> &'static [County] {
    static STATES: [OnceLock<Vec<County>>; 256] = [const { OnceLock::new() }; 256];
    STATES[usize::from(state.code)].get_or_init(|| {
        let block = pack::block(PACK, state.code.into()).unwrap_or_default();
        String::from_utf8_lossy(&block).lines().filter_map(County::from_line).collect()
    })
}

/// Every county of the state that may hold the position, the likeliest first.
pub(crate) fn near(state: State, position: LatLon) -> Vec<&'static County> {
    within(state, position, UNCERTAINTY).into_iter().map(|(_, county)| county).collect()
}

/// Those within so many metres, which must not pass 8 km, each with its distance and the nearest first.
pub(crate) fn within(state: State, position: LatLon, reach: f64) -> Vec<(f64, &'static County)> {
    let local_plane = LocalPlane::at(position);
    let nearby =
        of_state(state).iter().filter(|county| county.area.widened(Angle::from_degrees(0.1)).contains(position));
    let mut found: Vec<(f64, &County)> = nearby
        .map(|county| {
            let rings: Vec<Vec<Xy>> = county
                .rings
                .iter()
                .map(|ring| ring.iter().map(|corner| local_plane.place(*corner)).collect())
                .collect();
            (plane::distance_outside(&rings, Xy::default()), county)
        })
        .filter(|(distance, _)| *distance <= reach)
        .collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found
}

impl County {
    fn from_line(line: &str) -> Option<Self> {
        let mut parts = line.split('|');
        let code = parts.next()?.parse().ok()?;
        let name = parts.next()?.to_owned();
        let rings: Vec<Vec<LatLon>> = parts.map(ring).filter(|ring| !ring.is_empty()).collect();
        rings.first()?;
        Some(Self { name, code, area: Area::around(&rings.concat()), rings })
    }

    /// With "County" or "Parish", where it is one.
    pub(crate) fn title(&self) -> String {
        const FIRST_INDEPENDENT_CITY: u32 = 510;
        let state = State::with_code((self.code / 1000) as u8).map_or("", |state| state.postal);
        match state {
            _ if self.code % 1000 >= FIRST_INDEPENDENT_CITY => self.name.clone(),
            "" | "AK" | "AS" | "GU" | "PR" => self.name.clone(),
            "LA" => format!("{} Parish", self.name),
            _ => format!("{} County", self.name),
        }
    }

    /// A place for its name: the middle of its largest part.
    pub(crate) fn middle(&self) -> LatLon {
        let largest = self.rings.iter().max_by_key(|ring| ring.len());
        largest.map_or(self.area, |ring| Area::around(ring)).centre()
    }
}

fn ring(steps: &str) -> Vec<LatLon> {
    let steps: Vec<i32> = steps.split(' ').filter_map(|step| step.parse().ok()).collect();
    let corners = steps.chunks_exact(2).scan((0, 0), |(x, y), step| {
        *x += step[0];
        *y += step[1];
        Some(LatLon::from_degrees(f64::from(*y) / 1e4, f64::from(*x) / 1e4))
    });
    corners.collect()
}
