//! A record of what was exported, which tells sitegrid's own files from edited ones, and this
//! release's from another's.
//!
//! Release 0.1.0 wrote only the `checksum file` lines, and passes over those that begin with `#`.

use crate::base::{MANIFEST_ENDING, Result, StagedFile, files, paths};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const HEADING: &str = "# What sitegrid last wrote here, so that it never overwrites a file edited by hand.\n";
const ORIGIN: &str = "#origin ";
const NOT_ASKED_FOR: &str = "#not-asked-for ";
const PROJECT: &str = "#project ";
const REVISION: &str = "#revision ";
const THIS_BUILD: &str = env!("SITEGRID_BUILD");

/// What a file was made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    build: String,
    /// A checksum of the project's values and of its office's profiles.
    inputs: String,
}

impl Origin {
    pub(crate) fn this_build(inputs: u32) -> Self {
        Self { build: THIS_BUILD.to_owned(), inputs: format!("{inputs:08x}") }
    }

    /// The same inputs, through another release.
    pub(crate) fn differs_only_in_build(&self, other: &Self) -> bool {
        self.inputs == other.inputs && self.build != other.build
    }
}

/// Tells a revision from any other, even from one of the same number in a copy of the project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RevisionMark {
    pub number: u32,
    /// Of the values in its table.
    checksum: u32,
}

impl RevisionMark {
    /// Of every revision in a project's values, the earliest first. Folders record these, so they must never change.
    pub(crate) fn all_in(values: &[(String, String)]) -> Vec<Self> {
        let mut tables: BTreeMap<usize, BTreeSet<String>> = BTreeMap::new();
        for (key, text) in values {
            let Some(key) = key.strip_prefix("published.") else { continue };
            let earlier = key.strip_prefix("earlier.").and_then(|rest| rest.split_once('.'));
            let (place, key) = earlier.map_or((usize::MAX, key), |(place, key)| (place.parse().unwrap_or(0), key));
            tables.entry(place).or_default().insert(format!("{key}={text}\n"));
        }
        let mark = |lines: BTreeSet<String>| {
            let number = lines.iter().find_map(|line| line.strip_prefix("revision=")?.trim().parse().ok())?;
            Some(Self { number, checksum: crc32fast::hash(String::from_iter(lines).as_bytes()) })
        };
        tables.into_values().filter_map(mark).collect()
    }

