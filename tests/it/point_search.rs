//! Point files made from known positions, with every habit that surveyors' files have.
//!
//! `FILES=100000 cargo test point_search` searches for longer. If `EARLIER` names an earlier release's program, whatever
//! that converts rightly must give the same bytes.

use fastrand::Rng;
use sitegrid::{ConvertOptions, Converted, GridPoint, LatLon, System, Unit, convert};
use std::ops::Range;

/// In all but the last, a northing and an easting from these ranges lie in the zone when exchanged.
const ZONES: [(&str, &str, Range<f64>, Range<f64>); 5] = [
    ("SPCS83-0202", "Arizona Central", 450e3..950e3, 450e3..950e3),
    ("SPCS83-2301", "Mississippi East", 820e3..1130e3, 820e3..1130e3),
    ("SPCS83-1201", "Illinois East", 820e3..1150e3, 820e3..1150e3),
    ("SPCS83-1001", "Georgia East", 450e3..850e3, 450e3..850e3),
    ("CCS83-6", "California Zone VI", 1800e3..2200e3, 6100e3..6900e3),
];
const NAMES: [&str; 8] = ["Name", "Pt", "Point", "Label", "GCP", "Punto", "ID", "Mark"];
const AXES: [[&str; 2]; 12] = [
    ["Northing", "Easting"],
    ["N", "E"],
    ["Y", "X"],
    ["Y/Northing", "X/Easting"],
    ["NORTH", "EAST"],
    ["Northing (Y)", "Easting (X)"],
    ["X (Northing)", "Y (Easting)"],
    ["Y_Northing", "X_Easting"],
    ["Grid Northing", "Grid Easting"],
    ["Northing (Grid)", "Easting (Grid)"],
    ["Northing (ft)", "Easting (ft)"],
    ["NorthingY", "EastingX"],
];
const PARTS: [[&str; 3]; 6] = [
    ["{} Deg", "{} Min", "{} Sec"],
    ["{}D", "{}M", "{}S"],
    ["{}_DD", "{}_MM", "{}_SS"],
    ["{}", "Min", "Sec"],
    ["{} (degrees)", "{} (minutes)", "{} (seconds)"],
    ["Deg", "Min", "Sec"],
];
const CODES: [&str; 9] =
    ["IP", "18\" PIPE", "OAK 18\"", "+ CUT", "-0.5 FT", "=1+1", "@SUM(A1)", "NAD27 MON", "FND 1/2\" IR"];
const TITLES: [&str; 7] = [
    "Job 12 control",
    "Exported by the office",
    "North Main Street East",
    "Water meters",
    "# checked 12/20",
    "Texas Central Railway",
    "// a 10 ft easement",
];

#[derive(Clone, Copy, PartialEq, Debug)]
enum Coordinates {
    Grid,
    Degrees,
    InOneCell,
    /// So many numbers, with or without a hemisphere after them.
    Split(usize, bool),
}

/// How the file differs from the system that it is converted as.
#[derive(Clone, Copy, PartialEq, Debug)]
enum Untruth {
    None,
    Title,
    Heading,
    EveryLabel,
    OneLabel,
    /// A second file is joined on, with its axes exchanged.
    Joined,
}

struct Maker {
    random: Rng,
    coordinates: Coordinates,
    delimiter: &'static str,
    has_decimal_commas: bool,
    quotes_text: bool,
    is_signed: bool,
    has_names: bool,
    has_elevations: bool,
    has_codes: bool,
    is_east_first: bool,
}

struct MadeFile {
    text: String,
    from: String,
    to: String,
    /// In the target system. `None` for a row that is not in the source system.
    points: Vec<Option<[f64; 2]>>,
    has_header: bool,
    is_true: bool,
    /// Nothing in it shows which of its two coordinates comes first, or that it has no names.
    lacks_evidence: bool,
}

