//! A corridor's lines as one route, with its stations.

use crate::base::{Error, Result, ensure, err};
use crate::crs::Definition;
use crate::geodesy::Ellipsoid;
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{LatLon, Length, Stationing, number};
use itertools::iproduct;
use std::collections::VecDeque;

const MOST_LINES: usize = 5000;
const LONGEST: Length = Length::from_metres(5e6);
/// In metres. Ends this near are one point, however sharply the route turns there.
const TOUCHING: f64 = 1.0;
/// An alignment's own length and its length on the earth differ by less than this share, unless its unit is wrong.
const LENGTH_MISFIT: f64 = 0.01;

#[derive(Clone, Debug)]
pub(crate) struct Centerline {
    corners: Vec<LatLon>,
    /// Of each corner from the start, in metres as the stations count them.
    distances: Vec<f64>,
    pub stationing: Stationing,
}

fn no_one_route(position: LatLon, why: &str) -> Error {
    err!(
        "its lines make no one route, since {why} at {position:.0}; give one centerline, in a file or on a layer of its own"
    )
}

/// The way from the first corner to the next that differs from it.
fn heading<'a>(local_plane: &LocalPlane, corners: impl Iterator<Item = &'a LatLon>) -> Xy {
    let mut places = corners.map(|corner| local_plane.place(*corner));
    let first = places.next().unwrap_or_default();
    let next = places.find(|next| *next != first).unwrap_or(first);
    Xy { x: next.x - first.x, y: next.y - first.y }
}

/// Adds lines to the route's end for as long as one begins or ends within `reach` of it.
fn extend(route: &mut Vec<LatLon>, loose: &mut VecDeque<&[LatLon]>, reach: Length) -> Result<()> {
    while let Some(&end) = route.last() {
        let local_plane = LocalPlane::at(end);
        let gap_to = |(index, is_reversed): (usize, bool)| {
            let line = loose[index];
            let its_end = if is_reversed { line[line.len() - 1] } else { line[0] };
            (local_plane.place(its_end).distance_to(Xy::default()), index, is_reversed)
        };
        let gaps = || iproduct!(0..loose.len(), [false, true]).map(gap_to);
        let follows_in_file = gaps().next().filter(|(gap, ..)| *gap < 0.001);
        let nearest = follows_in_file.or_else(|| gaps().min_by(|a, b| a.0.total_cmp(&b.0)));
        let Some((gap, index, is_reversed)) = nearest.filter(|(gap, ..)| *gap <= reach.metres().max(TOUCHING)) else {
            break;
        };
        let mut line = loose.remove(index).unwrap_or_default().to_vec();
        if is_reversed {
            line.reverse();
        }
        let back = heading(&local_plane, route.iter().rev());
        let ahead = heading(&local_plane, line.iter());
        let turn_back = (back.x * ahead.x + back.y * ahead.y) / (back.x.hypot(back.y) * ahead.x.hypot(ahead.y));
        if turn_back > if gap > TOUCHING { 0.0 } else { 0.99 } {
            return Err(no_one_route(end, "two of them run side by side"));
        }
        route.extend(line);
    }
    Ok(())
}

/// It runs the way that the first line does.
fn joined(lines: &[Vec<LatLon>], width: Length) -> Result<Vec<LatLon>> {
    let mut loose: VecDeque<&[LatLon]> = lines.iter().map(Vec::as_slice).filter(|line| line.len() > 1).collect();
    ensure!(loose.len() <= MOST_LINES, TooLarge, "it has over {MOST_LINES} lines; join them into one polyline");
    let mut route = loose.pop_front().unwrap_or_default().to_vec();
    for _ in ["ahead", "back"] {
        extend(&mut route, &mut loose, width)?;
        route.reverse();
    }
    if let Some(stray) = loose.front() {
        return Err(no_one_route(stray[0], "one branches off or lies apart"));
    }
    route.dedup();
    ensure!(route.len() > 1, "its line has no length");
    Ok(route)
}

