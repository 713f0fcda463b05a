//! Autodesk's coordinate system dictionary. `FOOT` is the US survey foot here.

use super::parameters::{self, Method, Parameters, Role};
use super::unit_names::UnitNames;
use super::xml::Element;
use super::xml_writer::Writer;
use super::{Found, Subject, Syntax, datum_names, decimal};
use crate::base::{Result, bail, ensure, err, text};
use crate::geodesy::{Ellipsoid, HotineVariant, ProjectionKind};
use crate::measure::{Angle, Length, Unit, number};
use roxmltree::Node;

const UNITS: UnitNames = UnitNames { metre: "METER", us_foot: "FOOT", international_foot: "IFOOT" };
const LONGEST_CODE: usize = 23;
const LONGEST_DESCRIPTION: usize = 63;
const SCALE: (Role, &str) = (Role::Scale, "Scaling factor for coord differences");
const LATITUDE: (Role, &str) = (Role::Latitude, "Latitude of false origin");
const LONGITUDE: (Role, &str) = (Role::Longitude, "Longitude of false origin");

/// Its Hotine turns the grid by Alaska's angle, atan(-3/4), whatever the azimuth.
fn is_alaskan(azimuth: Angle) -> bool {
    (azimuth.wrapped().radians() - (-0.75f64).atan()).abs() < 1e-9
}

pub(super) fn write(subject: &Subject<'_>) -> Result<String> {
    let definition = subject.definition;
    let projection = definition.portable_as(HotineVariant::NaturalOrigin)?;
    parameters::check_unskewed(&projection)?;
    let (method, own): (&str, &[(Role, &str)]) = match projection.kind {
        ProjectionKind::TransverseMercator => {
            ("Transverse Mercator", &[(Role::Longitude, "Longitude of natural origin"), LATITUDE, SCALE])
        }
        ProjectionKind::Lambert => ("Lambert Conic Conformal (1SP)", &[LONGITUDE, LATITUDE, SCALE]),
        ProjectionKind::LambertTwoParallels { .. } => (
            "Lambert Conic Conformal (2SP)",
            &[
                (Role::FirstParallel, "Latitude of 1st standard parallel"),
                (Role::SecondParallel, "Latitude of 2nd standard parallel"),
                LONGITUDE,
                LATITUDE,
            ],
        ),
        ProjectionKind::Hotine { azimuth, .. } if is_alaskan(azimuth) => (
            "Hotine Oblique Mercator (variant A)",
            &[
                (Role::Longitude, "Longitude of projection center"),
                (Role::Latitude, "Latitude of projection center"),
                (Role::Azimuth, "Azimuth of initial line"),
                SCALE,
            ],
        ),
        ProjectionKind::Hotine { .. } => bail!(
            "Autodesk's Hotine projections differ from EPSG's, and their layout is known only for Alaska; use the key-in sheet"
        ),
    };
    let wanted = [own, &[(Role::FalseEasting, "False easting"), (Role::FalseNorthing, "False northing")]].concat();
    let datum = datum_names::of(definition.datum())?
        .autodesk
        .ok_or_else(|| err!("Autodesk's key for {} is not known; use the key-in sheet", definition.datum()))?;
    let unit = UNITS.name(definition.unit());
    let code = text::identifier(subject.name, LONGEST_CODE);
    let description: String = text::one_line(&text::ascii(subject.name)).chars().take(LONGEST_DESCRIPTION).collect();
    let (area, earth) = (subject.area(), definition.ellipsoid());
    let [west, east, south, north] =
        [area.west, area.east, area.south, area.north].map(|edge| number::fixed(edge.degrees(), 3));
    let (ellipsoid, major) =
        (if earth == Ellipsoid::GRS80 { "GRS1980" } else { "CLRK66" }, earth.semi_major_axis().metres());
    Ok(Writer::document("Dictionary version=\"1.0\" xmlns=\"http://www.osgeo.org/mapguide/coordinatesystem\"", |xml| {
        xml.within(&format!("ProjectedCoordinateSystem id=\"{code}\""), |xml| {
            [("Name", code.as_str()), ("Description", &description), ("Authority", "sitegrid")]
                .iter()
                .for_each(|(tag, value)| xml.leaf(tag, value));
            xml.within("AdditionalInformation", |xml| {
                xml.leaves("ParameterItem type=\"CsMap\"", &[("Key", "CSQuadrantSimplified"), ("IntegerValue", "1")])
            });
            let edges = [
                ("WestBoundLongitude", west.as_str()),
                ("EastBoundLongitude", &east),
                ("SouthBoundLatitude", &south),
                ("NorthBoundLatitude", &north),
            ];
            xml.within("DomainOfValidity", |xml| {
                xml.within("Extent", |xml| {
                    xml.within("GeographicElement", |xml| xml.leaves("GeographicBoundingBox", &edges))
                })
            });
            xml.leaf("DatumId", datum);
            xml.within(&format!("Axis uom=\"{unit}\""), |xml| {
                for (order, name, direction) in [("1", "Easting", "east"), ("2", "Northing", "north")] {
                    xml.leaves(
                        "CoordinateSystemAxis",
                        &[
                            ("AxisOrder", order),
                            ("AxisName", name),
                            ("AxisAbbreviation", &name[..1]),
                            ("AxisDirection", direction),
                        ],
                    );
                }
            });
            xml.within("Conversion", |xml| {
                xml.within("Projection", |xml| {
                    xml.leaf("OperationMethodId", method);
                    for (role, name, value) in parameters::values(&projection, &wanted) {
                        let measure = if role.is_length() {
                            unit
                        } else if role == Role::Scale {
                            "unity"
                        } else {
                            "degree"
                        };
                        xml.leaves(
                            "ParameterValue",
                            &[("OperationParameterId", name), (&format!("Value uom=\"{measure}\""), &value)],
                        );
                    }
                });
            });
        });
        xml.leaves(
            &format!("GeodeticDatum id=\"{datum}\""),
            &[("Name", datum), ("PrimeMeridianId", "Greenwich"), ("EllipsoidId", ellipsoid)],
        );
        xml.within(&format!("Ellipsoid id=\"{ellipsoid}\""), |xml| {
            xml.leaf("Name", ellipsoid);
            xml.leaf("SemiMajorAxis uom=\"meter\"", &decimal(major));
            xml.leaves(
                "SecondDefiningParameter",
                &[("SemiMinorAxis uom=\"meter\"", &decimal(major - major / earth.inverse_flattening()))],
            );
        });
    }))
}

