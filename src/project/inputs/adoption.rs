//! A published system that a project takes as it is.

use crate::base::keys::{DATUM, UNITS};
use crate::base::setting::COMPARE;
use crate::base::{Result, ensure};
use crate::crs::{Datum, Definition, Family, PublishedSystem, Zone};
use crate::measure::{Angle, LatLon};

/// An area of use is a rough box, and work may stray this far over its edge.
const MARGIN: Angle = Angle::from_degrees(0.5);

/// Whether a project's files can hold it.
pub(crate) fn check_adoptable(published: &PublishedSystem) -> Result<()> {
    let definition = published.definition();
    let title = published.title();
    ensure!(
        definition.surface() == definition.ellipsoid(),
        Unsupported,
        "{title} is on a raised ellipsoid, which no project's files can hold; use its code as a SYSTEM"
    );
    ensure!(
        !definition.projection().kind.has_grid_angle(),
        Unsupported,
        "{title} has a grid turned from its axis, which no project's files can hold; use its code as a SYSTEM"
    );
    Ok(())
}

/// In the unit and realization of `grid`, which is the project's zone.
pub(crate) fn restated(published: &PublishedSystem, grid: &Definition) -> Definition {
    published.definition().in_unit(grid.unit()).on_realization(grid.datum())
}

/// Refuses one that cannot serve the site, and gives any warnings about one that can.
pub(super) fn check(published: &'static PublishedSystem, grid: &Definition, site: LatLon) -> Result<Vec<String>> {
    let title = published.title();
    let PublishedSystem { area, place, datum, unit, .. } = published;
    ensure!(
        datum.frame() == grid.datum().frame(),
        DatumMismatch,
        "{title} is on {datum}, and the project is on {}",
        grid.datum()
    );
    check_adoptable(published)?;
    ensure!(
        area.widened(MARGIN).contains(site),
        OutsideArea,
        "{title} is for {place} ({area}), and the site is at {site:.0}"
    );
    let mut warnings = Vec::new();
    if !area.contains(site) {
        warnings.push(format!("the site is outside the area of {title}: {place}"));
    }
    if published.is_deprecated {
        warnings.push(format!("{title} is deprecated; {COMPARE} lists the current systems for the site"));
    }
    if published.as_restated(&restated(published, grid)).is_none() {
        warnings.push(format!(
            "{title} is not published in {} on {}, so the files carry no code; for that, set {UNITS} to \"{unit}\" and {DATUM} to \"{datum}\"",
            grid.unit(),
            grid.datum()
        ));
    }
    Ok(warnings)
}

/// Of the zones that may hold a site, the one whose middle is nearest.
pub(crate) fn likely_zone(site: LatLon, datum: Datum) -> Option<&'static Zone> {
    let remoteness = |zone: &&Zone| datum.ellipsoid().geodesic(site, zone.area.centre()).0.metres();
    Zone::holding(site, Family::of(datum)).into_iter().min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))
}
