//! A project made from typed values.

use super::Project;
use crate::base::{Result, keys};
use crate::crs::{Datum, Zone};
use crate::grids::VerticalDatum;
use crate::measure::{LatLon, Length, Unit};
use crate::rules::Method;
use std::path::Path;

/// Decimals of a second, which keep a position to well under a thousandth of a foot.
const SECOND_DECIMALS: usize = 7;

/// What a project starts from. Whatever is `None` is found as `sitegrid new` finds it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NewProject {
    /// The representative point.
    pub site: LatLon,
    /// The ground's, at that point.
    pub elevation: Length,
    /// What the elevation is measured from.
    pub vertical_datum: Option<VerticalDatum>,
    /// How far the site reaches from the point.
    pub radius: Option<Length>,
    /// It goes on the plat note and into every file.
    pub name: Option<String>,
    /// A built-in profile's name, or a path from the project's folder.
    pub profile: Option<String>,
    /// The zone that the system is made from.
    pub zone: Option<&'static Zone>,
    /// With its realization.
    pub datum: Option<Datum>,
    /// The control's, in years.
    pub epoch: Option<f64>,
    /// The unit of the coordinates.
    pub units: Option<Unit>,
    /// How the system is made.
    pub method: Option<Method>,
    /// The first two give the basis of bearings.
    pub stations: Vec<NewStation>,
}

/// A reference station of a [`NewProject`].
#[derive(Clone, Debug)]
pub struct NewStation {
    name: String,
    position: LatLon,
    accuracy: String,
}

impl NewStation {
    /// `accuracy` is printed on the note as it is given, such as `2 cm`.
    pub fn new(name: &str, position: LatLon, accuracy: &str) -> Self {
        Self { name: name.to_owned(), position, accuracy: accuracy.to_owned() }
    }
}

impl NewProject {
    /// A site, with nothing else chosen.
    pub fn at(site: LatLon, elevation: Length) -> Self {
        Self {
            site,
            elevation,
            vertical_datum: None,
            radius: None,
            name: None,
            profile: None,
            zone: None,
            datum: None,
            epoch: None,
            units: None,
            method: None,
            stations: Vec::new(),
        }
    }
}

/// With every digit and its unit.
fn exact(length: Length) -> String {
    format!("{} {}", length.value(), length.unit())
}

impl Project {
    /// A commented project, as `sitegrid new` writes it. It has no file until it is saved or published.
    ///
    /// # Errors
    /// Values that give no system, named by their keys.
    pub fn new(path: &Path, new: &NewProject) -> Result<Self> {
        let values = [
            (keys::NAME, new.name.clone()),
            (keys::PROFILE, new.profile.clone()),
            (keys::ZONE, new.zone.map(|zone| zone.id().to_owned())),
            (keys::UNITS, new.units.map(|unit| unit.to_string())),
            (keys::DATUM, new.datum.map(|datum| datum.to_string())),
            (keys::EPOCH, new.epoch.map(|epoch| epoch.to_string())),
            (keys::SITE_POSITION, Some(new.site.unmarked(SECOND_DECIMALS))),
            (keys::ELEVATION, Some(exact(new.elevation))),
            (keys::VERTICAL_DATUM, new.vertical_datum.as_ref().map(ToString::to_string)),
            (keys::RADIUS, new.radius.map(exact)),
            (keys::METHOD, new.method.map(|method| method.word().to_owned())),
        ];
        let mut project = Self::blank(path);
        for (key, text) in values {
            text.map_or(Ok(()), |text| project.set(key, &text))?;
        }
        project.add_stations(new.stations.iter().map(|station| {
            vec![
                (keys::STATION_NAME, station.name.clone()),
                (keys::STATION_POSITION, station.position.unmarked(SECOND_DECIMALS)),
                (keys::STATION_ACCURACY, station.accuracy.clone()),
            ]
        }))?;
        let design = project.design()?;
        project.pin_choices(&design)?;
        project.list_fields(&design.inputs.profile.fields)?;
        Ok(project)
    }
}
