//! A drawing's shapes on the earth, in the system that the file or the project gives them.

use super::drawing::{Drawing, DrawingUnit, Shape, ShapeFormat};
use super::shape_system::ShapeSystem;
use crate::base::keys::SHAPE_SYSTEM;
use crate::base::{Error, Result, bail, ensure, err, keys, text};
use crate::crs::{Area, Datum, System, Zone};
use crate::geodesy::plane::Xy;
use crate::measure::{LatLon, Length, Unit};

/// Shapes that reach farther than this from their middle are no one site.
const WIDEST_SITE: Length = Length::from_metres(750_000.0);
/// A longer side, straight on its grid, gets corners along it, or it would bow by half a metre or more.
const LONGEST_SIDE: Length = Length::from_metres(5000.0);
const MOST_PIECES: f64 = 16.0;

/// What the project knows that the file may not.
#[derive(Clone, Copy)]
pub(crate) struct KnownSystems<'a> {
    /// Its `shape_system`.
    pub stated: Option<&'a ShapeSystem>,
    /// Its zone, in its unit and on its datum; `None` while the zone is being found.
    pub zone: Option<&'a System>,
}

#[derive(Debug)]
pub(crate) struct PlacedShapes {
    pub(super) source: ShapeFormat,
    pub(super) shapes: Vec<Shape<LatLon>>,
    pub(super) warnings: Vec<String>,
}

impl PlacedShapes {
    pub(crate) fn of(drawing: &Drawing, setting: KnownSystems) -> Result<Self> {
        let mut warnings = drawing.warnings.clone();
        let system = system_of(drawing, setting, &mut warnings)?;
        if let Some(zone) = setting.zone {
            check_datum(drawing.source, &system, zone.datum(), &mut warnings)?;
        }
        let zone = setting.zone.and_then(|system| system.zone);
        let mut faults = drawing.faults.clone();
        let mut shapes = Vec::new();
        for shape in &drawing.shapes {
            match shape.runs.iter().map(|run| place_run(run, &system)).collect() {
                Ok(runs) => shapes.push(Shape { label: shape.label.clone(), is_polygon: shape.is_polygon, runs }),
                Err(fault) => faults.push(fault.at(&shape.label)),
            }
        }
        let is_at_home = |shape: &Shape<LatLon>| shape.runs.iter().flatten().any(|corner| belongs(*corner, zone));
        if !shapes.iter().any(is_at_home) {
            check_not_astray(drawing, &system, zone)?;
        } else if drawing.source == ShapeFormat::Dxf || is_too_wide(&shapes) {
            // A title block at the origin, say, or a corner typed as 0, 0.
            let is_kept = |shape: &Shape<LatLon>| is_at_home(shape) && !is_too_wide(std::slice::from_ref(shape));
            if shapes.iter().any(is_kept) {
                let place = zone.map_or_else(|| "every zone".to_owned(), Zone::title);
                let strays = shapes.extract_if(.., |shape| !is_kept(shape));
                faults.extend(strays.map(|stray| err!("it lies outside {place}").at(stray.label)));
            }
        }
        if let ([], [first, ..]) = (&shapes[..], &faults[..]) {
            return Err(first.clone());
        }
        let said = faults.iter().map(|fault| format!("{fault}, so it is left out"));
        warnings.extend(text::first_few(said.collect()));
        Ok(Self { source: drawing.source, shapes, warnings })
    }
}

fn belongs(position: LatLon, zone: Option<&Zone>) -> bool {
    match zone {
        Some(zone) => zone.admits(position),
        None => System::geographic(Datum::NAD83).is_plausible(position),
    }
}

fn is_too_wide(shapes: &[Shape<LatLon>]) -> bool {
    let corners: Vec<LatLon> = shapes.iter().flat_map(|shape| &shape.runs).flatten().copied().collect();
    !corners.is_empty() && Area::around(&corners).reach() > WIDEST_SITE
}

