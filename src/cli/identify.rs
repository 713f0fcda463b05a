//! `identify`.

use super::options::{FileOptions, LibraryOption, place};
use super::output::{Reply, Sheet};
use crate::base::{Result, ensure};
use crate::inherit::identify::{GroundScale, Match, UnknownCoordinates, identify, lengths_at};
use crate::measure::{LatLon, Length, LengthReader, Unit, number};
use itertools::Itertools;
use serde_json::json;
use std::path::Path;

/// The text shows this many, and the JSON all.
const MOST_GROUPS: usize = 6;
const FARTHEST: Length = Length::from_metres(1_000_000.0);

/// Find which systems, in which unit, put a drawing's coordinates near a place
#[derive(clap::Args)]
#[command(after_help = "Every unit is tried unless the coordinates state one, and so are swapped axes. To find a
ground scale, give one point, and for --near that same point as closely as you can.

Example:
  sitegrid identify \"1778426.08, 6318184.95\" --near \"32.55, -117.05\"
  sitegrid identify points.csv --near \"32.55, -117.05\"")]
pub(super) struct Identify {
    /// A northing and easting, in quotes, or a point file; - is standard input
    #[arg(value_name = "COORDINATES | FILE", allow_hyphen_values = true)]
    coordinates: String,
    /// Roughly where they are, as a town or a latitude and longitude
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    near: String,
    /// How far from there they may be
    #[arg(long, value_name = "LENGTH", default_value = "100 km")]
    within: String,
    #[command(flatten)]
    reading: FileOptions,
}

fn distance(metres: f64) -> String {
    if metres < 1000.0 { format!("{metres:.1} m") } else { format!("{} km", number::grouped(metres / 1000.0, 1)) }
}

/// One projection in one unit, by its likeliest code.
fn row(twins: &[&Match]) -> [String; 5] {
    let first = twins[0];
    let notes = [
        (first.listing.in_library, "library".to_owned()),
        (first.listing.deprecated, "deprecated".to_owned()),
        (first.restated, "not published in this unit".to_owned()),
        (!first.in_area, "outside its area".to_owned()),
        (twins.len() > 1, format!("{} more code(s)", twins.len() - 1)),
    ];
    let notes = notes.into_iter().filter(|(applies, _)| *applies).map(|(_, words)| words).join("; ");
    let listing = &first.listing;
    [listing.code.clone(), listing.name.clone(), listing.units.to_string(), distance(first.distance_m), notes]
}

fn ground_scale(one: &Match, scale: GroundScale) -> String {
    let suits = scale.elevation.map_or_else(
        || "It suits no elevation here, so it may have been applied upside down".to_owned(),
        |elevation| format!("It suits an elevation of about {}", elevation.brief(0)),
    );
    format!(
        "The miss looks like a ground scale about the origin: {} times {} (ground to grid {}) leaves only {}. {suits}. Each {} of error in --near changes it by 1 ppm; `sitegrid recover` finds it exactly from known points.",
        one.listing.code,
        number::fixed(scale.grid_to_ground, 7),
        number::fixed(1.0 / scale.grid_to_ground, 7),
        scale.remaining.brief(1),
        scale.length_per_ppm.brief(1)
    )
}

fn print_group(sheet: &mut Sheet, mut group: Vec<&Match>) {
    group.sort_by_key(|one| one.unlikelihood());
    let first = group[0];
    let swapped = if first.swapped { ", with northing and easting swapped" } else { "" };
    sheet.heading(&format!("{}. {} away, at {:.2}{swapped}", first.group, distance(first.distance_m), first.position));
    let twins_of = |variant: usize| group.iter().copied().filter(|one| one.variant == variant).collect::<Vec<_>>();
    let rows = group.iter().map(|one| one.variant).unique().map(|variant| row(&twins_of(variant)));
    sheet.table(["Code", "System", "Unit", "Away", ""], 5, rows);
    if group.len() > 1 {
        sheet.indented("  ", "These cannot be told apart by a rough place; check a known monument.");
    }
    if let Some(shift) = first.other_foot_moves {
        sheet.indented("  ", &format!("In the other foot, the point moves by {}.", shift.brief(2)));
    }
    if let Some(words) = group.iter().find_map(|one| Some(ground_scale(one, one.ground_scale?))) {
        sheet.indented("  ", &words);
    }
}

fn print(drawing: &UnknownCoordinates, near: LatLon, within: Length, matches: &[Match]) -> Sheet {
    let point = drawing.readings[0];
    let [north, east] = [point.north, point.east].map(|length| number::grouped(length.value(), 2));
    let middle = if drawing.points > 1 { format!(" (the middle of {} points)", drawing.points) } else { String::new() };
    let reach = distance(within.metres());
    let mut sheet = Sheet::titled(&format!("Systems that put N {north} E {east}{middle} within {reach} of {near:.0}"));
    if matches.is_empty() {
        let unit = if drawing.readings.len() < Unit::ALL.len() { "leave out the unit, " } else { "" };
        sheet.line(&format!(
            "None. Check --near, {unit}or widen --within. The drawing may be in a local system: --library adds your office's, and `sitegrid recover` finds one from known points."
        ));
    }
    let groups = matches.iter().map(|one| one.group).max().unwrap_or(0);
    for group in 1..=groups.min(MOST_GROUPS) {
        print_group(&mut sheet, matches.iter().filter(|one| one.group == group).collect());
    }
    if groups > MOST_GROUPS {
        sheet.heading(&format!("{} more land farther off; --json lists every code.", groups - MOST_GROUPS));
    }
    sheet
}

impl Identify {
    fn drawing(&self) -> Result<UnknownCoordinates> {
        let path = Path::new(&self.coordinates);
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        let has_file_ending = ending.starts_with(char::is_alphabetic) && !ending.contains(' ');
        if self.coordinates == "-" || path.exists() || has_file_ending {
            UnknownCoordinates::of_file(path, &self.reading.read())
        } else {
            UnknownCoordinates::typed(&self.coordinates)
        }
    }

    fn within(&self, near: LatLon) -> Result<Length> {
        let within = LengthReader { bare: None, ..lengths_at(near) }.read(&self.within)?;
        ensure!(within > Length::ZERO && within <= FARTHEST, "it must be over 0 and at most 1,000 km, not {within}");
        Ok(within)
    }

    pub(super) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let drawing = self.drawing()?;
        let mut warnings = drawing.warnings.clone();
        let near = place("--near", &self.near, &mut warnings)?;
        let within = self.within(near).map_err(|error| error.at("--within"))?;
        let matches = identify(library.read()?, &drawing, near, within);
        let json = json!({ "near": near, "points": drawing.points, "matches": matches, "warnings": warnings });
        Ok(Reply::new(print(&drawing, near, within, &matches), &json)
            .messages("read", &drawing.read_as)
            .warnings(&warnings))
    }
}
