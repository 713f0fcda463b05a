//! Which of a GeoTIFF's statements of its system and its heights' unit holds, in GDAL's order.

use super::geo_keys::{ADVICE, GeoKeys};
use super::sidecars;
use crate::base::keys::TERRAIN_UNITS;
use crate::base::{Result, err, text};
use crate::crs::Datum;
use crate::formats::placement::AuxNotes;
use crate::formats::{HeightKind, Placement, Vertical, placement_by_code, read_placement, read_vertical};
use crate::geodesy::Ellipsoid;
use crate::measure::Unit;
use std::path::Path;

pub(super) struct RasterSystem {
    pub placement: Placement,
    pub vertical: Vertical,
}

impl RasterSystem {
    /// The `.aux.xml`, then the keys, then an Esri string among them, and last a `.prj`.
    pub(super) fn find(path: &Path, keys: &GeoKeys, aux: &AuxNotes) -> Result<Self> {
        let in_keys = keys.vertical();
        if let Some(words) = &aux.system {
            let noted = Self::read(words).map_err(|error| error.at("the system in its .aux.xml"))?;
            let says_nothing = noted.vertical.kind == HeightKind::Unstated && noted.vertical.unit == Ok(None);
            return Ok(if says_nothing { noted.with_vertical(in_keys) } else { noted });
        }
        let from_esri = keys.esri_string().map(|words| Self::read(words).map_err(|error| error.at("its Esri string")));
        let found = match (keys.placement(), from_esri) {
            (Ok(placement), Some(Ok(esri))) => Self { placement, ..esri },
            (Ok(placement), _) => Self::without_heights(placement),
            (Err(_), Some(esri)) => esri?,
            (Err(error), None) if keys.names_a_system() => return Err(error),
            (Err(error), None) => {
                Self::read(&sidecars::prj(path)?.ok_or(error)?).map_err(|error| error.at("its .prj"))?
            }
        };
        Ok(found.with_vertical(in_keys))
    }

    pub(super) fn without_heights(placement: Placement) -> Self {
        Self { placement, vertical: Vertical { kind: HeightKind::Unstated, unit: Ok(None) } }
    }

    /// What `stated` says replaces what was known.
    fn with_vertical(mut self, stated: Vertical) -> Self {
        if stated.kind != HeightKind::Unstated {
            self.vertical.kind = stated.kind;
        }
        if stated.unit != Ok(None) {
            self.vertical.unit = stated.unit;
        }
        self
    }

    /// WKT, or a code.
    pub(super) fn read(words: &str) -> Result<Self> {
        let upper = words.trim().to_uppercase();
        if let Some(code) = upper.strip_prefix("EPSG:").or(upper.strip_prefix("ESRI:")) {
            let unknown = || err!(Unsupported, "{} is not known; {ADVICE}", text::excerpt(words));
            return Ok(Self::without_heights(code.parse().ok().and_then(placement_by_code).ok_or_else(unknown)??));
        }
        let mut placement = read_placement(words).map_err(|error| error.reworded(format!("{error}; {ADVICE}")))?;
        // As in the keys, any datum on the modern ellipsoid is near enough to NAD83 for a height.
        if placement.datum.ellipsoid().matches(Ellipsoid::GRS80) {
            placement.datum = Datum::NAD83;
        }
        let system = Self::without_heights(placement);
        Ok(match read_vertical(words)? {
            Some(vertical) => system.with_vertical(vertical),
            None => system,
        })
    }

    /// The unit that is named for the band goes before the vertical system's.
    pub(super) fn height_unit(
        &self,
        named: Option<&str>,
        file: &str,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Unit>> {
        let is_name = |name: &&str| !["", "unknown", "unspecified", "none"].contains(&text::squash(name).as_str());
        let Some(name) = named.filter(is_name) else { return self.vertical.unit.clone() };
        let of_system = self.vertical.unit.clone().unwrap_or_default();
        let foot = of_system.and_then(Unit::foot).unwrap_or(Unit::InternationalFoot);
        let of_band = Unit::read(name, Some(foot)).map_err(|error| error.at("its heights"));
        let Some(of_system) = of_system else { return of_band.map(Some) };
        if of_band.as_ref().is_ok_and(|unit| unit.foot().is_some() == of_system.foot().is_some()) {
            return Ok(Some(of_system));
        }
        let taken = of_band.unwrap_or(of_system);
        warnings.push(format!(
            "{file} names its heights' unit as \"{}\", and its vertical system is in {}; {} hold unless {TERRAIN_UNITS} says otherwise",
            text::excerpt(name),
            of_system.name(),
            taken.name()
        ));
        Ok(Some(taken))
    }
}