    fn read(line: &str) -> Option<Self> {
        let (number, checksum) = line.strip_prefix(REVISION)?.split_once(' ')?;
        Some(Self { number: number.parse().ok()?, checksum: u32::from_str_radix(checksum, 16).ok()? })
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Manifest {
    path: PathBuf,
    /// The way from the folder to the project file. Releases 0.1.0 and 0.2.0 wrote neither this nor the next.
    project: Option<String>,
    revision: Option<RevisionMark>,
    /// Each is `checksum file`.
    written: BTreeSet<String>,
    /// By file. One that the format could not hold has an origin and no checksum.
    origins: BTreeMap<String, Origin>,
    /// Files of formats that existed then, and were left out.
    not_asked_for: BTreeSet<String>,
}

/// Line ends and trailing blank lines are no change: version control and editors alter them.
pub(crate) fn same_text(a: &str, b: &str) -> bool {
    a.trim_end() == b.trim_end()
}

fn line(file: &str, text: &str) -> String {
    format!("{:08x} {file}", crc32fast::hash(text.trim_end().as_bytes()))
}

fn file_of(line: &str) -> Option<&str> {
    line.split_once(' ').map(|(_, file)| file)
}

fn stem_of(file: &str) -> Option<&str> {
    let of_manifest = || file.strip_prefix('.')?.strip_suffix(MANIFEST_ENDING)?.strip_suffix('.');
    let only_ours = ["-key-in.txt", "-note-ascii.txt"];
    of_manifest().or_else(|| only_ours.iter().find_map(|ending| file.strip_suffix(ending)))
}

fn read_origin(line: &str) -> Option<(String, Origin)> {
    let (build, rest) = line.strip_prefix(ORIGIN)?.split_once(' ')?;
    let (inputs, file) = rest.split_once(' ')?;
    Some((file.to_owned(), Origin { build: build.to_owned(), inputs: inputs.to_owned() }))
}

impl Manifest {
    /// A missing or damaged record only makes sitegrid more careful.
    pub(crate) fn read(folder: &Path, stem: &str) -> Self {
        let path = folder.join(format!(".{stem}.{MANIFEST_ENDING}"));
        let text = files::read_text(&path, files::MEGABYTE).unwrap_or_default();
        Self {
            path,
            project: text.lines().find_map(|line| line.strip_prefix(PROJECT)).map(str::to_owned),
            revision: text.lines().find_map(RevisionMark::read),
            written: text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect(),
            origins: text.lines().filter_map(read_origin).collect(),
            not_asked_for: text
                .lines()
                .filter_map(|line| line.strip_prefix(NOT_ASKED_FOR))
                .map(str::to_owned)
                .collect(),
        }
    }

    /// The stem of every manifest in a folder, and of any export whose manifest was not copied with it.
    pub(crate) fn stems_in(folder: &Path) -> BTreeSet<String> {
        let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();

        entries.filter_map(|entry| stem_of(entry.file_name().to_str()?).map(str::to_owned)).collect()
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Where the project was when it was last exported.
    pub(crate) fn project(&self) -> Option<PathBuf> {
        Some(paths::named_in(files::folder_of(&self.path), self.project.as_ref()?))
    }

    /// `None` if a draft was exported.
    pub(crate) fn revision(&self) -> Option<RevisionMark> {
        self.revision
    }

    pub(crate) fn exported_from(&mut self, project: &Path, revision: Option<RevisionMark>) {
        self.project = Some(paths::relative_to(project, files::folder_of(&self.path)));
        self.revision = revision;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.written.is_empty()
    }

    pub(crate) fn has(&self, file: &str, text: &str) -> bool {
        self.written.contains(&line(file, text))
    }

    pub(crate) fn lists(&self, file: &str) -> bool {
        self.written.iter().any(|line| file_of(line) == Some(file))
    }

    pub(crate) fn was_left_out(&self, file: &str) -> bool {
        self.not_asked_for.contains(file)
    }

    /// `None` for what release 0.1.0 wrote.
    pub(crate) fn origin(&self, file: &str) -> Option<&Origin> {
        self.origins.get(file)
    }

    /// Some file is by a build other than `this`.
    pub(crate) fn has_other_build(&self, this: &Origin) -> bool {
        let mut files = self.written.iter().filter_map(|line| file_of(line));
        files.any(|file| self.origin(file).is_none_or(|origin| origin.build != this.build))
    }

    /// Beside any older checksum of that file.
    pub(crate) fn add(&mut self, file: &str, text: &str) {
        self.written.insert(line(file, text));
    }

    /// In place of whatever was known of that file. It has no text if the format cannot hold the system.
    pub(crate) fn settle(&mut self, file: &str, text: Option<&str>, origin: &Origin) {
        self.written.retain(|line| file_of(line).is_some_and(|name| name != file));
        self.written.extend(text.map(|text| line(file, text)));
        self.origins.insert(file.to_owned(), origin.clone());
        self.not_asked_for.remove(file);
    }

    pub(crate) fn leave_out(&mut self, file: String) {
        self.not_asked_for.insert(file);
    }

    pub(crate) fn staged(&self) -> Result<StagedFile> {
        let mut text = HEADING.to_owned();
        if let Some(project) = &self.project {
            text += &format!("{PROJECT}{project}\n");
        }
        if let Some(RevisionMark { number, checksum }) = self.revision {
            text += &format!("{REVISION}{number} {checksum:08x}\n");
        }
        for line in &self.written {
            text += &format!("{line}\n");
        }
        for (file, Origin { build, inputs }) in &self.origins {
            text += &format!("{ORIGIN}{build} {inputs} {file}\n");
        }
        for file in &self.not_asked_for {
            text += &format!("{NOT_ASKED_FOR}{file}\n");
        }
        StagedFile::of_record(&self.path, text.as_bytes())
    }
}

/// The number in a deliverable's "Revision 2, published ...".
pub(crate) fn revision_stated(text: &str) -> Option<u32> {
    text.split("Revision ").skip(1).find_map(|rest| rest.split_once(", published ")?.0.parse().ok())
}
