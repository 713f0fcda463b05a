//! Points in formats other than a table of text.

pub(crate) mod point_dxf;
pub(crate) mod point_kml;
pub(crate) mod point_xml;
