//! Whatever a position can be stated in, and whether a position belongs there.

use super::zone::list;
use super::{Area, Datum, Definition, Family, Zone, ZoneChoice, california};
use crate::base::{Error, Result, bail, err};
use crate::geodesy::plane::{Sketch, Xy};
use crate::measure::{Angle, GridPoint, LatLon, Length, LengthReader, Position, Unit, number};
use std::str::FromStr;

/// Beyond its limits by this much, a position is taken for a blunder and refused.
const BLUNDER: Angle = Angle::from_degrees(6.0);

/// Latitude and longitude on a datum, a zone, or a local system.
///
/// ```
/// use sitegrid::{System, Unit};
/// let system: System = "CCS83-5:m".parse()?;
/// assert_eq!(system.definition()?.unit(), Unit::Metre);
/// # Ok::<(), sitegrid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    name: String,
    datum: Datum,
    definition: Option<Definition>,
    /// The zone itself, or the one that a local system was made from.
    pub(crate) zone: Option<&'static Zone>,
    pub(crate) is_zone: bool,
    pub(crate) site: Option<Site>,
    /// Said whenever the system is used.
    pub(crate) cautions: Vec<String>,
}

/// The ground that a local system was designed for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub centre: LatLon,
    pub reach: Length,
}

impl System {
    /// Latitude and longitude on a datum.
    pub fn geographic(datum: Datum) -> Self {
        Self {
            name: datum.to_string(),
            datum,
            definition: None,
            zone: None,
            is_zone: false,
            site: None,
            cautions: Vec::new(),
        }
    }

    /// A plane system of your own.
    pub fn local(name: &str, definition: Definition) -> Self {
        Self { name: name.to_owned(), definition: Some(definition.clone()), ..Self::geographic(definition.datum()) }
    }

    pub(crate) fn of_zone(choice: ZoneChoice) -> Self {
        let zone = choice.zone;
        Self {
            zone: Some(zone),
            is_zone: true,
            cautions: zone.provisional_warning().into_iter().collect(),
            ..Self::local(&zone.title(), choice.definition())
        }
    }

    /// A local system that knows the zone it came from, and perhaps its site.
    pub(crate) fn made_from(self, zone: &'static Zone, site: Option<Site>) -> Self {
        Self { zone: Some(zone), site, cautions: zone.provisional_warning().into_iter().collect(), ..self }
    }

    pub(crate) fn in_unit(&self, unit: Unit) -> Self {
        Self { definition: self.grid().map(|grid| grid.in_unit(unit)), ..self.clone() }
    }

    /// Its name, for reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its datum.
    pub fn datum(&self) -> Datum {
        self.datum
    }

    /// Its projection and unit.
    ///
    /// # Errors
    /// The system is latitude and longitude.
    pub fn definition(&self) -> Result<&Definition> {
        self.grid().ok_or_else(|| {
            err!(
                "{} is latitude and longitude, and this needs a grid: a zone such as CCS83-5, or a project file",
                self.name
            )
        })
    }

    pub(crate) fn grid(&self) -> Option<&Definition> {
        self.definition.as_ref()
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.grid().map(Definition::unit)
    }