impl Maker {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn chance(&mut self, in_ten: u32) -> bool {
        self.random.u32(..10) < in_ten
    }

    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let split = Coordinates::Split(random.usize(1..=3), random.bool());
        let kinds = [
            Coordinates::Grid,
            Coordinates::Grid,
            Coordinates::Grid,
            Coordinates::Degrees,
            Coordinates::InOneCell,
            split,
            split,
        ];
        let coordinates = random.choice(kinds).unwrap();
        let delimiters = if coordinates == Coordinates::InOneCell {
            &[",", ";", "\t"][..]
        } else {
            &[",", ",", ", ", ";", "\t", " ", "|"]
        };
        let delimiter = *random.choice(delimiters).unwrap();
        Self {
            coordinates,
            delimiter,
            has_decimal_commas: delimiter == ";" && random.bool(),
            quotes_text: delimiter == "," && random.u32(..3) == 0,
            is_signed: random.u32(..4) > 0,
            has_names: random.u32(..4) > 0,
            has_elevations: random.u32(..4) > 0,
            has_codes: random.bool(),
            is_east_first: random.u32(..3) == 0,
            random,
        }
    }

    fn number(&self, value: f64, decimals: usize) -> String {
        format!("{value:.decimals$}").replace('.', if self.has_decimal_commas { "," } else { "." })
    }

    /// An inch mark within quotes is left as it is, as careless programs do.
    fn words(&self, words: &str) -> String {
        if self.quotes_text { format!("\"{words}\"") } else { words.to_owned() }
    }

    fn angle(&self, degrees: f64, letter: &str) -> Vec<String> {
        let sign = if degrees < 0.0 && self.is_signed { "-" } else { "" };
        let size = degrees.abs();
        let minutes = size.fract() * 60.0;
        let in_three =
            [format!("{}", size.trunc()), format!("{}", minutes.trunc()), self.number(minutes.fract() * 60.0, 6)];
        let mut cells = match self.coordinates {
            Coordinates::Split(3, _) => in_three.to_vec(),
            Coordinates::Split(2, _) => vec![in_three[0].clone(), self.number(minutes, 8)],
            Coordinates::InOneCell => vec![in_three.join(" ")],
            _ => vec![self.number(size, 10)],
        };
        match self.coordinates {
            Coordinates::Split(_, true) => cells.push(letter.to_owned()),
            _ => cells[0].insert_str(0, sign),
        }
        cells
    }

    fn axis_headings(&mut self) -> [Vec<String>; 2] {
        let axes = self.pick(&[["Lat", "Long"], ["Latitude", "Longitude"], ["LAT", "LON"]]);
        match self.coordinates {
            Coordinates::Grid => self.pick(&AXES).map(|axis| vec![axis.to_owned()]),
            Coordinates::Split(count, has_letter) => {
                let parts = if count == 1 { ["{}"; 3] } else { self.pick(&PARTS) };
                let letters = self.pick(&[["N/S", "E/W"], ["Hem", "Hem"], ["NS", "EW"]]);
                [0, 1].map(|at| {
                    let numbers = parts[..count].iter().map(|part| part.replace("{}", axes[at]));
                    numbers.chain(has_letter.then(|| letters[at].to_owned())).collect()
                })
            }
            _ => axes.map(|axis| vec![axis.to_owned()]),
        }
    }

    /// `rest` are the name, the elevation and the code.
    fn line(&self, [north, east]: [Vec<String>; 2], rest: [String; 3], label: Option<String>) -> String {
        let [name, elevation, code] = rest;
        let mut cells = Vec::from_iter(self.has_names.then_some(name));
        cells.extend(if self.is_east_first { [east, north] } else { [north, east] }.concat());
        cells.extend(self.has_elevations.then_some(elevation));
        cells.extend(label);
        cells.extend(self.has_codes.then_some(code));
        cells.join(self.delimiter)
    }

    fn header(&mut self, mut axes: [Vec<String>; 2], label: Option<&str>) -> String {
        let rest =
            [self.pick(&NAMES), self.pick(&["Elev", "Z", "Z/Altitude", "Elevation"]), self.pick(&["Desc", "Code"])];
        if self.delimiter == " " && self.coordinates != Coordinates::Grid {
            axes.iter_mut().flatten().for_each(|heading| *heading = heading.replace(' ', "_"));
        }
        let mark = self.pick(&["", "", "", "#", "# ", "// "]);
        format!("{mark}{}", self.line(axes, rest.map(str::to_owned), label.map(str::to_owned)))
    }

    fn make(mut self) -> MadeFile {
        let (zone, zone_name, norths, easts) = self.pick(&ZONES);
        let system: System = zone.parse().unwrap();
        let grid = system.definition().unwrap();
        let is_grid = self.coordinates == Coordinates::Grid;
        let has_header = self.chance(6);
        let untruths = [Untruth::Title, Untruth::Heading, Untruth::EveryLabel, Untruth::OneLabel, Untruth::Joined];
        let mut untruth = if self.chance(3) { self.pick(&untruths) } else { Untruth::None };
        if !has_header && untruth != Untruth::Title || (untruth == Untruth::Joined && !is_grid) {
            untruth = Untruth::None;
        }
        let other_foot = if grid.unit() == Unit::UsSurveyFoot { "international feet" } else { "US survey feet" };

        let mut lines: Vec<String> = (0..self.random.usize(..3)).map(|_| self.pick(&TITLES).to_owned()).collect();
        let true_titles =
            [format!("NAD83 {zone_name}"), format!("Units: {}", grid.unit().name()), "Datum: NAD83(2011)".to_owned()];
        let false_titles = [
            "NAD27".to_owned(),
            "Horizontal datum: NAD 1927".to_owned(),
            format!("Coordinates in {other_foot}"),
            "NAD83 UTM Zone 12N".to_owned(),
            "CRS: EPSG:2222".to_owned(),
            "Arizona East State Plane, NAD83".to_owned(),
            "+proj=utm +zone=16 +datum=NAD83 +units=m".to_owned(),
        ];
        if untruth == Untruth::Title || self.chance(2) {
            let title = self.pick(if untruth == Untruth::Title {
                &false_titles[..if is_grid { 7 } else { 2 }]
            } else {
                &true_titles
            });
            lines.push(format!("{}{title}", self.pick(&["", "# "])));
        }

        let labels =
            [("Datum", "NAD83", "NAD27"), ("Units", grid.unit().symbol(), "m"), ("CRS", zone_name, "EPSG:2222")];
        let has_label = matches!(untruth, Untruth::EveryLabel | Untruth::OneLabel) || (has_header && self.chance(1));
        let kinds = if !is_grid {
            1
        } else if self.delimiter == " " {
            2
        } else {
            3
        };
        let label = has_label.then(|| self.pick(&labels[..kinds]));
        let mut axes = self.axis_headings();
        if untruth == Untruth::Heading {
            let untrue = if is_grid && self.chance(5) { "m" } else { "NAD27" };
            axes = if is_grid { ["Northing", "Easting"].map(|axis| vec![axis.to_owned()]) } else { axes };
            axes.iter_mut().for_each(|axis| axis[0] += &format!(" ({untrue})"));
        }
        if has_header {
            lines.push(self.header(axes.clone(), label.map(|label| label.0)));
        }

        let count = self.random.usize(1..9);
        let odd_one = self.random.usize(..count);
        let within = |range: &Range<f64>, share: f64| range.start + share * (range.end - range.start);
        let centre = [within(&norths, self.random.f64()), within(&easts, self.random.f64())];
        let decimals = self.pick(&[0, 2, 3, 3, 4]);
        let first_name = self.pick(&[1, 28, 101, 5000, 20000]);
        let prefix = self.pick(&["", "", "CP", "A-"]);
        let mut points = Vec::new();
        for at in 0..count {
            if untruth == Untruth::Joined && at == odd_one && at > 0 {
                self.is_east_first = !self.is_east_first;
                lines.push(self.header(axes.clone(), label.map(|label| label.0)));
            }
            let scale = 10f64.powi(decimals as i32);
            let [north, east] = centre.map(|middle| ((middle + 3000.0 * self.random.f64()) * scale).round() / scale);
            let LatLon { latitude, longitude } =
                grid.inverse(GridPoint::new(north, east, grid.unit())).unwrap().position;
            let position = match is_grid {
                true => [north, east].map(|value| vec![self.number(value, decimals)]),
                false => [self.angle(latitude.degrees(), "N"), self.angle(longitude.degrees(), "W")],
            };
            let is_foreign = matches!(untruth, Untruth::Title | Untruth::Heading | Untruth::EveryLabel)
                || (untruth == Untruth::OneLabel && at == odd_one);
            let code = self.pick(&CODES);
            let elevation = 1500.0 * self.random.f64();
            let rest =
                [self.words(&format!("{prefix}{}", first_name + at)), self.number(elevation, 2), self.words(code)];
            lines.push(self.line(
                position,
                rest,
                label.map(|(_, right, wrong)| if is_foreign { wrong } else { right }.to_owned()),
            ));
            lines.extend(self.chance(1).then(|| self.pick(&["", "# a remark", "! set again"]).to_owned()));
            let wanted = if is_grid { [latitude.degrees(), longitude.degrees()] } else { [north, east] };
            points.push((!is_foreign).then_some(wanted));
        }
        let end = self.pick(&["\n", "\n", "\r\n", "\r"]);
        let text = format!("{}{}{}", self.pick(&["", "", "\u{feff}"]), lines.join(end), self.pick(&[end, ""]));
        let [from, to] = if is_grid { [zone, "NAD83"] } else { ["NAD83", zone] }.map(str::to_owned);
        MadeFile {
            text,
            from,
            to,
            points,
            has_header,
            is_true: untruth == Untruth::None,
            lacks_evidence: is_grid && !has_header,
        }
    }
}

