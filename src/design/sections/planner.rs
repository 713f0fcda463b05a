//! Where a corridor's joints go.
//!
//! Making each section as long as it can be gives the fewest. The joints are then evened out, and moved to round
//! stations, as far as that adds no section.

use super::StationedGround;
use super::any_axis::{AnyAxis, Spot};
use crate::base::{Progress, Result};
use crate::crs::Zone;
use crate::design::distortion::ppm;
use crate::design::fit::Bounds;
use crate::design::site::{Corridor, Stretch};
use crate::design::{Axis, Limit};
use crate::measure::{LatLon, Length, WholeStation};
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::ops::Range;

pub(crate) const MOST_SECTIONS: usize = 200;
/// A section's greatest length is found to one part in this many.
const NEAR_ENOUGH: usize = 400;
/// A joint may move by this share of its section to reach a round station.
const FOR_ROUNDNESS: f64 = 0.05;
const BENEFIT_OF_DOUBT: f64 = 0.25;

pub(crate) enum SectionKind<'a> {
    /// With the zone of a section whose middle is at a position.
    Scaled(&'a dyn Fn(LatLon) -> &'static Zone),
    Fitted {
        axes: Vec<Axis>,
        reach: Length,
    },
}

/// Why no joints will do.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Obstacle {
    /// Even the shortest section is over the limit here.
    Cliff(Length),
    TooManySections,
}

pub(crate) struct Planner<'a> {
    ground: &'a StationedGround,
    corridor: &'a Corridor,
    overlap: Length,
    kind: SectionKind<'a>,
    progress: &'a Progress,
    /// Where a section may end: the centerline's ends, and the whole stations between them.
    stops: Vec<WholeStation>,
    spots: OnceCell<Vec<Spot>>,
    /// Each sample's distortion in a zone, worked out when it is first needed.
    in_zones: RefCell<HashMap<&'static str, Vec<Option<f64>>>>,
}

/// The greatest count, up to `most`, for which `holds` is true; zero if it is for none.
fn greatest(most: usize, guess: usize, holds: impl Fn(usize) -> bool) -> usize {
    let mut good = 0;
    let mut bad = guess.clamp(1, most);
    while holds(bad) {
        if bad == most {
            return most;
        }
        good = bad;
        bad = (2 * bad).min(most);
    }
    while bad - good > (good / NEAR_ENOUGH).max(1) {
        let middle = good.midpoint(bad);
        if holds(middle) { good = middle } else { bad = middle }
    }
    good
}

impl<'a> Planner<'a> {
    pub(crate) fn new(
        ground: &'a StationedGround,
        corridor: &'a Corridor,
        overlap: Length,
        kind: SectionKind<'a>,
        progress: &'a Progress,
    ) -> Self {
        let end = |along: Length| [WholeStation { along, roundness: Length::ZERO }];
        let between = corridor.centerline.stationing.whole_stations();
        let stops = [&end(corridor.stretch.from), &between[..], &end(corridor.stretch.to)].concat();
        Self { ground, corridor, overlap, kind, progress, stops, spots: OnceCell::new(), in_zones: RefCell::default() }
    }

    fn last(&self) -> usize {
        self.stops.len() - 1
    }

    fn stretch(&self, from: usize, to: usize) -> Stretch {
        Stretch { from: self.stops[from].along, to: self.stops[to].along }
    }

    fn samples(&self, from: usize, to: usize) -> Range<usize> {
        self.ground.of_site(self.stretch(from, to).overlapping(self.overlap, &self.corridor.centerline))
    }

    fn holds(&self, from: usize, to: usize, bounds: Bounds) -> bool {
        let range = self.samples(from, to);
        if range.is_empty() {
            return true;
        }
        let middle = self.corridor.centerline.at(self.stretch(from, to).middle());
        match &self.kind {
            SectionKind::Scaled(zone_at) => self.holds_scaled(range, zone_at(middle), bounds),
            SectionKind::Fitted { axes, reach } => {
                let spots = self.spots.get_or_init(|| self.ground.samples.iter().map(Spot::of).collect());
                AnyAxis { axes, reach: *reach, bounds }.holds(&spots[range], middle)
            }
        }
    }

    fn holds_scaled(&self, range: Range<usize>, zone: &'static Zone, bounds: Bounds) -> bool {
        let mut in_zones = self.in_zones.borrow_mut();
        let known =
            &mut in_zones.entry(zone.id()).or_insert_with(|| vec![None; self.ground.samples.len()])[range.clone()];
        let samples = &self.ground.samples[range];
        for (value, sample) in known.iter_mut().zip(samples).filter(|(value, _)| value.is_none()) {
            let Ok(on_zone) = zone.definition().forward(sample.position) else { return false };
            *value = Some(ppm(on_zone.scale_factor, sample.elevation_factor));
        }
        bounds.least_miss(known.iter().flatten().copied(), samples.iter().map(|sample| sample.weight)) <= 0.0
    }

