//! The file of refused rows: its name, its text, and its end once a run is clean.

use crate::base::output_gate::check_output;
use crate::base::{Result, ensure, files};
use crate::crs::Datum;
use crate::points::evidence::Statement;
use crate::points::layout::Layout;
use crate::points::text::cells::is_reason;
use crate::points::text::formula::guarded_line;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

pub(super) const STANDARD_STREAM: &str = "-";
/// The second is for when the first is itself being converted.
const ENDINGS: [&str; 2] = ["rejects.csv", "rejects-2.csv"];
/// Its titles and header come before its first reason.
const LONGEST_OPENING: u64 = 256 << 10;

pub(super) struct RejectsFile {
    pub path: PathBuf,
    /// The other name under which an earlier run may have left one.
    spare: Option<PathBuf>,
}

/// What the rows cannot be read rightly without.
pub(super) fn opening(layout: &Layout, datum: Datum) -> String {
    let header = layout.header.iter().map(|header| &header.line);
    let is_evidence = |title: &&String| {
        !header.clone().any(|own| own == *title) && !Statement::of([title.as_str()], datum).is_empty()
    };
    let lines = layout.titles.iter().filter(is_evidence).chain(header.clone());
    lines.map(|line| guarded_line(line) + "\n").collect()
}

/// The row stays as it was under a comment, so the file can be mended and converted.
pub(super) fn entry(reason: &str, row: &str) -> String {
    // With no delimiter in the comment, no part of it can open as a spreadsheet formula.
    format!("# {}\n{}\n", reason.replace([',', ';', '|', '"'], ""), guarded_line(row))
}

fn is_ours(path: &Path) -> bool {
    let Some(file) = path.is_file().then(|| File::open(path).ok()).flatten() else { return false };
    BufReader::new(file.take(LONGEST_OPENING)).lines().map_while(Result::ok).any(|line| is_reason(&line))
}

impl RejectsFile {
    /// The output and the rejects may not be one file, nor what standard input is read from.
    pub(super) fn choose(
        input: &Path,
        output: Option<&Path>,
        named: Option<&Path>,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        let is_piped = input == Path::new(STANDARD_STREAM);
        let is_redirected = |target: &Path| {
            is_piped
                && matches!((same_file::Handle::stdin(), same_file::Handle::from_path(target)), (Ok(a), Ok(b)) if a == b)
        };
        let beside = output.unwrap_or(if is_piped { Path::new("points") } else { input });
        let is_free = |path: &PathBuf| !inputs.iter().any(|input| files::is_same(path, input));
        let mut usual = ENDINGS.into_iter().map(|ending| beside.with_extension(ending)).filter(is_free);
        let path = named.map(Path::to_owned).or_else(|| usual.next()).unwrap_or_default();
        for target in output.into_iter().chain([path.as_path()]) {
            check_output(target, inputs)?;
            ensure!(
                !is_redirected(target),
                "{} is an input, which is never replaced; name another file",
                target.display()
            );
        }
        ensure!(
            !output.is_some_and(|output| files::is_same(output, &path)),
            "the output and the rejects cannot both be {}",
            path.display()
        );
        let spare = usual.next().filter(|spare| named.is_none() && !is_redirected(spare));
        Ok(Self { path, spare })
    }

    /// Removes what an earlier run left, which would pass for this one's, and tells of it.
    pub(super) fn clear_earlier(&self, was_written: bool) -> Result<Vec<String>> {
        let unwritten = self.spare.iter().chain((!was_written).then_some(&self.path));
        let remove = |path: &PathBuf| {
            fs::remove_file(path).map_err(|cause| files::explain(path, "remove", &cause))?;
            Ok(format!("{} was left by an earlier run, and is removed", path.display()))
        };
        unwritten.filter(|path| is_ours(path)).map(remove).collect()
    }
}
