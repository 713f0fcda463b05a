//! `inspect`.

use super::options::{LibraryOption, flag};
use super::output::{Reply, Sheet};
use super::show;
use crate::base::{Result, text};
use crate::crs::{DatedDatum, Library, OfficeSystem, PublishedSystem, System};
use crate::deliver::{Proof, prove};
use crate::inherit::inspect::{Difference, Inspection};
use crate::measure::Unit;
use crate::present::describe;
use crate::project::Project;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Explain somebody else's coordinate system file, or say how far apart two are
#[derive(clap::Args)]
#[command(
    after_help = "It reads .prj and WKT, PROJ strings, Topcon maps, JobXML, Autodesk dictionaries, LandXML, key-in
sheets and project files. To start a project from one, use `sitegrid new PROJECT --from FILE`.

Example:
  sitegrid inspect otay-deliverables/otay.prj otay-deliverables/otay.jxl"
)]
pub(super) struct Inspect {
    /// The file, or the code or name of a published system or of one in the library
    file: PathBuf,
    /// A second file, to compare with the first
    other: Option<PathBuf>,
    /// The row to read from a Topcon map that has several
    #[arg(long, value_name = "NAME")]
    entry: Option<String>,
    /// The first file's datum, where it names none that sitegrid knows
    #[arg(long)]
    datum: Option<String>,
    /// Where to compare them, in the first file's system [default: a project's or a stand-in's site, or the middle of the zone]
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true, requires = "other")]
    at: Option<String>,
}

fn published_as(published: &PublishedSystem) -> String {
    let status = if published.is_deprecated { ", which is deprecated" } else { "" };
    format!("{}{status}", published.title())
}

/// The office's system that it equals. Several projects may share one, so the file itself comes first.
fn in_library<'a>(found: &Inspection, library: &'a Library) -> Option<&'a OfficeSystem> {
    let equals = library.own().iter().filter(|own| own.equals(&found.definition));
    equals.min_by_key(|own| (own.code != found.file, text::squash(&own.name) != text::squash(&found.name)))
}

/// An office's system stands in `code` and `published_name` where no published one does.
fn json(found: &Inspection, library: &Library) -> Value {
    let own = in_library(found, library);
    let mut json = json!(found);
    json["library"] = json!(own.map(|own| json!({ "code": own.code, "name": own.name })));
    if let (Some(own), None) = (own, found.published) {
        json["code"] = json!(own.code);
        json["published_name"] = json!(own.name);
    }
    json
}

fn print(sheet: &mut Sheet, found: &Inspection, library: &Library) {
    let own = in_library(found, library);
    sheet.heading(&format!("{}: {}.", found.file, found.summary));
    sheet.rows(
        [
            ("Format", found.format.to_owned()),
            ("Name", found.name.clone()),
            ("Published as", found.published.map_or_else(String::new, published_as)),
            (
                "Area of use",
                found
                    .published
                    .map_or_else(String::new, |published| format!("{} ({})", published.place, published.area)),
            ),
            ("In the library as", own.map_or_else(String::new, |own| format!("{} ({})", own.name, own.code))),
            ("Heights", found.vertical.unwrap_or_default().to_owned()),
            ("Datum", found.datum.clone()),
            ("Epoch", found.epoch.map_or_else(String::new, |epoch| format!("{epoch:.2}"))),
            ("Topcon datum", found.topcon_datum.map_or("", |datum| datum.advice()).to_owned()),
            ("Unit", found.units.name().to_owned()),
        ]
        .into_iter()
        .filter(|(_, value)| !value.is_empty()),
    );
    sheet.rows(describe::projection(&found.definition));
}

fn print_causes(sheet: &mut Sheet, difference: &Difference) {
    sheet.heading(&difference.summary());
    sheet.rows(difference.causes.iter().map(|cause| {
        let size = cause.size.map_or_else(String::new, |size| format!(": up to {size}"));
        (cause.cause.title(), format!("{}{size}", cause.words))
    }));
}

fn print_at_one_point(sheet: &mut Sheet, difference: &Difference, unit: Unit) {
    sheet.heading(&format!("At {:.0} they are {} apart.", difference.at, difference.distance));
    sheet.rows([
        ("Second less first", difference.shift.to_string()),
        ("Worst within 5 km", difference.worst_nearby.to_string()),
    ]);
    sheet.rows(difference.if_units_confused.map(|miss| {
        ("Their units differ", format!("the second's numbers, taken for {}, would be {miss} off", unit.name()))
    }));
}

/// `None` unless one of the two is a project, and the other is not.
fn proof_of(first: &Inspection, second: &Inspection) -> Result<Option<Proof>> {
    let (project, file) = match (first.is_project(), second.is_project()) {
        (true, false) => (first, second),
        (false, true) => (second, first),
        _ => return Ok(None),
    };
    let design = show::design(&Project::open(project.file.as_ref())?)?;
    prove(&design, file).map(Some)
}

impl Inspect {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let stated = flag("--datum", self.datum.as_deref(), DatedDatum::read)?;
        let first = Inspection::of(&library.file_for(&self.file)?, self.entry.as_deref(), stated)?;
        let mut sheet = Sheet::new();
        let systems = library.read()?;
        let Some(other) = &self.other else {
            print(&mut sheet, &first, systems);
            return Ok(Reply::new(sheet, &json(&first, systems)).warnings(&first.warnings));
        };
        let second = Inspection::of(&library.file_for(other)?, self.entry.as_deref(), None)?;
        let at = flag("--at", self.at.as_deref(), |text| {
            System::local(&first.file, first.definition.clone()).locate(text, &mut Vec::new())
        })?;
        let difference = first.difference(&second, at)?;
        let proof = proof_of(&first, &second)?;
        proof.iter().for_each(|proof| sheet.heading(&format!("{}. {}", proof.title(), proof.verdict)));
        print_causes(&mut sheet, &difference);
        print(&mut sheet, &first, systems);
        print(&mut sheet, &second, systems);
        print_at_one_point(&mut sheet, &difference, first.units);
        let named = |found: &Inspection| -> Vec<String> {
            found.warnings.iter().map(|warning| format!("{}: {warning}", found.file)).collect()
        };
        Ok(Reply::new(sheet, &json(&first, systems))
            .with_json("other", json(&second, systems))
            .with_json("difference", &difference)
            .with_json("proof", &proof)
            .warnings(&named(&first))
            .warnings(&named(&second))
            .warnings(&difference.warnings))
    }
}
