//! `control`.

use super::output::{Reply, Sheet};
use super::show;
use crate::base::{Result, text};
use crate::formats::control::{self, MarkResult};
use crate::present::describe;
use crate::project::{ControlChanges, Project};
use itertools::Itertools;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// Add the stations in NGS datasheets, OPUS reports or NGS's JSON to a project
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid control otay.toml datasheets.txt")]
pub(super) struct Control {
    /// The project file
    project: PathBuf,
    /// Each may hold several stations; - reads what is pasted or piped in
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

fn read_one(path: &Path) -> Result<Vec<MarkResult>> {
    if path != Path::new("-") {
        return control::read_file(path);
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl+Z and Enter" } else { "Ctrl+D" };
        super::output::print_message(&format!("Paste the text, then press {end} on a new line."));
    }
    control::read_stream(io::stdin().lock()).map_err(|error| error.at("standard input"))
}

pub(super) fn read_all(paths: &[PathBuf]) -> Result<Vec<MarkResult>> {
    paths.iter().map(|path| read_one(path)).flatten_ok().collect()
}

fn print_added(sheet: &mut Sheet, changes: &ControlChanges) {
    for station in &changes.added {
        let pid = station.pid.as_ref().map_or_else(String::new, |pid| format!(" ({pid})"));
        sheet.heading(&format!("Added {}{pid}", station.name));
        sheet.row("Position", station.position.to_string());
        sheet.rows(station.datum.map(|datum| ("Datum", describe::datum_and_epoch(datum, station.epoch))));
        sheet.row("Accuracy", station.accuracy.as_deref().unwrap_or("not stated"));
        if station.opus {
            sheet.row("Source", "OPUS: your own result, and not a published reference station");
            sheet.row("Base stations", station.base_stations.as_deref().unwrap_or("not in the report"));
        }
    }
}

/// With the messages on what was not added, and exit status 1 if any station was refused.
pub(super) fn with_messages(reply: Reply, changes: &ControlChanges) -> Reply {
    let present = text::first_few(changes.present.iter().map(ToString::to_string).collect());
    let refused: Vec<String> = changes.refused.iter().map(ToString::to_string).collect();
    reply
        .messages("note", present.iter().chain(&changes.notes))
        .messages("refused", &refused)
        .warnings(&changes.warnings)
        .failed_if(!refused.is_empty())
}

/// Adds the stations and saves the project.
pub(super) fn add(path: &Path, entries: &[MarkResult]) -> Result<Reply> {
    let opened = Project::open(path)?;
    let mut project = opened.clone();
    let changes = project.add_control(entries)?;
    let findings = project.control_findings()?;
    let mut sheet = Sheet::new();
    print_added(&mut sheet, &changes);
    if project == opened {
        sheet.heading(&format!("{} is unchanged.", path.display()));
    } else {
        project.save()?;
        sheet.heading(&format!("Saved {}.", path.display()));
    }
    if !findings.is_empty() {
        sheet.heading("Findings on the control");
        findings.iter().for_each(|finding| show::finding(&mut sheet, finding));
    }
    Ok(with_messages(Reply::new(sheet, &changes).with_json("findings", &findings), &changes))
}

impl Control {
    pub(super) fn run(self) -> Result<Reply> {
        // A wrong project name should show before anything is pasted.
        Project::open(&self.project)?.check_keys()?;
        add(&self.project, &read_all(&self.files)?)
    }
}
