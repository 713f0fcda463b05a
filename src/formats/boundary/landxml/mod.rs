//! LandXML's parcels as a boundary, and its alignments as a corridor.

mod elements;
mod shapes;
mod stations;

pub(super) use shapes::read;
