//! `zones --library`: the register of an office's systems.

use crate::base::{Result, StagedFile, bail, ensure, files};
use crate::cli::options::LibraryOption;
use crate::cli::output::{Reply, Sheet};
use crate::crs::Library;
use crate::present::register;
use itertools::Itertools;
use serde_json::json;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// A register says what it is within this many bytes of its start.
const MARK_WITHIN: u64 = 400;

#[derive(clap::Args)]
#[command(next_help_heading = "The library's register")]
pub(super) struct RegisterFiles {
    /// Write it as one page with a map
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Write it as GeoJSON
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
    /// Write it as either, by the file's ending
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

type Writer = fn(&Library) -> String;

fn writer_for(path: &Path) -> Result<Writer> {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "html" | "htm" => Ok(register::html),
        "geojson" | "json" => Ok(register::geojson),
        _ => bail!("-o: {} ends in neither .html nor .geojson; rename it, or use --html or --geojson", path.display()),
    }
}

/// A library holds projects and their boundaries, which a slip of the name must not destroy.
fn check_replaceable(path: &Path) -> Result<()> {
    let mut start = Vec::new();
    if path.is_file() {
        let read = File::open(path).and_then(|file| file.take(MARK_WITHIN).read_to_end(&mut start));
        read.map_err(|cause| files::explain(path, "read", &cause))?;
    }
    ensure!(
        start.is_empty() || String::from_utf8_lossy(&start).contains(register::MARK),
        WouldOverwrite,
        "{} exists and is not a register, so it is kept; choose another name",
        path.display()
    );
    Ok(())
}

impl RegisterFiles {
    pub(super) fn are_wanted(&self) -> bool {
        self.html.is_some() || self.geojson.is_some() || self.output.is_some()
    }

    fn targets(&self) -> Result<Vec<(&Path, Writer)>> {
        let mut targets: Vec<(&Path, Writer)> = Vec::new();
        targets.extend(self.html.as_deref().map(|path| (path, register::html as Writer)));
        targets.extend(self.geojson.as_deref().map(|path| (path, register::geojson as Writer)));
        if let Some(path) = &self.output {
            targets.push((path, writer_for(path)?));
        }
        ensure!(targets.iter().map(|(path, _)| path).all_unique(), "each form of the register needs its own file");
        Ok(targets)
    }

    /// Adds the register to `sheet`, and writes the files.
    pub(super) fn run(&self, mut sheet: Sheet, option: &LibraryOption) -> Result<Reply> {
        let Some(folder) = option.folder() else {
            bail!("a register is of an office's own systems; name their folder with --library DIR");
        };
        let targets = self.targets()?;
        let contents = option.contents()?;
        let systems = contents.library.own();
        let mut staged = Vec::new();
        for (path, write) in &targets {
            check_replaceable(path)?;
            staged.push(StagedFile::with(path, write(&contents.library).as_bytes(), &[])?);
        }
        staged.into_iter().try_for_each(StagedFile::replace)?;
        sheet.heading(&format!("{} system(s) in the library {}", systems.len(), folder.display()));
        if !systems.is_empty() {
            sheet.table(register::COLUMNS, register::COLUMNS.len(), systems.iter().map(register::cells));
        }
        let written: Vec<String> = targets.iter().map(|(path, _)| path.display().to_string()).collect();
        if !written.is_empty() {
            sheet.heading(&format!("Wrote {}.", written.join(" and ")));
        }
        Ok(Reply::new(sheet, &json!({ "systems": systems.iter().map(register::properties).collect::<Vec<_>>() }))
            .with_json("skipped", &contents.faults)
            .with_json("passed_over", &contents.passed_over)
            .with_json("files", written))
    }
}
