//! Private parts, opened to the benchmarks and the fuzzer. Nothing here is promised.

use crate::base::{Result, text};
use crate::design::{Extent, Ground, Recognised};
use crate::formats;
use crate::grids::{DatumShift, Heights, Raster, Window};
use crate::measure::{Angle, LatLon, Length, LengthReader, Position, Unit};
use crate::points::{Conversion, ReadOptions, convert_bytes};
use crate::{Datum, Project, survey};
use std::path::Path;

pub use crate::tui::driver::Driver;

/// Feeds bytes to one parser, and uses what it accepts. Only a panic is a find.
pub fn parse(parser: &str, bytes: &[u8], scratch: &Path) {
    let words = String::from_utf8_lossy(bytes);
    let _ = match parser {
        "measures" => measures(&words),
        "points" => points(bytes),
        "wkt" | "proj" | "topcon" | "xml" => system(bytes),
        "boundary" => boundary(bytes),
        "raster" => raster(bytes, scratch),
        "project" => Project::from_text(&scratch.join("p.toml"), &words).design().map(drop),
        other => panic!("no parser is named {other}"),
    };
}

fn measures(words: &str) -> Result<()> {
    let lengths = LengthReader::new(Unit::UsSurveyFoot, None);
    for angle in [words.parse(), Angle::parse_direction(words), Angle::read_with_compass(words)].into_iter().flatten() {
        assert!(angle.degrees().is_finite() && !angle.bearing(3).is_empty());
    }
    assert!(lengths.read(words).map_or(true, |length| length.metres().is_finite()));
    let _ = words.parse::<crate::System>();
    if let Position::Geographic { position, .. } = Position::read(words, lengths)? {
        assert!(position.to_string().parse::<LatLon>().is_ok());
    }
    Ok(())
}

fn points(bytes: &[u8]) -> Result<()> {
    for (from, to, packed) in [("CCS83-5", "NAD83", false), ("NAD83", "CCS83-5:m", bytes.len().is_multiple_of(2))] {
        let mut job = Conversion::new(from.parse()?, to.parse()?, DatumShift::new(Datum::NAD83, Datum::NAD83, None)?);
        job.factors = bytes.len().is_multiple_of(3).then(survey::Reduction::default);
        let _ = convert_bytes(&job, bytes, &ReadOptions { packed, ..ReadOptions::default() });
    }
    Ok(())
}

fn system(bytes: &[u8]) -> Result<()> {
    let _ = formats::merge_topcon(bytes, "[Systems]\nA, SG_A\n\n[SG_A]\n// sitegrid system: A\nA, NAD83, TMERC\n");
    let definition = formats::read(&text::decode(bytes)?, None)?.definition;
    Recognised::find(&definition, "").map(|found| (found.describe(), found.traps()));
    let here = definition.forward(definition.projection().origin)?;
    assert!((here.grid.north.value() + here.grid.east.value() + here.convergence.degrees()).is_finite());
    Ok(())
}

fn boundary(bytes: &[u8]) -> Result<()> {
    let shapes = formats::boundary::read(bytes)?;
    let corridor = Extent::corridor("", &shapes.lines, Length::from_metres(30.0));
    for extent in [corridor, Extent::boundary("", &shapes.boundary())].into_iter().flatten() {
        assert!(
            Ground::flat(extent, Length::ZERO, Datum::Nad27, &Heights::default())?
                .centroid
                .latitude
                .degrees()
                .is_finite()
        );
    }
    Ok(())
}

fn raster(bytes: &[u8], scratch: &Path) -> Result<()> {
    let path = scratch.join(if bytes.starts_with(b"II") || bytes.starts_with(b"MM") { "r.tif" } else { "r.gtx" });
    std::fs::write(&path, bytes).map_err(|cause| crate::base::files::explain(&path, "write", &cause))?;
    let raster = Raster::open(&path)?;
    raster.value_at(raster.position_of(Default::default())?)?;
    let window = Window {
        rows: raster.height.saturating_sub(40)..raster.height,
        columns: raster.width.saturating_sub(40)..raster.width,
    };
    raster.reader()?.read(&window, raster.bands.saturating_sub(1)).map(drop)
}
