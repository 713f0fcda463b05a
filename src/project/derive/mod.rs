//! From the inputs to a system, and to the candidates beside it.

mod base_line;
mod existing_systems;
mod system;

pub(crate) use existing_systems::Neighbor;
pub(crate) use system::no_monument;
