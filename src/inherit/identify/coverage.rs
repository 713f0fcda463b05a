//! The systems that cover a place, and how well each fits the ground there.

use super::twins::{Preference, TwinListing, Twins};
use crate::base::Result;
use crate::base::setting::GEOID_HEIGHT_FLAG;
use crate::crs::gazetteer::county;
use crate::crs::zones::california;
use crate::crs::{Datum, ExistingSystem, Family, Library, PublishedSystem, State, System, Zone};
use crate::grids::{Geoid, PPM_PER_METRE};
use crate::measure::{LatLon, Length, LengthReader, Unit, number};
use crate::survey::Reduction;
use itertools::Itertools;
use serde::Serialize;

/// How much a system has to offer new work at the place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relevance {
    Current,
    /// Its box holds the place, but it is for other ground.
    Neighboring,
    /// Deprecated, or on another datum than NAD83.
    Aside,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Covering {
    #[serde(flatten)]
    pub listing: TwinListing,
    pub scale_factor: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distortion_ppm: Option<f64>,
    /// The state or the counties that it is for, if the place is known to lie outside them.
    pub meant_for: Option<String>,
    #[serde(skip)]
    preference: Preference,
}

/// One projection, with the figures of its preferred code.
pub(crate) struct CoverageRow<'a> {
    pub twins: Twins<'a>,
    pub covering: Covering,
    pub relevance: Relevance,
}

/// Both lists have the least distorted first, or with no elevation the most local.
pub(crate) struct Coverage<'a> {
    pub systems: Vec<Covering>,
    pub rows: Vec<CoverageRow<'a>>,
}

impl<'a> Coverage<'a> {
    pub(crate) fn at(
        library: &'a Library,
        position: LatLon,
        elevation: Option<Length>,
        reduction: &Reduction,
    ) -> Result<Self> {
        let place = Place { position, elevation, reduction, states: states_at(position) };
        // A box that spans a continent has corners that its projection does not reach.
        let reaches = |one: &ExistingSystem<'_>| one.definition().forward(position).is_ok();
        let found: Vec<ExistingSystem<'a>> = library.covering(&[position]).filter(reaches).collect();
        let mut systems: Vec<Covering> = found.iter().map(|one| place.measure(*one)).try_collect()?;
        systems.sort_by_key(Covering::rank);
        let row = |twins: Twins<'a>| {
            let covering = place.measure(twins.first())?;
            Ok(CoverageRow { relevance: covering.relevance(), covering, twins })
        };
        let mut rows = Twins::all(found).into_iter().map(row).collect::<Result<Vec<_>>>()?;
        rows.sort_by_key(|row| row.covering.rank());
        Ok(Self { systems, rows })
    }
}

impl Covering {
    /// In whole thousandths of a ppm or kilometers, so that twins tie.
    fn rank(&self) -> (u64, Preference) {
        let size = self.listing.area.reach().metres() / 1000.0;
        (self.distortion_ppm.map_or(size, |ppm| ppm.abs() * 1000.0).round() as u64, self.preference)
    }

    fn relevance(&self) -> Relevance {
        let TwinListing { datum, deprecated, in_library, .. } = self.listing;
        if !in_library && (deprecated || datum.frame() != Datum::NAD83) {
            Relevance::Aside
        } else if self.meant_for.is_some() {
            Relevance::Neighboring
        } else {
            Relevance::Current
        }
    }
}

struct Place<'a> {
    position: LatLon,
    elevation: Option<Length>,
    reduction: &'a Reduction,
    /// Several near a state line, and none at sea.
    states: Vec<State>,
}

impl Place<'_> {
    fn measure(&self, system: ExistingSystem<'_>) -> Result<Covering> {
        let scale_factor = system.definition().forward(self.position)?.scale_factor;
        let distortion = |elevation: Length| {
            let system = System::local(system.name(), system.definition().clone());
            let factors = self.reduction.factors(&system, self.position, scale_factor, elevation);
            factors.map(|factors| number::round(factors.distortion_ppm, 3))
        };
        Ok(Covering {
            listing: TwinListing::of(system),
            scale_factor,
            distortion_ppm: self.elevation.map(distortion).transpose()?,
            meant_for: match system {
                ExistingSystem::Published(published) => self.other_ground(published),
                ExistingSystem::Office(_) => None,
            },
            preference: Preference::of(system),
        })
    }

    fn other_ground(&self, published: &PublishedSystem) -> Option<String> {
        let state = state_of(published).filter(|_| !self.states.is_empty())?;
        if !self.states.contains(&state) {
            return Some(state.name.to_owned());
        }
        // Only California's zones are known county by county.
        let zone = published.zone().filter(|zone| zone.is_californian())?;
        let is_elsewhere = !Zone::holding(self.position, zone.family()).contains(&zone)
            && !california::is_doubly_zoned(zone, self.position);
        is_elsewhere.then(|| "other counties".to_owned())
    }
}

fn states_at(position: LatLon) -> Vec<State> {
    let nearby = Zone::all().iter().filter(|zone| zone.limits().contains(position)).map(|zone| zone.state);
    nearby.unique_by(|state| state.code).filter(|state| !county::near(*state, position).is_empty()).collect()
}

/// From an area of use such as `USA - Oregon - SPCS - N`. Wisconsin has an Iowa County, so the first name counts.
fn state_of(published: &PublishedSystem) -> Option<State> {
    let name = published.place.trim_start_matches("USA - ").split(" - ").next()?;
    Zone::all().iter().map(|zone| zone.state).find(|state| state.name == name)
}

/// By the geoid that is `given`, or else GEOID18, or where that has no height the ellipsoid.
pub(crate) fn reduction_at(
    position: LatLon,
    given: Option<Geoid>,
    elevation: Option<Length>,
    warnings: &mut Vec<String>,
) -> Result<Reduction> {
    let mut reduction = Reduction::default();
    reduction.heights.geoid = given.unwrap_or_default();
    warnings.extend(reduction.heights.given_geoid_warning(Datum::NAD83, position));
    if elevation.is_some() && reduction.heights.geoid.height(position).is_err() {
        reduction.heights.geoid = Geoid::given(Length::ZERO)?;
        warnings.push(format!(
                "GEOID18 does not cover this place, so the geoid height was taken as 0; each meter of it moves the distortion by {PPM_PER_METRE} ppm. Give it with {GEOID_HEIGHT_FLAG}"
            ));
    }
    Ok(reduction)
}

/// Bare lengths are in the unit of the State Plane zone at a place, where all that may hold it agree.
pub(crate) fn lengths_at(position: LatLon) -> LengthReader {
    let zones = Zone::holding(position, Family::Of1983);
    let bare = zones.iter().map(|zone| zone.definition().unit()).all_equal_value().ok();
    // The two feet differ by less than matters in a height or a rough distance.
    let all_in_feet = !zones.is_empty() && zones.iter().all(|zone| zone.foot().is_some());
    let foot = bare.and_then(Unit::foot).unwrap_or(Unit::UsSurveyFoot);
    LengthReader { bare: bare.or(all_in_feet.then_some(foot)), foot: Some(foot) }
}
