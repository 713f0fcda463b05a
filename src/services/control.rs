//! NGS's stations, from its Data Explorer or from a folder of its replies.

use super::address::Address;
use super::client::{Client, Request};
use super::source::{Service, Source};
use crate::base::{ErrorKind, Progress, Result, ensure, err, files, text};
use crate::crs::Area;
use crate::formats::control::{self, LARGEST_FILE, MarkResult, Refusal, is_pid};
use crate::geodesy::plane::{LocalPlane, Xy};
use crate::measure::{Angle, number};
use crate::project::ControlSearch;
use itertools::Itertools;
use std::path::{Path, PathBuf};
use std::time::Duration;

const SERVICE: Service =
    Service { variable: "SITEGRID_CONTROL_SOURCE", usual_address: "https://geodesy.noaa.gov/api/nde" };
/// Each may cost a request.
const MOST_NAMED: usize = 50;
/// The server cuts a reply at this many marks, and does not say so.
const MOST_IN_A_REPLY: usize = 500;
/// Enough for about 10,000 marks.
const MOST_REQUESTS: usize = 64;
const PATIENCE: Duration = Duration::from_secs(60);

/// What a search found.
#[derive(Default)]
pub(crate) struct Nearby {
    pub entries: Vec<MarkResult>,
    /// Why the list may lack some stations, if it may.
    pub warning: Option<String>,
}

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
pub(crate) fn stations_near(search: &ControlSearch, source: &Source, progress: &Progress) -> Result<Nearby> {
    let server = match source {
        Source::Folder(folder) => return Ok(Nearby { entries: read_folder(folder)?, warning: None }),
        Source::Web(server) => server,
    };
    let mut client = Client::waiting(PATIENCE, progress)?;
    let [latitude, longitude] = [search.centre.latitude, search.centre.longitude].map(degrees);
    let metres = search.radius.metres().ceil();
    let address = server.join(&format!("/radial?lat={latitude}&lon={longitude}&radius={metres}&units=METER"))?;
    let mut entries = ask_for_list(&mut client, &address)?;
    if entries.len() < MOST_IN_A_REPLY {
        return Ok(Nearby { entries, warning: None });
    }
    let cause = match ask_by_parts(&mut client, server, search, &mut entries) {
        Ok(true) => None,
        Ok(false) => Some(format!("{MOST_REQUESTS} requests did not cover the area")),
        Err(error) if error.kind() == ErrorKind::Network => {
            Some(format!("asking for the area in parts failed ({error})"))
        }
        Err(error) => return Err(error),
    };
    let warning = cause.map(|cause| {
        format!("the list is partial: the server sends at most {MOST_IN_A_REPLY} marks at once, and {cause}. Search a smaller radius")
    });
    Ok(Nearby { entries, warning })
}

fn degrees(angle: Angle) -> String {
    number::trimmed(angle.degrees(), 6)
}

fn ask_for_list(client: &mut Client, address: &Address) -> Result<Vec<MarkResult>> {
    ask(client, address)?
        .ok_or_else(|| err!(Network, "the server has no such page (404); check the source").at(address))
}

/// A part of the search, in metres east and north of its centre.
#[derive(Clone, Copy)]
struct Square {
    middle: Xy,
    half_side: f64,
}

impl Square {
    fn quarters(self) -> [Self; 4] {
        let half_side = self.half_side / 2.0;
        [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].map(|(east, north)| Self {
            middle: self.middle + Xy { x: east * half_side, y: north * half_side },
            half_side,
        })
    }

    fn distance(self) -> f64 {
        let beyond = |middle: f64| (middle.abs() - self.half_side).max(0.0);
        beyond(self.middle.x).hypot(beyond(self.middle.y))
    }

    /// A metre wider, so that a mark on a line between two is in both.
    fn area(self, local_plane: LocalPlane) -> Area {
        let corner = |reach: f64| local_plane.position(self.middle + Xy { x: reach, y: reach });
        Area::around(&[corner(-self.half_side - 1.0), corner(self.half_side + 1.0)])
    }
}

/// Quarters each part whose reply is cut, the nearest first. False if the requests ran out.
fn ask_by_parts(
    client: &mut Client,
    server: &Address,
    search: &ControlSearch,
    entries: &mut Vec<MarkResult>,
) -> Result<bool> {
    // The local plane is not true to scale far from its centre.
    let reach = search.radius.metres() * (1.01 + search.radius.metres() / 2e6);
    let mut waiting = Square { middle: Xy::default(), half_side: reach }.quarters().to_vec();
    for _ in 1..MOST_REQUESTS {
        waiting.sort_by(|a, b| b.distance().total_cmp(&a.distance()));
        let Some(square) = waiting.pop() else { break };
        let area = square.area(LocalPlane::at(search.centre));
        let [south, north, west, east] = [area.south, area.north, area.west, area.east].map(degrees);
        let address = server.join(&format!("/bounds?minlat={south}&maxlat={north}&minlon={west}&maxlon={east}"))?;
        let found = ask_for_list(client, &address)?;
        if found.len() >= MOST_IN_A_REPLY {
            waiting.extend(square.quarters().into_iter().filter(|quarter| quarter.distance() <= reach));
        }
        entries.extend(found);
    }
    Ok(waiting.is_empty())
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

/// A list that holds these stations, if the source has them. The search is made only with no PID, or for a
/// mirror that knows none.
pub(crate) fn stations_including(
    pids: &[String],
    search: &ControlSearch,
    source: &Source,
    progress: &Progress,
) -> Result<Nearby> {
    let Source::Web(server) = source else { return stations_near(search, source, progress) };
    let mut client = Client::waiting(PATIENCE, progress)?;
    let replies = pids.iter().map(|pid| ask(&mut client, &server.join(&format!("/pid?pid={pid}"))?));
    let replies: Vec<Option<Vec<MarkResult>>> = replies.collect::<Result<_>>()?;
    if replies.iter().all(Option::is_none) {
        return stations_near(search, source, progress);
    }
    Ok(Nearby { entries: replies.into_iter().flatten().flatten().collect(), warning: None })
}

impl Nearby {
    /// Each station, or why it is not taken.
    pub(crate) fn named(&self, pids: &[String], source: &Source) -> Vec<MarkResult> {
        let lacking = |pid: &String| {
            Err(Refusal {
                name: pid.clone(),
                pid: Some(pid.clone()),
                reason: format!("{source} has no station with this PID"),
            })
        };
        pids.iter().map(|pid| with_pid(&self.entries, pid).unwrap_or_else(|| lacking(pid))).collect()
    }
}
