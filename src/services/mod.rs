//! The only code that touches a network. It runs only when the user asks for a download.

mod address;
mod client;
pub(crate) mod control;
mod exchange;
mod forwarding;
pub(crate) mod grids;
mod proxy;
mod source;
pub(crate) mod terrain;

pub(crate) use source::Source;
