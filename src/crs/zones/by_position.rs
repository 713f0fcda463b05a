//! Zones by position.

use super::zone::list;
use super::{by_county, california};
use crate::base::{Result, bail};
use crate::crs::gazetteer::county;
use crate::crs::{Datum, Family, Zone};
use crate::measure::LatLon;

impl Zone {
    /// The zone that holds a position on a datum.
    ///
    /// # Errors
    /// Near a zone line, offshore, or where two zones serve one county: the message lists the zones that may serve.
    pub fn at(position: LatLon, datum: Datum) -> Result<&'static Self> {
        let family = Family::of(datum);
        match Self::serving(position, family)[..] {
            [] => {}
            [zone] => return Ok(zone),
            ref several => {
                bail!(
                    "the site is near a zone line, or in a county that has two zones; name the zone: {}",
                    list(several)
                )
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
                bail!("the site is in no county, so the zone must be named; it lies in the area of {}", list(zones))
            }
        }
    }

    /// The zones of the counties that may hold a position, the likeliest first.
    pub(crate) fn serving(position: LatLon, family: Family) -> Vec<&'static Self> {
        let californian = california::zones_at(position, family);
        if californian.is_empty() { by_county::zones_at(position, family) } else { californian }
    }

    /// Whether a site may lie at a position: within the zone's limits, or on ground that two zones share by law.
    pub(crate) fn admits(&self, position: LatLon) -> bool {
        self.limits().contains(position) || california::is_doubly_zoned(self, position)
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
