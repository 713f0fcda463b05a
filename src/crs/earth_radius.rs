//! The earth's radius in an elevation factor.

use super::{Definition, Zone};
use crate::base::{Result, bail, ensure, text};
use crate::geodesy::ProjectionKind;
use crate::measure::{Angle, Length, LengthReader};

/// Which radius an elevation factor uses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum EarthRadius {
    /// The Gaussian mean radius at the point, as NGS uses.
    #[default]
    Gaussian,
    /// The zone's r0/k0: the Gaussian radius on its central parallel.
    Zone,
    /// A stated radius, such as 20,906,000 ft.
    Given(Length),
}

impl EarthRadius {
    pub(crate) fn read(given: &str, lengths: LengthReader) -> Result<Self> {
        match text::squash(given).as_str() {
            "gaussian" => Ok(Self::Gaussian),
            "zone" | "r0k0" => Ok(Self::Zone),
            _ => {
                let radius = lengths.read(given).map_err(|error| {
                    error.reworded(format!("{error}; the earth's radius is gaussian, zone, or a length"))
                })?;
                Self::Given(radius).checked()
            }
        }
    }

    fn checked(self) -> Result<Self> {
        if let Self::Given(radius) = self {
            ensure!(
                (6.3e6..=6.45e6).contains(&radius.metres()),
                "{} is not the earth's radius, which is about 6,371,000 m or 20,903,000 ft; check the unit",
                radius.brief(0)
            );
        }
        Ok(self)
    }

    /// In the grid's unit.
    pub(crate) fn at(self, grid: &Definition, zone: Option<&Zone>, latitude: Angle) -> Result<Length> {
        let earth = grid.ellipsoid();
        let central = || grid.projection().with_one_parallel(earth);
        let radius = match (self.checked()?, zone) {
            (Self::Given(radius), _) => radius,
            (Self::Gaussian, _) => earth.gaussian_radius(latitude),
            (Self::Zone, Some(zone)) if zone.is_utm() => {
                bail!("a UTM zone has no one radius; set earth_radius to \"gaussian\" or a length")
            }
            // A Transverse Mercator's origin lies south of its zone, so take the zone's middle.
            (Self::Zone, Some(zone)) if central().kind == ProjectionKind::TransverseMercator => {
                earth.gaussian_radius(zone.area.centre().latitude)
            }
            (Self::Zone, _) => earth.gaussian_radius(central().origin.latitude),
        };
        Ok(radius.in_unit(grid.unit()))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gaussian => "Gaussian, at the point",
            Self::Zone => "the zone's r0/k0",
            Self::Given(_) => "given",
        }
    }
}
