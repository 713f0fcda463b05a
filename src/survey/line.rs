//! A line's lengths and azimuths, from the ground to the grid and back.

use super::Reduction;
use super::distance::{Distance, DistanceFactors, EndHeights};
use crate::base::{Result, bail, ensure};
use crate::crs::{Definition, System};
use crate::geodesy::Mapped;
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit};
use serde::Serialize;

/// The chord correction is a short-line formula; no survey line is longer.
const LONGEST: Length = Length::from_metres(1_000_000.0);

/// Where a line points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Direction {
    /// At a point, which is the line's end unless a distance is given too.
    Toward(LatLon),
    /// A geodetic azimuth from north.
    Geodetic(Angle),
    /// A grid azimuth from north.
    Grid(Angle),
}

/// Where a line's scale factor is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LineScale {
    /// At the start.
    Point,
    /// At the middle.
    Midpoint,
    /// Along the whole line, by Simpson's rule.
    Line,
}

/// What is known of a line. A direction, a distance or both are needed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LineInput {
    /// The start.
    pub from: LatLon,
    /// Where it points.
    pub direction: Option<Direction>,
    /// One of its lengths.
    pub distance: Option<Distance>,
    /// The elevation of the start, and of the end unless that has its own.
    pub elevation: Option<Length>,
    /// The elevation of the end.
    pub to_elevation: Option<Length>,
    /// By default along the line when its end is known, and at the start when not.
    pub scale: Option<LineScale>,
}

impl LineInput {
    /// A line of which only the start is known yet.
    pub fn new(from: LatLon) -> Self {
        Self { from, direction: None, distance: None, elevation: None, to_elevation: None, scale: None }
    }
}

/// A reduced line. A value is absent when what was given does not settle it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The unit of every length.
    pub units: Unit,
    /// The start.
    pub from: GridPoint,
    /// The end.
    pub to: Option<GridPoint>,
    /// Ls, when both ends have elevations.
    pub slope_distance: Option<Length>,
    /// D.
    pub ground_distance: Option<Length>,
    /// The mean ellipsoid height of the ends.
    pub ellipsoid_height: Option<Length>,
    /// The radius used.
    pub earth_radius: Length,
    /// re.
    pub elevation_factor: Option<f64>,
    /// Lc.
    pub chord: Option<Length>,
    /// c = s − Lc.
    pub chord_correction: Option<Length>,
    /// s.
    pub geodetic_distance: Option<Length>,
    /// Where `scale_factor` was taken.
    pub scale: LineScale,
    /// k.
    pub scale_factor: f64,
    /// s × k.
    pub grid_distance: Option<Length>,
    /// re × k.
    pub combined_factor: Option<f64>,
    /// α at the start, from north.
    pub geodetic_azimuth: Option<Angle>,
    /// γ at the start.
    pub convergence: Angle,
    /// δ = t − (α − γ); it needs both ends.
    pub second_term: Option<Angle>,
    /// t, from north.
    pub grid_azimuth: Option<Angle>,
    /// What the user should know before relying on it.
    pub warnings: Vec<String>,
}

