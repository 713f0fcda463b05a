//! UTM as a project's zone. These are no State Plane zones, so `Zone::all` leaves them out.

use super::zone_choice::split_unit;
use crate::base::setting::NEW_FROM;
use crate::base::{Result, err};
use crate::crs::{Datum, Family, PublishedSystem, Zone, ZoneChoice};
use crate::measure::Unit;
use std::sync::LazyLock;

/// The number in `NAD83 / UTM zone 11N`.
fn number_in(name: &'static str) -> Option<&'static str> {
    name.split_once(" / UTM zone ")?.1.strip_suffix('N')
}

fn zone_of(published: &'static PublishedSystem) -> Option<Zone> {
    let number = number_in(published.name).filter(|_| !published.is_deprecated)?;
    let id = match published.datum {
        Datum::NAD83 => format!("UTM{number}"),
        Datum::Nad27 => format!("NAD27-UTM{number}"),
        _ => return None,
    };
    Some(Zone::of_utm(id.leak(), number, published.area, published.definition().clone()))
}

impl Zone {
    /// The UTM zone that a published system is, in whatever unit and realization.
    pub(crate) fn utm_like(published: &PublishedSystem) -> Option<&'static Self> {
        static ZONES: LazyLock<Vec<Zone>> =
            LazyLock::new(|| PublishedSystem::all().iter().filter_map(zone_of).collect());
        ZONES.iter().find(|zone| published.coincides_with(zone.definition()))
    }

    /// The zone that a project's file names.
    pub(crate) fn of_project(name: &str) -> Result<&'static Self> {
        Ok(ZoneChoice::for_project(name, None)?.zone)
    }
}

impl ZoneChoice {
    /// A State Plane zone or a UTM zone. `usual` is the family of a name that gives none.
    pub(crate) fn for_project(given: &str, usual: Option<Family>) -> Result<Self> {
        let error = match Self::read_on(given, usual) {
            Ok(choice) => return Ok(choice),
            Err(error) => error,
        };
        let (name, unit) = split_unit(given);
        let names_no_datum = name.trim().to_lowercase().starts_with("utm");
        let on_nad27 = names_no_datum && usual == Some(Family::Of1927);
        let name = if on_nad27 { format!("NAD27 {name}") } else { name.to_owned() };
        let Some(Ok(published)) = PublishedSystem::named(&name) else { return Err(error) };
        let zone = published.zone().or_else(|| Zone::utm_like(published)).ok_or_else(|| {
            err!(
                "{} is no State Plane or UTM zone on NAD83 or NAD27; to adopt a published system, use {NEW_FROM} with {}",
                published.title(),
                published.code
            )
        })?;
        let named_unit = Some(published.unit).filter(|_| !names_no_datum);
        let unit = unit.map(|unit| Unit::read(unit, zone.foot())).transpose()?.or(named_unit);
        Ok(Self { zone, datum: Some(published.datum), unit })
    }
}
