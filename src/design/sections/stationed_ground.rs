//! Samples of a corridor's ground, in order along it.
//!
//! A cross section is carried along the centerline. It swings about each corner, and right round at each end.

use crate::base::Result;
use crate::design::ground::{Ground, Relief};
use crate::design::site::{Corridor, ElevationRange, Sample, Stretch};
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{Angle, LatLon, Length};
use itertools::Itertools;
use rayon::prelude::*;
use std::ops::Range;

/// Where the heights do not change, only the scale does, and slowly.
const STEP_WITHOUT_TERRAIN: Length = Length::from_metres(100.0);
/// A short or narrow corridor can afford steps that are finer than its terrain, which tell where a slope ends.
const AFFORDABLE_PLACES: f64 = 50_000.0;
const MOST_STEPS: f64 = 200_000.0;
const MOST_LANES: usize = 2001;
/// Across this, no projection's scale changes by more than about half a ppm.
const NARROW: Length = Length::from_metres(150.0);
const HALF_TURN: Angle = Angle::from_degrees(180.0);

#[derive(Clone, Copy)]
struct CrossSection {
    along: Length,
    centre: LatLon,
    /// Of the centerline.
    azimuth: Angle,
}

pub(crate) struct StationedGround {
    /// Each sample's length from the centerline's start.
    pub(super) alongs: Vec<Length>,
    pub(super) samples: Vec<Sample>,
    /// How far beyond its ends a stretch's samples lie: its round end, and half a step.
    beyond: Length,
    /// False for design points. Otherwise a sample's weight is its share of the metres that it stands for.
    pub(super) is_continuous: bool,
}

fn cross_sections(corridor: &Corridor, step: Length) -> Vec<CrossSection> {
    let mut found: Vec<CrossSection> = Vec::new();
    let swing = |found: &mut Vec<CrossSection>, start: CrossSection, turn: Angle| {
        let steps = (corridor.width / 2.0 * turn.radians().abs() / step).ceil() as u32;
        let turned = |count: u32| start.azimuth + turn * (f64::from(count) / f64::from(steps));
        found.extend((1..steps).map(|count| CrossSection { azimuth: turned(count), ..start }));
    };
    let corners = corridor.centerline.between(corridor.stretch.from, corridor.stretch.to);
    for (&(from, start), &(to, end)) in corners.iter().tuple_windows() {
        let local_plane = LocalPlane::at(start);
        let far = local_plane.place(end);
        let azimuth = Angle::from_degrees(far.x.atan2(far.y).to_degrees());
        match found.last().copied() {
            Some(last) => swing(&mut found, last, (azimuth - last.azimuth).wrapped()),
            None => swing(&mut found, CrossSection { along: from, centre: start, azimuth }, HALF_TURN),
        }
        let steps = ((to - from) / step).ceil().max(1.0) as u32;
        found.extend((0..=steps).map(|count| {
            let share = f64::from(count) / f64::from(steps);
            let centre = local_plane.position(Xy::default().toward(far, share));
            CrossSection { along: from + (to - from) * share, centre, azimuth }
        }));
    }
    if let Some(last) = found.last().copied() {
        swing(&mut found, last, HALF_TURN);
    }
    found
}

impl CrossSection {
    /// Takes metres to the right of the centerline.
    fn across(self) -> impl Fn(f64) -> LatLon {
        let local_plane = LocalPlane::at(self.centre);
        let (sin, cos) = self.azimuth.radians().sin_cos();
        move |offset| local_plane.position(Xy { x: offset * cos, y: -offset * sin })
    }
}

fn range_along(ground: &Ground, from: LatLon, to: LatLon) -> Option<ElevationRange> {
    match &ground.relief {
        Relief::Flat(elevation) => Some(ElevationRange { lowest: *elevation, highest: *elevation }),
        Relief::Bounded(_, range) => Some(*range),
        Relief::Points => None,
        Relief::Terrain(terrain) => terrain.range_along(from, to),
    }
}

