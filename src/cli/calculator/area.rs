//! `area`.

use crate::base::Result;
use crate::cli::options::{FarOption, FileOptions, HeightOptions, LibraryOption, SystemInput};
use crate::cli::output::{Reply, Sheet};
use crate::measure::number;
use crate::points::read_polygon;
use crate::survey::Parcel;
use std::path::Path;

/// The grid and ground area of a polygon
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sitegrid area \"1778000, 6318000\" \"1779000, 6318000\" \"1779000, 6319000\" --system CCS83-6 --elevation 120"
)]
pub(crate) struct Area {
    /// A point file with the corners in order, or the corners themselves
    #[arg(required = true, value_name = "FILE | POSITION")]
    corners: Vec<String>,
    /// A zone, a project file or a .prj
    #[arg(long)]
    system: String,
    /// The ground's elevation [default: the mean of the file's]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    elevation: Option<String>,
    #[command(flatten)]
    far: FarOption,
    #[command(flatten)]
    reading: FileOptions,
    #[command(flatten)]
    heights: HeightOptions,
}

impl Area {
    pub(crate) fn run(self, library: &LibraryOption) -> Result<Reply> {
        let mut reader = SystemInput::new(&self.system, &self.far, library)?;
        let (corners, mean, read_as) = match &self.corners[..] {
            [file] => {
                let (list, mean) = read_polygon(Path::new(file), reader.system(), &self.reading.read())?;
                reader.warnings.extend(list.warnings);
                (list.rows, mean.filter(|_| self.elevation.is_none()), Some(list.read_as))
            }
            typed => (
                typed
                    .iter()
                    .zip(1..)
                    .map(|(corner, number)| reader.position(&format!("corner {number}"), corner))
                    .collect::<Result<_>>()?,
                None,
                None,
            ),
        };
        let elevation = if mean.is_some() { mean } else { reader.elevation(&self.elevation)? };
        let parcel = Parcel::measure(reader.system(), &corners, elevation, &self.heights.reduction(&reader.opened)?)?;
        let size = |area: f64, acres: f64| {
            format!("{} sq {} ({} acres)", number::grouped(area, 2), parcel.units, number::grouped(acres, 4))
        };
        let mut sheet = Sheet::titled(reader.system().name());
        sheet.rows([
            ("Corners", parcel.corners.to_string()),
            ("Grid perimeter", parcel.perimeter.to_string()),
            ("Grid area", size(parcel.grid_area, parcel.grid_acres)),
        ]);
        if let Parcel {
            elevation: Some(elevation),
            combined_factor: Some(factor),
            ground_area: Some(area),
            ground_acres: Some(acres),
            ground_hectares: Some(hectares),
            ..
        } = parcel
        {
            sheet.row(
                "Elevation",
                format!("{elevation:.2}{}", if mean.is_some() { " (the mean of the corners)" } else { "" }),
            );
            sheet.rows([
                ("Combined factor", format!("{factor:.10}")),
                ("Ground area", size(area, acres)),
                ("", format!("{} hectares", number::grouped(hectares, 4))),
            ]);
        } else {
            sheet.row("Ground area", "needs --elevation");
        }
        sheet.row("An acre", format!("43,560 square {}", parcel.acre_foot.name()));
        let warnings = reader.with(&parcel.warnings);
        Ok(Reply::new(sheet, &parcel).with_json("warnings", &warnings).messages("read", &read_as).warnings(&warnings))
    }
}
