//! `fetch`.

mod fetch;
mod fetch_control;
mod fetch_grids;
mod fetch_terrain;

pub(crate) use fetch::Fetch;
