//! `zones`.

use super::at::Place;
use super::register::RegisterFiles;
use crate::base::Result;
use crate::cli::options::LibraryOption;
use crate::cli::output::{Reply, Sheet};
use crate::crs::zones::california;
use crate::crs::{Definition, ExistingSystem, Library, PublishedSystem, System, Zone, ZoneChoice};
use crate::formats::proj_string;
use crate::inherit::OpenedSystem;
use crate::inherit::identify::{TwinListing, Twins};
use crate::inherit::library::names;
use crate::measure::{Length, Unit, number};
use crate::present::describe;
use crate::survey::{Coefficients, LambertConstants};
use serde_json::{Value, json};
use std::path::Path;

/// List the zones, the systems that cover a place or an office's own, or show one with its constants
#[derive(clap::Args)]
#[command(after_help = "With --library and no zone, it lists the office's register of systems.

Example:
  sitegrid zones Arizona
  sitegrid zones CCS83-5
  sitegrid zones --at \"44.06, -121.31\" --elevation \"3620 ft\"")]
pub(crate) struct Zones {
    /// A zone, a California county, a state, a published system, or a project file for its own constants
    #[arg(conflicts_with_all = ["at", "html", "geojson", "output"])]
    zone: Option<String>,
    #[command(flatten)]
    place: Place,
    #[command(flatten)]
    files: RegisterFiles,
}

fn summary(zone: &Zone) -> Value {
    let definition = zone.definition();
    json!({
        "zone": zone.id(), "code": zone.code(), "name": zone.name, "title": zone.title(), "datum": definition.datum(), "units": definition.unit(),
        "projection": definition.portable().kind.name(), "provisional": zone.is_provisional(), "limits": zone.limits(),
    })
}

fn list(sheet: &mut Sheet, zones: &[&Zone]) -> Value {
    let row = |zone: &&Zone| {
        let kind = zone.definition().projection().kind.short_name();
        let name = format!("{}{}", zone.name, if zone.is_provisional() { " (provisional)" } else { "" });
        [zone.id(), zone.code(), &name, kind, zone.definition().unit().symbol()].map(str::to_owned)
    };
    if !zones.is_empty() {
        sheet.table(["Zone", "Code", "Name", "Projection", "Unit"], 5, zones.iter().map(row));
    }
    json!({ "zones": zones.iter().map(|zone| summary(zone)).collect::<Vec<_>>() })
}

