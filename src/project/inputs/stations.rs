//! Reference stations.

use super::project_file::missing;
use crate::base::{Result, Values, bail, ensure, err, keys, text};
use crate::crs::{DatedDatum, Datum, System, read_epoch};
use crate::measure::{LatLon, Length, Position};
use crate::project::record::{OPUS, Station};

pub(crate) const MOST_STATIONS: usize = 500;
/// No two stations stand nearer than this.
pub(crate) const ONE_PLACE: Length = Length::from_metres(0.1);

/// Another realization is a finding; another datum cannot be used at all.
pub(crate) fn check_frame(datum: Datum, zone: &System) -> Result<()> {
    ensure!(
        datum.frame() == zone.datum().frame(),
        DatumMismatch,
        "the station is on {datum} and the project on {}; give its values on the project's datum",
        zone.datum()
    );
    Ok(())
}

fn is_opus(source: &str) -> Result<bool> {
    match text::squash(source).as_str() {
        "opus" | "opusrs" => Ok(true),
        "published" => Ok(false),
        _ => bail!("\"{}\" is no source of a station; use \"published\" or \"{OPUS}\"", text::excerpt(source)),
    }
}

/// Grid coordinates are the zone's.
pub(crate) fn read_all(tables: &[Values], zone: &System, warnings: &mut Vec<String>) -> Result<Vec<Station>> {
    if tables.len() > MOST_STATIONS {
        return Err(err!(TooLarge, "there are {} stations, and the most is {MOST_STATIONS}", tables.len())
            .in_key(keys::CONTROL));
    }
    let mut stations: Vec<Station> = Vec::new();
    for table in tables {
        let station = read_station(table, &stations, zone, warnings)?;
        stations.push(station);
    }
    Ok(stations)
}

fn read_geographic(text: &str, zone: &System, warnings: &mut Vec<String>) -> Result<LatLon> {
    match Position::read(text, zone.lengths())? {
        Position::Grid(_) => {
            bail!("this is the station's latitude and longitude; its northing and easting go in position")
        }
        typed => zone.place(typed, warnings),
    }
}

fn read_datum(name: &str, zone: &System) -> Result<DatedDatum> {
    let dated = DatedDatum::read(name)?;
    check_frame(dated.datum, zone)?;
    Ok(dated)
}

/// A station listed twice would pass for the two that the law asks for.
fn check_new(name: &str, position: LatLon, earlier: &[Station], zone: &System) -> Result<()> {
    let is_same = |other: &&Station| {
        other.name.eq_ignore_ascii_case(name)
            || zone.datum().ellipsoid().geodesic(other.position, position).0 < ONE_PLACE
    };
    match earlier.iter().find(is_same) {
        Some(other) => bail!("it has the name or the position of {}; list each station once", other.name),
        None => Ok(()),
    }
}

/// As everywhere in the file, a bare number is in the project's unit.
fn with_unit(accuracy: String, zone: &System) -> String {
    match (accuracy.parse::<f64>(), zone.unit()) {
        (Ok(_), Some(unit)) => format!("{accuracy} {unit}"),
        _ => accuracy,
    }
}

fn read_station(table: &Values, earlier: &[Station], zone: &System, warnings: &mut Vec<String>) -> Result<Station> {
    let name = table
        .words(keys::STATION_NAME)
        .ok_or_else(|| missing(table.path(keys::STATION_NAME), "\"SAN YSIDRO LEVEE 1975\""))?;
    let position = table.read(keys::STATION_POSITION, |text| zone.locate(text, warnings))?;
    let geographic = table.read(keys::STATION_GEOGRAPHIC, |text| read_geographic(text, zone, warnings))?;
    let position = position.ok_or_else(|| {
        missing(table.path(keys::STATION_POSITION), "\"N 1778426.08, E 6318184.95\", or a latitude and longitude")
    })?;
    check_new(&name, position, earlier, zone).map_err(|error| error.in_key(table.path(keys::STATION_NAME)))?;
    let dated = table.read(keys::STATION_DATUM, |name| read_datum(name, zone))?;
    let epoch = table.read(keys::STATION_EPOCH, read_epoch)?;
    let dated = dated
        .map(|dated| dated.at_epoch(epoch))
        .transpose()
        .map_err(|error| error.in_key(table.path(keys::STATION_EPOCH)))?;
    let opus = table.read(keys::STATION_SOURCE, is_opus)?.unwrap_or(false);
    let base_stations = table.words(keys::BASE_STATIONS);
    if base_stations.is_some() && !opus {
        return Err(err!("only an OPUS point has base stations; add source = \"{OPUS}\"")
            .in_key(table.path(keys::BASE_STATIONS)));
    }
    Ok(Station {
        name,
        pid: table.words(keys::STATION_PID),
        position,
        geographic,
        accuracy: table.words(keys::STATION_ACCURACY).map(|accuracy| with_unit(accuracy, zone)),
        datum: dated.map(|dated| dated.datum),
        epoch: dated.map_or(epoch, |dated| dated.epoch),
        opus,
        base_stations,
    })
}
