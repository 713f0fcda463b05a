//! Adding the stations that a file states to a project's `[[control]]` tables.

use crate::base::setting::{REVISE, STATIONS};
use crate::base::{Key, Result, bail, ensure, keys, text};
use crate::crs::{DatedDatum, Datum, System};
use crate::formats::control::{Mark, MarkResult, Origin, Refusal};
use crate::measure::{Length, Position, number};
use crate::project::Project;
use crate::project::inputs::stations::{self, MOST_STATIONS};
use crate::project::inputs::{Inputs, zone_system};
use crate::project::record::{OPUS, Station};
use crate::rules::Finding;
use serde::Serialize;

/// Two values for one mark agree within this.
const AGREEMENT: Length = Length::from_metres(0.01);
/// Without both PIDs, positions this near are one mark, on two realizations or from two sessions.
const ONE_MARK: Length = Length::from_metres(1.0);
/// The same, for two that have one name.
const ONE_NAMED_MARK: Length = Length::from_metres(10.0);
const CONTROL_KEYS: [&str; 3] = [keys::CONTROL, keys::DATUM.path(), keys::EPOCH.path()];

/// What became of each station.
#[derive(Debug, Default, Serialize)]
pub(crate) struct ControlChanges {
    pub added: Vec<Station>,
    /// Those that the project has already.
    pub present: Vec<Refusal>,
    pub refused: Vec<Refusal>,
    /// What else was written into the project.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

fn station_of(mark: &Mark) -> Station {
    let base_stations = match &mark.origin {
        Origin::Opus { base_stations } if !base_stations.is_empty() => Some(base_stations.join("; ")),
        _ => None,
    };
    Station {
        name: mark.name.clone(),
        pid: mark.pid.clone(),
        position: mark.position,
        geographic: None,
        accuracy: mark.accuracy.map(|accuracy| accuracy.to_string()),
        datum: Some(mark.dated.datum),
        epoch: mark.dated.epoch,
        opus: mark.origin != Origin::Published,
        base_stations,
    }
}

fn values_of(station: &Station) -> Vec<(Key, String)> {
    let values = [
        (keys::STATION_NAME, Some(station.name.clone())),
        (keys::STATION_PID, station.pid.clone()),
        (keys::STATION_POSITION, Some(station.position.unmarked(5))),
        (keys::STATION_ACCURACY, station.accuracy.clone()),
        (keys::STATION_DATUM, station.datum.map(|datum| datum.to_string())),
        (keys::STATION_EPOCH, station.epoch.map(|epoch| number::fixed(epoch, 2))),
        (keys::STATION_SOURCE, station.opus.then(|| OPUS.to_owned())),
        (keys::BASE_STATIONS, station.base_stations.clone()),
    ];
    values.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

/// The station that is this same mark, and how far from it.
pub(super) fn same_mark<'a>(stations: &'a [Station], mark: &Mark) -> Option<(&'a Station, Length)> {
    stations.iter().find_map(|station| {
        let apart = mark.dated.datum.ellipsoid().geodesic(station.position, mark.position).0;
        let is_same = match station.pid.as_ref().zip(mark.pid.as_ref()) {
            Some((own, other)) => own.eq_ignore_ascii_case(other) || apart < stations::ONE_PLACE,
            None if station.name.eq_ignore_ascii_case(&mark.name) => apart < ONE_NAMED_MARK,
            None => apart < ONE_MARK,
        };
        is_same.then_some((station, apart))
    })
}

/// NGS has many marks of one name, and a project's names must differ.
fn free_name(stations: &[Station], mark: &Mark) -> String {
    let with_pid = mark.pid.iter().map(|pid| format!("{} {pid}", mark.name));
    let numbered = (2..).map(|count| format!("{} {count}", mark.name));
    let mut names = [mark.name.clone()].into_iter().chain(with_pid).chain(numbered);
    names.find(|name| stations.iter().all(|other| !other.name.eq_ignore_ascii_case(name))).unwrap_or_default()
}

/// The warnings about a mark that can serve in this zone.
fn admit(mark: &Mark, zone: &System) -> Result<Vec<String>> {
    stations::check_frame(mark.dated.datum, zone)?;
    let mut warnings: Vec<String> = mark.cautions.iter().map(|caution| (*caution).to_owned()).collect();
    if !zone.is_plausible(mark.position) {
        bail!(OutsideArea, "at {:.0} it is far outside {}", mark.position, zone.name());
    }
    zone.place(Position::Geographic { position: mark.position, unsigned: false }, &mut warnings)?;
    if mark.accuracy.is_none() {
        warnings.push(format!("no accuracy is stated for it; add one to its {STATIONS} table"));
    }
    if mark.dated.epoch.is_none() && mark.dated.datum.frame() == Datum::NAD83 {
        warnings.push("no epoch is stated for it; see its full datasheet".to_owned());
    }
    Ok(warnings)
}

impl ControlChanges {
    /// A line for each thing that happened.
    pub(crate) fn in_words(&self) -> Vec<String> {
        let added = self.added.iter().map(|station| format!("Added {}", station.name));
        let not_added = self.present.iter().chain(&self.refused).map(Refusal::to_string);
        added.chain(not_added).chain(self.notes.iter().chain(&self.warnings).cloned()).collect()
    }

