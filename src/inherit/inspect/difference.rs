//! How far apart two systems put the same ground, and why.

use crate::base::{Result, err};
use crate::crs::{Area, DatedDatum, Datum, Definition, Scaling};
use crate::measure::{Angle, COORDINATE_TOLERANCE, GridPoint, LatLon, Length, Unit, number};
use serde::Serialize;

/// Half the side of a square whose corners are within 5 km of its middle.
const NEARBY: Angle = Angle::from_degrees(0.032);
/// Files round their false origins by up to this.
const ROUNDING: Length = Length::from_metres(0.002);

/// One of the two systems.
pub(super) struct Side<'a> {
    pub definition: &'a Definition,
    /// As the user knows it.
    pub datum_name: &'a str,
    pub dated: DatedDatum,
    /// The lengths that its maker may have typed in the wrong unit: false origins and offsets.
    pub origins: Vec<GridPoint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CauseKind {
    Shift,
    Scale,
    Rotation,
    Foot,
    /// What no shift, scale and rotation explain.
    Projection,
    Datum,
    Epoch,
}

#[derive(Debug, Serialize)]
pub(crate) struct Cause {
    pub cause: CauseKind,
    /// The most that it alone moves a compared point. Null for a datum or an epoch, which is not applied.
    pub size: Option<Length>,
    pub words: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct Difference {
    pub at: LatLon,
    /// The second less the first, as lengths in the first's unit.
    #[serde(flatten)]
    pub shift: GridPoint,
    pub distance: Length,
    /// Within 5 km of `at`.
    pub worst_nearby: Length,
    /// Null unless one is a project, and they are compared at its site.
    pub worst_on_site: Option<Length>,
    /// Added to the first's azimuth to give the second's, at `at`.
    rotation: Angle,
    /// The second's lengths over the first's, at `at`.
    scale_ppm: f64,
    /// The largest first.
    pub causes: Vec<Cause>,
    /// When the units differ: how far off the second's numbers are if read in the first's unit.
    pub if_units_confused: Option<Length>,
    pub warnings: Vec<String>,
}

impl CauseKind {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Shift => "Shift",
            Self::Scale => "Scale",
            Self::Rotation => "Rotation",
            Self::Foot => "Foot",
            Self::Projection => "Projection",
            Self::Datum => "Datum",
            Self::Epoch => "Epoch",
        }
    }

    fn of_size(self, size: Length, words: String) -> Cause {
        Cause { cause: self, size: Some(size), words }
    }

    pub(super) fn not_applied(self, words: String) -> Cause {
        Cause { cause: self, size: None, words }
    }
}

fn size_of(arrow: GridPoint) -> Length {
    arrow.distance_to(GridPoint::ORIGIN)
}

/// The second system as the first one scaled, turned and moved about one point.
struct Parts {
    step: Scaling,
    /// From that point to the farthest that is compared.
    reach: Length,
    /// What the step leaves.
    rest: Length,
}

impl Parts {
    fn between(first: &Definition, second: &Definition, at: LatLon, probes: &[LatLon]) -> Result<Self> {
        let here = first.forward(at)?;
        let there = second.forward(at)?;
        let step = Scaling {
            factor: there.scale_factor / here.scale_factor,
            rotation: (here.convergence - there.convergence).wrapped(),
            pivot: here.grid,
            offset: there.grid.in_unit(first.unit()) - here.grid,
        };
        let none = Length::new(0.0, first.unit());
        let mut parts = Self { step, reach: none, rest: none };
        let larger = |a: Length, b: Length| if b > a { b } else { a };
        for probe in probes {
            let ours = first.forward(*probe)?.grid;
            parts.reach = larger(parts.reach, ours.distance_to(here.grid));
            parts.rest = larger(parts.rest, step.apply(ours).distance_to(second.forward(*probe)?.grid));
        }
        Ok(parts)
    }

    fn scale_ppm(&self) -> f64 {
        (self.step.factor - 1.0) * 1e6
    }

    fn scale_size(&self) -> Length {
        self.reach * (self.step.factor - 1.0).abs()
    }

    fn rotation_size(&self) -> Length {
        self.reach * (2.0 * (self.step.rotation.radians() / 2.0).sin().abs())
    }

    /// A slip of the unit that gives the whole difference: in every coordinate, or in a false origin alone.
    fn unit_slip(&self, origins: &[GridPoint]) -> Option<Cause> {
        let shift = self.step.offset;
        if size_of(shift) <= ROUNDING * 5.0
            || self.rotation_size() > COORDINATE_TOLERANCE
            || self.rest > COORDINATE_TOLERANCE
        {
            return None;
        }
        let mut pairs = Unit::ALL.into_iter().flat_map(|meant| Unit::ALL.map(|taken| (meant, taken)));
        pairs.find_map(|(meant, taken)| {
            let ratio = Length::new(1.0, taken) / Length::new(1.0, meant);
            let explains = |length: &GridPoint| (*length * (ratio - 1.0)).distance_to(shift) <= ROUNDING;
            let what = if self.reach * (self.step.factor - ratio).abs() <= COORDINATE_TOLERANCE
                && explains(&self.step.pivot)
            {
                "every coordinate differs"
            } else if self.scale_size() <= COORDINATE_TOLERANCE && origins.iter().any(explains) {
                "their false origins or offsets differ"
            } else {
                return None;
            };
            let words = format!("{what} as {} do from {}", taken.name(), meant.name());
            Some(CauseKind::Foot.of_size(size_of(shift) + self.scale_size(), words))
        })
    }

