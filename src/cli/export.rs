//! `export`.

use super::options::{LibraryOption, flag};
use super::output::{Reply, Sheet};
use super::show;
use crate::base::Result;
use crate::deliver::{Deliverable, ExportOptions, export};
use crate::formats::Format;
use crate::measure::Unit;
use crate::project::Design;
use std::path::PathBuf;

/// Which deliverables, and where.
#[derive(clap::Args)]
pub(super) struct Selection {
    /// The project file
    pub project: PathBuf,
    /// The folder [default: PROJECT-deliverables, beside the project]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(help = format!("Only these: {} [default: the profile's]", Format::names()))]
    format: Vec<String>,
    /// Restate the same system in m, ftUS or ift; the unit is added to the files' names
    #[arg(long)]
    units: Option<String>,
}

impl Selection {
    pub(super) fn formats(&self) -> Result<Option<Vec<Format>>> {
        let parse = |name: &String| name.parse::<Format>().map_err(|error| error.at("--format"));
        let named: Vec<Format> = self.format.iter().map(parse).collect::<Result<_>>()?;
        Ok((!named.is_empty()).then(|| Format::all().filter(|format| named.contains(format)).collect()))
    }

    pub(super) fn is_for_one_project(&self) -> bool {
        self.out.is_some() || self.units.is_some()
    }

    pub(super) fn read(&self, library: &LibraryOption) -> Result<(Design, ExportOptions)> {
        let project = library.open_project(&self.project)?;
        let design = show::design(&project)?;
        let options = ExportOptions {
            folder: self.out.clone(),
            formats: self.formats()?,
            units: flag("--units", self.units.as_deref(), |name| Unit::read(name, design.system().lengths().foot))?,
            ..ExportOptions::default()
        };
        Ok((design, options))
    }
}

/// Write the deliverables, reading each definition back to prove it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid export otay.toml --out for-crew --format prj,topcon,note")]
pub(super) struct Export {
    #[command(flatten)]
    selection: Selection,
    /// Also add the Topcon entry to your own map file, keeping a backup
    #[arg(long, value_name = "USA.map")]
    into: Option<PathBuf>,
    /// Overwrite files that were edited by hand, or that state a revision which the project lacks
    #[arg(long)]
    force: bool,
}

impl Export {
    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let (design, options) = self.selection.read(library)?;
        let exported = export(&design, &ExportOptions { force: self.force, into: self.into, ..options })?;
        let mut sheet = Sheet::titled(&format!(
            "{} ({}), in {}, to {}",
            design.report.name,
            design.report.status_line(),
            exported.units.name(),
            exported.folder.display()
        ));
        let every_file = exported.files.iter().chain(&exported.refreshed);
        let width = every_file.map(|one| one.file.chars().count()).max().unwrap_or(0);
        let list = |sheet: &mut Sheet, files: &[Deliverable]| {
            for one in files {
                sheet.indented(&format!("  {:<width$}  ", one.file), &one.outcome_in_words());
            }
        };
        list(&mut sheet, &exported.files);
        if !exported.refreshed.is_empty() {
            sheet.heading("The project's other files there, which were out of date");
            list(&mut sheet, &exported.refreshed);
        }
        exported.notes.iter().for_each(|note| sheet.indented("  ", note));
        show::findings(&mut sheet, &design, false);

        Ok(Reply::new(sheet, &exported)
            .with_json("findings", design.findings())
            .warnings(design.warnings())
            .failed_if(!exported.is_complete()))
    }
}
