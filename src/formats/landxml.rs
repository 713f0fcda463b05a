//! LandXML 1.2, where a custom system fits only as WKT1.

use super::format::{Format, Needs, Parser, Reader};
use super::parameters::UnitNames;
use super::stand_in::stand_in::{Capability, ExactOrStandIn};
use super::wkt::{prj, read};
use super::xml::element::Element;
use super::xml::{Writer, escape};
use super::{ExportSubject, ParsedSystem, WrittenFile};
use crate::base::{Result, bail, text};
use crate::crs::ZoneChoice;
use crate::measure::Unit;
use roxmltree::Node;

pub(super) const FORMAT: Format = Format {
    name: "landxml",
    aliases: &[],
    ending: "-landxml.xml",
    title: "LandXML",
    needs: Needs::Revision,
    write,
    reader: Some(Reader {
        title: "LandXML",
        parser: Parser::Xml { roots: &["LandXML", "CoordinateSystem"], read },
        names_realization: true,
    }),
};

const UNITS: UnitNames = UnitNames { metre: "meter", us_foot: "USSurveyFoot", international_foot: "foot" };

/// Only a published system gets an `epsgCode`: importers prefer it, and would load the unscaled zone.
fn write(subject: &ExportSubject<'_>) -> Result<WrittenFile> {
    let stated = ExactOrStandIn::of(subject, Capability::GridAngle)?;
    let definition = subject.definition;
    let name = escape(subject.name);
    let wkt = escape(&prj::wkt_of(subject, &stated)?);
    let epsg = subject.published.and_then(|published| published.code.strip_prefix("EPSG:"));
    let epsg = epsg.map_or_else(String::new, |code| format!(" epsgCode=\"{code}\""));
    let linear = UNITS.name(definition.unit());
    let units = match definition.unit() {
        Unit::Metre => format!(
            "<Metric linearUnit=\"{linear}\" areaUnit=\"squareMeter\" volumeUnit=\"cubicMeter\" temperatureUnit=\"celsius\" pressureUnit=\"milliBars\"/>"
        ),
        _ => format!(
            "<Imperial linearUnit=\"{linear}\" areaUnit=\"squareFoot\" volumeUnit=\"cubicYard\" temperatureUnit=\"fahrenheit\" pressureUnit=\"inHG\"/>"
        ),
    };
    let root = format!(
        "LandXML xmlns=\"http://www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" date=\"{}\" time=\"00:00:00\"",
        subject.date
    );
    let text = Writer::document(&root, |xml| {
        xml.comments(&stated.remarks());
        xml.within("Units", |xml| xml.line(&units));
        xml.line(&format!(
            "<CoordinateSystem name=\"{name}\" desc=\"{name}\"{epsg} horizontalDatum=\"{}\" ogcWktCode=\"{wkt}\"/>",
            definition.datum()
        ));
    });
    Ok(stated.written(text, prj::caution(&stated)))
}

fn read(root: Node<'_, '_>) -> Result<ParsedSystem> {
    let system = if root.tag_name().name() == "LandXML" { root.need("CoordinateSystem")? } else { root };
    let attribute = |name: &str| system.attribute(name).map(str::trim).filter(|value| !value.is_empty());
    let epsg = attribute("epsgCode").map(text::excerpt);
    let mut found = match (attribute("ogcWktCode"), &epsg) {
        (Some(wkt), _) => read::read(wkt)?,
        (None, Some(code)) => ParsedSystem::plain(ZoneChoice::read(&format!("EPSG:{code}"))?.definition()),
        (None, None) => bail!("its CoordinateSystem has only a name, and no ogcWktCode or epsgCode that defines it"),
    };
    if let Some(angle) = attribute("rotationAngle").filter(|angle| angle.parse() != Ok(0.0)) {
        bail!(
            Unsupported,
            "its rotationAngle of {} is not understood, and passing over it could move every coordinate",
            text::excerpt(angle)
        );
    }
    let linear = root.first("Units").and_then(|units| units.first_element_child()?.attribute("linearUnit"));
    if let Some(linear) = linear.filter(|linear| *linear != UNITS.name(found.definition.unit())) {
        found.warnings.push(format!(
            "check the foot: the file's points are in \"{}\", and its coordinate system is in {}",
            text::excerpt(linear),
            found.definition.unit().name()
        ));
    }
    let name = attribute("desc").or(attribute("name")).map_or(found.name, text::excerpt);
    Ok(ParsedSystem { name, epsg: epsg.or(found.epsg), ..found })
}