    fn causes(&self) -> Vec<Cause> {
        let Scaling { rotation, pivot, offset, .. } = self.step;
        // A scale or a turn about the grid origin moves the site too, and that is no shift.
        let is_about_origin = size_of(self.step.offset_about_origin()) <= ROUNDING && size_of(offset) > ROUNDING;
        let about = if is_about_origin { " about the grid origin" } else { "" };
        let lever = if is_about_origin { 1.0 + size_of(pivot) / self.reach } else { 1.0 };
        let sense = if rotation > Angle::ZERO { "clockwise" } else { "counterclockwise" };
        let minutes = number::fixed(rotation.degrees().abs() * 60.0, 2);
        let turned = format!("the second is turned by {minutes}' {sense} ({rotation:+.2}){about}");
        let scaled = format!("the second is scaled by {} ppm{about}", number::signed(self.scale_ppm(), 3));
        let shaped = "their projections differ in shape, beyond any shift, scale and rotation".to_owned();
        let mut causes = vec![
            CauseKind::Rotation.of_size(self.rotation_size() * lever, turned),
            CauseKind::Scale.of_size(self.scale_size() * lever, scaled),
            CauseKind::Projection.of_size(self.rest, shaped),
        ];
        if !is_about_origin {
            causes.push(CauseKind::Shift.of_size(size_of(offset), format!("the second is moved by {offset}")));
        }
        causes.retain(|cause| cause.size > Some(COORDINATE_TOLERANCE));
        causes.sort_by(|a, b| b.size.partial_cmp(&a.size).unwrap_or(std::cmp::Ordering::Equal));
        causes
    }
}

/// Refuses two datums, and tells whether they are realizations known to differ.
fn realization_warning(first: &Side<'_>, second: &Side<'_>) -> Result<Option<String>> {
    let ours = first.dated.datum;
    let theirs = second.dated.datum;
    if matches!(ours, Datum::Foreign(_)) && ours == theirs && first.datum_name == second.datum_name {
        return Ok(None);
    }
    ours.pass_to(theirs).map_err(|_| {
        err!(
            DatumMismatch,
            "the files are on different datums ({} and {}), so one latitude and longitude is not the same ground in both, and they cannot be compared",
            first.datum_name,
            second.datum_name
        )
    })
}

impl Difference {
    /// `site` is a project's outline, or empty.
    pub(super) fn between(first: &Side<'_>, second: &Side<'_>, at: LatLon, site: &[LatLon]) -> Result<Self> {
        let realizations = realization_warning(first, second)?;
        let ours = first.definition;
        let theirs = second.definition;
        let nearby = Area::around(&[at]).widened(NEARBY).probes();
        let parts = Parts::between(ours, theirs, at, &[&nearby, site].concat())?;
        let here = parts.step.pivot;
        let there = theirs.forward(at)?.grid;
        let slip = parts.unit_slip(&[first.origins.as_slice(), &second.origins].concat());
        let mut difference = Self {
            at,
            shift: parts.step.offset,
            distance: here.distance_to(there),
            worst_nearby: ours.worst_miss(theirs, &nearby)?,
            worst_on_site: (!site.is_empty()).then(|| ours.worst_miss(theirs, site)).transpose()?,
            rotation: parts.step.rotation,
            scale_ppm: parts.scale_ppm(),
            causes: slip.map_or_else(|| parts.causes(), |slip| vec![slip]),
            if_units_confused: (ours.unit() != theirs.unit()).then(|| here.distance_to(there.taken_for(ours.unit()))),
            warnings: Vec::new(),
        };
        difference.note_two_feet(ours.unit(), theirs.unit());
        difference.note_datums(first, second, realizations);
        Ok(difference)
    }

    /// Lengths that agree still print as other numbers, and nobody sees that the foot is another.
    fn note_two_feet(&mut self, ours: Unit, theirs: Unit) {
        let is_named = self.causes.iter().any(|cause| cause.cause == CauseKind::Foot);
        let are_feet = ours != Unit::Metre && theirs != Unit::Metre;
        if let Some(miss) = self.if_units_confused.filter(|_| are_feet && !is_named) {
            let words =
                format!("the first is in {} and the second in {}, so their numbers differ", ours.name(), theirs.name());
            self.causes.push(CauseKind::Foot.of_size(miss, words));
        }
    }

    fn note_datums(&mut self, first: &Side<'_>, second: &Side<'_>, realizations: Option<String>) {
        let names = format!("one file says {} and the other {}", first.datum_name, second.datum_name);
        if let Some(warning) = realizations {
            self.causes.push(CauseKind::Datum.not_applied(format!("{names}, which can add a meter or more")));
            self.warnings.push(warning);
        } else if first.dated.datum.undated() != second.dated.datum.undated() {
            self.warnings.push(format!("{names}; they were compared as if on one realization"));
        }
        if let Some(warning) = first.dated.epoch_warning(second.dated) {
            let [from, to] = [first, second].map(|side| side.dated.epoch.or(side.dated.datum.usual_epoch()));
            let epochs = from.zip(to).map_or_else(String::new, |(from, to)| format!(" ({from:.2} and {to:.2})"));
            let words = format!("their epochs differ{epochs}, which adds the ground's motion between them");
            self.causes.push(CauseKind::Epoch.not_applied(words));
            self.warnings.push(warning);
        }
    }

    /// The worst difference, and then its causes.
    pub(crate) fn summary(&self) -> String {
        let nearby = format!("{} apart within 5 km of {:.0}", self.worst_nearby, self.at);
        let worst = match self.worst_on_site {
            Some(on_site) => format!("They are up to {on_site} apart on the site, and {nearby}."),
            None => format!("They are up to {nearby}."),
        };
        let titles: Vec<String> = self.causes.iter().map(|cause| cause.cause.title().to_lowercase()).collect();
        match &titles[..] {
            [] => worst,
            [only] => format!("{worst} Cause: {only}."),
            _ => format!("{worst} Causes: {}.", titles.join(", ")),
        }
    }
}