    /// The zone, if the system is one and not merely made from one.
    pub(crate) fn as_zone(&self) -> Option<&'static Zone> {
        self.zone.filter(|_| self.is_zone)
    }

    pub(crate) fn lengths(&self) -> LengthReader {
        LengthReader::new(self.unit().unwrap_or(Unit::Metre), self.zone.and_then(Zone::foot))
    }

    /// Reads a length; a bare number or a bare "ft" takes this system's unit or foot.
    ///
    /// # Errors
    /// Text that is no length.
    pub fn length(&self, given: &str) -> Result<Length> {
        self.lengths().read(given)
    }

    /// Where positions in this system are expected, when that is known.
    pub(crate) fn limits(&self) -> Option<Area> {
        let zone = self.zone.map(Zone::limits);
        zone.or_else(|| self.grid().map(|grid| Area::around(&[grid.projection().origin]).widened(BLUNDER)))
    }

    /// Where a job's points should lie: on and about its site, or else within the limits.
    pub(crate) fn expected(&self) -> Option<Area> {
        let about = |site: Site| {
            let (sketch, reach) = (Sketch::at(site.centre), 1.5 * site.reach.metres() + 1000.0);
            Area::around(&[-reach, reach].map(|side| sketch.position(Xy { x: side, y: side })))
        };
        self.site.map(about).or_else(|| self.limits())
    }

    /// Reads a position, geographic or on this grid, and adds any doubts about it to `warnings`.
    ///
    /// # Errors
    /// Text that is no position, or a position so far away that it must be a blunder.
    pub fn locate(&self, given: &str, warnings: &mut Vec<String>) -> Result<LatLon> {
        self.place(Position::read(given, self.lengths())?, warnings)
    }

    pub(crate) fn place(&self, typed: Position, warnings: &mut Vec<String>) -> Result<LatLon> {
        let position = match typed {
            Position::Grid(grid) => {
                self.definition()?.inverse(grid).map_err(|error| err!("{error}{}", self.grid_hint(grid)))?.position
            }
            Position::Geographic { position, unsigned } => {
                let west = LatLon { longitude: -position.longitude, ..position };
                let turned = unsigned && !self.is_plausible(position) && self.is_plausible(west);
                if turned {
                    warnings.push(format!(
                        "the longitude {} has no sign and fits only as west, so it was taken as west",
                        number::trimmed(position.longitude.degrees(), 9)
                    ));
                }
                if turned { west } else { position }
            }
        };
        let hint = || match typed {
            Position::Grid(grid) => self.grid_hint(grid),
            Position::Geographic { .. } => self.geographic_hint(position),
        };
        if self.grid().is_some() && !self.is_plausible(position) {
            bail!("{position:.0} is far outside {}{}", self.name, hint());
        }
        warnings.extend(self.doubt(position).map(|doubt| doubt + &hint()));
        Ok(position)
    }

    /// Without a grid, anywhere that some zone serves is plausible.
    pub(crate) fn is_plausible(&self, position: LatLon) -> bool {
        match self.limits() {
            Some(limits) => limits.widened(BLUNDER).contains(position),
            None => Zone::all().iter().any(|zone| zone.limits().contains(position)),
        }
    }

    /// Why a position that can be computed should still be looked at.
    pub(crate) fn doubt(&self, position: LatLon) -> Option<String> {
        if let Some(site) = self.site {
            let away = Sketch::at(site.centre).place(position).distance_to(Xy::default());
            if away > site.tolerated().metres() {
                return Some(format!(
                    "{position:.0} is {} km from the site of {}",
                    number::grouped(away / 1000.0, 1),
                    self.name
                ));
            }
        }
        let zone = self
            .zone
            .filter(|zone| !zone.limits().contains(position) && !california::is_doubly_zoned(zone, position))?;
        Some(format!("{position:.0} is outside the customary limits of {} ({})", zone.title(), zone.limits()))
    }

    /// The likely slip behind a latitude and longitude that do not belong here.
    pub(crate) fn geographic_hint(&self, position: LatLon) -> String {
        let LatLon { latitude, longitude } = position;
        let fits = |latitude: Angle, longitude: Angle| {
            self.limits().is_some_and(|limits| limits.contains(LatLon { latitude, longitude }))
        };
        if fits(latitude, longitude) {
            String::new()
        } else if fits(-latitude, longitude) || fits(-latitude, -longitude) || fits(latitude, -longitude) {
            "; it is in the wrong hemisphere: north is positive, and west is negative or marked W".to_owned()
        } else if fits(longitude, latitude) || fits(longitude, -latitude) {
            "; latitude and longitude look swapped, and latitude comes first".to_owned()
        } else {
            match Zone::holding(position, Family::of(self.datum))[..] {
                [] => "; check the position (small grid coordinates need their unit, as in \"N 50 m, E 100 m\")"
                    .to_owned(),
                ref zones => format!("; it lies in {}", list(zones)),
            }
        }
    }

    /// The likely slip behind grid coordinates that do not belong here.
    pub(crate) fn grid_hint(&self, grid: GridPoint) -> String {
        let Some(definition) = self.grid() else { return String::new() };
        let fits_in = |definition: &Definition, grid: GridPoint| {
            definition
                .inverse(grid)
                .is_ok_and(|found| self.expected().is_some_and(|area| area.contains(found.position)))
        };
        let (north, east, unit) = (grid.north.value(), grid.east.value(), grid.north.unit());
        let other = if unit == Unit::Metre { self.lengths().foot.unwrap_or(Unit::UsSurveyFoot) } else { Unit::Metre };
        if fits_in(definition, GridPoint::new(east, north, unit)) {
            "; northing and easting look swapped".to_owned()
        } else if fits_in(definition, GridPoint::new(north, east, other)) {
            format!("; the numbers fit as {}, not {}", other.name(), unit.name())
        } else if let Some(zone) = self.zone.filter(|zone| !self.is_zone && fits_in(zone.definition(), grid)) {
            format!("; the numbers fit as {} coordinates, not local ones", zone.title())
        } else {
            "; check the system, the unit and the order (northing first)".to_owned()
        }
    }
}

impl Site {
    /// Control and ties lie somewhat outside a site; farther than this is suspect.
    pub(crate) fn tolerated(self) -> Length {
        Length::from_metres(2.0 * self.reach.metres() + 20_000.0)
    }
}

impl FromStr for System {
    type Err = Error;

    /// Reads a datum or a zone. [`open_system`](crate::open_system) reads files too.
    fn from_str(given: &str) -> Result<Self> {
        match given.parse::<Datum>() {
            Ok(datum) => Ok(Self::geographic(datum)),
            Err(error) if crate::base::text::squash(given).starts_with("wgs") => Err(err!(
                "WGS84 is a meter or more from NAD83, and sitegrid does not shift between them; {}",
                error.reason()
            )),
            Err(_) => Ok(Self::of_zone(ZoneChoice::read(given)?)),
        }
    }
}
