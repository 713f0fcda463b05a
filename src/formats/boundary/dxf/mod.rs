//! DXF drawings, as text or binary.
//!
//! The `dxf` crate (0.6.2) drops without a word every entity that it does not know, a HATCH and a
//! Civil 3D parcel among them: a DXF of polygons from GDAL loads as empty. It also panics on a header
//! date that is out of range. So the few entities that can be an outline are read here.

mod entities;
mod geodata;
mod model;
mod pairs;

pub(super) use model::read;
pub(super) use pairs::Pairs;
