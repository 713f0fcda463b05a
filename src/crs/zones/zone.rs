//! The catalogue of State Plane zones.

use crate::base::{Result, bail, err};
use crate::crs::{Area, Datum, Definition, State};
use crate::geodesy::{HotineVariant, Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit, number};
use std::sync::LazyLock;

const TABLES: [&str; 2] = [include_str!("../../../data/california.csv"), include_str!("../../../data/zones.csv")];

/// Outside California a zone's customary limits are taken as its counties' box and this much more.
const OVERLAP: Angle = Angle::from_degrees(0.5);

/// No county holds the Gulf, which Louisiana's offshore zone serves.
const OFFSHORE: Angle = Angle::from_degrees(3.0);

/// A generation of State Plane zones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Of1927,
    Of1983,
    Of2022,
}

impl Family {
    pub(crate) fn of(datum: Datum) -> Self {
        match datum {
            _ if datum.is_of_2022() => Self::Of2022,
            _ if datum.reduces_to_sea_level() => Self::Of1927,
            _ => Self::Of1983,
        }
    }
}

/// A State Plane zone, in its legal unit.
///
/// ```
/// let zone = sitegrid::Zone::find("ca zone V")?;
/// assert_eq!((zone.id(), zone.code()), ("CCS83-5", "0405"));
/// # Ok::<(), sitegrid::Error>(())
/// ```
#[derive(Debug)]
pub struct Zone {
    id: &'static str,
    code: &'static str,
    pub(crate) name: &'static str,
    pub(crate) state: State,
    /// The box round the counties that it serves.
    pub(crate) area: Area,
    definition: Definition,
}

impl PartialEq for Zone {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Zone {
    /// Every zone, California's first.
    pub fn all() -> &'static [Self] {
        static ZONES: LazyLock<Vec<Zone>> = LazyLock::new(|| {
            let rows = TABLES.iter().flat_map(|table| table.lines().skip(1));
            rows.map(|row| Zone::from_row(row).expect("a test loads every embedded zone")).collect()
        });
        &ZONES
    }

    /// The name that commands and files use, such as `CCS83-5` or `SPCS83-0202`.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// NGS's code, such as `0405`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The name for a map, such as `CCS83, Zone 5`.
    pub fn title(&self) -> String {
        if self.is_utm() {
            return format!("UTM Zone {}N", self.code);
        }
        let mark = if self.is_provisional() { " (provisional)" } else { "" };
        format!("{}, {}{mark}", self.system_name(), self.label())
    }

    /// Its datum, projection and legal unit.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// True for the CCS2022 zones, whose parameters NGS may still change.
    pub fn is_provisional(&self) -> bool {
        self.family() == Family::Of2022
    }

    /// `CCS83`, `SPCS27` and so on.
    pub(crate) fn system_name(&self) -> &'static str {
        if self.is_utm() { self.name } else { self.id.split('-').next().unwrap_or(self.id) }
    }

    pub(crate) fn of_utm(id: &'static str, number: &'static str, area: Area, definition: Definition) -> Self {
        Self { id, code: number, name: "UTM", state: State::NONE, area, definition }
    }

    pub(crate) fn is_utm(&self) -> bool {
        self.definition.is_utm()
    }

    /// `Zone 5`, or `Arizona Central Zone`.
    pub(crate) fn label(&self) -> String {
        let name = self.name.strip_prefix("California ").unwrap_or(self.name);
        match name.rfind(|c: char| !c.is_ascii_digit()).map_or(0, |at| at + 1) {
            digits if digits < name.len() => format!("{}Zone {}", &name[..digits], &name[digits..]),
            _ => format!("{name} Zone"),
        }
    }

    pub(crate) fn family(&self) -> Family {
        Family::of(self.definition.datum())
    }

    pub(crate) fn is_californian(&self) -> bool {
        self.state == State::CALIFORNIA
    }

    pub(crate) fn foot(&self) -> Option<Unit> {
        self.definition.unit().foot()
    }

    /// Where the zone is customarily used, overlaps included.
    pub(crate) fn limits(&self) -> Area {
        match self.name {
            _ if self.is_californian() => self.area,
            name if name.ends_with("Offshore") => self.area.widened(OFFSHORE),
            _ => self.area.widened(OVERLAP),
        }
    }

    /// Michigan's 1927 zones lie on an ellipsoid raised by this ratio; elsewhere it is 1.
    pub(crate) fn ellipsoid_scale(&self) -> f64 {
        let projection = self.definition.projection();
        if matches!(projection.kind, ProjectionKind::LambertTwoParallels { .. }) { projection.scale } else { 1.0 }
    }

    pub(crate) fn provisional_warning(&self) -> Option<String> {
        self.is_provisional().then(|| format!("{} is provisional: NGS may still change its parameters", self.id))
    }

    fn from_row(row: &'static str) -> Result<Self> {
        let cells: Vec<&'static str> = row.split(',').collect();
        let [
            id,
            code,
            name,
            state,
            datum,
            unit,
            kind,
            latitude,
            longitude,
            first,
            second,
            scale,
            false_north,
            false_east,
            south,
            north,
            west,
            east,
        ] = cells[..]
        else {
            bail!("a zone has 18 columns: {row}");
        };
        let hotine =
            |variant: HotineVariant| -> Result<ProjectionKind> { Ok(ProjectionKind::hotine(first.parse()?, variant)) };
        let projection = Projection {
            kind: match kind {
                "tm" => ProjectionKind::TransverseMercator,
                "lcc1" => ProjectionKind::Lambert,
                "lcc2" => ProjectionKind::LambertTwoParallels { first: first.parse()?, second: second.parse()? },
                "hotine_a" => hotine(HotineVariant::NaturalOrigin)?,
                "hotine_b" => hotine(HotineVariant::Center)?,
                _ => bail!("unknown projection: {row}"),
            },
            origin: LatLon { latitude: latitude.parse()?, longitude: longitude.parse()? },
            scale: if scale.is_empty() { 1.0 } else { number::parse(scale)? },
            false_origin: GridPoint { north: false_north.parse::<Length>()?, east: false_east.parse()? },
        };
        Ok(Self {
            id,
            code,
            name,
            state: state.parse().ok().and_then(State::with_code).ok_or_else(|| err!("unknown state: {row}"))?,
            area: Area { south: south.parse()?, north: north.parse()?, west: west.parse()?, east: east.parse()? },
            definition: Definition::new(datum.parse()?, projection, unit.parse()?)?,
        })
    }
}

/// `CCS83-5 (California 5) or ...`, for messages.
pub(crate) fn list(zones: &[&Zone]) -> String {
    let each: Vec<String> = zones
        .iter()
        .map(|zone| if zone.is_californian() { zone.id.to_owned() } else { format!("{} ({})", zone.id, zone.name) })
        .collect();
    each.join(" or ")
}
