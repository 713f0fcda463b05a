//! `traverse`.

use crate::base::{Result, err};
use crate::cli::options::{FarOption, FileOptions, HeightOptions, LibraryOption, SystemInput, direction, flag};
use crate::cli::output::{Reply, Sheet};
use crate::measure::{Angle, Length, number};
use crate::points::read_legs;
use crate::survey::{self, Direction, TraverseInput};
use std::path::PathBuf;

/// Reduce a traverse to grid coordinates, with 95% errors and a compass-rule adjustment
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("orientation").required(true).args(["backsight", "azimuth", "grid_azimuth"]))]
#[command(after_help = "Each row is: the station ahead, the angle right from the backsight, the level ground distance,
and optionally that station's elevation. A last row with no distance is a closing sight.

Example:
  sitegrid traverse legs.csv --system CCS83-6 --start \"N 1778426.08 E 6318184.95\" --elevation 120 --grid-azimuth 0 --angle-error 3 --distance-error 0.01")]
pub(crate) struct Traverse {
    /// The observations; - is standard input
    file: PathBuf,
    /// A zone, a project file or a .prj
    #[arg(long)]
    system: String,
    /// The known station
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    start: String,
    /// Its elevation
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    elevation: Option<String>,
    /// The backsight's position
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    backsight: Option<String>,
    /// The geodetic azimuth or bearing to the backsight
    #[arg(long, value_name = "DIRECTION")]
    azimuth: Option<String>,
    /// The grid azimuth or bearing to the backsight
    #[arg(long, value_name = "DIRECTION")]
    grid_azimuth: Option<String>,
    /// Azimuths run from south, as in NAD27 records
    #[arg(long)]
    from_south: bool,
    /// The known position of the last station, or "start" for a loop
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    close: Option<String>,
    /// The known grid azimuth or bearing of the last sight
    #[arg(long, value_name = "DIRECTION")]
    close_azimuth: Option<String>,
    /// The standard error of each angle
    #[arg(long, value_name = "SECONDS")]
    angle_error: Option<String>,
    /// The standard error of the starting azimuth
    #[arg(long, value_name = "SECONDS")]
    azimuth_error: Option<String>,
    /// The constant part of each distance's standard error
    #[arg(long, value_name = "LENGTH")]
    distance_error: Option<String>,
    /// The proportional part
    #[arg(long, value_name = "PPM")]
    distance_ppm: Option<String>,
    #[command(flatten)]
    far: FarOption,
    #[command(flatten)]
    reading: FileOptions,
    #[command(flatten)]
    heights: HeightOptions,
}

fn print(sheet: &mut Sheet, traverse: &survey::Traverse, from_south: bool) {
    let plain = |length: Length| number::grouped(length.value(), traverse.units.decimals());
    let legs = traverse.stations.iter().map(|to| {
        let azimuth = if from_south { to.grid_azimuth.reversed() } else { to.grid_azimuth };
        [
            to.station.clone(),
            format!("{azimuth:.1}"),
            plain(to.ground_distance),
            format!("{:.8}", to.combined_factor),
            plain(to.grid_distance),
        ]
    });
    sheet.row("Start", traverse.start.to_string());
    sheet.heading("Legs");
    sheet.table(
        ["To", if from_south { "Grid azimuth (S)" } else { "Grid azimuth" }, "Ground", "Combined", "Grid"],
        1,
        legs,
    );
    sheet.heading("Coordinates, with 95% errors from the standard errors given");
    let stations = traverse.stations.iter().map(|at| {
        [
            at.station.clone(),
            plain(at.grid.north),
            format!("±{}", plain(at.north_95)),
            plain(at.grid.east),
            format!("±{}", plain(at.east_95)),
        ]
    });
    sheet.table(["Station", "Northing", "", "Easting", ""], 1, stations);
    if traverse.closure.is_some() || traverse.angular_misclosure.is_some() {
        sheet.heading("Closure");
    }
    traverse.angular_misclosure.iter().for_each(|angle| {
        sheet.row(
            "Angular misclosure",
            format!("{}\", spread evenly over the angles", number::signed(angle.seconds(), 1)),
        )
    });
    if let Some(closure) = &traverse.closure {
        let precision =
            closure.precision.map_or_else(|| "exact".to_owned(), |ratio| format!("1:{}", number::grouped(ratio, 0)));
        sheet.rows([
            ("Misclosure", closure.misclosure.to_string()),
            ("Linear", format!("{} in {} ({precision})", closure.linear, traverse.length)),
        ]);
        sheet.heading("Adjusted by the compass rule");
        sheet.table(
            ["Station", "Northing", "Easting"],
            1,
            traverse
                .stations
                .iter()
                .filter_map(|at| Some([at.station.clone(), plain(at.adjusted?.north), plain(at.adjusted?.east)])),
        );
    }
}

impl Traverse {
    pub(crate) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let mut reader = SystemInput::new(&self.system, &self.far, library)?;
        let legs = read_legs(&self.file, reader.system().lengths(), &self.reading.read())?;
        reader.warnings.extend(legs.warnings);
        let start = reader.position("--start", &self.start)?;
        let elevation = reader
            .elevation(&self.elevation)?
            .ok_or_else(|| err!("ground distances cannot be reduced without the start's --elevation"))?;
        let backsight = reader.optional_position("--backsight", &self.backsight)?.map(Direction::Toward).or(direction(
            &self.azimuth,
            &self.grid_azimuth,
            self.from_south,
        )?);
        let mut input = TraverseInput::new(
            start,
            elevation,
            backsight.ok_or_else(|| err!("give --backsight, --azimuth or --grid-azimuth"))?,
            legs.rows,
        );
        let is_loop = self.close.as_deref().is_some_and(|close| close.eq_ignore_ascii_case("start"));
        input.close_on = if is_loop { Some(start) } else { reader.optional_position("--close", &self.close)? };
        input.closing_azimuth = flag("--close-azimuth", self.close_azimuth.as_deref(), |text| {
            Angle::read_direction(text, self.from_south)
        })?;
        let size = |name: &str, value: &Option<String>| {
            flag(name, value.as_deref(), |text| number::parse(text.trim_end_matches('"')))
                .map(Option::unwrap_or_default)
        };
        input.errors.angle = Angle::from_seconds(size("--angle-error", &self.angle_error)?);
        input.errors.azimuth = Angle::from_seconds(size("--azimuth-error", &self.azimuth_error)?);
        input.errors.distance = reader.length("--distance-error", &self.distance_error)?;
        input.errors.distance_ppm = size("--distance-ppm", &self.distance_ppm)?;
        let traverse = survey::Traverse::solve(reader.system(), &input, &self.heights.reduction(&reader.opened)?)?;
        let mut sheet = Sheet::titled(&format!("{}, in {}", reader.system().name(), traverse.units.name()));
        print(&mut sheet, &traverse, self.from_south);
        let warnings = reader.with(&traverse.warnings);
        Ok(Reply::new(sheet, &traverse)
            .with_json("warnings", &warnings)
            .messages("read", [&legs.read_as])
            .warnings(&warnings))
    }
}