fn has_formula(output: &str) -> bool {
    output.split([',', '\n']).any(|cell| cell.trim_matches([' ', '"']).starts_with(['=', '@']))
}

impl MadeFile {
    fn right_in(&self, output: &str) -> u64 {
        let tolerance = if self.to == "NAD83" { 2e-9 } else { 0.002 };
        let numbers = |line: &str| line.split(',').filter_map(|cell| cell.trim().parse().ok()).collect();
        let rows: Vec<Vec<f64>> = output.lines().map(numbers).collect();
        let holds = |row: &[f64], wanted: &f64| row.iter().any(|found| (found - wanted).abs() < tolerance);
        let is_there = |point: &&[f64; 2]| rows.iter().any(|row| point.iter().all(|wanted| holds(row, wanted)));
        self.points.iter().flatten().filter(is_there).count() as u64
    }

    fn change_since(&self, program: &str, input: &std::path::Path, output: &str) -> Option<String> {
        let mut command = std::process::Command::new(program);
        let ran = command.arg("convert").arg(input).args(["--from", &self.from, "--to", &self.to]).output().unwrap();
        let then = String::from_utf8(ran.stdout).unwrap();
        let was_right = ran.status.success() && self.right_in(&then) == self.points.len() as u64 && !has_formula(&then);
        (was_right && then != output).then(|| format!("it gave\n{then}and now gives\n{output}"))
    }