impl Line {
    /// Works out every length and azimuth that follows from the input.
    ///
    /// ```
    /// use sitegrid::survey::{Direction, Line, LineInput, Reduction};
    /// let mut input = LineInput::new("35.30, -117.2".parse()?);
    /// input.direction = Some(Direction::Toward("35.35, -117.0".parse()?));
    /// let line = Line::solve(&"CCS83-5".parse()?, &input, &Reduction::default())?;
    /// assert!((line.second_term.unwrap().seconds() - 2.909).abs() < 0.001);
    /// # Ok::<(), sitegrid::Error>(())
    /// ```
    ///
    /// # Errors
    /// Too little input, a length that is not positive or is over 1,000 km, or a ground or slope
    /// distance without its elevations.
    pub fn solve(system: &System, input: &LineInput, reduction: &Reduction) -> Result<Self> {
        let grid = system.definition()?;
        let start = grid.forward(input.from)?;
        let course = Course::of(grid, input)?;
        let scale = course.scale(input.scale)?;
        let mut warnings = reduction.warnings(system, input.elevation.is_some(), input.from)?;

        let solver = Solver { system, grid, reduction, input, start, scale };
        let SolvedEnd { distance_factors, end } = solver.settle(course)?;
        warnings.extend(end.and_then(|end| system.place_warning(end.position)));
        let azimuths = solver.azimuths(end, course.direction);

        let geodetic = course.distance.map(|distance| distance_factors.geodetic(distance)).transpose()?;
        let chord = geodetic.map(|geodetic| distance_factors.chord(geodetic));
        let slope = chord.and_then(|chord| distance_factors.slope(chord, grid.unit()));
        Ok(Self {
            units: grid.unit(),
            from: start.grid,
            to: end.map(|end| end.grid),
            slope_distance: slope.filter(|_| input.to_elevation.is_some()),
            ground_distance: chord.and_then(|chord| distance_factors.ground(chord)),
            ellipsoid_height: distance_factors.mean_height(),
            earth_radius: distance_factors.radius,
            elevation_factor: distance_factors.elevation_factor(),
            chord,
            chord_correction: geodetic.zip(chord).map(|(geodetic, chord)| geodetic - chord),
            geodetic_distance: geodetic,
            scale,
            scale_factor: distance_factors.scale_factor,
            grid_distance: geodetic.map(|geodetic| geodetic * distance_factors.scale_factor),
            combined_factor: distance_factors.elevation_factor().map(|factor| factor * distance_factors.scale_factor),
            geodetic_azimuth: azimuths.map(|azimuths| azimuths.geodetic),
            convergence: start.convergence,
            second_term: azimuths.and_then(|azimuths| azimuths.second_term),
            grid_azimuth: azimuths.map(|azimuths| azimuths.grid),
            warnings,
        })
    }
}

/// The direction and distance to work from, once checked.
#[derive(Clone, Copy)]
struct Course {
    direction: Option<Direction>,
    distance: Option<Distance>,
}

impl Course {
    fn of(grid: &Definition, input: &LineInput) -> Result<Self> {
        ensure!(
            input.elevation.is_some() || input.to_elevation.is_none(),
            "the far end has an elevation and the start has none; give both"
        );
        ensure!(
            !matches!(input.distance, Some(Distance::Slope(_))) || input.to_elevation.is_some(),
            "a slope distance needs the elevations of both ends"
        );
        let course = match input.direction {
            None if input.distance.is_none() => bail!("a line needs a second point, an azimuth or a distance"),
            Some(Direction::Toward(to)) => Self::toward(grid, input, to)?,
            direction => Self { direction, distance: input.distance },
        };
        if let Some(length) = course.distance.map(Distance::length) {
            ensure!(
                length.metres() >= 1e-4 && length <= LONGEST,
                "a line of {} cannot be reduced; its length must be over zero and at most 1,000 km",
                length.brief(4)
            );
        }
        Ok(course)
    }

    /// With a distance, the second point only aims the line. Without, the known length is the grid's own.
    fn toward(grid: &Definition, input: &LineInput, to: LatLon) -> Result<Self> {
        let between = grid.forward(input.from)?.grid.distance_to(grid.forward(to)?.grid);
        ensure!(between.metres() >= 1e-4, "the two points are the same, so the line has no direction");
        if input.distance.is_none() {
            return Ok(Self { direction: input.direction, distance: Some(Distance::Grid(between)) });
        }
        let azimuth = grid.ellipsoid().azimuth(input.from, to);
        Ok(Self { direction: Some(Direction::Geodetic(azimuth)), distance: input.distance })
    }

    fn scale(self, asked: Option<LineScale>) -> Result<LineScale> {
        let has_end = self.direction.is_some() && self.distance.is_some();
        let scale = asked.unwrap_or(if has_end { LineScale::Line } else { LineScale::Point });
        ensure!(
            has_end || scale == LineScale::Point,
            "the scale at the midpoint or along the line needs its far end: give a second point, or an azimuth and a distance"
        );
        Ok(scale)
    }
}

