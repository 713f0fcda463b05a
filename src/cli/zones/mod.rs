//! `zones`.

mod at;
mod register;
mod zones;

pub(crate) use zones::Zones;