    /// What is wrong with the outcome, if anything.
    fn fault(&self, outcome: &sitegrid::Result<Converted>, output: &str) -> Option<String> {
        let is_clear = self.has_header && self.is_true;
        let converted = match outcome {
            Ok(converted) => converted,
            Err(error) => return is_clear.then(|| format!("it was stopped: {error}")),
        };
        let right = self.right_in(output);
        let was_warned = converted.warnings().iter().any(|warning| warning.contains("would fit too"));

        if right != converted.converted && !(self.lacks_evidence && was_warned) {
            Some(format!("{right} of {} points are right", converted.converted))
        } else if converted.converted + converted.rejected < self.points.len() as u64 {
            Some("a point was lost".to_owned())
        } else if is_clear && converted.rejected > 0 {
            Some("a good row was rejected".to_owned())
        } else {
            has_formula(output).then(|| "a spreadsheet would run a cell".to_owned())
        }
    }
}

#[test]
fn every_point_is_right_or_rejected_or_the_file_is_stopped() {
    let count: u64 = std::env::var("FILES").map_or(1500, |count| count.parse().unwrap());
    let first: u64 = std::env::var("FIRST").map_or(0, |seed| seed.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["in.txt", "out.csv"].map(|name| folder.path().join(name));
    let earlier = std::env::var("EARLIER").ok();
    let mut faults = Vec::new();
    let mut stopped = 0;
    for seed in first..first + count {
        let made = Maker::new(seed).make();
        std::fs::write(&input, &made.text).unwrap();
        let _ = std::fs::remove_file(&output);
        let [from, to] = [&made.from, &made.to].map(|name| name.parse::<System>().unwrap());
        let outcome = convert(&input, &output, &from, &to, &ConvertOptions::default());
        stopped += u64::from(outcome.is_err());
        let written = std::fs::read_to_string(&output).unwrap_or_default();
        let changed = || earlier.as_ref().and_then(|program| made.change_since(program, &input, &written));
        if let Some(fault) = made.fault(&outcome, &written).or_else(changed) {
            faults.push(format!(
                "seed {seed}, from {}: {fault}\n{}",
                made.from,
                made.text.replace("\r\n", "\n").replace('\r', "\n")
            ));
        }
    }
    println!("{count} files, of which {stopped} were stopped");
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(60)].join("\n\n"));
    assert!(stopped < count / 3, "{stopped} of {count} were stopped");
}
