//! The elements of a job's coordinate system that schema 5.3 has. A newer one is refused by name.

use crate::base::{Result, bail, text};
use crate::formats::xml::element::Element;
use roxmltree::Node;

const SYSTEM: &str = "SystemName ZoneName DatumName Ellipsoid Projection LocalSite Datum HorizontalAdjustment \
    VerticalAdjustment CombinedScaleFactor CalibrationPointPairs";
/// The projection's own elements are checked as they are read, and a vertical adjustment moves no point sideways.
const PARTS: [(&str, &str); 4] = [
    ("Ellipsoid", "EarthRadius Flattening"),
    (
        "LocalSite",
        "Type ProjectLocationLatitude ProjectLocationLongitude ProjectLocationHeight GroundScaleFactor NorthingOffset \
        EastingOffset ProjectionOriginNorthingDelta ProjectionOriginEastingDelta",
    ),
    (
        "Datum",
        "Type Direction GridName EarthRadius Flattening RotationX RotationY RotationZ TranslationX TranslationY \
        TranslationZ Scale",
    ),
    ("HorizontalAdjustment", "Type OriginNorth OriginEast TranslationNorth TranslationEast Rotation ScaleFactor"),
];

/// A note, or a code for what the job spells out anyway.
pub(super) fn is_label(name: &str) -> bool {
    matches!(name, "Notes" | "Name" | "Description") || name.to_uppercase().contains("EPSG")
}

pub(super) fn is_empty(element: Node<'_, '_>) -> bool {
    element.descendants().filter(Node::is_element).all(|part| part.words().is_empty() && part.attributes().len() == 0)
}

fn check_children(parent: Node<'_, '_>, known: &str) -> Result<()> {
    for child in parent.children().filter(Node::is_element) {
        let name = child.tag_name().name();
        let is_known = known.split_whitespace().any(|known| known == name);
        if is_known && parent.first(name) != Some(child) {
            bail!("<{}> has <{name}> twice", parent.tag_name().name());
        }
        if !is_known && !is_label(name) && !is_empty(child) {
            bail!(
                Unsupported,
                "<{}> in <{}> is not in the JobXML schema that sitegrid knows (5.3), and passing over it could move every coordinate; export three or more points in both forms, and use `sitegrid recover`",
                text::excerpt(name),
                parent.tag_name().name()
            );
        }
    }
    Ok(())
}

pub(super) fn check(system: Node<'_, '_>) -> Result<()> {
    check_children(system, SYSTEM)?;
    PARTS.iter().try_for_each(|(part, known)| check_children(system.need(part)?, known))
}