fn place_run(run: &[Xy], system: &ShapeSystem) -> Result<Vec<LatLon>> {
    let longest = system.system.unit().map_or(f64::INFINITY, |unit| LONGEST_SIDE.to(unit));
    let mut placed = Vec::new();
    for (index, corner) in run.iter().enumerate() {
        placed.push(system.position(*corner)?);
        let Some(next) = run.get(index + 1) else { break };
        let pieces = (corner.distance_to(*next) / longest).ceil().min(MOST_PIECES);
        for piece in 1..pieces as u32 {
            placed.push(system.position(corner.toward(*next, f64::from(piece) / pieces))?);
        }
    }
    Ok(placed)
}

/// Refuses grid coordinates of which none lands in the zone, and names the likely slip.
fn check_not_astray(drawing: &Drawing, system: &ShapeSystem, zone: Option<&'static Zone>) -> Result<()> {
    let first = drawing.shapes.iter().flat_map(|shape| &shape.runs).flatten().next();
    let Some((corner, grid)) = first.and_then(|corner| Some((*corner, system.on_grid(*corner)?))) else {
        return Ok(());
    };
    let place = zone.map_or_else(|| "every zone".to_owned(), Zone::title);
    let for_zone = zone.map_or_else(|| system.system.clone(), |zone| system.system.clone().made_from(zone, None));
    let hint = match system.position(corner) {
        _ if corner.x.abs() <= 180.0 && corner.y.abs() <= 90.0 => "; they may be degrees".to_owned(),
        // A file that states its system is more likely right than the project's zone.
        Ok(position) if drawing.system.is_some() && belongs(position, None) => for_zone.geographic_hint(position),
        _ => for_zone.grid_hint(grid).replace(" (northing first)", " (x is the easting)"),
    };
    let remedy = match drawing.system {
        Some(_) => "",
        None => {
            &format!(". Set {SHAPE_SYSTEM:#} to the system that it is drawn in, such as \"CCS83-5:m\" or a .prj file")
        }
    };
    bail!(
        OutsideArea,
        "its coordinates, such as {grid:.0} in {}, lie outside {place}{hint}{remedy}",
        system.system.name()
    )
}

fn system_of(drawing: &Drawing, setting: KnownSystems, warnings: &mut Vec<String>) -> Result<ShapeSystem> {
    match (&drawing.system, setting.stated, drawing.source) {
        (Some(own), Some(stated), _) if drawing.is_system_a_setting && !stated.agrees_with(own) => {
            warnings.push(format!("it says that it is in {}, but {SHAPE_SYSTEM} is used", own.system.name()));
            Ok(stated.clone())
        }
        (Some(own), stated, _) => {
            let zones = own.system.zone.zip(setting.zone.and_then(|system| system.zone));
            if let Some((theirs, ours)) = zones.filter(|(theirs, ours)| drawing.is_system_a_setting && theirs != ours) {
                warnings.push(format!("it is read in {}, as it says, and not in the project's {}", theirs.title(), ours.title()));
            }
            if stated.is_some_and(|stated| !stated.agrees_with(own)) {
                warnings.push(format!("{SHAPE_SYSTEM} is not used, since the file states its own: {}", own.system.name()));
            }
            Ok(own.clone())
        }
        (None, Some(stated), _) => {
            if let Some(claimed) = claimed_unit(drawing, &stated.system) {
                warnings.push(format!("the drawing's unit is set to {}, but that of {SHAPE_SYSTEM} is used", claimed.name()));
            }
            Ok(stated.clone())
        }
        (None, None, ShapeFormat::Kml | ShapeFormat::GeoJson | ShapeFormat::Gpx) => Ok(ShapeSystem::wgs84()),
        (None, None, ShapeFormat::Shapefile) => Err(err!(
            Missing,
            "it has no .prj to give its coordinate system; put the .prj beside it, or set {SHAPE_SYSTEM:#}, such as \"CCS83-5:ftUS\" or \"NAD83\""
        )
        .in_key(keys::SHAPE_SYSTEM)),
        (None, None, ShapeFormat::Dxf | ShapeFormat::LandXml) => {
            in_zone_grid(drawing, setting.zone.ok_or_else(|| no_zone(drawing.source))?, warnings)
        }
    }
}

