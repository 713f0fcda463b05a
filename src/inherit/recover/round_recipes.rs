//! The round numbers that a person would have chosen, where point pairs allow them.

use super::blunders::{PlanePair, SIGMAS, squares};
use crate::design::{Factor, FactorDirection};
use crate::geodesy::plane::{Similarity, Xy};
use crate::measure::{GridPoint, Length, Unit};
use num_complex::Complex64;

/// The recipe about the grid origin with round offsets, if one fits as well as the free fit.
pub(super) fn round_offsets(
    free: &Similarity,
    links: &[PlanePair],
    error: f64,
    offset_error: f64,
    unit: Unit,
    held: Option<Factor>,
) -> Option<(Similarity, GridPoint, bool)> {
    let offset = free.apply(Xy::default()).grid();
    let mut units = Unit::ALL;
    units.sort_by_key(|other| *other != unit);
    let tries = [1e5, 1e4, 1e3, 1e2]
        .into_iter()
        .flat_map(|step| [false, true].into_iter().flat_map(move |before| units.map(|unit| (step, before, unit))));
    // A step is evidence only when chance would seldom land so near a multiple of it.
    let fitting = tries.filter(|(step, _, unit)| Length::new(*step, *unit).metres() > 40.0 * offset_error).filter_map(
        |(step, before, unit)| {
            let round = (offset * (1.0 / step / if before { free.factor.re } else { 1.0 })).rounded(unit, 0) * step;
            let shift = Xy::of(round).complex();
            let (from_centre, to_centre) = if before { (-shift, Complex64::ZERO) } else { (Complex64::ZERO, shift) };
            let spread: f64 = links.iter().map(|link| (link.0.complex() - from_centre).norm_sqr()).sum();
            let product: f64 = links
                .iter()
                .map(|link| ((link.0.complex() - from_centre).conj() * (link.1.complex() - to_centre)).re)
                .sum();
            let factor = held.map_or(product / spread, Factor::grid_to_ground);
            let fit = Similarity { factor: factor.into(), from_centre, to_centre, spread };
            (squares(&fit, links) <= squares(free, links) + (SIGMAS * error).powi(2)).then_some((fit, round, before))
        },
    );
    // Several recipes can fit, a hair apart; a short factor then tells the true one.
    fitting.min_by_key(|(fit, ..)| {
        short_factor(fit.factor.re, error / fit.spread.sqrt()).map_or(usize::MAX, |factor| factor.decimals.max(8))
    })
}

/// The factor with the fewest decimals, in either direction, that the data allow and can tell apart.
pub(super) fn short_factor(factor: f64, error: f64) -> Option<Factor> {
    (0..=9).filter(|decimals| 10f64.powi(-(*decimals as i32)) > 12.0 * error).find_map(|decimals| {
        let both = [FactorDirection::GridToGround, FactorDirection::GroundToGrid]
            .map(|direction| Factor::rounded(factor, direction, decimals));
        both.into_iter().find(|short| (short.grid_to_ground() - factor).abs() <= SIGMAS * error)
    })
}
