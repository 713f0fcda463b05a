//! `fetch grids`.

use crate::base::Result;
use crate::cli::output::{Reply, Sheet, cancellably};
use crate::services::grids::{self, FetchedGrid, GridState};

/// Save NGS's NADCON5 grids (about 95 MB) in your data folder, for `--grid auto`
#[derive(clap::Args)]
#[command(after_help = "Each grid is checked against its SHA-256 digest, and one that you have already is kept.

Example:
  sitegrid fetch grids")]
pub(super) struct FetchGrids {
    /// A mirror's address, or a folder, with files.geojson [default: SITEGRID_GRID_SOURCE, or PROJ's server]
    #[arg(long, value_name = "ADDRESS | DIR")]
    source: Option<String>,
}

fn row(grid: &FetchedGrid) -> [String; 3] {
    let state = match grid.state {
        GridState::Saved => "saved",
        GridState::Kept => "already here",
        GridState::Missing => "NOT AT THE SOURCE",
    };
    [grid.step.clone(), grid.file.clone(), state.to_owned()]
}

impl FetchGrids {
    pub(super) fn run(self) -> Result<Reply> {
        let source = self.source.as_deref();
        let fetched = cancellably("Fetching grids (Ctrl+C cancels)", |progress| grids::fetch(source, progress))?;
        let mut sheet = Sheet::titled(&format!("NADCON5's grids in {}, for --grid auto", fetched.folder.display()));
        sheet.row("Source", &fetched.source);
        sheet.table(["Step", "File", "State"], 3, fetched.grids.iter().map(row));
        let missing = fetched.grids.iter().filter(|grid| grid.state == GridState::Missing);
        let warnings: Vec<String> =
            missing.map(|grid| format!("the source has no {}, or no digest for it", grid.file)).collect();
        Ok(Reply::new(sheet, &fetched)
            .with_json("warnings", &warnings)
            .warnings(&warnings)
            .failed_if(!warnings.is_empty()))
    }
}
