//! From the inputs to a system, and to the candidates beside it.

use crate::base::keys::{self, PIVOT};
use crate::base::setting::STATIONS;
use crate::base::{Error, Progress, Result, err, text};
use crate::crs::{Definition, Library, Scaling};
use crate::design::{
    CandidateKind, Comparison, Factor, GivenOffsets, Objective, OffsetOrder, ScaledZone, best_scale, fit_projection,
};
use crate::geodesy::Projection;
use crate::measure::{Angle, GridPoint, LatLon, Length};
use crate::project::inputs::{Inputs, ProjectFile, adoption, zone_system};
use crate::project::record::{SitePoint, StatedSystem, corners_of};
use crate::project::{FactorSource, Project};
use crate::rules::{FactorFrom, Method, Recipe, Turn};

pub(crate) fn no_monument() -> Error {
    err!("this recipe scales about a monument; add it as the first {STATIONS} station, or set {PIVOT} to its position")
        .in_key(keys::PIVOT)
}

/// The candidates for a site, whatever the project has adopted.
pub(crate) struct SiteStudy {
    pub name: String,
    pub basis: String,
    pub comparison: Comparison,
    pub warnings: Vec<String>,
}

/// Measures every candidate design and published system over the project's site, and recommends one.
///
/// # Errors
/// Bad input, named by file, line and key.
pub fn compare(project: &Project) -> Result<Comparison> {
    Ok(project.site_study(&Progress::default())?.comparison)
}

impl Project {
    pub(crate) fn site_study(&self, progress: &Progress) -> Result<SiteStudy> {
        let inputs = Inputs::read(self, &ProjectFile::parse(self)?, progress).map_err(|error| self.blame(error))?;
        let comparison = inputs.compare(&self.others()).map_err(|error| self.blame(error))?;
        Ok(SiteStudy { comparison, name: inputs.name, basis: inputs.site.ground.basis, warnings: inputs.warnings })
    }
}

fn recipe_factor_source(recipe: &Recipe) -> FactorSource {
    match (recipe.given_factor, recipe.factor_from) {
        (Some(_), _) => FactorSource::Given,
        (None, FactorFrom::Site) => FactorSource::Fitted,
        (None, FactorFrom::Point) => FactorSource::Derived,
    }
}

impl Inputs {
    pub(crate) fn derive(&self) -> Result<StatedSystem> {
        let site = &self.site;
        let recipe = &self.recipe;
        let unit = self.grid.unit();
        let derivation = recipe.factor.derive(self.zone, &self.grid, site.position, site.elevation, &site.heights)?;
        let method = match recipe.published {
            Some(published) if published.coincides_with(&self.grid) => Method::StatePlane,
            Some(_) => Method::Ldp,
            None => recipe.method,
        };
        let factor_source = (method == Method::Scaled).then(|| recipe_factor_source(recipe));
        let factor = match factor_source {
            Some(FactorSource::Given) => recipe.given_factor,
            Some(FactorSource::Fitted) => Some(self.best_factor()?),
            Some(FactorSource::Derived) => Some(recipe.factor.round(1.0 / derivation.combined_factor)),
            None => None,
        };
        let scaled = factor.map(|factor| self.scaled_zone(factor)).transpose()?;
        let definition = match scaled {
            Some(scaled) => self.grid.scaled(scaled.scaling())?,
            None if method == Method::Ldp => self.projection()?,
            None => self.grid.clone(),
        };
        let point = SitePoint {
            position: site.position,
            elevation: site.elevation,
            elevation_is_mean: site.elevation_is_mean,
            vertical_datum: site.vertical_datum.clone(),
            vertical_offset: site.heights.offset.map(|offset| offset.in_unit(unit)),
            geoid_height: derivation.geoid_height,
            geoid_source: if recipe.factor.geoid {
                site.heights.geoid_source(self.grid.datum())
            } else {
                "none: the recipe leaves it out".to_owned()
            },
            earth_radius: derivation.earth_radius,
            elevation_factor: derivation.elevation_factor,
        };
        Ok(StatedSystem {
            zone: self.zone,
            definition,
            epoch: self.epoch,
            method,
            source: recipe.published,
            scaled,
            factor_source,
            point,
            corners: corners_of(&site.ground),
            claims: self.claims(),
        })
    }

    fn best_factor(&self) -> Result<Factor> {
        Ok(self.recipe.factor.round(best_scale(&self.grid, &self.site.ground, self.recipe.goal.objective)?))
    }

    /// Rounded as the note prints it, since the printed numbers are the definition.
    fn pivot(&self) -> Result<GridPoint> {
        let given = self.recipe.pivot.as_str();
        let unit = self.grid.unit();
        let station = self.control.iter().find(|station| station.name.eq_ignore_ascii_case(given));
        let position = match (station, given.to_lowercase().as_str()) {
            (Some(station), _) => station.position,
            (_, "origin" | "0,0" | "0, 0") => return Ok(GridPoint::new(0.0, 0.0, unit)),
            (_, "site") => self.site.position,
            (_, "monument") => self.control.first().ok_or_else(no_monument)?.position,
            _ => zone_system(self.zone, &self.grid).locate(given, &mut Vec::new()).map_err(|error| {
                let names = self.control.iter().map(|station| station.name.as_str()).chain(["origin", "site"]);
                err!(
                    "a pivot is \"origin\", \"site\", a station's name or a position{} ({error})",
                    text::did_you_mean(given, names)
                )
            })?,
        };
        Ok(self.grid.forward(position)?.grid.rounded(unit, 4))
    }

