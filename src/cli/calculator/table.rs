//! `table`.

use crate::base::{Result, ensure};
use crate::cli::options::LibraryOption;
use crate::cli::output::{Reply, Sheet};
use crate::crs::{Area, System};
use crate::measure::{Angle, number};
use crate::survey::ProjectionTable;
use serde_json::json;

/// Print a Lambert system's projection tables, by minute of latitude and longitude
#[derive(clap::Args)]
#[command(after_help = "With no range, both tables cover the zone's customary limits.

Example:
  sitegrid table --system CCS83-5 --latitude \"34 00\" \"34 19\"")]
pub(crate) struct Table {
    /// A Lambert zone, a project file or a .prj
    #[arg(long)]
    system: String,
    /// Mapping radius, y', tabular difference and scale over this range
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], allow_hyphen_values = true)]
    latitude: Vec<String>,
    /// θ and sin θ over this range
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], allow_hyphen_values = true)]
    longitude: Vec<String>,
}

fn range(given: &[String], letters: &str) -> Result<Option<[Angle; 2]>> {
    given
        .last_chunk()
        .map(|[from, to]| Ok([Angle::read_along(from, letters)?, Angle::read_along(to, letters)?]))
        .transpose()
}

impl Table {
    pub(crate) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let system: System = library.open_system("--system", &self.system)?.system;
        let grid = system.definition()?;
        let table = ProjectionTable::of(grid)?;
        let unit = grid.unit();
        let mut latitudes = range(&self.latitude, "NS")?;
        let mut longitudes = range(&self.longitude, "EW")?;
        if let (None, None, Some(Area { south, north, west, east })) = (latitudes, longitudes, system.expected()) {
            latitudes = Some([south, north]);
            longitudes = Some([west, east]);
        }
        let longitudes = longitudes.map(|ends| ends.map(|end| table.signed(end)));
        ensure!(
            latitudes.is_none_or(|ends| ends.iter().all(|end| table.is_near(*end))),
            "--latitude is far from {}; south latitudes are negative",
            system.name()
        );
        let by_latitude = latitudes.map(|[from, to]| table.latitudes(from, to)).transpose()?.unwrap_or_default();
        let by_longitude = longitudes.map(|[from, to]| table.longitudes(from, to)).transpose()?.unwrap_or_default();
        let minute = |words: String| words.replace("00\"", "");
        let mut sheet = Sheet::titled(&format!("{}, in {}", system.name(), unit.name()));
        if !by_latitude.is_empty() {
            sheet.heading("The tabular difference is for one second, over the minute that starts at the row.");
            let rows = by_latitude.iter().map(|row| {
                let [radius, y] =
                    [row.mapping_radius, row.y_prime].map(|length| number::grouped(length.value(), unit.decimals()));
                [
                    minute(row.latitude.latitude_text(0)),
                    radius,
                    y,
                    number::fixed(row.tabular_difference.value(), 5),
                    number::fixed(row.scale_factor, 8),
                ]
            });
            sheet.table(["Latitude", "R", "y'", "Tab diff", "Scale"], 0, rows);
        }
        if !by_longitude.is_empty() {
            sheet.heading("The mapping angle θ is positive east of the central meridian.");
            sheet.table(
                ["Longitude", "θ", "sin θ"],
                0,
                by_longitude.iter().map(|row| {
                    [
                        minute(row.longitude.longitude_text(0)),
                        format!("{:+.6}", row.theta),
                        number::signed(row.sin_theta, 11),
                    ]
                }),
            );
        }
        Ok(Reply::new(
            sheet,
            &json!({ "system": system.name(), "units": unit, "latitudes": by_latitude, "longitudes": by_longitude }),
        )
        .warnings(&system.warnings))
    }
}
