//! `fetch terrain`.

use crate::base::files::MEGABYTE;
use crate::base::{Progress, Result, keys};
use crate::cli::output::{Reply, Sheet, cancellably};
use crate::cli::show;
use crate::measure::number;
use crate::present::describe;
use crate::project::Project;
use crate::services::terrain::{self, Attached, DownloadedTerrain};
use std::path::PathBuf;

/// Save the site's terrain from USGS 3DEP beside the project, and set `terrain`
#[derive(clap::Args)]
#[command(after_help = "Ctrl+C cancels, and leaves the project as it was.

Example:
  sitegrid fetch terrain otay.toml")]
pub(super) struct FetchTerrain {
    /// The project file
    project: PathBuf,
    /// A mirror's address, or a folder of tiles [default: SITEGRID_TERRAIN_SOURCE, or USGS's server]
    #[arg(long, value_name = "ADDRESS | DIR")]
    source: Option<String>,
}

fn size(bytes: u64) -> String {
    if bytes < MEGABYTE {
        format!("{} KB", bytes.div_ceil(1024))
    } else {
        format!("{} MB", number::fixed(bytes as f64 / MEGABYTE as f64, 1))
    }
}

fn print(terrain: &DownloadedTerrain, attached: &Attached) -> Result<Sheet> {
    let Attached { project, design, file, .. } = attached;
    let report = &design.report;
    let saved = size(terrain.geotiff.len() as u64);
    let mut sheet =
        Sheet::titled(&format!("Saved {file} ({saved}), and set it as the terrain of {}.", project.path().display()));
    sheet.row("Source", &terrain.source);
    sheet.row("Tiles", terrain.tiles.join(", "));
    if terrain.bytes_downloaded > 0 {
        sheet.row("Downloaded", size(terrain.bytes_downloaded));
    }
    if !terrain.missing_tiles.is_empty() {
        let cause = if terrain.gap_note.is_some() { "a gap at the source" } else { "all sea, or not at the source" };
        sheet.row("No tile for", format!("{} ({cause})", terrain.missing_tiles.join(", ")));
    }
    sheet.row("Site covered", describe::percent(report.site.coverage));
    sheet.row("Relief", report.site.height_range.brief(0));
    sheet.row(
        "At the site point",
        attached.at_site_point.map_or_else(|| "no height".to_owned(), |height| height.brief(1)),
    );
    let is_derived = project.value(keys::ELEVATION)?.is_empty() && report.revision.is_none();
    let origin = if is_derived { "the terrain's mean, since the project gives none" } else { "the project's own" };
    sheet.row("Elevation in use", format!("{:.2} ({origin})", report.site.elevation));
    sheet.row("System", describe::headline(report));
    sheet.heading(&format!("Distortion {}", report.site.basis));
    sheet.rows(describe::distortion(&report.distortion));
    show::findings(&mut sheet, design, false);
    Ok(sheet)
}

impl FetchTerrain {
    fn fetch(&self, progress: &Progress) -> Result<(DownloadedTerrain, Attached)> {
        let source = terrain::source(self.source.as_deref())?;
        let terrain = terrain::download(&Project::open(&self.project)?.site_outline()?, &source, progress)?;
        // Opened again, so that an edit made during a long download is kept.
        let attached = terrain::attach(&Project::open(&self.project)?, &terrain, progress)?;
        Ok((terrain, attached))
    }

    pub(super) fn run(self) -> Result<Reply> {
        let (terrain, mut attached) =
            cancellably("Fetching terrain (Ctrl+C cancels)", |progress| self.fetch(progress))?;
        let sheet = print(&terrain, &attached)?;
        attached.project.save_after(|| attached.staged_terrain.replace())?;
        let report = &attached.design.report;
        Ok(Reply::new(sheet, &terrain)
            .with_json("file", &attached.file)
            .with_json("units", report.units)
            .with_json("coverage", report.site.coverage)
            .with_json("elevation", report.site.elevation)
            .with_json("elevation_at_site_point", attached.at_site_point)
            .with_json("distortion", &report.distortion)
            .with_json("findings", &report.findings)
            .with_json("notes", &attached.notes)
            .with_json("warnings", &report.warnings)
            .messages("note", &attached.notes)
            .warnings(&report.warnings))
    }
}