    fn have_already(&mut self, mark: &Mark, own: &Station, apart: Length) {
        self.present.push(mark.refused(format!("the project has it already, as {}", own.name)));
        if apart > AGREEMENT || (own.opus && mark.origin == Origin::Published) {
            self.warnings.push(format!(
                "{} is {apart} from the project's {}, which was kept; to take the new values, remove that station first",
                mark.label(),
                own.name
            ));
        }
    }

    fn check_any_served(&self) -> Result<()> {
        if self.added.is_empty() && self.present.is_empty() {
            let reasons = text::first_few(self.refused.iter().map(Refusal::to_string).collect());
            bail!("no station was added\n  {}", reasons.join("\n  "));
        }
        Ok(())
    }
}

impl Project {
    /// Adds the stations that can serve, and saves nothing. If none can, that is an error.
    pub(crate) fn add_control(&mut self, entries: &[MarkResult]) -> Result<ControlChanges> {
        let inputs = self.inputs_at_sea_level()?;
        let zone = zone_system(inputs.zone, &inputs.grid);
        let mut stations = inputs.control.clone();
        let mut changes = ControlChanges::default();
        let mut serving: Vec<&Mark> = Vec::new();
        changes.refused.extend(entries.iter().filter_map(|entry| entry.as_ref().err().cloned()));
        for mark in entries.iter().flatten() {
            match (admit(mark, &zone), same_mark(&stations, mark)) {
                (Err(error), _) => changes.refused.push(mark.refused(error.marked())),
                (Ok(_), Some((own, apart))) => {
                    changes.have_already(mark, own, apart);
                    serving.extend((apart <= AGREEMENT).then_some(mark));
                }
                (Ok(warnings), None) => {
                    ensure!(
                        stations.len() < MOST_STATIONS,
                        TooLarge,
                        "a project holds at most {MOST_STATIONS} stations; give only those that the survey ties to"
                    );
                    changes.warnings.extend(warnings.iter().map(|warning| format!("{}: {warning}", mark.label())));
                    let station = Station { name: free_name(&stations, mark), ..station_of(mark) };
                    stations.push(station.clone());
                    changes.added.push(station);
                    serving.push(mark);
                }
            }
        }
        changes.check_any_served()?;
        let before = self.text.clone();
        self.add_stations(changes.added.iter().map(values_of))?;
        changes.notes = self.fill_datum(&inputs, &serving)?;
        if self.is_published() && self.text != before {
            changes.warnings.push(
                format!("the project is published, and that revision still governs with the stations that it had; {REVISE} adopts this change, and until then `check` reports it"),
            );
        }
        Ok(changes)
    }

    /// Fills `datum` and `epoch` where the project states none, from the first mark that suits. Says what it set.
    pub(super) fn fill_datum(&mut self, inputs: &Inputs, marks: &[&Mark]) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        let mut datum = inputs.grid.datum();
        let is_open = datum == Datum::NAD83 && self.value(keys::DATUM)?.trim().is_empty();
        if let Some(first) = marks.first().filter(|_| is_open) {
            datum = first.dated.datum;
            self.set(keys::DATUM, &datum.to_string())?;
            notes.push(format!("the project's datum is now {datum}, from {}", first.label()));
        }
        let epoch_on_datum =
            |DatedDatum { datum: own, epoch }: DatedDatum| epoch.filter(|_| own.pass_to(datum) == Ok(None));
        let dated = marks.iter().find_map(|mark| Some((mark, epoch_on_datum(mark.dated)?)));
        if let Some((mark, epoch)) = dated.filter(|_| inputs.epoch.is_none()) {
            self.set(keys::EPOCH, &number::fixed(epoch, 2))?;
            notes.push(format!("the project's epoch is now {epoch:.2}, from {}", mark.label()));
        }
        Ok(notes)
    }

    /// The failed rules on the stations, the datum and the epoch. None of them needs an elevation.
    pub(crate) fn control_findings(&self) -> Result<Vec<Finding>> {
        let mut findings = self.design_at_sea_level()?.report.findings;
        findings
            .retain(|finding| !finding.passed && finding.key.as_deref().is_some_and(|key| CONTROL_KEYS.contains(&key)));
        Ok(findings)
    }
}