    fn scaled_zone(&self, factor: Factor) -> Result<ScaledZone> {
        let recipe = &self.recipe;
        let unit = self.grid.unit();
        let unshifted = ScaledZone {
            factor,
            rotation: self.rotation()?,
            pivot: self.pivot().map_err(|error| error.in_key(keys::PIVOT))?,
            offset: GridPoint::new(0.0, 0.0, unit),
            order: recipe.order,
        };
        // Offsets that go in before scaling are chosen on the unscaled zone.
        let base = if recipe.order == OffsetOrder::Before {
            self.grid.clone()
        } else {
            self.grid.scaled(unshifted.scaling()).map_err(|error| error.in_key(keys::ROTATION))?
        };
        Ok(ScaledZone { offset: recipe.offsets.complete(&base, &self.grid, &self.site.ground)?, ..unshifted })
    }

    fn with_false_origin(&self, unshifted: &Definition, given: GivenOffsets) -> Result<Definition> {
        let false_origin = given.complete(unshifted, &self.grid, &self.site.ground)?;
        unshifted.with_projection(Projection { false_origin, ..*unshifted.projection() })
    }

    fn fitted(&self, kinds: &[CandidateKind]) -> Result<Vec<(CandidateKind, Definition)>> {
        let fit = |(kind, axis)| {
            Ok((
                kind,
                self.with_false_origin(
                    &fit_projection(axis, &self.site.ground, self.recipe.goal, self.grid.unit())?,
                    self.recipe.false_origin,
                )?,
            ))
        };
        kinds.iter().filter_map(|kind| Some((*kind, kind.axis()?))).map(fit).collect()
    }

    fn turned_about_origin(&self, typed: Definition) -> Result<Definition> {
        let Turn::By(rotation) = self.recipe.turn else { return Ok(typed) };
        if rotation == Angle::ZERO {
            return Ok(typed);
        }
        let pivot = typed.projection().false_origin;
        let turning = Scaling { factor: 1.0, rotation, pivot, offset: GridPoint::ORIGIN };
        typed.scaled(turning).map_err(|error| error.in_key(keys::ROTATION))
    }

    fn projection(&self) -> Result<Definition> {
        if let Some(published) = self.recipe.published {
            return Ok(adoption::restated(published, &self.grid));
        }
        if let Some(typed) = self.recipe.typed {
            let projection = Projection {
                kind: typed.kind,
                origin: typed.origin,
                scale: typed.scale,
                false_origin: GridPoint::ORIGIN,
            };
            let unshifted = self.grid.with_projection(projection).map_err(|error| error.in_key(keys::PROJECTION))?;
            let at_site = unshifted.forward(self.site.position).map_err(|error| {
                error
                    .reworded(format!("{error}; west longitudes are negative, or marked W"))
                    .in_key(keys::CENTRAL_MERIDIAN)
            })?;
            if (at_site.scale_factor - 1.0).abs() > 0.01 {
                return Err(err!("this projection's scale at the site is {:.4}, so it is not meant for this place; check its origin and scale", at_site.scale_factor).in_key(keys::SCALE));
            }
            return self.turned_about_origin(self.with_false_origin(&unshifted, self.recipe.false_origin)?);
        }
        let mut fits = self.fitted(self.recipe.projection.kinds())?;
        if fits.len() > 1 {
            let measured = self.site.ground.distortions(&fits.iter().map(|fit| &fit.1).collect::<Vec<_>>())?;
            let cost = |at: usize| {
                if self.recipe.goal.objective == Objective::Rms { measured[at].rms_ppm } else { measured[at].worst_ppm }
            };
            // A less simple projection must be better by more than rounding could make it.
            let best =
                (1..fits.len()).fold(0, |best, next| if cost(next) < 0.98 * cost(best) - 0.1 { next } else { best });
            fits.swap(0, best);
        }
        Ok(fits.swap_remove(0).1)
    }

    pub(crate) fn compare(&self, library: &Library) -> Result<Comparison> {
        let existing_candidates = self.existing_candidates(library);
        let factor = self.best_factor()?;
        let scaled = self.grid.scaled(self.scaled_zone(factor)?.scaling())?;
        let designs = [(CandidateKind::StatePlane, self.grid.clone()), (CandidateKind::Scaled, scaled)]
            .into_iter()
            .chain(self.fitted(&CandidateKind::FITTED)?);
        let Recipe { limit_ppm, goal, .. } = self.recipe;
        Comparison::of(designs.collect(), &existing_candidates, factor, &self.site.ground, limit_ppm, goal.objective)
    }

    /// How far a position lies beyond the site, roughly.
    pub(crate) fn beyond_site(&self, position: LatLon) -> Length {
        let ground = &self.site.ground;
        let away = self.grid.ellipsoid().geodesic(ground.centroid, position).0 - ground.reach_from(ground.centroid);
        if away > Length::ZERO { away } else { Length::ZERO }
    }
}
