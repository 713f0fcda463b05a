//! Converted points as KML or DXF.

use super::height_column::HeightColumn;
use super::printer::Printer;
use crate::base::setting::{FACTORS, TO};
use crate::base::{Result, ensure};
use crate::formats::point_files::{point_dxf, point_kml};
use crate::measure::{GridPoint, LatLon, Length, Unit, number};
use crate::points::conversion::{Conversion, OutputForm};
use crate::points::layout::heading::Role;
use crate::points::layout::row::Row;
use crate::points::text::formula;
use crate::points::text::numbers::Parsed;
use itertools::Itertools;

/// Refuses what the form cannot hold, and returns what to warn of.
pub(super) fn check(job: &Conversion) -> Result<Option<String>> {
    ensure!(
        job.form == OutputForm::Csv || job.factors.is_none(),
        "{FACTORS} adds columns, which KML and DXF do not have; write a .csv file"
    );
    ensure!(
        job.form != OutputForm::Dxf || job.to.grid().is_some(),
        "a DXF drawing needs a grid, and {TO} is latitude and longitude; name a zone or a project, or write .kml"
    );
    Ok((job.form == OutputForm::Kml).then(|| point_kml::caveat(job.to.datum())))
}

pub(super) fn opening(job: &Conversion) -> Vec<u8> {
    match job.form {
        OutputForm::Csv => Vec::new(),
        OutputForm::Kml => point_kml::opening(&format!("Points in {}", job.to.name()), job.to.datum()).into_bytes(),
        OutputForm::Dxf => point_dxf::opening(job.to.name(), job.to.unit().unwrap_or(Unit::Metre)),
    }
}

pub(crate) fn closing(job: &Conversion) -> &'static str {
    match job.form {
        OutputForm::Csv => "",
        OutputForm::Kml => point_kml::CLOSING,
        OutputForm::Dxf => point_dxf::CLOSING,
    }
}

/// A row's point, converted.
pub(super) struct DrawnPoint<'a> {
    pub row: Row<'a>,
    pub position: LatLon,
    pub grid: Option<GridPoint>,
    pub elevation: Option<Parsed<Length>>,
}

impl DrawnPoint<'_> {
    /// Its code and its description, with whatever a delimiter parted from the last.
    fn description(&self) -> String {
        let Row { layout, cells } = self.row;
        let columns = layout.columns.iter().positions(|role| *role == Role::Description);
        let words = |at: usize| match cells.get(at..).unwrap_or_default() {
            rest @ [_, _, ..]
                if at + 1 == layout.columns.len() && (layout.header.is_none() || at + 1 == layout.width) =>
            {
                let delimiter = char::from(layout.delimiter);
                rest.iter().map(|cell| cell.raw).join(&delimiter.to_string()).trim_end_matches(delimiter).to_owned()
            }
            rest => rest.first().map(|cell| cell.text().into_owned()).unwrap_or_default(),
        };
        columns
            .map(words)
            .map(|words| formula::unguarded(&words).to_owned())
            .filter(|words| !words.is_empty())
            .dedup()
            .join(" ")
    }

    pub(super) fn drawn(&self, form: OutputForm, printer: Printer, elevations: HeightColumn) -> Vec<u8> {
        let name = self.row.name().unwrap_or_default();
        let elevation = self.elevation.map(|height| {
            let (value, decimals) = elevations.restated(height);
            number::fixed(value, decimals)
        });
        if let (OutputForm::Dxf, Some(grid)) = (form, self.grid) {
            return point_dxf::point(&name, &self.description(), grid, elevation.as_deref(), printer.length_decimals);
        }
        let with_unit =
            |length: Length| format!("{} {}", number::fixed(length.value(), printer.length_decimals), length.unit());
        let mut facts = Vec::new();
        if let Some(grid) = self.grid {
            facts.extend([("northing", with_unit(grid.north)), ("easting", with_unit(grid.east))]);
        }
        facts.extend(elevation.map(|elevation| ("elevation", elevation)));
        point_kml::placemark(&name, &self.description(), self.position, &facts).into_bytes()
    }
}