impl Centerline {
    /// An alignment's own stations run along `grid`. Any others run from zero in its unit, along the ellipsoid.
    pub(crate) fn of(lines: &[Vec<LatLon>], width: Length, own: Option<Stationing>, grid: &Definition) -> Result<Self> {
        let unit = grid.unit();
        let corners = joined(lines, width)?;
        let mut distances = vec![0.0];
        let mut total = 0.0;
        for ends in corners.windows(2) {
            let side = match own {
                Some(_) => grid.forward(ends[0])?.grid.distance_to(grid.forward(ends[1])?.grid),
                None => Ellipsoid::GRS80.geodesic(ends[0], ends[1]).0,
            };
            total += side.metres();
            distances.push(total);
        }
        ensure!(total <= LONGEST.metres(), TooLarge, "its line is over {} long, which is the most", LONGEST.brief(0));
        let measured = Length::new(number::round(Length::from_metres(total).to(unit), 2), unit);
        let stationing = own.map_or_else(|| Stationing::new(0.0, measured), |own| own.with_foot_of(unit));
        let stated = stationing.length();
        ensure!(
            (stated / measured - 1.0).abs() < LENGTH_MISFIT,
            "the alignment is {} long, and {} on the earth, so its stations cannot be placed; check its unit, and close its gaps",
            stated.brief(0),
            measured.brief(0)
        );
        distances.iter_mut().for_each(|distance| *distance *= stated.metres() / total);
        Ok(Self { corners, distances, stationing })
    }

    pub(crate) fn length(&self) -> Length {
        self.stationing.length()
    }

    pub(crate) fn at(&self, along: Length) -> LatLon {
        let ahead = self.distances.partition_point(|distance| *distance <= along.metres());
        let ahead = ahead.clamp(1, self.corners.len() - 1);
        let [from, to] = [self.distances[ahead - 1], self.distances[ahead]];
        let share = if to > from { ((along.metres() - from) / (to - from)).clamp(0.0, 1.0) } else { 0.0 };
        let local_plane = LocalPlane::at(self.corners[ahead - 1]);
        local_plane.position(Xy::default().toward(local_plane.place(self.corners[ahead]), share))
    }

    /// The corners from one place to another, each with its length from the start.
    pub(crate) fn between(&self, from: Length, to: Length) -> Vec<(Length, LatLon)> {
        let all =
            self.distances.iter().map(|distance| Length::from_metres(*distance)).zip(self.corners.iter().copied());
        let hair = Length::from_metres(0.001);
        let inside = all.filter(|(along, _)| from + hair < *along && *along < to - hair);
        [(from, self.at(from))].into_iter().chain(inside).chain([(to, self.at(to))]).collect()
    }

    /// How far along lies the place that is nearest to a position.
    pub(crate) fn abreast_of(&self, position: LatLon) -> Length {
        let local_plane = LocalPlane::at(position);
        let foot = |(ends, distances): (&[LatLon], &[f64])| {
            let [from, to] = [ends[0], ends[1]].map(|end| local_plane.place(end));
            let share = Xy::default().share_along(from, to);
            (from.toward(to, share).distance_to(Xy::default()), distances[0] + share * (distances[1] - distances[0]))
        };
        let feet = self.corners.windows(2).zip(self.distances.windows(2)).map(foot);
        Length::from_metres(feet.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, along)| along))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crs::Datum;

    /// Each line is given by its corners, in thousandths of a degree north and east.
    fn route(lines: &[&[(i32, i32)]]) -> Result<Centerline> {
        let corner = |&(north, east): &(i32, i32)| LatLon::from_degrees(f64::from(north) / 1e3, f64::from(east) / 1e3);
        let lines: Vec<Vec<LatLon>> = lines.iter().map(|line| line.iter().map(corner).collect()).collect();
        Centerline::of(&lines, Length::from_metres(150.0), None, &Definition::utm(Datum::NAD83, 31)?)
    }

    #[test]
    fn lines_are_joined_in_any_order_and_across_a_gap() {
        let centerline = route(&[&[(0, 10), (0, 20)], &[(0, 30), (0, 21)], &[(0, 10), (0, 0)]]).unwrap();
        // A degree of the equator is 111,319.49 m.
        assert_eq!(centerline.length(), Length::from_metres(3339.58));
        assert!(centerline.at(Length::ZERO).longitude.degrees().abs() < 1e-12);
        assert!((centerline.abreast_of(LatLon::from_degrees(0.01, 0.025)).metres() - 2782.99).abs() < 0.01);
    }

    #[test]
    fn a_branch_and_a_divided_highway_are_refused() {
        let refusal = |lines: &[&[(i32, i32)]]| route(lines).unwrap_err().to_string();
        assert!(refusal(&[&[(0, 0), (0, 20)], &[(0, 10), (10, 10)]]).contains("branches off"));
        assert!(refusal(&[&[(0, 0), (0, 20)], &[(1, 0), (1, 20)]]).contains("side by side"));
    }
}
