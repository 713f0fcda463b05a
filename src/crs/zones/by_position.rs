//! Zones by position.

use super::california;
use super::zone::list;
use crate::base::{Result, bail};
use crate::crs::gazetteer::county;
use crate::crs::{Datum, Family, Zone};
use crate::measure::{Angle, LatLon};

/// The boxes of zones and of counties come from different sources.
const BOX_SLACK: Angle = Angle::from_degrees(0.03);

impl Zone {
    /// The zone that holds a position on a datum.
    ///
    /// # Errors
    /// Outside California, or near a zone line: the message lists the zones that may serve.
    pub fn at(position: LatLon, datum: Datum) -> Result<&'static Self> {
        let family = Family::of(datum);
        match california::zones_at(position, family)[..] {
            [] => {}
            [zone] => return Ok(zone),
            ref several => {
                bail!("the site is near a zone line, where its county is uncertain; name the zone: {}", list(several))
            }
        }
        match Self::holding(position, family)[..] {
            [] => {
                bail!(
                    OutsideArea,
                    "no zone holds {position:.0}; check the order (latitude first) and the signs (west is negative)"
                )
            }
            ref zones => {
                bail!("outside California the zone must be named; this site lies in the area of {}", list(zones))
            }
        }
    }

    /// Whether a site may lie at a position: within the zone's limits, or on ground that two zones share by law.
    pub(crate) fn admits(&self, position: LatLon) -> bool {
        self.limits().contains(position) || california::is_doubly_zoned(self, position)
    }

    pub(crate) fn box_holds(&self, county: &county::County) -> bool {
        let area = self.area.widened(BOX_SLACK);
        county.area.probes().into_iter().all(|corner| area.contains(corner))
    }

    /// The zones whose area holds a position, narrowed to its state where that is known.
    pub(crate) fn holding(position: LatLon, family: Family) -> Vec<&'static Self> {
        let mut zones = california::zones_at(position, family);
        if zones.is_empty() {
            zones = Self::all().iter().filter(|zone| zone.family() == family && zone.area.contains(position)).collect();
            let in_state = |zone: &&Self| !county::near(zone.state, position).is_empty();
            if zones.iter().any(in_state) {
                zones.retain(in_state);
            }
        }
        zones
    }
}
