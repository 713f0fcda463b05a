//! `fetch control`.

use crate::base::{Result, paths};
use crate::cli::control;
use crate::cli::output::{Reply, Sheet, cancellably};
use crate::present::describe;
use crate::project::{ControlSearch, NearbyStation, Project};

use crate::services;
use serde_json::json;
use std::path::PathBuf;

const USUALLY_LISTED: usize = 25;

/// List NGS's horizontal control near the site, best first, or add some of it
#[derive(clap::Args)]
#[command(after_help = "Example:
  sitegrid fetch control otay.toml
  sitegrid fetch control otay.toml --add AB1234,AB1235")]
pub(super) struct FetchControl {
    /// The project file
    project: PathBuf,
    /// A mirror's address, or a folder of NGS's JSON [default: SITEGRID_CONTROL_SOURCE, or NGS's server]
    #[arg(long, value_name = "ADDRESS | DIR")]
    source: Option<String>,
    /// Add these stations to the project, near or not
    #[arg(long, value_name = "PID,PID")]
    add: Vec<String>,
    /// How far from the site point to look [default: 10 km beyond the site]
    #[arg(long, value_name = "LENGTH")]
    radius: Option<String>,
    /// List every station, and not only the best 25
    #[arg(long)]
    all: bool,
}

fn row(station: &NearbyStation) -> [String; 6] {
    let notes: Vec<&str> =
        station.in_project.then_some("in the project").into_iter().chain(station.cautions.clone()).collect();
    [
        station.pid.clone().unwrap_or_default(),
        station.name.clone(),
        describe::kilometres(station.distance),
        describe::datum_and_epoch(station.datum, station.epoch),
        station.accuracy.clone().unwrap_or_default(),
        notes.join("; "),
    ]
}

impl FetchControl {
    fn list(&self, search: &ControlSearch, stations: &[NearbyStation]) -> Sheet {
        let within = format!("within {} of the site point", describe::kilometres(search.radius));
        if stations.is_empty() {
            return Sheet::titled(&format!("No horizontal control was found {within}; --radius looks farther."));
        }
        let mut sheet = Sheet::titled(&format!("Horizontal control {within}, best first"));
        let listed = if self.all { stations.len() } else { stations.len().min(USUALLY_LISTED) };
        sheet.table(["PID", "Name", "Distance", "Datum", "Accuracy", ""], 6, stations[..listed].iter().map(row));
        if listed < stations.len() {
            sheet.line(&format!("  and {} more, which --all lists", stations.len() - listed));
        }
        sheet.heading("Scaled and hand-held positions and destroyed marks are left out.");
        sheet.line(&format!(
            "Add those that you tie to: sitegrid fetch control {} --add PID,PID",
            paths::as_argument(&self.project)
        ));
        sheet
    }

    pub(super) fn run(self) -> Result<Reply> {
        let pids = services::control::read_pids(&self.add).map_err(|error| error.at("--add"))?;
        let source = services::control::source(self.source.as_deref())?;
        let search = Project::open(&self.project)?.control_search(self.radius.as_deref())?;
        let fetched = cancellably("Fetching control (Ctrl+C cancels)", |progress| {
            services::control::stations_including(&pids, &search, &source, progress)
        })?;
        let stations = search.best_first(&fetched.entries);
        let reply = if pids.is_empty() {
            Reply::new(self.list(&search, &stations), &json!({}))
        } else {
            control::add(&self.project, &fetched.named(&pids, &source))?
        };
        Ok(reply
            .warnings(&fetched.warning)
            .with_json("partial", fetched.warning.is_some())
            .with_json("source", source.to_string())
            .with_json("units", search.units)
            .with_json("radius", search.radius.in_unit(search.units))
            .with_json("stations", &stations))
    }
}
