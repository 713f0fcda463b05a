//! The State Plane zones, and which of them serves a position.

mod by_county;
mod by_position;
pub(crate) mod california;
mod state_plane_names;
mod zone;
mod zone_kind;

pub(crate) use state_plane_names::says_state_plane;
pub use zone::Zone;
pub(crate) use zone::{Family, list};
pub(crate) use zone_kind::ZoneKind;
