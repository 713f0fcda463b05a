//! Converts a point file between two systems: zones, projects, or files such as a `.prj`.
//!
//! `cargo run --example convert_points -- points.csv CCS83-6 otay.toml local.csv`

use sitegrid::{ConvertOptions, open_system};
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, from, to, output] = &arguments[..] else {
        return Err("give a point file, its system, the system wanted, and the file to write".into());
    };
    let from = open_system(from)?;
    let to = open_system(to)?;
    let converted = sitegrid::convert(Path::new(input), Path::new(output), &from, &to, &ConvertOptions::default())?;

    println!("{}", converted.read_as());
    converted.notes().iter().for_each(|note| println!("{note}"));
    converted.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    println!("{} points are in {output}", converted.converted);
    if converted.rejected > 0 {
        return Err(format!("{} rows were rejected", converted.rejected).into());
    }
    Ok(())
}
