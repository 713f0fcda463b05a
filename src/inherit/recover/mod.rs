//! Finding a lost recipe from point pairs.

mod blunders;
mod mix_ups;
mod pair_fit;
mod recovery;
mod round_recipes;

pub(crate) use recovery::{Recovery, Residual};
