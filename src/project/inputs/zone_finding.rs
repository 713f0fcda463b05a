//! The zone of a project that names none, found from where its site is.

use super::project_file::ProjectFile;
use super::site_shapes::SiteFiles;
use super::{adoption, site_point};
use crate::base::{Result, err, keys};
use crate::crs::{Area, Datum, Family, State, System, Zone, borders};
use crate::measure::{LatLon, Length, LengthReader, Position, Unit};
use crate::points::read_design_points;
use crate::project::Project;

/// The middle of design points that are in latitude and longitude.
fn centre_of_points(project: &Project, file: &ProjectFile, datum: Datum) -> Result<Option<LatLon>> {
    let Some(path) = file.site.text(keys::POINTS) else { return Ok(None) };
    let lengths = LengthReader::new(Unit::UsSurveyFoot, None);
    let points = read_design_points(&project.resolve(path), &System::geographic(datum), lengths, Some(Length::ZERO));
    let points = points.map_err(|error| {
        error.reworded(format!(
            "the zone must be named, since it cannot be found from the design points ({})",
            error.marked()
        ))
    });
    let positions: Vec<LatLon> =
        points.map_err(|error| error.in_key(keys::ZONE))?.rows.iter().map(|point| point.position).collect();
    Ok((!positions.is_empty()).then(|| Area::around(&positions).centre()))
}

pub(super) fn site_position(project: &Project, file: &ProjectFile, shapes: &SiteFiles, datum: Datum) -> Result<LatLon> {
    let typed = file.site.read(keys::SITE_POSITION, |text| {
        site_point::read(text, LengthReader::new(Unit::Metre, Some(Unit::UsSurveyFoot)))
    })?;
    let position: LatLon = match (typed, shapes.centre()) {
        (Some(Position::Grid(_)), _) => {
            return Err(err!(
                "the site is given as a northing and easting, so its zone must be named, such as CCS83-5"
            )
            .in_key(keys::ZONE));
        }
        (Some(typed), _) => System::geographic(datum).place(typed, &mut Vec::new())?,
        (None, Ok(centre)) => centre,
        (None, Err(error)) => centre_of_points(project, file, datum)?.ok_or(error)?,
    };
    Ok(position)
}

pub(super) fn zone_at(
    position: LatLon,
    datum: Datum,
    file: &ProjectFile,
    warnings: &mut Vec<String>,
) -> Result<&'static Zone> {
    let found = Zone::at(position, datum);
    // A published system owes nothing to the zone, so a likely one will do.
    if let Some(published) =
        file.system.published()?.filter(|_| !found.as_ref().is_ok_and(|zone| zone.is_californian()))
        && let Some(zone) =
            published.zone().or(found.as_ref().ok().copied()).or_else(|| adoption::likely_zone(position, datum))
        && found.as_ref().ok() != Some(&zone)
    {
        warnings.push(format!(
            "the State Plane values beside the system's own are in {}; if the site is in another zone, name it",
            zone.title()
        ));
        return Ok(zone);
    }
    let other_state = borders::county_at(position).map(|(_, state)| state).filter(|state| *state != State::CALIFORNIA);
    if let Some((zone, state)) = found.as_ref().ok().filter(|zone| zone.is_californian()).zip(other_state) {
        warnings.push(format!(
            "the site is at the state line, and may be in {}; {} was taken, so name the zone to confirm it or to change it",
            state.name,
            zone.id()
        ));
    }
    let key = if Zone::holding(position, Family::of(datum)).is_empty() { keys::SITE_POSITION } else { keys::ZONE };
    found.map_err(|error| error.in_key(key))
}
