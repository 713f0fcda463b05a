//! NGS's stations, from its Data Explorer or from a folder of its replies.

use super::address::Address;
use super::client::{Client, Request};
use super::source::{Service, Source};
use crate::base::{Progress, Result, ensure, err, files, text};
use crate::formats::control::{self, LARGEST_FILE, MarkResult, Refusal, is_pid};
use crate::measure::number;
use crate::project::ControlSearch;
use itertools::Itertools;
use std::path::{Path, PathBuf};

const SERVICE: Service =
    Service { variable: "SITEGRID_CONTROL_SOURCE", usual_address: "https://geodesy.noaa.gov/api/nde" };
/// Each may cost a request.
const MOST_NAMED: usize = 50;

pub(crate) fn source(given: Option<&str>) -> Result<Source> {
    Source::choose(given, &SERVICE)
}

/// `None` if the server has no such page.
fn ask(client: &mut Client, address: &Address) -> Result<Option<Vec<MarkResult>>> {
    let download = client.get(&Request { address, range: None, largest: LARGEST_FILE, is_counted: true })?;
    let entries = download.map(|download| control::read_json(&download.bytes)).transpose();
    entries.map_err(|error| err!(Network, "{error}; check the source").at(address))
}

fn read_folder(folder: &Path) -> Result<Vec<MarkResult>> {
    let listed = std::fs::read_dir(folder).map_err(|cause| files::explain(folder, "read", &cause))?;
    // A copy of the server's own layout keeps its reply under the name of the query.
    let is_reply = |path: &PathBuf| {
        path.is_file()
            && (path.ends_with("radial") || path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json")))
    };
    let replies: Vec<PathBuf> = listed.flatten().map(|entry| entry.path()).filter(is_reply).sorted().collect();
    ensure!(!replies.is_empty(), NotFound, "{} holds no .json file of NGS's stations", folder.display());
    let read = |path: &PathBuf| {
        control::read_json(&files::read(path, LARGEST_FILE)?).map_err(|error| error.at(path.display()))
    };
    replies.iter().map(read).flatten_ok().collect()
}

/// What the source has for the search. A folder gives all of its stations.
pub(crate) fn stations_near(search: &ControlSearch, source: &Source, progress: &Progress) -> Result<Vec<MarkResult>> {
    let server = match source {
        Source::Folder(folder) => return read_folder(folder),
        Source::Web(server) => server,
    };
    let latitude = number::trimmed(search.centre.latitude.degrees(), 6);
    let longitude = number::trimmed(search.centre.longitude.degrees(), 6);
    let kilometres = (search.radius.metres() / 1000.0).ceil();
    let address = server.join(&format!("/radial?lat={latitude}&lon={longitude}&radius={kilometres}"))?;
    let entries = ask(&mut Client::new(progress)?, &address)?;
    entries.ok_or_else(|| err!(Network, "the server has no such page (404); check the source").at(&address))
}

/// PIDs as people type them, each once.
pub(crate) fn read_pids(given: &[String]) -> Result<Vec<String>> {
    let words = given.iter().flat_map(|list| list.split([',', ' '])).filter(|word| !word.is_empty());
    let pids: Vec<String> = words.map(str::to_uppercase).unique().collect();
    for pid in &pids {
        ensure!(is_pid(pid), "\"{}\" is not a PID, which is two letters and four digits", text::excerpt(pid));
    }
    ensure!(pids.len() <= MOST_NAMED, TooLarge, "{} stations are named, and the most is {MOST_NAMED}", pids.len());
    Ok(pids)
}

fn with_pid(entries: &[MarkResult], pid: &str) -> Option<MarkResult> {
    let has_it = |entry: &&MarkResult| {
        entry.as_ref().map_or_else(|refusal| &refusal.pid, |mark| &mark.pid).as_deref() == Some(pid)
    };
    entries.iter().find(has_it).cloned()
}

/// One that is not among those `at_hand` is asked for by itself: an OPUS point's base stations lie far off.
pub(crate) fn stations_named(
    pids: &[String],
    at_hand: &[MarkResult],
    source: &Source,
    progress: &Progress,
) -> Result<Vec<MarkResult>> {
    let mut client = Client::new(progress)?;
    let mut entries = Vec::new();
    for pid in pids {
        let found = match (with_pid(at_hand, pid), source) {
            (None, Source::Web(server)) => {
                let reply = ask(&mut client, &server.join(&format!("/pid?pid={pid}"))?)?;
                with_pid(&reply.unwrap_or_default(), pid)
            }
            (found, _) => found,
        };
        let reason = format!("{source} has no station with this PID");
        entries.push(found.unwrap_or_else(|| Err(Refusal { name: pid.clone(), pid: Some(pid.clone()), reason })));
    }
    Ok(entries)
}
