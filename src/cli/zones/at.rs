//! `zones --at`.

use crate::base::Result;
use crate::cli::options::{LibraryOption, flag, place};
use crate::cli::output::{Reply, Sheet};
use crate::crs::ExistingSystem;
use crate::grids::{Geoid, check_elevation};
use crate::inherit::identify::{Coverage, CoverageRow, Relevance, lengths_at, reduction_at};
use crate::measure::{Length, number};

const SECTIONS: [(Relevance, &str); 3] = [
    (Relevance::Current, "Current systems"),
    (Relevance::Neighboring, "For other ground: only the box round their area holds this place"),
    (Relevance::Aside, "Deprecated, or on another datum than NAD83"),
];

#[derive(clap::Args)]
pub(super) struct Place {
    /// List every system that covers this town, or latitude and longitude
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true, conflicts_with_all = ["html", "geojson", "output"])]
    at: Option<String>,
    /// Adds each one's distortion; a bare number is in the unit of the State Plane zone there
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, requires = "at", conflicts_with = "zone")]
    elevation: Option<String>,
    /// The geoid height N, in place of GEOID18's
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, requires = "elevation", conflicts_with = "zone")]
    geoid_height: Option<String>,
}

fn cells(row: &CoverageRow<'_>) -> [String; 4] {
    let CoverageRow { twins, covering, .. } = row;
    let aside = match (twins.first(), &covering.meant_for) {
        (ExistingSystem::Office(own), _) if !own.knows_its_site => " (library; its site is not known)".to_owned(),
        (ExistingSystem::Office(_), _) => " (library)".to_owned(),
        (_, Some(ground)) => format!(" (for {ground})"),
        (_, None) => String::new(),
    };
    let figure = match covering.distortion_ppm {
        Some(ppm) => format!("{:>9}", number::signed(ppm, 1)),
        None => number::fixed(covering.scale_factor, 7),
    };
    [figure, twins.name() + &aside, twins.datum().to_string(), twins.codes()]
}

fn print(sheet: &mut Sheet, coverage: &Coverage<'_>, has_elevation: bool) {
    if coverage.rows.is_empty() {
        sheet.line("None. They are all in the United States: latitude comes first, and west is negative.");
        return;
    }
    sheet.line(if has_elevation {
        "The least distorted first. Negative means that the grid is shorter than the ground."
    } else {
        "The most local first. Scale alone does not tell how a system fits the ground; add --elevation."
    });
    let figure = if has_elevation { "      ppm" } else { "Scale" };
    for (relevance, heading) in SECTIONS {
        let rows: Vec<_> = coverage.rows.iter().filter(|row| row.relevance == relevance).map(cells).collect();
        if !rows.is_empty() {
            sheet.heading(heading);
            sheet.table([figure, "System", "Datum", "Codes"], 4, rows);
        }
    }
    sheet.heading("An area of use is only a box, so check that a system is meant for your county.");
    sheet.line("--json lists the code for every realization and unit.");
}

impl Place {
    /// `None` without `--at`.
    pub(super) fn run(&self, library: &LibraryOption) -> Option<Result<Reply>> {
        self.at.as_deref().map(|at| self.list(at, library))
    }

    fn list(&self, at: &str, library: &LibraryOption) -> Result<Reply> {
        let mut warnings = Vec::new();
        let position = place("--at", at, &mut warnings)?;
        let lengths = lengths_at(position);
        let elevation = flag("--elevation", self.elevation.as_deref(), |text| check_elevation(lengths.read(text)?))?;
        let given = flag("--geoid-height", self.geoid_height.as_deref(), |text| Geoid::given(lengths.read(text)?))?;
        let reduction = reduction_at(position, given, elevation, &mut warnings)?;
        let coverage = Coverage::at(library.read()?, position, elevation, &reduction)?;
        let height =
            elevation.map_or_else(String::new, |elevation| format!(", at an elevation of {}", elevation.brief(2)));
        let mut sheet = Sheet::titled(&format!("Systems that cover {position:.0}{height}"));
        print(&mut sheet, &coverage, elevation.is_some());
        Ok(Reply::new(sheet, &position)
            .with_json("elevation", elevation)
            .with_json("elevation_units", elevation.map(Length::unit))
            .with_json("systems", &coverage.systems)
            .with_json("warnings", &warnings)
            .warnings(&warnings))
    }
}
