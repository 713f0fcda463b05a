//! Converting rows. Whatever is not a coordinate or an elevation passes through unchanged.

use super::cells::{self, Cell};
use super::columns::Role;
use super::layout::Layout;
use super::numbers::{Reading, write_fixed};
use super::row::Row;
use crate::base::{Result, bail, ensure, err};
use crate::crs::{Area, System};
use crate::geodesy::Mapped;
use crate::grids::DatumShift;
use crate::measure::{Angle, LatLon, Length, LengthReader, Position, Unit};
use crate::survey::{Reduction, raised_by};

const FACTOR_COLUMNS: &str = "scale_factor,elevation_factor,combined_factor,convergence,distortion_ppm";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AngleStyle {
    Decimal,
    Dms,
    Packed,
}

/// What to convert between, and how.
pub(crate) struct Conversion {
    pub from: System,
    pub to: System,
    pub shift: DatumShift,
    /// With it, each row gains its factors.
    pub factors: Option<Reduction>,
    pub elevation_units: Option<Unit>,
    pub angles: AngleStyle,
    pub allow_far: bool,
    expected: Vec<Area>,
}

impl Conversion {
    pub(crate) fn new(from: System, to: System, shift: DatumShift) -> Self {
        let expected = [&from, &to].iter().filter_map(|system| system.expected()).collect();
        Self {
            from,
            to,
            shift,
            factors: None,
            elevation_units: None,
            angles: AngleStyle::Decimal,
            allow_far: false,
            expected,
        }
    }

    /// The system that best says where the points should be.
    pub(super) fn home(&self) -> &System {
        if self.from.site.is_some() || (self.from.grid().is_some() && self.to.site.is_none()) {
            &self.from
        } else {
            &self.to
        }
    }

    #[inline]
    pub(super) fn is_expected(&self, position: LatLon) -> bool {
        if self.expected.is_empty() {
            self.from.is_plausible(position)
        } else {
            self.expected.iter().all(|area| area.contains(position))
        }
    }

    pub(super) fn is_plausible(&self, position: LatLon) -> bool {
        [&self.from, &self.to].iter().all(|system| system.is_plausible(position))
    }

    /// The position, and its factors if it was given on a grid.
    #[inline]
    pub(super) fn locate(&self, system: &System, typed: Position, west: bool) -> Result<(LatLon, Option<Mapped>)> {
        match typed {
            Position::Geographic { position, unsigned } if unsigned && west => {
                Ok((LatLon { longitude: -position.longitude, ..position }, None))
            }
            Position::Geographic { position, .. } => Ok((position, None)),
            Position::Grid(grid) => {
                let mapped =
                    system.definition()?.inverse(grid).map_err(|error| err!("{error}{}", system.grid_hint(grid)))?;
                Ok((mapped.position, Some(mapped)))
            }
        }
    }

    /// Why a position is not where it was expected.
    fn doubt(&self, typed: Position, position: LatLon) -> String {
        let hint = match typed {
            Position::Grid(grid) if !self.from.expected().is_some_and(|area| area.contains(position)) => {
                self.from.grid_hint(grid)
            }
            _ => self.home().geographic_hint(position),
        };
        let stranger = [&self.from, &self.to]
            .into_iter()
            .find(|system| system.expected().is_some_and(|area| !area.contains(position)))
            .unwrap_or(self.home());
        format!(
            "{position:.0} is outside {}{}{hint}",
            if stranger.site.is_some() { "the site of " } else { "" },
            stranger.name()
        )
    }
}

/// What a block's rows gave cause to say.
#[derive(Debug, Default)]
pub(super) struct Remarks {
    pub strays: u64,
    pub first_stray: Option<(usize, String)>,
    pub without_factors: u64,
}

/// A conversion bound to one file's layout.
pub(super) struct Plan<'a> {
    pub job: &'a Conversion,
    pub layout: Layout,
    west: bool,
    lengths: LengthReader,
    /// For bare elevations in the file.
    heights: LengthReader,
    /// `None` leaves the elevations as they are.
    new_height_unit: Option<Unit>,
    /// Output decimals by input decimals.
    decimals: [usize; 17],
}

