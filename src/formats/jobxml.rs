//! Trimble JobXML 5.3: decimal degrees, and metres whatever the job's unit.

use super::parameters::{self, Method, Parameters, Role};
use super::unit_names::UnitNames;
use super::xml::Element;
use super::xml_writer::{Writer, escape};
use super::{Found, Subject, Syntax, Written, datum_names, decimal};
use crate::base::{Result, bail, ensure, text};
use crate::geodesy::{Ellipsoid, HotineVariant, Projection, ProjectionKind};
use crate::measure::{Length, Unit};
use roxmltree::Node;

const UNITS: UnitNames =
    UnitNames { metre: "Metres", us_foot: "USSurveyFeet", international_foot: "InternationalFeet" };
const AREA_UNITS: UnitNames =
    UnitNames { metre: "SquareMetres", us_foot: "SquareUSSurveyFeet", international_foot: "SquareFeet" };
const ELEMENTS: [(Role, &str); 8] = [
    (Role::Latitude, "CentralLatitude"),
    (Role::Longitude, "CentralLongitude"),
    (Role::FalseNorthing, "FalseNorthing"),
    (Role::FalseEasting, "FalseEasting"),
    (Role::Scale, "Scale"),
    (Role::Azimuth, "Azimuth"),
    (Role::FirstParallel, "Parallel1"),
    (Role::SecondParallel, "Parallel2"),
];
const SHIFTS: [&str; 6] = ["RotationX", "RotationY", "RotationZ", "TranslationX", "TranslationY", "TranslationZ"];
/// Short enough for a job's name on a controller.
const LONGEST_NAME: usize = 32;

pub(super) fn write(subject: &Subject<'_>) -> Result<Written> {
    let definition = subject.definition;
    let portable = definition.portable_as(HotineVariant::Center)?;
    parameters::check_unskewed(&portable)?;
    let projection = Projection { false_origin: portable.false_origin.in_unit(Unit::Metre), ..portable };
    let (kind, elements) = match projection.kind {
        ProjectionKind::TransverseMercator => ("TransverseMercator", &ELEMENTS[..6]),
        ProjectionKind::Lambert => ("Lambert1Parallel", &ELEMENTS[..6]),
        ProjectionKind::LambertTwoParallels { .. } => ("Lambert2Parallel", &ELEMENTS[..]),
        ProjectionKind::Hotine { .. } => ("ObliqueMercatorAngle", &ELEMENTS[..6]),
    };
    let oblique = kind == "ObliqueMercatorAngle";
    let (earth, unshifted) = (definition.ellipsoid(), !definition.datum().reduces_to_sea_level());
    let (radius, flattening) = (decimal(earth.semi_major_axis().metres()), decimal(1.0 / earth.inverse_flattening()));
    let shape = [("EarthRadius", radius.as_str()), ("Flattening", &flattening)];
    let (unit, area) = (UNITS.name(definition.unit()), AREA_UNITS.name(definition.unit()));
    let name = text::identifier(subject.name, LONGEST_NAME);
    // The schema demands a product version; a fixed one keeps the file the same from release to release.
    let root = format!(
        "JOBFile jobName=\"{}\" version=\"5.3\" product=\"sitegrid\" productVersion=\"1\" TimeStamp=\"{}T00:00:00\"",
        escape(&name),
        subject.date
    );
    let text = Writer::document(&root, |xml| {
        xml.line("<FieldBook/>");
        xml.line("<Reductions/>");
        xml.within("Environment", |xml| {
            xml.leaves(
                "DisplaySettings",
                &[
                    ("DistanceUnits", unit),
                    ("HeightUnits", unit),
                    ("AngleUnits", "DMSDegrees"),
                    ("AzimuthFormat", "Azimuth"),
                    ("LatitudeLongitudeUnits", "DMSDegrees"),
                    ("CoordinateOrder", "North-East-Elevation"),
                    ("TemperatureUnits", "Celsius"),
                    ("PressureUnits", "MilliBar"),
                    ("GradeUnits", "Percentage"),
                    ("AreaUnits", area),
                    ("StationingFormat", "1+000.0"),
                ],
            );
            xml.within("CoordinateSystem", |xml| {
                xml.leaf("SystemName", "Project systems");
                xml.leaf("ZoneName", &name);
                xml.leaf("DatumName", &definition.datum().to_string());
                xml.leaves("Ellipsoid", &shape);
                xml.within("Projection", |xml| {
                    xml.leaf("Type", kind);
                    parameters::values(&projection, elements).iter().for_each(|(_, name, value)| xml.leaf(name, value));
                    let centred =
                        [("AzimuthAt", "ProjectionCentre"), ("OriginAt", "ProjectionCentre"), ("Rectify", "true")];
                    let always = [
                        ("SouthAzimuth", "false"),
                        ("GridOrientation", "IncreasingNorthEast"),
                        ("ApplySeaLevelCorrection", "true"),
                    ];
                    centred.iter().filter(|_| oblique).chain(&always).for_each(|(tag, value)| xml.leaf(tag, value));
                });
                xml.leaves(
                    "LocalSite",
                    &[
                        ("Type", "Grid"),
                        ("ProjectLocationLatitude", ""),
                        ("ProjectLocationLongitude", ""),
                        ("ProjectLocationHeight", ""),
                    ],
                );
                let zero_shift = [
                    &[("Type", "SevenParameter"), ("Direction", "WGS84ToLocal")],
                    &shape[..],
                    &SHIFTS.map(|tag| (tag, "0")),
                    &[("Scale", "1")],
                ]
                .concat();
                xml.leaves("Datum", if unshifted { &zero_shift } else { &[("Type", "NoDatum")] });
                xml.leaves("HorizontalAdjustment", &[("Type", "NoAdjustment")]);
                xml.leaves("VerticalAdjustment", &[("Type", "NoAdjustment")]);
                xml.within("CombinedScaleFactor", |xml| {
                    xml.leaves("Location", &[("Latitude", ""), ("Longitude", ""), ("Height", "")]);
                    xml.leaf("Scale", "");
                });
            });
            xml.within("JobSettings", |xml| {
                xml.leaves("NeighbourhoodAdjustment", &[("Applied", "false"), ("WeightExponent", "0.5")])
            });
            xml.leaves("TimeZone", &[("ZoneName", "UTC"), ("HoursToUTC", "0")]);
        });
    });
    let caution = match (unshifted, oblique) {
        (false, _) => Some(format!(
            "it holds no datum shift: before GNSS work, set the job's transformation to {}",
            definition.datum()
        )),
        (true, true) => {
            Some("Trimble's Hotine settings are inferred from its schema: prove them on the check points".to_owned())
        }
        _ => None,
    };
    Ok(Written { text, misfit: None, caution })
}