/// A line's factors, and its end if the course reaches one.
struct SolvedEnd {
    distance_factors: DistanceFactors,
    end: Option<Mapped>,
}

#[derive(Clone, Copy)]
struct Azimuths {
    geodetic: Angle,
    grid: Angle,
    second_term: Option<Angle>,
}

/// What stays fixed while a line's end is sought.
struct Solver<'a> {
    system: &'a System,
    grid: &'a Definition,
    reduction: &'a Reduction,
    input: &'a LineInput,
    start: Mapped,
    scale: LineScale,
}

impl Solver<'_> {
    fn settle(&self, course: Course) -> Result<SolvedEnd> {
        let mut settled = SolvedEnd { distance_factors: self.distance_factors_to(self.start)?, end: None };
        let Course { direction: Some(direction), distance: Some(distance) } = course else {
            return Ok(settled);
        };
        // The end depends on the factors and they on the end; three rounds settle both.
        for _ in 0..3 {
            let end = self.end_by(settled.distance_factors, direction, distance)?;
            settled = SolvedEnd { distance_factors: self.distance_factors_to(end)?, end: Some(end) };
        }
        Ok(settled)
    }

    fn end_by(&self, distance_factors: DistanceFactors, direction: Direction, distance: Distance) -> Result<Mapped> {
        let geodetic = distance_factors.geodetic(distance)?;
        match direction {
            Direction::Toward(to) => self.grid.forward(to),
            Direction::Geodetic(azimuth) => {
                self.grid.forward(self.grid.ellipsoid().travel(self.start.position, azimuth, geodetic))
            }
            Direction::Grid(azimuth) => {
                self.grid.inverse(self.start.grid.toward(azimuth, geodetic * distance_factors.scale_factor))
            }
        }
    }

    fn distance_factors_to(&self, end: Mapped) -> Result<DistanceFactors> {
        let start = self.start;
        let middle = self.grid.inverse((start.grid + end.grid) * 0.5)?;
        let radius = self.reduction.radius.at(self.grid, self.system.zone, middle.position.latitude)?;
        let scale_factor = match self.scale {
            LineScale::Point => start.scale_factor,
            LineScale::Midpoint => middle.scale_factor,
            LineScale::Line => (start.scale_factor + 4.0 * middle.scale_factor + end.scale_factor) / 6.0,
        };
        let azimuth = start.grid.azimuth_to(end.grid) + middle.convergence;
        let stretch =
            if start.grid == end.grid { 1.0 } else { self.grid.stretch_along(middle.position.latitude, azimuth) };
        Ok(DistanceFactors { radius, heights: self.heights_to(end.position)?, scale_factor: scale_factor * stretch })
    }

    fn heights_to(&self, end: LatLon) -> Result<Option<EndHeights>> {
        let Some(elevation) = self.input.elevation else {
            return Ok(None);
        };
        let end_elevation = self.input.to_elevation.unwrap_or(elevation);
        let height = |at: LatLon, elevation: Length| {
            self.reduction.heights.ellipsoid_height(self.grid.datum(), at, elevation.in_unit(self.grid.unit()))
        };
        Ok(Some(EndHeights { start: height(self.start.position, elevation)?, end: height(end, end_elevation)? }))
    }

    /// Without an end, the convergence alone parts the two azimuths.
    fn azimuths(&self, end: Option<Mapped>, direction: Option<Direction>) -> Option<Azimuths> {
        let convergence = self.start.convergence;
        if let Some(end) = end {
            let geodetic = self.grid.ellipsoid().azimuth(self.start.position, end.position);
            let grid = self.start.grid.azimuth_to(end.grid);
            let second_term = (grid - geodetic + convergence).wrapped();
            return Some(Azimuths { geodetic, grid, second_term: Some(second_term) });
        }
        match direction? {
            Direction::Geodetic(geodetic) => {
                Some(Azimuths { geodetic, grid: (geodetic - convergence).as_azimuth(), second_term: None })
            }
            Direction::Grid(grid) => {
                Some(Azimuths { geodetic: (grid + convergence).as_azimuth(), grid, second_term: None })
            }
            Direction::Toward(_) => None,
        }
    }
}