impl<'a> Plan<'a> {
    pub fn new(job: &'a Conversion, layout: Layout, west: bool, head: &str, notes: &mut Vec<String>) -> Result<Self> {
        ensure!(
            job.factors.is_none() || job.from.grid().or(job.to.grid()).is_some(),
            "--factors needs a grid on one side of the conversion"
        );
        let lengths = job.from.lengths();
        let foot = lengths.foot.or(job.to.lengths().foot).unwrap_or(Unit::InternationalFoot);
        let by_header = [Role::Elevation, Role::EllipsoidHeight]
            .into_iter()
            .find_map(|role| layout.unit_of(role))
            .map(|named| named.unwrap_or(foot));
        let old_unit = job.elevation_units.or(by_header).or(job.from.unit()).or(job.to.unit());
        let new_height_unit = job.to.unit().filter(|new| Some(*new) != old_unit);
        let heights = LengthReader::new(old_unit.unwrap_or(Unit::Metre), Some(foot));
        let mut plan = Self { job, layout, west, lengths, heights, new_height_unit, decimals: [0; 17] };
        if [Role::Elevation, Role::EllipsoidHeight]
            .iter()
            .any(|role| plan.layout.column(*role).is_some_and(|at| at < plan.layout.width))
        {
            notes.extend(match (old_unit, new_height_unit) {
                (Some(old), Some(new)) => Some(format!(
                    "elevations were converted from {} to {}; their datum is unchanged",
                    old.name(),
                    new.name()
                )),
                (Some(old), None) if job.from.unit() != job.to.unit() => Some(format!(
                    "elevations were left as they are, and taken to be in {}; --elevation-units says otherwise",
                    old.name()
                )),
                _ => None,
            });
        }
        // One step of the input's last digit must still show in the output.
        let metres = |system: &System| system.unit().map_or(111_700.0, |unit| Length::new(1.0, unit).metres());
        let more = ((metres(&job.to) / metres(&job.from)).log10() - 1e-4).ceil() as i32;
        let (least, most) = job.to.unit().map_or((9, 13), |unit| (unit.decimals() as i32, 8));
        let in_sample = |(_, line): (usize, &str)| {
            let mut cells = Vec::new();
            plan.layout.split(line, &mut cells);
            Row { layout: &plan.layout, cells: &cells }.position(lengths).ok().map(|read| read.decimals)
        };
        let usual = plan.layout.sample(head).filter_map(in_sample).max().unwrap_or(0);
        plan.decimals =
            std::array::from_fn(|given| (given.max(usual).min(16) as i32 + more).clamp(least, most) as usize);
        notes.extend(job.factors.as_ref().map(|_| {
            format!("added columns, for {}: {}", plan.factor_system().name(), FACTOR_COLUMNS.replace(',', ", "))
        }));
        Ok(plan)
    }

    fn factor_system(&self) -> &System {
        if self.job.to.grid().is_some() { &self.job.to } else { &self.job.from }
    }

    /// The header, with the names and units of the converted columns made true.
    pub fn header(&self) -> Vec<u8> {
        let mut out = Vec::new();
        let Some(header) = &self.layout.header else { return out };
        let to = self.job.to.unit();
        for (at, cell) in header.cells.iter().enumerate() {
            let (role, heading) = (self.layout.columns.get(at).copied().unwrap_or(Role::Other), &header.headings[at]);
            let renamed = |unit: Option<Unit>| {
                format!(
                    "{}{}",
                    role.title(to.is_none()),
                    unit.filter(|_| heading.unit.is_some()).map_or_else(String::new, |unit| format!(" ({unit})"))
                )
            };
            let is_plain = heading.unit.is_none()
                && !self.layout.geographic
                && cell.len() <= 8
                && cell.chars().all(char::is_alphabetic)
                && heading.role == role;
            let text = match role {
                Role::North | Role::East if !(is_plain && to.is_some()) => renamed(to),
                Role::Elevation | Role::EllipsoidHeight if heading.unit.is_some() && self.new_height_unit.is_some() => {
                    renamed(self.new_height_unit)
                }
                _ => cell.clone(),
            };
            out.extend((at > 0).then_some(b','));
            cells::write_text(&mut out, &text);
        }
        out.extend(self.job.factors.iter().flat_map(|_| [",", FACTOR_COLUMNS].concat().into_bytes()));
        out.push(b'\n');
        out
    }