/// The places that bound the distortion between two cross sections, in any projection.
fn samples_between(ground: &Ground, [back, ahead]: [CrossSection; 2], lanes: &[f64]) -> Result<Vec<Sample>> {
    let [on_back, on_ahead] = [back.across(), ahead.across()];
    let ends_in = |&offset: &f64| {
        let range = range_along(ground, on_back(offset), on_ahead(offset))?;
        Some([range.lowest, range.highest].map(|elevation| Xy { x: offset, y: elevation.metres() }))
    };
    let places = lanes.iter().filter_map(ends_in).flatten();
    let bounding: Vec<Xy> = if lanes[lanes.len() - 1] - lanes[0] > NARROW.metres() {
        plane::hull(places.collect())
    } else {
        places.minmax_by(|a, b| a.y.total_cmp(&b.y)).into_option().into_iter().flat_map(<[Xy; 2]>::from).collect()
    };
    if bounding.is_empty() {
        return Ok(Vec::new());
    }
    let rise = ground.heights.ellipsoid_height(ground.datum, back.centre, Length::ZERO)?;
    let weight = (ahead.along - back.along).metres() / bounding.len() as f64;
    let sample = |at: Xy| Sample::new(ground.datum, on_back(at.x), rise + Length::from_metres(at.y), weight);
    Ok(bounding.into_iter().map(sample).collect())
}

impl StationedGround {
    pub(crate) fn of(ground: &Ground, corridor: &Corridor) -> Result<Self> {
        let half_width = corridor.width / 2.0;
        let grain = match &ground.relief {
            Relief::Points => {
                let placed = |sample: &Sample| (corridor.centerline.abreast_of(sample.position), *sample);
                let mut points: Vec<(Length, Sample)> = ground.samples.par_iter().map(placed).collect();
                points.sort_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
                let (alongs, samples) = points.into_iter().unzip();
                return Ok(Self { alongs, samples, beyond: half_width, is_continuous: false });
            }
            Relief::Terrain(terrain) => terrain.grain(),
            Relief::Flat(_) | Relief::Bounded(..) => STEP_WITHOUT_TERRAIN,
        };
        let to_a_side = ((half_width / grain).ceil() as usize).clamp(1, MOST_LANES / 2);
        let offset = |lane: usize| half_width.metres() * (lane as f64 / to_a_side as f64 - 1.0);
        let lanes: Vec<f64> = (0..=2 * to_a_side).map(offset).collect();
        let length = corridor.stretch.length().metres();
        let affordable = length * lanes.len() as f64 / AFFORDABLE_PLACES;
        let step = Length::from_metres(grain.metres().min(affordable).max(length / MOST_STEPS).max(0.5));
        let slice = |pair: &[CrossSection]| {
            let along = (pair[0].along + pair[1].along) / 2.0;
            Ok(samples_between(ground, [pair[0], pair[1]], &lanes)?.into_iter().map(|one| (along, one)).collect())
        };
        let slices: Vec<Vec<(Length, Sample)>> =
            cross_sections(corridor, step).par_windows(2).map(slice).collect::<Result<_>>()?;
        let (alongs, samples) = slices.into_iter().flatten().unzip();
        Ok(Self { alongs, samples, beyond: half_width + step / 2.0, is_continuous: true })
    }

    /// The samples abreast of a stretch.
    pub(super) fn beside(&self, stretch: Stretch) -> Range<usize> {
        self.alongs.partition_point(|along| *along < stretch.from)
            ..self.alongs.partition_point(|along| *along <= stretch.to)
    }

    /// The samples of a site that runs along a stretch.
    pub(super) fn of_site(&self, stretch: Stretch) -> Range<usize> {
        self.beside(Stretch { from: stretch.from - self.beyond, to: stretch.to + self.beyond })
    }
}
