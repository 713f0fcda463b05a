//! Reads the WKT of any system that only places data.

use super::node::{self, Node};
use super::read::{self, BASE, DATUM, GEOGRAPHIC, ID, PROJECTED, UNIT, VERTICAL, WRAPPERS};
use crate::base::{Result, bail, ensure, err, text};
use crate::crs::Datum;
use crate::formats::Placement;
use crate::formats::parameters::parameters::{Parameter, Parameters, ProjectionMethod};
use crate::formats::placement::WEB_MERCATOR;
use crate::geodesy::WebMercator;
use crate::measure::{Angle, GridPoint, LatLon};

/// Latitude and longitude, sitegrid's three projections, Albers or Web Mercator, in any dialect.
/// A vertical system and a shift to another datum are left aside.
pub(crate) fn read_placement(source: &str) -> Result<Placement> {
    let mut systems = horizontal(node::parse(source)?);
    ensure!(systems.len() == 1, "it holds {} geographic or projected systems, and one is needed", systems.len());
    let mut system = systems.remove(0);
    system.children.retain(|child| !child.is(VERTICAL));
    let mut placement = if system.is(GEOGRAPHIC) { geographic(&system)? } else { projected(&mut system)? };
    if placement.datum == Datum::Wgs84 {
        placement.datum = Datum::NAD83;
    }
    Ok(placement)
}

fn horizontal(nodes: Vec<Node>) -> Vec<Node> {
    let unwrapped = |node: Node| if node.is(WRAPPERS) { horizontal(node.children) } else { vec![node] };
    nodes.into_iter().flat_map(unwrapped).filter(|node| node.is(PROJECTED) || node.is(GEOGRAPHIC)).collect()
}

fn geographic(system: &Node) -> Result<Placement> {
    ensure!(
        system.child(&["CS"]).is_none_or(|axes| axes.name().eq_ignore_ascii_case("ellipsoidal"))
            && system.child(&["DERIVINGCONVERSION"]).is_none(),
        Unsupported,
        "{} is neither plain latitude and longitude nor a grid",
        text::excerpt(system.name())
    );
    let unit = system.child(UNIT).or_else(|| system.child(&["AXIS"])?.child(UNIT));
    ensure!(read::degrees_in(unit)? == 1.0, Unsupported, "its angles are not in degrees");
    let datum = read::datum(system, &mut Vec::new())?.dated.datum;
    Ok(Placement::geographic(datum))
}

fn projected(system: &mut Node) -> Result<Placement> {
    let name = read::conversion(system)?.need(&["METHOD", "PROJECTION"])?.name();
    let method = text::squash(name);
    if method.starts_with("albers") {
        return albers(system);
    }
    if is_web_mercator(system, &method)? {
        return web_mercator(system);
    }
    if ProjectionMethod::named(name).is_err() {
        bail!(
            Unsupported,
            "the projection \"{}\" is not Transverse Mercator, Lambert conformal conic, Hotine, Albers or Web Mercator",
            text::excerpt(name)
        );
    }
    Ok(Placement::conformal(read::projected(system)?.definition))
}

/// The true Mercator, which lies some 20 km from it, often goes by the same method's name.
fn is_web_mercator(system: &Node, method: &str) -> Result<bool> {
    if ["mercatorauxiliarysphere", "popularvisualisationpseudomercator"].contains(&method) {
        return Ok(true);
    }
    if !method.starts_with("mercator") {
        return Ok(false);
    }
    let on_sphere = spheroid(system)?.number(2)? == 0.0;
    let proj_string = system.child(&["EXTENSION"]).and_then(|extension| extension.values.get(1));
    let told_to_use_sphere = proj_string.is_some_and(|terms| terms.contains("+a=6378137 +b=6378137"));
    let code = system.child(ID).and_then(|id| id.values.get(1)?.parse().ok());
    Ok(on_sphere || told_to_use_sphere || code.is_some_and(|code| WEB_MERCATOR.contains(&code)))
}

fn spheroid(system: &Node) -> Result<&Node> {
    system.need(BASE)?.need(DATUM)?.need(&["SPHEROID", "ELLIPSOID"])
}

fn web_mercator(system: &mut Node) -> Result<Placement> {
    let radius = spheroid(system)?.number(1)?;
    ensure!(
        radius == WebMercator::RADIUS,
        Unsupported,
        "its Mercator is on a sphere of {radius} m, and Web Mercator's is {} m",
        WebMercator::RADIUS
    );
    read::check_meridian(system.need(BASE)?)?;
    let names_usual_sphere =
        |child: &Node| text::squash(child.name()) == "auxiliaryspheretype" && child.number(1) == Ok(0.0);
    system.children.retain(|child| !child.is(&["EXTENSION"]) && !names_usual_sphere(child));
    let parameters = parameters(system)?;
    check_plain(
        &parameters,
        "Web Mercator",
        &[Parameter::Latitude, Parameter::FirstParallel, Parameter::SecondParallel],
    )?;
    let meridian = Angle::from_degrees(parameters.get(Parameter::Longitude).unwrap_or(0.0));
    Ok(Placement::web_mercator(meridian, false_origin(&parameters)?))
}

fn albers(system: &Node) -> Result<Placement> {
    let parameters = parameters(system)?;
    check_plain(&parameters, "Albers", &[])?;
    let datum = read::datum(system.need(BASE)?, &mut Vec::new())?.dated.datum;
    let origin =
        LatLon::from_degrees(need(&parameters, Parameter::Latitude)?, need(&parameters, Parameter::Longitude)?);
    let parallels = [need(&parameters, Parameter::FirstParallel)?, need(&parameters, Parameter::SecondParallel)?];
    Placement::albers(datum, origin, parallels.map(Angle::from_degrees), false_origin(&parameters)?)
}

fn parameters(system: &Node) -> Result<Parameters> {
    let mut parameters = read::in_its_unit(system)?;
    read::gather(system, &mut parameters)?;
    Ok(parameters)
}

fn need(parameters: &Parameters, role: Parameter) -> Result<f64> {
    parameters.get(role).ok_or_else(|| err!("the {} is missing", role.title()))
}

fn false_origin(parameters: &Parameters) -> Result<GridPoint> {
    Ok(GridPoint::new(
        need(parameters, Parameter::FalseNorthing)?,
        need(parameters, Parameter::FalseEasting)?,
        parameters.unit,
    ))
}

/// A parameter that the projection lacks may be given only with the value that changes nothing.
fn check_plain(parameters: &Parameters, projection: &str, also_lacks: &[Parameter]) -> Result<()> {
    for &role in [Parameter::Scale, Parameter::Azimuth, Parameter::GridAngle].iter().chain(also_lacks) {
        let neutral = if role == Parameter::Scale { 1.0 } else { 0.0 };
        let value = parameters.get(role).unwrap_or(neutral);
        ensure!(value == neutral, Unsupported, "its {} is {value}, and {projection} has {neutral}", role.title());
    }
    Ok(())
}