/// Takes `Environment`, the job's present state, and not the history in `FieldBook`.
pub(super) fn read(root: Node<'_, '_>) -> Result<Found> {
    let environment = root.need("Environment")?;
    let system = environment.need("CoordinateSystem")?;
    let setting = |parent: &str| -> Result<String> { Ok(text::excerpt(&system.need(parent)?.need("Type")?.words())) };
    let (site, adjustment) = (setting("LocalSite")?, setting("HorizontalAdjustment")?);
    ensure!(
        site == "Grid",
        "the job scales to ground about its project location (LocalSite {site}), so its projection alone does not give its coordinates; export points in both forms and use `sitegrid recover`"
    );
    ensure!(
        adjustment == "NoAdjustment",
        "the job has a site calibration ({adjustment}), so its projection alone does not give its coordinates; export points in both forms and use `sitegrid recover`"
    );
    let shown = environment.need("DisplaySettings")?.need("DistanceUnits")?;
    let unit = UNITS.read(&shown.words())?;
    let mut parameters = Parameters::new(unit);
    let projection = system.need("Projection")?;
    let method = match setting("Projection")?.as_str() {
        "TransverseMercator" | "UniversalTransverseMercator" => Method::TransverseMercator,
        "Lambert1Parallel" => Method::LambertOne,
        "Lambert2Parallel" => Method::LambertTwo,
        "ObliqueMercatorAngle" => {
            parameters.warnings.push(
                "which Hotine variant OriginAt means is inferred from Trimble's schema; prove it on a known point"
                    .to_owned(),
            );
            ["AzimuthAt", "Rectify"].iter().try_for_each(|name| projection.need(name).map(drop))?;
            Method::Hotine(if projection.need("OriginAt")?.words() == "Equator" {
                HotineVariant::NaturalOrigin
            } else {
                HotineVariant::Center
            })
        }
        other => bail!("the job's projection is {other}, not Transverse Mercator, Lambert or oblique Mercator"),
    };
    for element in projection.children().filter(Node::is_element) {
        let (name, words) = (element.tag_name().name(), element.words());
        match (ELEMENTS.iter().find(|known| known.1 == name), name, words.as_str()) {
            (_, _, "") => {}
            (Some(&(role, _)), ..) if role.is_length() => {
                parameters.set_length(role, Length::from_metres(element.number()?))?
            }
            (Some(&(role, _)), ..) => parameters.set(role, element.number()?)?,
            (_, "Type" | "ApplySeaLevelCorrection", _)
            | (_, "OriginAt", "Equator")
            | (_, "OriginAt" | "AzimuthAt", "ProjectionCentre") => {}
            (_, "Rectify", "true") | (_, "SouthAzimuth", "false") | (_, "GridOrientation", "IncreasingNorthEast") => {}
            (_, "SouthAzimuth", _) => parameters.warnings.push("the job shows azimuths from south".to_owned()),
            _ => bail!(
                "the projection's <{name}> of \"{}\" is not understood, and passing over it could move every coordinate",
                text::excerpt(&words)
            ),
        }
    }
    let shift = system.need("Datum")?;
    if setting("Datum")?.contains("Grid")
        || shift.first("Scale").is_some_and(|scale| scale.number().is_ok_and(|scale| scale != 1.0))
        || SHIFTS.iter().filter_map(|name| shift.first(name)).any(|part| part.number().is_ok_and(|value| value != 0.0))
    {
        parameters.warnings.push("its shift from WGS84 is not applied".to_owned());
    }
    let shape = system.need("Ellipsoid")?;
    let ellipsoid = Ellipsoid::new(
        Length::from_metres(shape.need("EarthRadius")?.number()?),
        1.0 / shape.need("Flattening")?.number()?,
    )?;
    let [zone, datum] =
        ["ZoneName", "DatumName"].map(|name| system.first(name).map_or_else(String::new, |node| node.words()));
    parameters.finish(Syntax::JobXml, method, &zone, (&datum, datum_names::identify(&datum, Some(ellipsoid))?))
}