    /// Whether one system is worth trying for all of it. Samples err on the safe side, so they are given room.
    pub(crate) fn may_hold_whole(&self, limit: Limit) -> bool {
        self.holds(0, self.last(), Bounds::plain(limit).narrowed(-BENEFIT_OF_DOUBT * limit.ppm))
    }

    /// From the end back: the earliest stop at which each section may begin, and then the end.
    fn earliest_stops(&self, bounds: Bounds) -> Result<Result<Vec<usize>, Obstacle>> {
        let mut stops = vec![self.last()];
        let mut length = self.last() / 16;
        while let Some(&end @ 1..) = stops.last() {
            self.progress.check_cancelled()?;
            if stops.len() > MOST_SECTIONS {
                return Ok(Err(Obstacle::TooManySections));
            }
            length = greatest(end, length, |length| self.holds(end - length, end, bounds));
            if length == 0 {
                return Ok(Err(Obstacle::Cliff(self.stops[end].along)));
            }
            stops.push(end - length);
        }
        stops.reverse();
        Ok(Ok(stops))
    }

    /// `earliest` begins with this joint's earliest stop, and ends with the centerline's end.
    fn even_stop(&self, back: usize, earliest: &[usize], bounds: Bounds) -> usize {
        let [first, next] = [earliest[0].max(back + 1), earliest[1]];
        let wanted = (back + (self.last() - back) / earliest.len()).min(next - 1).max(first);
        let room = wanted - first;
        let even = match room {
            0 => first,
            _ => first + greatest(room, room, |more| self.holds(back, first + more, bounds)),
        };
        let slack = ((even - back) as f64 * FOR_ROUNDNESS).ceil() as usize;
        let near = even.saturating_sub(slack).max(first)..(even + slack + 1).min(next);
        let nearest_of = |spacing: Length, side: Range<usize>| {
            side.filter(|stop| self.stops[*stop].roundness >= spacing).min_by_key(|stop| stop.abs_diff(even))
        };
        let round = self.corridor.centerline.stationing.spacings().into_iter().rev().flat_map(|spacing| {
            let mut pair = [nearest_of(spacing, near.start..even + 1), nearest_of(spacing, even + 1..near.end)];
            pair.sort_by_key(|stop| stop.map(|stop| stop.abs_diff(even)));
            pair
        });
        // A shorter section may lie in another zone, so the one ahead is tried too.
        let will_do = |stop: &usize| {
            let has_heights = !self.samples(back, *stop).is_empty() && !self.samples(*stop, next).is_empty();
            has_heights && self.holds(back, *stop, bounds) && self.holds(*stop, next, bounds)
        };
        round.flatten().find(will_do).unwrap_or(first)
    }

    /// The fewest that keep `margin_ppm` within the limit, as lengths along the centerline.
    pub(crate) fn joints(&self, limit: Limit, margin_ppm: f64) -> Result<Result<Vec<Length>, Obstacle>> {
        let bounds = Bounds::plain(limit).narrowed(margin_ppm);
        let earliest = match self.earliest_stops(bounds)? {
            Ok(earliest) => earliest,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        let mut joints = Vec::new();
        let mut back = 0;
        for index in 1..earliest.len() - 1 {
            self.progress.check_cancelled()?;
            back = self.even_stop(back, &earliest[index..], bounds);
            joints.push(self.stops[back].along);
        }
        Ok(Ok(joints))
    }

    /// In whole ppm, for a limit that no joints meet.
    pub(crate) fn least_limit(&self, limit: Limit, margin_at: impl Fn(f64) -> f64) -> Result<f64> {
        let will_do = |ppm: f64| -> Result<bool> {
            Ok(self.earliest_stops(Bounds::plain(Limit { ppm, ..limit }).narrowed(margin_at(ppm)))?.is_ok())
        };
        let mut bad = limit.ppm.floor();
        let mut good = 2.0 * bad + 1.0;
        while good < 1e4 && !will_do(good)? {
            bad = good;
            good *= 2.0;
        }
        while good - bad > 1.0 {
            let middle = good.midpoint(bad).floor();
            if will_do(middle)? { good = middle } else { bad = middle }
        }
        Ok(good)
    }
}
