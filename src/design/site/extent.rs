//! The ground that a site covers: a circle, a boundary or a corridor, all held as polygons.

use super::{Spans, repair};
use crate::base::{Result, ensure, text};
use crate::crs::Area;
use crate::geodesy::Ellipsoid;
use crate::geodesy::plane::{self, LocalPlane, Xy};
use crate::measure::{Angle, LatLon, Length};
use itertools::Itertools;
use std::ops::Range;

/// From a site's centre to its edge. California's largest county reaches about 200 km.
const LARGEST_REACH: Length = Length::from_metres(500_000.0);
/// Sides are straight in degrees; pieces this long are straight in any raster too.
const PIECE: f64 = 1000.0;
const MOST_ROWS: f64 = 2e6;

/// The union of its parts. A part is an outer ring and its holes.
#[derive(Clone, Debug)]
pub(crate) struct Extent {
    pub local_plane: LocalPlane,
    pub parts: Vec<Vec<Vec<Xy>>>,
    pub is_corridor: bool,
    pub description: String,
    /// What was left out or mended, and what lies far from the rest.
    pub warnings: Vec<String>,
}

fn check_size(name: &str, size: Length) -> Result<()> {
    ensure!(
        size.metres() >= 1.0 && size <= LARGEST_REACH,
        "a {name} of {} is not usable; it must be from 1 m to 500 km",
        size.brief(2)
    );
    Ok(())
}

impl Extent {
    pub(crate) fn circle(centre: LatLon, radius: Length) -> Result<Self> {
        check_size("radius", radius)?;
        let local_plane = LocalPlane::at(centre);
        let ring = (0..360).map(|degree| {
            local_plane.place(Ellipsoid::GRS80.travel(centre, Angle::from_degrees(f64::from(degree)), radius))
        });
        Ok(Self {
            local_plane,
            parts: vec![vec![ring.collect()]],
            is_corridor: false,
            description: format!("within {} of the site point", radius.brief(0)),
            warnings: Vec::new(),
        })
    }

    pub(crate) fn boundary(name: &str, polygons: &[Vec<Vec<LatLon>>]) -> Result<Self> {
        let mut warnings = Vec::new();
        let polygons =
            repair::mended(&local_plane_for(&polygons.concat().concat(), "polygon")?, polygons, &mut warnings)?;
        // What was left out has no say in where the middle is.
        let local_plane = local_plane_for(&polygons.concat().concat(), "polygon")?;
        warnings.extend(repair::outliers(&local_plane, polygons.iter().map(|rings| &rings[0])));
        let placed = |ring: &Vec<LatLon>| ring.iter().map(|corner| local_plane.place(*corner)).collect();
        let parts = polygons.iter().map(|rings| rings.iter().map(placed).collect()).collect();
        Ok(Self {
            local_plane,
            parts,
            is_corridor: false,
            description: format!("within the boundary {name}"),
            warnings,
        })
    }

    /// `width` is the whole width, half to each side of the lines.
    pub(crate) fn corridor(name: &str, lines: &[Vec<LatLon>], width: Length) -> Result<Self> {
        check_size("width", width)?;
        let local_plane = local_plane_for(&lines.concat(), "line")?;
        let capsule = |ends: &[LatLon]| -> Vec<Vec<Xy>> {
            let local = LocalPlane::at(ends[0]);
            let far = local.place(ends[1]);
            let half_turn = |centre: Xy, from: f64| {
                (0..=12).map(move |step| {
                    let (sin, cos) = (far.y.atan2(far.x) + (from + 15.0 * f64::from(step)).to_radians()).sin_cos();
                    local_plane.place(local.position(Xy {
                        x: centre.x + cos * width.metres() / 2.0,
                        y: centre.y + sin * width.metres() / 2.0,
                    }))
                })
            };
            vec![half_turn(far, -90.0).chain(half_turn(Xy::default(), 90.0)).collect()]
        };
        let parts: Vec<_> = lines.iter().flat_map(|line| line.windows(2)).map(capsule).collect();
        ensure!(!parts.is_empty(), "a corridor's line needs two points or more");
        let dots = lines.iter().filter(|line| line.len() == 1);
        let mut warnings =
            text::first_few(dots.map(|dot| format!("the line of one point at {:.0} is left out", dot[0])).collect());
        warnings.extend(repair::outliers(&local_plane, lines.iter().filter(|line| line.len() > 1)));
        let description = format!("in a corridor {} wide along {name}", width.brief(0));
        Ok(Self { local_plane, parts, is_corridor: true, description, warnings })
    }

    pub(crate) fn corners(&self) -> impl Iterator<Item = Xy> + '_ {
        self.parts.iter().flatten().flatten().copied()
    }

    pub(crate) fn contains(&self, position: LatLon) -> bool {
        self.parts.iter().any(|rings| plane::contains(rings, self.local_plane.place(position)))
    }

    /// Square metres, with overlaps counted twice.
    pub(crate) fn rough_area(&self) -> f64 {
        let signed =
            |(index, ring): (usize, &Vec<Xy>)| plane::signed_area(ring).abs() * if index == 0 { 1.0 } else { -1.0 };
        self.parts.iter().flat_map(|rings| rings.iter().enumerate()).map(signed).sum::<f64>().max(1.0)
    }

    /// Scans the extent onto a lattice; `to_cell` takes a point of the local plane to column and row.
    pub(crate) fn spans(&self, to_cell: impl Fn(Xy) -> Result<Xy>) -> Result<Spans> {
        let mut runs: Vec<(i64, Range<i64>)> = Vec::new();
        for rings in &self.parts {
            let mut crossings: Vec<(i64, f64)> = Vec::new();
            for ring in rings {
                let cells: Vec<Xy> = plane::densified(ring, PIECE).into_iter().map(&to_cell).collect::<Result<_>>()?;
                let (low, high) = plane::bounds(cells.iter().copied());
                ensure!(
                    high.y - low.y < MOST_ROWS && low.x.abs().max(low.y.abs()).max(high.x.abs()) < 1e9,
                    "the cells are too small for a site of this size; use a coarser raster or a smaller site"
                );
                for (a, b) in plane::sides(&cells) {
                    let rows = a.y.min(b.y).floor() as i64..=a.y.max(b.y).ceil() as i64;
                    crossings.extend(rows.filter_map(|row| Some((row, plane::crossing(a, b, row as f64)?))));
                }
            }
            crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            runs.extend(
                crossings.chunks_exact(2).map(|pair| (pair[0].0, pair[0].1.ceil() as i64..pair[1].1.ceil() as i64)),
            );
        }
        let rows = runs.iter().filter(|(_, run)| !run.is_empty()).map(|(row, _)| *row);
        let (first_row, last_row) = rows.minmax().into_option().unwrap_or_default();
        ensure!(
            ((last_row - first_row) as f64) < MOST_ROWS,
            "the parts of the site lie too far apart for cells of this size"
        );
        Ok(Spans::of(runs))
    }
}

/// A local plane centred on some positions, which must exist and make one site.
pub(crate) fn local_plane_for(positions: &[LatLon], wanted: &str) -> Result<LocalPlane> {
    ensure!(!positions.is_empty(), "it holds no {wanted}");
    let area = Area::around(positions);
    ensure!(
        area.reach() <= LARGEST_REACH * 1.5,
        TooLarge,
        "it spans {area}, which is too large for one site; look for a stray point"
    );
    Ok(LocalPlane::at(area.centre()))
}