fn no_zone(source: ShapeFormat) -> Error {
    let file = if source == ShapeFormat::Dxf { "a DXF" } else { "this LandXML" };
    err!(Missing, "{file} does not say where on earth it lies, so its zone must be named, such as CCS83-5")
        .in_key(keys::ZONE)
}

/// The unit that a drawing claims, where that is not the system's.
fn claimed_unit(drawing: &Drawing, system: &System) -> Option<Unit> {
    let own = system.unit()?;
    let claimed = match drawing.unit? {
        DrawingUnit::Metres => Unit::Metre,
        DrawingUnit::UsSurveyFeet => Unit::UsSurveyFoot,
        DrawingUnit::Feet => system.lengths().foot.unwrap_or(Unit::InternationalFoot),
    };
    (claimed != own).then_some(claimed)
}

/// The project's unit, unless the drawing claims another and only that one puts it in the zone.
fn in_zone_grid(drawing: &Drawing, zone: &System, warnings: &mut Vec<String>) -> Result<ShapeSystem> {
    let own = zone.definition()?.unit();
    let in_unit = |unit: Unit| ShapeSystem::of(zone.in_unit(unit));
    let fits = |unit: Unit| {
        let system = in_unit(unit);
        let mut starts = drawing.shapes.iter().filter_map(|shape| shape.runs.first()?.first());
        starts.any(|corner| system.position(*corner).is_ok_and(|position| belongs(position, zone.zone)))
    };
    let setting_for = |unit: Unit| format!("\"{}:{}\"", zone.zone.map_or("", Zone::id), unit.symbol());
    let Some(claimed) = claimed_unit(drawing, zone) else {
        let other = zone.lengths().other_than(own);
        if drawing.unit.is_none() && fits(own) && fits(other) {
            warnings.push(format!(
                "it states no unit and is read in {}; if it is in {}, set {SHAPE_SYSTEM} to {}",
                own.name(),
                other.name(),
                setting_for(other)
            ));
        }
        return Ok(in_unit(own));
    };
    let both_are_feet = claimed.foot().and(own.foot()).is_some();
    ensure!(
        both_are_feet || !(fits(own) && fits(claimed)),
        Missing,
        "the drawing's unit is set to {} and the project's is {}, and it lies in the zone either way; set {SHAPE_SYSTEM:#} to {} or {}",
        claimed.name(),
        own.name(),
        setting_for(claimed),
        setting_for(own)
    );
    if fits(claimed) {
        warnings.push(format!(
            "it is read in {}, as the drawing says, and not in the project's {}",
            claimed.name(),
            own.name()
        ));
        return Ok(in_unit(claimed));
    }
    warnings.push(format!(
        "the drawing's unit is set to {}, but it fits the zone only in {}",
        claimed.name(),
        own.name()
    ));
    Ok(in_unit(own))
}

fn check_datum(source: ShapeFormat, system: &ShapeSystem, project: Datum, warnings: &mut Vec<String>) -> Result<()> {
    let frame = system.system.datum().frame();
    let name = &system.datum_name;
    if frame == project.frame() || (system.is_wgs84 && project == Datum::Natrf2022) {
        return Ok(());
    }
    // The first release took these, and a project that opened then keeps its coordinates.
    if matches!(source, ShapeFormat::Kml | ShapeFormat::GeoJson | ShapeFormat::Gpx)
        && frame == Datum::NAD83
        && system.system.grid().is_none()
    {
        let miss = if project.reduces_to_sea_level() { "100 m or more" } else { "a few meters" };
        warnings.push(format!(
            "it is on {name}, and is not shifted to {project}; the outline may be {miss} off. If its numbers are on {project} already, set {SHAPE_SYSTEM:#} to \"{project}\""
        ));
        return Ok(());
    }
    bail!(
        DatumMismatch,
        "it is on {name} and the project is on {project}, where the same numbers are other ground; export it on {project}"
    )
}
