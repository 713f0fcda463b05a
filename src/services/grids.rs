//! NADCON5's grids, saved in the user's data folder once their digests are proved.

use super::client::{Client, Request};
use super::source::{Service, Source};
use crate::base::files::{self, MEGABYTE};
use crate::base::setting::SHIFT_GRID;
use crate::base::{ErrorKind, Progress, Result, StagedFile, ensure, err, text};
use crate::grids::{NADCON_STEPS, NadconStep, user_grid_folder};
use serde::Serialize;
use serde_json::Value;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

const SERVICE: Service = Service { variable: "SITEGRID_GRID_SOURCE", usual_address: "https://cdn.proj.org" };
const LIST: &str = "files.geojson";
const LARGEST_LIST: u64 = 16 * MEGABYTE;
/// All five come to about 95 MB.
const LARGEST_GRID: u64 = 128 * MEGABYTE;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum GridState {
    Saved,
    /// It was there already, with the right digest.
    Kept,
    /// The source does not list it, or does not have it.
    Missing,
}

#[derive(Serialize)]
pub(crate) struct FetchedGrid {
    pub step: String,
    pub file: String,
    pub state: GridState,
}

#[derive(Serialize)]
pub(crate) struct FetchedGrids {
    pub source: String,
    pub folder: PathBuf,
    pub grids: Vec<FetchedGrid>,
    pub bytes_downloaded: u64,
}

/// Each listed file's SHA-256, in lower case, by its name.
pub(crate) fn read_digests(list: &[u8]) -> Result<HashMap<String, String>> {
    let list: Value = serde_json::from_str(&text::decode(list)?).map_err(|cause| err!("it is not JSON ({cause})"))?;
    let features = list["features"].as_array().ok_or_else(|| err!("it is not PROJ's list of files"))?;
    let entry = |feature: &Value| {
        let properties = &feature["properties"];
        Some((properties["name"].as_str()?.to_owned(), properties["sha256sum"].as_str()?.to_lowercase()))
    };
    Ok(features.iter().filter_map(entry).collect())
}

fn digest_of(bytes: &[u8]) -> String {
    let digest = ring::digest::digest(&ring::digest::SHA256, bytes);
    digest.as_ref().iter().map(|byte| format!("{byte:02x}")).collect()
}

struct Fetcher<'a> {
    source: &'a Source,
    client: Client,
    progress: &'a Progress,
}

impl Fetcher<'_> {
    /// `None` if the source has no such file.
    fn get(&mut self, name: &str, largest: u64) -> Result<Option<Vec<u8>>> {
        self.progress.check_cancelled()?;
        match self.source {
            Source::Folder(folder) => {
                let path = folder.join(name);
                path.exists().then(|| files::read(&path, largest)).transpose()
            }
            Source::Web(address) => {
                let address = address.join(&format!("/{name}"))?;
                let request = Request { address: &address, range: None, largest, is_counted: true };
                Ok(self.client.get(&request)?.map(|download| download.bytes))
            }
        }
    }

    fn digests(&mut self) -> Result<HashMap<String, String>> {
        let source = self.source;
        let list = self.get(LIST, LARGEST_LIST)?.ok_or_else(|| {
            err!(
                NotFound,
                "{source} has no {LIST}, so its grids cannot be checked; check the source. A folder that you trust can be given to {SHIFT_GRID} as it is"
            )
        })?;
        read_digests(&list).map_err(|error| err!(Network, "{LIST} at {source}: {error}; check the source"))
    }

    fn save(&mut self, name: &str, digest: &str, folder: &Path) -> Result<GridState> {
        let target = folder.join(name);
        if files::read(&target, LARGEST_GRID).is_ok_and(|held| digest_of(&held) == digest) {
            return Ok(GridState::Kept);
        }
        // A folder that cannot be written shows before the download, not after it.
        let mut staged = StagedFile::begin(&target, &[])?;
        let Some(bytes) = self.get(name, LARGEST_GRID)? else { return Ok(GridState::Missing) };
        ensure!(
            digest_of(&bytes) == digest,
            Network,
            "{name} from {} does not have the SHA-256 digest that {LIST} gives, so it was not saved; try again, or check the source",
            self.source
        );
        staged.append(&bytes)?;
        staged.sync()?;
        staged.replace()?;
        Ok(GridState::Saved)
    }

    fn save_all(&mut self, folder: &Path) -> Result<Vec<FetchedGrid>> {
        let digests = self.digests()?;
        let one = |step: &NadconStep| {
            let file = step.file_name();
            let state = match digests.get(&file) {
                Some(digest) => self.save(&file, digest, folder)?,
                None => GridState::Missing,
            };
            Ok(FetchedGrid { step: step.title(), file, state })
        };
        NADCON_STEPS.iter().map(one).collect()
    }
}

/// Each grid is saved as it comes, so that a second run takes up where a broken one stopped.
pub(crate) fn fetch(given_source: Option<&str>, progress: &Progress) -> Result<FetchedGrids> {
    let source = Source::choose(given_source, &SERVICE)?;
    let folder = user_grid_folder()?;
    let mut fetcher = Fetcher { source: &source, client: Client::new(progress)?, progress };
    let grids = fetcher.save_all(&folder).map_err(|error| match error.kind() {
        ErrorKind::Cancelled => err!(Cancelled, "it was cancelled; any grid that had come whole is kept"),
        _ => error,
    })?;
    ensure!(
        grids.iter().any(|grid| grid.state != GridState::Missing),
        NotFound,
        "{source} has none of NADCON5's grids with a digest in {LIST}; check the source"
    );
    Ok(FetchedGrids { source: source.to_string(), folder, grids, bytes_downloaded: fetcher.client.bytes_received })
}
