//! Rings from lines that meet end to end, which is how a boundary is often drafted.

use crate::base::{Result, bail};
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{LatLon, Length};
use std::collections::{HashMap, HashSet};

/// In metres: ends this near are joined, and nearer than `ROUNDING` they are one point.
const JOINED: f64 = 0.1;
const ROUNDING: f64 = 0.005;
/// A line is closed across a gap of up to this share of its length.
const MISCLOSURE: f64 = 0.01;

#[derive(Default)]
pub(super) struct Chained {
    pub rings: Vec<Vec<LatLon>>,
    pub open: Vec<Vec<LatLon>>,
}

/// A line between two joints.
struct Piece {
    corners: Vec<LatLon>,
    ends: [usize; 2],
}

struct Network {
    local_plane: LocalPlane,
    joints: Vec<LatLon>,
    /// The joints in each square of the plane.
    squares: HashMap<(i64, i64), Vec<usize>>,
    pieces: Vec<Piece>,
    widest_gap: f64,
}

pub(super) fn chain(lines: Vec<Vec<LatLon>>, warnings: &mut Vec<String>) -> Result<Chained> {
    let mut chained = Chained::default();
    let Some(first) = lines.iter().flatten().next() else { return Ok(chained) };
    let local_plane = LocalPlane::at(*first);
    let mut network =
        Network { local_plane, joints: Vec::new(), squares: HashMap::new(), pieces: Vec::new(), widest_gap: 0.0 };
    let mut seen = HashSet::new();
    for corners in lines {
        let [first, .., last] = corners[..] else {
            chained.open.push(corners);
            continue;
        };
        let ends = [network.joint_at(first), network.joint_at(last)];
        if ends[0] != ends[1] {
            // A line drawn twice would close on itself.
            if seen.insert(network.fingerprint(&corners, ends)) {
                network.pieces.push(Piece { corners, ends });
            }
        } else if corners.len() > 2 {
            chained.rings.push(corners);
        }
    }
    let (looped, loose) = network.part_loops_from_loose_ends();
    if let Some(joint) = network.at_joints(&looped).iter().position(|pieces| pieces.len() > 2) {
        bail!(
            "its lines branch at {:.0}, so they make no one outline; draw the boundary as a closed polyline on a layer of its own",
            network.joints[joint]
        );
    }
    chained.rings.extend(network.paths(&looped));
    for path in network.paths(&loose) {
        let gap = gap(&path);
        if path.len() > 3 && gap.metres() <= MISCLOSURE * length(&network.placed(&path)) {
            warnings.push(format!("a gap of {} at {:.0} is closed with a straight side", gap.brief(2), path[0]));
            chained.rings.push(path);
        } else {
            chained.open.push(path);
        }
    }
    if network.widest_gap > ROUNDING && !chained.rings.is_empty() {
        let gap = Length::from_metres(network.widest_gap);
        warnings.push(format!("lines whose ends miss by up to {} are joined", gap.brief(3)));
    }
    Ok(chained)
}

/// Between a line's two ends.
pub(super) fn gap(line: &[LatLon]) -> Length {
    match line {
        [first, .., last] => LocalPlane::at(*first).reach(&[*last]),
        _ => Length::ZERO,
    }
}

fn length(line: &[Xy]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum()
}

fn square_of(at: Xy) -> (i64, i64) {
    ((at.x / JOINED).floor() as i64, (at.y / JOINED).floor() as i64)
}

impl Network {
    fn placed(&self, corners: &[LatLon]) -> Vec<Xy> {
        corners.iter().map(|corner| self.local_plane.place(*corner)).collect()
    }

    fn joint_at(&mut self, end: LatLon) -> usize {
        let at = self.local_plane.place(end);
        let (column, row) = square_of(at);
        let around = itertools::iproduct!(column - 1..=column + 1, row - 1..=row + 1);
        let near = around.filter_map(|square| self.squares.get(&square)).flatten();
        let gaps = near.map(|joint| (*joint, self.local_plane.place(self.joints[*joint]).distance_to(at)));
        if let Some((joint, gap)) = gaps.filter(|(_, gap)| *gap <= JOINED).min_by(|a, b| a.1.total_cmp(&b.1)) {
            self.widest_gap = self.widest_gap.max(gap);
            return joint;
        }
        self.squares.entry((column, row)).or_default().push(self.joints.len());
        self.joints.push(end);
        self.joints.len() - 1
    }

    /// The same for a line and its copy, whichever way each runs.
    fn fingerprint(&self, corners: &[LatLon], mut ends: [usize; 2]) -> ([usize; 2], [i64; 2]) {
        let placed = self.placed(corners);
        let beside_chord = plane::signed_area(&placed) * if ends[0] < ends[1] { 1.0 } else { -1.0 };
        ends.sort_unstable();
        (ends, [beside_chord.round() as i64, (length(&placed) / JOINED).round() as i64])
    }

    /// For each joint, those of some pieces that end there.
    fn at_joints(&self, pieces: &[usize]) -> Vec<Vec<usize>> {
        let mut meeting = vec![Vec::new(); self.joints.len()];
        for &piece in pieces {
            self.pieces[piece].ends.iter().for_each(|joint| meeting[*joint].push(piece));
        }
        meeting
    }

    /// Peels off the pieces that lead nowhere, such as the tie to a point of beginning.
    fn part_loops_from_loose_ends(&self) -> (Vec<usize>, Vec<usize>) {
        let all: Vec<usize> = (0..self.pieces.len()).collect();
        let meeting = self.at_joints(&all);
        let mut left: Vec<usize> = meeting.iter().map(Vec::len).collect();
        let mut is_loose = vec![false; all.len()];
        let mut dead_ends: Vec<usize> = (0..left.len()).filter(|joint| left[*joint] == 1).collect();
        while let Some(joint) = dead_ends.pop() {
            let Some(&piece) = meeting[joint].iter().find(|piece| !is_loose[**piece]) else { continue };
            is_loose[piece] = true;
            for end in self.pieces[piece].ends {
                left[end] -= 1;
                dead_ends.extend((left[end] == 1).then_some(end));
            }
        }
        all.into_iter().partition(|piece| !is_loose[*piece])
    }

    /// Joins some pieces wherever just two of them meet.
    fn paths(&self, pieces: &[usize]) -> Vec<Vec<LatLon>> {
        let meeting = self.at_joints(pieces);
        let mut unused: HashSet<usize> = pieces.iter().copied().collect();
        let mut paths = Vec::new();
        for piece in pieces {
            if !unused.remove(piece) {
                continue;
            }
            let Piece { corners, ends } = &self.pieces[*piece];
            let mut path = corners.clone();
            // Onward from its last corner, and then, turned about, from its first.
            for mut joint in [ends[1], ends[0]] {
                while let [one, other] = meeting[joint][..]
                    && let Some(next) = [one, other].into_iter().find(|next| unused.remove(next))
                {
                    let next = &self.pieces[next];
                    if next.ends[0] == joint {
                        path.extend(next.corners.iter().skip(1));
                        joint = next.ends[1];
                    } else {
                        path.extend(next.corners.iter().rev().skip(1));
                        joint = next.ends[0];
                    }
                }
                path.reverse();
            }
            paths.push(path);
        }
        paths
    }
}
