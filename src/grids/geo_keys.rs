//! What a GeoTIFF's keys say of its coordinate system and height unit (OGC GeoTIFF 1.1).

use crate::base::{Result, bail, err};
use crate::crs::{Datum, Definition, ZoneChoice};
use crate::geodesy::{Projection, ProjectionKind};
use crate::measure::{Angle, GridPoint, LatLon, Length, Unit};

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEODETIC_CRS: u16 = 2048;
const GEODETIC_DATUM: u16 = 2050;
const ANGULAR_UNITS: u16 = 2054;
const SEMI_MAJOR_AXIS: u16 = 2057;
const PROJECTED_CRS: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNITS: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const VERTICAL_CRS: u16 = 4096;
const VERTICAL_UNITS: u16 = 4099;
const USER_DEFINED: u32 = 32767;
const ADVICE: &str = "rasters are read in latitude and longitude, UTM or State Plane; reproject it, for example with gdalwarp -t_srs EPSG:4269";

/// Runs of EPSG codes for northern UTM zones: the code of zone 1, the zones, and whether on NAD27.
const UTM: [(u32, u32, bool); 6] = [
    (32601, 60, false),
    (26901, 23, false),
    (6330, 19, false),
    (3708, 19, false),
    (3731, 19, false),
    (26701, 22, true),
];

pub(super) struct GeoKeys {
    pub directory: Vec<u16>,
    pub doubles: Vec<f64>,
}

impl GeoKeys {
    fn number(&self, key: u16) -> Option<f64> {
        let entry = self.directory.chunks_exact(4).skip(1).find(|entry| entry[0] == key)?;
        match entry[1] {
            0 => Some(entry[3].into()),
            34736 => self.doubles.get(usize::from(entry[3])).copied(),
            _ => None,
        }
    }

    fn code(&self, key: u16) -> Option<u32> {
        self.number(key).map(|code| code as u32).filter(|code| *code != USER_DEFINED && *code != 0)
    }

    /// The tie point then marks a cell's centre, not its corner.
    pub fn is_pixel_point(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    /// WGS84 and NAD83 count as one: their metre or two does not matter to a height.
    pub fn datum(&self) -> Datum {
        let clarke = self.number(SEMI_MAJOR_AXIS).is_some_and(|axis| (axis - 6_378_206.4).abs() < 1.0);
        if clarke || self.code(GEODETIC_CRS) == Some(4267) || self.code(GEODETIC_DATUM) == Some(6267) {
            Datum::Nad27
        } else {
            Datum::NAD83
        }
    }

    /// The EPSG code of what the heights are measured from.
    pub fn vertical_crs(&self) -> Option<u32> {
        self.code(VERTICAL_CRS)
    }

    pub fn has_vertical(&self) -> bool {
        [VERTICAL_CRS, VERTICAL_UNITS].iter().any(|key| self.number(*key).is_some())
    }

    pub fn height_unit(&self) -> Result<Option<Unit>> {
        if let Some(code) = self.number(VERTICAL_UNITS).filter(|code| *code != 0.0) {
            return unit(code as u32).map(Some).map_err(|error| error.at("its heights"));
        }
        Ok(match self.vertical_crs() {
            Some(5703 | 7968 | 3855 | 5773 | 6641 | 5714) => Some(Unit::Metre),
            Some(6360 | 5702 | 8052) => Some(Unit::UsSurveyFoot),
            Some(8228 | 8050) => Some(Unit::InternationalFoot),
            _ => None,
        })
    }

    fn linear_unit(&self) -> Result<Option<Unit>> {
        if self.number(LINEAR_UNITS) != Some(USER_DEFINED.into()) {
            return self.code(LINEAR_UNITS).map(unit).transpose();
        }
        let size = self.number(LINEAR_UNIT_SIZE).unwrap_or_default();
        let known = Unit::ALL.into_iter().find(|unit| (Length::new(1.0, *unit).metres() - size).abs() < 1e-8);
        known.map(Some).ok_or_else(|| err!("its unit, of {size} m, is neither the meter nor a foot; {ADVICE}"))
    }

    /// `None` for latitude and longitude.
    pub fn grid(&self) -> Result<Option<Definition>> {
        match self.code(MODEL_TYPE) {
            Some(1) => self.projected().map(Some),
            Some(2) if matches!(self.code(ANGULAR_UNITS), None | Some(9102 | 9122)) => Ok(None),
            _ => bail!("it names no coordinate system that sitegrid knows; {ADVICE}"),
        }
    }

    fn projected(&self) -> Result<Definition> {
        let stated = self.linear_unit()?;
        let definition = match (self.code(PROJECTED_CRS), self.code(PROJECTION)) {
            (Some(code), _) => {
                by_code(code).ok_or_else(|| err!("its coordinate system is EPSG:{code}; {ADVICE}"))??
            }
            (None, Some(code @ 16001..=16060)) => Definition::utm(self.datum(), code - 16000)?,
            (None, _) => self.spelled_out(stated.unwrap_or(Unit::Metre))?,
        };
        Ok(definition.in_unit(stated.unwrap_or(definition.unit())))
    }

    fn spelled_out(&self, unit: Unit) -> Result<Definition> {
        // Writers disagree on which of the origin keys they use.
        let value = |keys: &[u16]| {
            keys.iter()
                .find_map(|key| self.number(*key))
                .ok_or_else(|| err!("its projection lacks GeoTIFF key {}; {ADVICE}", keys[0]))
        };
        let kind = match self.code(METHOD) {
            Some(1) => ProjectionKind::TransverseMercator,
            Some(8) => ProjectionKind::LambertTwoParallels {
                first: Angle::from_degrees(value(&[3078])?),
                second: Angle::from_degrees(value(&[3079])?),
            },
            Some(9) => ProjectionKind::Lambert,
            _ => bail!("its projection is neither Transverse Mercator nor Lambert; {ADVICE}"),
        };
        let projection = Projection {
            kind,
            origin: LatLon::from_degrees(value(&[3081, 3085])?, value(&[3080, 3084])?),
            scale: self.number(3092).unwrap_or(1.0),
            false_origin: GridPoint::new(value(&[3083, 3087])?, value(&[3082, 3086])?, unit),
        };
        Definition::new(self.datum(), projection, unit)
    }
}

fn unit(code: u32) -> Result<Unit> {
    [(9001, Unit::Metre), (9002, Unit::InternationalFoot), (9003, Unit::UsSurveyFoot)]
        .iter()
        .find(|known| known.0 == code)
        .map(|known| known.1)
        .ok_or_else(|| err!("the unit EPSG:{code} is neither the meter nor a foot"))
}

fn by_code(code: u32) -> Option<Result<Definition>> {
    if let Some(choice) = ZoneChoice::with_epsg(&code.to_string()) {
        return Some(Ok(choice.definition()));
    }
    // NAD83(HARN) has codes for zones 10 to 19 only.
    let (first, _, old) = UTM
        .iter()
        .find(|(first, zones, _)| (*first..first + zones).contains(&code) && !(3731..3740).contains(&code))?;
    Some(Definition::utm(if *old { Datum::Nad27 } else { Datum::NAD83 }, code - first + 1))
}
