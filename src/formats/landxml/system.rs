//! LandXML 1.2, where a custom system fits only as WKT1.

use super::{Header, ROOT};
use crate::base::{Result, err, text};
use crate::formats::format::{Format, Needs, Parser, Reader};
use crate::formats::parameters::UnitNames;
use crate::formats::stand_in::stand_in::{Capability, ExactOrStandIn};
use crate::formats::wkt::prj;
use crate::formats::xml::{Writer, escape, stream};
use crate::formats::{ExportSubject, ParsedSystem, WrittenFile};
use crate::measure::Unit;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "landxml",
    aliases: &[],
    ending: "-landxml.xml",
    title: "LandXML",
    needs: Needs::Revision,
    write,
    reader: Some(Reader { title: "LandXML", parser: Parser::Opening { opens, read }, names_realization: true }),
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

fn opens(source: &str) -> bool {
    stream::root_name(source).is_some_and(|root| root == ROOT || root == "CoordinateSystem")
}

fn read(source: &str) -> Result<ParsedSystem> {
    let header = Header::read(source.as_bytes(), |_, _| Ok(None))?;
    let mut found = header.system().ok_or_else(|| err!("<LandXML> has no <CoordinateSystem>"))??;
    if let Some(linear) = header.unit_of("linearUnit").filter(|linear| *linear != UNITS.name(found.definition.unit())) {
        found.warnings.push(format!(
            "check the foot: the file's points are in \"{}\", and its coordinate system is in {}",
            text::excerpt(linear),
            found.definition.unit().name()
        ));
    }
    Ok(found)
}
