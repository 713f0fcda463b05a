//! `line`.

use crate::base::Result;
use crate::cli::options::{FarOption, HeightOptions, LibraryOption, SystemInput, direction};
use crate::cli::output::{Reply, Sheet};
use crate::measure::Length;
use crate::present::describe_survey;
use crate::survey::{self, Direction, Distance, LineInput, LineScale};

#[derive(Clone, Copy, clap::ValueEnum)]
enum ScaleAt {
    Point,
    Midpoint,
    Line,
}

/// Reduce a line: slope, ground, geodetic and grid lengths, and its azimuths
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("direction").args(["to", "azimuth", "grid_azimuth"]))]
#[command(group = clap::ArgGroup::new("distance").args(["slope", "ground", "chord", "geodetic", "grid"]))]
#[command(after_help = "Give two points, or one point with a direction, a length or both.

Example:
  sitegrid line \"N 1660578.090 E 6570078.800\" \"N 1653507.022 E 6577149.868\" --system CCS83-6 --elevation 3200
  sitegrid line \"32 36 20 N, 116 15 W\" --system CCS83-6 --ground 6000 --elevation 5200 --azimuth \"S 45 E\"")]
pub(crate) struct Line {
    /// The start
    #[arg(allow_hyphen_values = true)]
    from: String,
    /// The end; with a length, a point that the line aims at
    #[arg(allow_hyphen_values = true)]
    to: Option<String>,
    /// A zone, a project file or a .prj
    #[arg(long)]
    system: String,
    /// The geodetic azimuth or bearing
    #[arg(long, value_name = "DIRECTION")]
    azimuth: Option<String>,
    /// The grid azimuth or bearing
    #[arg(long, value_name = "DIRECTION")]
    grid_azimuth: Option<String>,
    /// Azimuths run from south, as in NAD27 records
    #[arg(long)]
    from_south: bool,
    /// The slope distance, mark to mark; needs both elevations
    #[arg(long, value_name = "LENGTH")]
    slope: Option<String>,
    /// The level ground distance
    #[arg(long, value_name = "LENGTH")]
    ground: Option<String>,
    /// The ellipsoid chord
    #[arg(long, value_name = "LENGTH")]
    chord: Option<String>,
    /// The geodetic length
    #[arg(long, value_name = "LENGTH")]
    geodetic: Option<String>,
    /// The grid distance
    #[arg(long, value_name = "LENGTH")]
    grid: Option<String>,
    /// The elevation of the start, or of the whole line
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    elevation: Option<String>,
    /// The elevation of the end
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    to_elevation: Option<String>,
    /// Where to take the scale [default: line when the end is known, else point]
    #[arg(long, value_name = "WHERE")]
    scale: Option<ScaleAt>,
    #[command(flatten)]
    far: FarOption,
    #[command(flatten)]
    heights: HeightOptions,
}

impl Line {
    pub(crate) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let mut reader = SystemInput::new(&self.system, &self.far, library)?;
        let mut input = LineInput::new(reader.position("the start", &self.from)?);
        input.direction = reader.optional_position("the end", &self.to)?.map(Direction::Toward).or(direction(
            &self.azimuth,
            &self.grid_azimuth,
            self.from_south,
        )?);
        let kinds: [fn(Length) -> Distance; 5] =
            [Distance::Slope, Distance::Ground, Distance::Chord, Distance::Geodetic, Distance::Grid];
        for ((name, value), kind) in [
            ("--slope", &self.slope),
            ("--ground", &self.ground),
            ("--chord", &self.chord),
            ("--geodetic", &self.geodetic),
            ("--grid", &self.grid),
        ]
        .into_iter()
        .zip(kinds)
        {
            input.distance = reader.length(name, value)?.map(kind).or(input.distance);
        }
        input.to_elevation = reader.length("--to-elevation", &self.to_elevation)?;
        input.elevation = if input.to_elevation.is_some() {
            reader.length("--elevation", &self.elevation)?
        } else {
            reader.elevation(&self.elevation)?
        };
        input.scale = self.scale.map(|at| match at {
            ScaleAt::Point => LineScale::Point,
            ScaleAt::Midpoint => LineScale::Midpoint,
            ScaleAt::Line => LineScale::Line,
        });
        let line = survey::Line::solve(reader.system(), &input, &self.heights.reduction(&reader.opened)?)?;
        let mut sheet = Sheet::titled(reader.system().name());
        sheet.row("From", line.from.to_string());
        line.to.iter().for_each(|to| sheet.row("To", to.to_string()));
        sheet.rows(describe_survey::line_lengths(&line));
        if line.grid_distance.is_some() && line.ground_distance.is_none() {
            sheet.row("Ground distance", "needs --elevation");
        }
        sheet.rows(describe_survey::line_directions(&line, self.from_south));
        let warnings = reader.with(&line.warnings);
        Ok(Reply::new(sheet, &line).with_json("warnings", &warnings).warnings(&warnings))
    }
}