fn unit_named(node: Node<'_, '_>) -> Result<Unit> {
    UNITS.read(node.attribute("uom").unwrap_or_default())
}

fn ellipsoid(root: Node<'_, '_>, datum: &str) -> Result<Option<Ellipsoid>> {
    let with_id = |tag: &'static str, id: &str| root.all(tag).find(|node| node.attribute("id") == Some(id));
    let Some(shape) =
        with_id("GeodeticDatum", datum).and_then(|datum| with_id("Ellipsoid", &datum.first("EllipsoidId")?.words()))
    else {
        return Ok(None);
    };
    let (major, minor) = (
        shape.need("SemiMajorAxis")?.number()?,
        shape.need("SecondDefiningParameter")?.need("SemiMinorAxis")?.number()?,
    );
    Ellipsoid::new(Length::from_metres(major), major / (major - minor)).map(Some)
}

pub(super) fn read(root: Node<'_, '_>) -> Result<Found> {
    let count = root.all("ProjectedCoordinateSystem").count();
    ensure!(count == 1, "the dictionary holds {count} projected systems; export one alone");
    let system = root.need("ProjectedCoordinateSystem")?;
    let axes = system.need("Axis")?;
    let directions: Vec<String> = axes
        .all("CoordinateSystemAxis")
        .filter_map(|axis| Some(axis.first("AxisDirection")?.words().to_lowercase()))
        .collect();
    ensure!(
        directions == ["east", "north"],
        "its axes point {}; only east and north are read",
        text::excerpt(&directions.join(" and "))
    );
    for item in system.first("AdditionalInformation").iter().flat_map(|more| more.all("ParameterItem")) {
        let key = item.need("Key")?;
        let harmless = key.words() == "CSQuadrantSimplified"
            && item.first("IntegerValue").is_some_and(|value| matches!(value.words().as_str(), "0" | "1"));
        ensure!(
            harmless,
            "the setting \"{}\" is not understood, and passing over it could move every coordinate",
            text::excerpt(&key.words())
        );
    }
    let mut parameters = Parameters::new(unit_named(axes)?);
    let projection = system.need("Conversion")?.need("Projection")?;
    let method = Method::named(&projection.need("OperationMethodId")?.words())?;
    for parameter in projection.all("ParameterValue") {
        let (role, value) = (Role::named(&parameter.need("OperationParameterId")?.words())?, parameter.need("Value")?);
        if role.is_length() {
            parameters.set_length(role, Length::new(value.number()?, unit_named(value)?))?;
        } else {
            let measure = value.attribute("uom").unwrap_or_default().to_lowercase();
            ensure!(
                measure == if role == Role::Scale { "unity" } else { "degree" },
                "a parameter is in \"{}\"; only degree and unity are read",
                text::excerpt(&measure)
            );
            parameters.set(role, value.number()?)?;
        }
    }
    if let Method::Hotine(variant) = method {
        let alaskan = parameters.get(Role::Azimuth).is_some_and(|azimuth| is_alaskan(Angle::from_degrees(azimuth)));
        ensure!(
            alaskan && variant == HotineVariant::NaturalOrigin,
            "Autodesk's Hotine projections differ from EPSG's, and only Alaska's is read"
        );
    }
    let datum = system.need("DatumId")?.words();
    let known = datum_names::identify(&datum, ellipsoid(root, &datum)?)?;
    let name = system.first("Description").map_or_else(|| system.need("Name"), Ok)?;
    parameters.finish(Syntax::Autodesk, method, &name.words(), (&datum, known))
}