/// The systems that a word matches, a row for each projection.
fn list_matching(sheet: &mut Sheet, systems: &[ExistingSystem<'_>]) -> Vec<TwinListing> {
    let row = |twins: &Twins<'_>| [twins.name(), twins.datum().to_string(), twins.codes()];
    if !systems.is_empty() {
        sheet.heading("Published systems that match; --json lists every code");
        sheet.table(["System", "Datum", "Codes"], 3, Twins::all(systems.iter().copied()).iter().map(row));
    }
    systems.iter().copied().map(TwinListing::of).collect()
}

/// In metres and in feet, side by side.
fn constants(sheet: &mut Sheet, grid: &Definition, foot: Unit) -> (Value, Value) {
    let grids = [grid.in_unit(Unit::Metre), grid.in_unit(foot)];
    let by_unit = |values: [Value; 2]| Value::from_iter([Unit::Metre, foot].map(Unit::symbol).into_iter().zip(values));
    let [Ok(metres), Ok(feet)] = grids.each_ref().map(LambertConstants::of) else {
        return (Value::Null, Value::Null);
    };
    sheet.heading("Constants");
    sheet.rows([
        ("B0", format!("{:.10}°", metres.central_parallel.degrees())),
        ("sin B0", format!("{:.12}", metres.sin_b0)),
        ("k0", format!("{:.12}", metres.k0)),
    ]);
    let lengths = |c: &LambertConstants| {
        [
            c.base_radius,
            c.central_radius,
            c.base_north,
            c.central_north,
            c.central_east,
            c.equator_radius,
            c.meridian_radius,
            c.mean_radius,
        ]
    };
    let plain = |length: Length| number::grouped(length.value(), length.unit().decimals());
    let symbols = ["Rb", "R0", "Nb", "N0", "E0", "K", "M0", "r0"]
        .into_iter()
        .zip(lengths(&metres).into_iter().zip(lengths(&feet)));
    sheet.table(
        ["", "meters", foot.name()],
        1,
        symbols.map(|(symbol, (metres, feet))| [symbol.to_owned(), plain(metres), plain(feet)]),
    );
    let constants = by_unit([json!(metres), json!(feet)]);
    let [Ok(metres), Ok(feet)] = grids.each_ref().map(Coefficients::of) else {
        return (constants, Value::Null);
    };
    let each = |c: &Coefficients| [&c.l[..], &c.g, &c.f].concat();
    let symbols = ["L1", "L2", "L3", "L4", "G1", "G2", "G3", "G4", "F1", "F2", "F3"]
        .into_iter()
        .zip(each(&metres).into_iter().zip(each(&feet)));
    let digits = |symbol: &str, value: f64| match symbol {
        "L1" => format!("{value:.4}"),
        "F1" => format!("{value:.12}"),
        "G1" => format!("{value:.9e}"),
        _ if symbol.starts_with('L') => format!("{value:.6}"),
        _ => format!("{value:.5e}"),
    };
    sheet.heading("Polynomial coefficients (NGS)");
    sheet.table(
        ["", "meters", foot.name()],
        1,
        symbols.map(|(symbol, (metres, feet))| [symbol.to_owned(), digits(symbol, metres), digits(symbol, feet)]),
    );
    (constants, by_unit([json!(metres), json!(feet)]))
}

fn in_full(
    system: &System,
    published: Option<&'static PublishedSystem>,
    matching: &[ExistingSystem<'_>],
) -> Result<Reply> {
    let grid = system.definition()?;
    let zone = system.as_zone();
    let places = zone.map(california::places_in).unwrap_or_default();
    let mut sheet = Sheet::titled(system.name());
    sheet.rows(zone.iter().flat_map(|zone| {
        [("Zone", format!("{} (NGS code {})", zone.id(), zone.code())), ("Customary limits", zone.limits().to_string())]
    }));
    sheet.rows((!places.is_empty()).then(|| ("Counties", places.join(", "))));
    if let Some(published) = published {
        let status = if published.is_deprecated { ", which is deprecated" } else { "" };
        sheet.row("Published as", format!("{}{status}", published.title()));
        sheet.row("Area of use", format!("{} ({})", published.place, published.area));
        sheet.rows(published.vertical.map(|vertical| ("Heights", vertical.to_owned())));
    }
    sheet.rows([("Datum", grid.datum().to_string()), ("Unit", grid.unit().name().to_owned())]);
    sheet.rows(describe::projection(grid));
    let (constants, coefficients) = constants(&mut sheet, grid, system.lengths().foot.unwrap_or(Unit::UsSurveyFoot));
    let systems = list_matching(&mut sheet, matching);
    let no_zone = || {
        let code = published.map(|published| published.code);
        let name = published.map_or(system.name(), |published| published.name);
        json!({ "title": system.name(), "datum": grid.datum(), "code": code, "name": name })
    };
    Ok(Reply::new(sheet, &zone.map_or_else(no_zone, summary))
        .with_json("units", grid.unit())
        .with_json("counties", places)
        .with_json("proj", proj_string::write(grid))
        .with_json("constants", constants)
        .with_json("coefficients", coefficients)
        .with_json("published", published.map(|published| TwinListing::of(ExistingSystem::Published(published))))
        .with_json("systems", systems)
        .warnings(&system.warnings))
}

/// One system if the words name one, and else the zones and systems that they match.
fn named(name: &str, library: &LibraryOption) -> Result<Reply> {
    let resolved = library.resolve(name)?;
    if resolved != name || Path::new(name).is_file() {
        let system = OpenedSystem::open(&resolved)?.system;
        return in_full(&system, system.published, &[]);
    }
    let unread = Library::default();
    let own = if names::is_unmistakable(name) { &unread } else { library.read()? };
    let matching = names::matching(own, name);
    if let Ok(choice) = ZoneChoice::read(name) {
        // A state or a county has other systems too, where a number means the one zone.
        let others = if name.contains(|c: char| c.is_ascii_digit()) { &[] } else { &matching[..] };
        return in_full(&System::of_zone(choice), PublishedSystem::with_code(name).and_then(Result::ok), others);
    }
    let zones = Zone::search(name);
    if zones.len() <= 1 {
        match OpenedSystem::open(name).and_then(|opened| in_full(&opened.system, opened.system.published, &[])) {
            Err(_) if !matching.is_empty() => {}
            settled => return settled,
        }
    }
    let mut sheet = Sheet::new();
    let json = list(&mut sheet, &zones);
    let systems = list_matching(&mut sheet, &matching);
    Ok(Reply::new(sheet, &json).with_json("systems", systems))
}

impl Zones {
    pub(crate) fn run(self, library: &LibraryOption) -> Result<Reply> {
        if let Some(name) = &self.zone {
            return named(name, library);
        }
        if let Some(reply) = self.place.run(library) {
            return reply;
        }
        let mut sheet = Sheet::new();
        let json = list(&mut sheet, &Zone::all().iter().collect::<Vec<_>>());
        if library.folder().is_none() && !self.files.are_wanted() {
            return Ok(Reply::new(sheet, &json));
        }
        // A library that is set for every run must not hide the zones.
        if library.is_flagged() || self.files.are_wanted() {
            sheet = Sheet::new();
        }
        Ok(self.files.run(sheet, library)?.with_json("zones", &json["zones"]))
    }
}
