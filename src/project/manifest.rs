//! A record of what was exported, which tells sitegrid's own files from edited ones.

use crate::base::files;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const HEADING: &str = "# What sitegrid last wrote here, so that it never overwrites a file edited by hand.\n";

#[derive(Clone)]
pub(super) struct Manifest {
    pub path: PathBuf,
    /// Each is `checksum file`.
    lines: BTreeSet<String>,
}

/// Line ends and trailing blank lines are no change: version control and editors alter them.
pub(super) fn same_text(a: &str, b: &str) -> bool {
    a.trim_end() == b.trim_end()
}

fn line(file: &str, text: &str) -> String {
    format!("{:08x} {file}", crc32fast::hash(text.trim_end().as_bytes()))
}

impl Manifest {
    /// A missing or damaged record only makes sitegrid more careful.
    pub(super) fn read(folder: &Path, stem: &str) -> Self {
        let path = folder.join(format!(".{stem}.sitegrid"));
        let text = files::read_text(&path, files::MEGABYTE).unwrap_or_default();
        Self { path, lines: text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect() }
    }

    pub(super) fn has(&self, file: &str, text: &str) -> bool {
        self.lines.contains(&line(file, text))
    }

    pub(super) fn add(&mut self, file: &str, text: &str) {
        self.lines.insert(line(file, text));
    }

    pub(super) fn forget(&mut self, file: &str) {
        self.lines.retain(|line| line.split_once(' ').is_some_and(|(_, name)| name != file));
    }

    pub(super) fn text(&self) -> String {
        self.lines.iter().fold(HEADING.to_owned(), |text, line| text + line + "\n")
    }
}
