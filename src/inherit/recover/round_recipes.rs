//! The round numbers that a person would have chosen, where point pairs allow them.

use super::blunders::{PlanePair, SIGMAS, squares};
use crate::design::{Factor, FactorDirection, OffsetOrder};
use crate::geodesy::plane::{Similarity, Xy};
use crate::measure::{GridPoint, Length, Unit};
use itertools::iproduct;
use num_complex::Complex64;

const STEPS: [f64; 4] = [1e5, 1e4, 1e3, 1e2];
/// A step is evidence only when chance would seldom land so near a multiple of it.
const ERRORS_IN_A_STEP: f64 = 40.0;

/// Offsets about the grid origin that are whole multiples of a step.
#[derive(Clone, Copy)]
pub(super) struct RoundOffsets {
    pub offset: GridPoint,
    pub order: OffsetOrder,
}

pub(super) struct RoundRecipe {
    pub similarity: Similarity,
    pub offsets: RoundOffsets,
}

impl RoundOffsets {
    fn nearest(free: &Similarity, step: Length, order: OffsetOrder) -> Self {
        let after_scaling = free.apply(Xy::default()).grid();
        let scale = if order == OffsetOrder::Before { free.factor.re } else { 1.0 };
        let steps = (after_scaling * (1.0 / step.value() / scale)).rounded(step.unit(), 0);
        Self { offset: steps * step.value(), order }
    }

    /// With the factor that then fits best, unless one is held.
    fn fitted(self, links: &[PlanePair], held: Option<Factor>) -> RoundRecipe {
        let shift = Xy::of(self.offset).complex();
        let (from_centre, to_centre) = match self.order {
            OffsetOrder::Before => (-shift, Complex64::ZERO),
            OffsetOrder::After => (Complex64::ZERO, shift),
        };
        let centred = || links.iter().map(|(grid, local)| (grid.complex() - from_centre, local.complex() - to_centre));
        let spread: f64 = centred().map(|(grid, _)| grid.norm_sqr()).sum();
        let product: f64 = centred().map(|(grid, local)| (grid.conj() * local).re).sum();
        let factor = held.map_or(product / spread, Factor::grid_to_ground);
        RoundRecipe { similarity: Similarity { factor: factor.into(), from_centre, to_centre, spread }, offsets: self }
    }
}

/// The recipe with round offsets, if one fits as well as the free fit.
pub(super) fn round_recipe(
    free: &Similarity,
    links: &[PlanePair],
    error: f64,
    offset_error: f64,
    unit: Unit,
    held: Option<Factor>,
) -> Option<RoundRecipe> {
    let mut units = Unit::ALL;
    units.sort_by_key(|other| *other != unit);
    let allowed = squares(free, links) + (SIGMAS * error).powi(2);
    let mut fitting = Vec::new();
    for (size, order, unit) in iproduct!(STEPS, [OffsetOrder::After, OffsetOrder::Before], units) {
        let step = Length::new(size, unit);
        if step.metres() > ERRORS_IN_A_STEP * offset_error {
            fitting.push(RoundOffsets::nearest(free, step, order).fitted(links, held));
        }
    }
    fitting.retain(|recipe| squares(&recipe.similarity, links) <= allowed);
    // Several recipes can fit, a hair apart; a short factor then tells the true one.
    fitting.into_iter().min_by_key(|RoundRecipe { similarity, .. }| {
        let short = short_factor(similarity.factor.re, error / similarity.spread.sqrt());
        short.map_or(usize::MAX, |factor| factor.decimals.max(8))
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