    /// Writes nothing unless the whole row converts.
    #[inline]
    pub fn convert(&self, line: usize, cells: &[Cell<'_>], out: &mut Vec<u8>, remarks: &mut Remarks) -> Result<()> {
        let (job, layout) = (self.job, &self.layout);
        let row = Row { layout, cells };
        let Reading { value: typed, decimals } = row.position(self.lengths)?;
        let heights =
            [row.elevation(Role::Elevation, self.heights)?, row.elevation(Role::EllipsoidHeight, self.heights)?];
        let (given, on_source) = job.locate(&job.from, typed, self.west)?;
        if !job.is_expected(given) {
            if !job.is_plausible(given) {
                bail!("{}", job.doubt(typed, given).replacen("is outside", "is far outside", 1));
            }
            remarks.strays += 1;
            remarks.first_stray.get_or_insert_with(|| (line, job.doubt(typed, given)));
        }
        let position = job.shift.apply(given)?;
        let on_target = job.to.grid().map(|grid| grid.forward(position)).transpose()?;
        let decimals = self.decimals[decimals.min(16)];
        // With factors to follow, a row must have the usual number of cells.
        let kept = if job.factors.is_some() { cells.len().min(layout.width) } else { cells.len() };
        for (at, cell) in cells[..kept].iter().enumerate() {
            if at > 0 {
                out.push(b',');
            }
            match (layout.columns.get(at), on_target, heights) {
                (Some(Role::North), Some(mapped), _) => write_fixed(out, mapped.grid.north.value(), decimals),
                (Some(Role::East), Some(mapped), _) => write_fixed(out, mapped.grid.east.value(), decimals),
                (Some(Role::North), ..) => self.write_angle(out, position.latitude, decimals, Angle::latitude_text),
                (Some(Role::East), ..) => self.write_angle(out, position.longitude, decimals, Angle::longitude_text),
                (Some(Role::Elevation), _, [Some(height), _]) | (Some(Role::EllipsoidHeight), _, [_, Some(height)]) => {
                    self.write_height(out, height)
                }
                (Some(Role::Elevation | Role::EllipsoidHeight), ..) => {
                    cells::write_text(out, &cell.text().replace(',', if layout.decimal_comma { "." } else { "" }))
                }
                _ if at + 1 == kept && kept < cells.len() && !matches!(layout.columns.get(at), Some(Role::Name)) => {
                    let rest: Vec<&str> = cells[at..].iter().map(|cell| cell.raw).collect();
                    cells::write_text(out, &rest.join(&char::from(layout.delimiter).to_string()));
                }
                _ if layout.delimiter == b',' => out.extend_from_slice(cell.raw.as_bytes()),
                _ => cells::write_text(out, &if cell.quoted { cell.text() } else { cell.raw.into() }),
            }
        }
        if let (Some(reduction), Some(mapped)) = (&job.factors, on_target.or(on_source)) {
            out.resize(out.len() + layout.width - kept, b',');
            self.write_factors(out, reduction, mapped, heights, remarks);
            // Cells after a last column of numbers have no description to join.
            let joined = !matches!(
                layout.columns.get(kept - 1),
                Some(Role::Name | Role::North | Role::East | Role::Elevation | Role::EllipsoidHeight)
            );
            for cell in cells[kept..].iter().filter(|_| !joined) {
                out.push(b',');
                cells::write_text(out, &cell.text());
            }
        }
        out.push(b'\n');
        Ok(())
    }

    #[inline]
    fn write_height(&self, out: &mut Vec<u8>, height: Reading<Length>) {
        let unit = self.new_height_unit.or(self.heights.bare).unwrap_or(Unit::Metre);
        let decimals = if unit == height.value.unit() {
            height.decimals
        } else {
            (height.decimals + usize::from(unit == Unit::Metre)).max(unit.decimals())
        };
        write_fixed(out, height.value.to(unit), decimals.min(12));
    }

    #[inline]
    fn write_angle(&self, out: &mut Vec<u8>, angle: Angle, decimals: usize, with_letter: fn(Angle, usize) -> String) {
        match self.job.angles {
            AngleStyle::Decimal => write_fixed(out, angle.degrees(), decimals),
            AngleStyle::Dms => {
                out.extend(with_letter(angle, decimals - 3).replace(['°', '\''], " ").replace('"', "").bytes())
            }
            AngleStyle::Packed => {
                let parts = angle.sexagesimal(decimals - 3);
                out.extend(
                    format!(
                        "{}{}.{:02}{}",
                        if parts.negative { "-" } else { "" },
                        parts.degrees,
                        parts.minutes,
                        parts.seconds.replace('.', "")
                    )
                    .bytes(),
                );
            }
        }
    }

    fn write_factors(
        &self,
        out: &mut Vec<u8>,
        reduction: &Reduction,
        mapped: Mapped,
        heights: [Option<Reading<Length>>; 2],
        remarks: &mut Remarks,
    ) {
        let system = self.factor_system();
        let factors = match heights {
            [_, Some(height)] => Reduction::of_ellipsoid_heights(reduction.radius)
                .factors(system, mapped.position, mapped.scale_factor, height.value)
                .ok(),
            [Some(elevation), _] => {
                reduction.factors(system, mapped.position, mapped.scale_factor, elevation.value).ok()
            }
            _ => None,
        };
        remarks.without_factors += u64::from(factors.is_none());
        let (factors, raised) = (factors.as_ref(), raised_by(system));
        let values = [
            (Some(mapped.scale_factor / raised), 10),
            (factors.map(|found| found.elevation_factor * raised), 10),
            (factors.map(|found| found.combined_factor), 10),
            (Some(mapped.convergence.degrees()), 8),
            (factors.map(|found| found.distortion_ppm), 3),
        ];
        for (value, decimals) in values {
            out.push(b',');
            if let Some(value) = value {
                write_fixed(out, value, decimals);
            }
        }
    }
}
