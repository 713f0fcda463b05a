//! A similarity between pairs of points that blunders cannot drag, and which pairs are blunders.

use crate::geodesy::plane::{Similarity, Xy};

/// Standard errors within which a round value is accepted and a rotation is not.
pub(super) const SIGMAS: f64 = 4.5;

/// No coordinate is trusted beyond this, in metres, however well a few points agree.
const FINEST_ERROR: f64 = 0.0003;

/// A residual under this, in metres, is never called an outlier.
pub(super) const SMALLEST_BLUNDER: f64 = 0.01;

/// Taken for the error where two points leave nothing to estimate it from.
const ASSUMED_ERROR: f64 = 0.005;

/// Grid, then local, in metres.
pub(super) type PlanePair = (Xy, Xy);

fn miss(fit: &Similarity, link: &PlanePair) -> f64 {
    fit.apply(link.0).distance_to(link.1)
}

pub(super) fn squares(fit: &Similarity, links: &[PlanePair]) -> f64 {
    links.iter().map(|link| miss(fit, link).powi(2)).sum()
}

/// The two-point fit with the least median miss, which blunders cannot drag.
pub(super) fn robust(links: &[PlanePair]) -> (f64, Similarity) {
    let stride = links.len().div_ceil(40);
    let chosen: Vec<PlanePair> = links.iter().step_by(stride).copied().collect();
    let fits = (0..chosen.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
    let scored = fits.map(|(first, second)| {
        let fit = Similarity::fit(&[chosen[first], chosen[second]]);
        let mut misses: Vec<f64> = links.iter().map(|link| miss(&fit, link)).collect();
        let middle = (links.len() / 2).max(2).min(links.len() - 1);
        (*misses.select_nth_unstable_by(middle, f64::total_cmp).1, fit)
    });
    scored.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_else(|| (0.0, Similarity::fit(links)))
}

/// One coordinate's standard error.
pub(super) fn sigma(fit: &Similarity, links: &[PlanePair]) -> f64 {
    if links.len() < 3 {
        ASSUMED_ERROR
    } else {
        (squares(fit, links) / (2 * links.len() - 4) as f64).sqrt().max(FINEST_ERROR)
    }
}

pub(super) fn inliers(links: &[PlanePair]) -> Vec<bool> {
    // With three points, nothing tells which one is wrong.
    if links.len() < 4 {
        return vec![true; links.len()];
    }
    let (median, start) = robust(links);
    let mut kept: Vec<bool> =
        links.iter().map(|link| miss(&start, link) <= (4.0 * median).max(SMALLEST_BLUNDER)).collect();
    for _ in 0..3 {
        let good = keep(links, &kept);
        let fit = Similarity::fit(&good);
        let error = sigma(&fit, &good);
        let reach = |link: &PlanePair| {
            (1.0 + 1.0 / good.len() as f64 + (link.0.complex() - fit.from_centre).norm_sqr() / fit.spread.max(1e-9))
                .sqrt()
        };
        kept = links.iter().map(|link| miss(&fit, link) <= (6.0 * error * reach(link)).max(SMALLEST_BLUNDER)).collect();
    }
    kept
}

pub(super) fn keep<T: Clone>(all: &[T], kept: &[bool]) -> Vec<T> {
    all.iter().zip(kept).filter(|(_, kept)| **kept).map(|(one, _)| one.clone()).collect()
}
