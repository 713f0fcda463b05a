//! `fetch`.

use super::fetch_control::FetchControl;
use super::fetch_grids::FetchGrids;
use super::fetch_terrain::FetchTerrain;
use crate::base::Result;
use crate::cli::output::Reply;

/// Download public data for a project; no other command uses the network
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sitegrid fetch terrain otay.toml")]
pub(crate) struct Fetch {
    #[command(subcommand)]
    data: Data,
}

#[derive(clap::Subcommand)]
enum Data {
    Terrain(FetchTerrain),
    Grids(FetchGrids),
    Control(FetchControl),
}

impl Fetch {
    pub(crate) fn run(self) -> Result<Reply> {
        match self.data {
            Data::Terrain(command) => command.run(),
            Data::Grids(command) => command.run(),
            Data::Control(command) => command.run(),
        }
    }
}
