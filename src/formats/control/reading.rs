//! Finding the stations in a file or in pasted text, whichever kind it is.

use super::fields::NumberedLine;
use super::mark::{Mark, Refusal};
use super::{datasheet, explorer, opus};
use crate::base::file_format::{self, Content};
use crate::base::files::{self, MEGABYTE};
use crate::base::{Result, ensure, err, text};
use std::io::Read;
use std::path::Path;

pub(crate) const LARGEST_FILE: u64 = 16 * MEGABYTE;

/// One station of a file. A bad one does not stop the others.
pub(crate) type MarkResult = Result<Mark, Refusal>;

fn check_size(bytes: usize) -> Result<()> {
    let most = LARGEST_FILE / MEGABYTE;
    ensure!(bytes as u64 <= LARGEST_FILE, TooLarge, "it is larger than {most} MB, the most that is read for control");
    Ok(())
}

/// A datasheet that was saved from a browser has links among its labels.
fn without_tags(line: &str) -> String {
    let mut pieces = line.split('<');
    let opening = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| piece.split_once('>').map_or(piece, |(_, after)| after));
    [opening].into_iter().chain(rest).collect()
}

/// Without blank lines, or the marks that mail and word processors add.
fn lines(given: &str) -> Vec<NumberedLine> {
    let is_web_page = given.contains("<pre") || given.contains("<PRE");
    let tidy = |(line, number): (&str, usize)| {
        let line = if is_web_page { without_tags(line) } else { line.to_owned() };
        let plain = line.replace(['\u{feff}', '\u{200b}'], "").replace(['–', '−'], "-");
        NumberedLine { number, words: text::one_line(&plain).trim_start_matches(['>', ' ']).to_owned() }
    };
    given.split(['\n', '\r']).zip(1..).map(tidy).filter(|line| !line.words.is_empty()).collect()
}

fn sheets_and_reports(given: &str) -> Vec<MarkResult> {
    let lines = lines(&given.replace("\r\n", "\n"));
    let mut found = datasheet::read(&lines);
    found.extend(opus::read(&lines));
    found.sort_by_key(|(line, _)| *line);
    found.into_iter().map(|(_, entry)| entry).collect()
}

pub(crate) fn is_sheet_or_report(given: &str) -> bool {
    !sheets_and_reports(given).is_empty()
}

/// The stations in datasheets and OPUS reports, in any mixture, or in NGS's JSON. There is at least one.
pub(crate) fn read(given: &str) -> Result<Vec<MarkResult>> {
    check_size(given.len())?;
    let mut entries = sheets_and_reports(given);
    if entries.is_empty() && given.trim_start().starts_with(['[', '{']) {
        entries = explorer::read(given)?;
    }
    ensure!(
        !(entries.is_empty() && text::squash(given).contains("opusprojects")),
        Unsupported,
        "it is an OPUS Projects report, which is not read; give the datasheets or the OPUS solution reports of its marks, or type the stations in"
    );
    ensure!(
        !entries.is_empty(),
        "no station is in it; give the text of NGS datasheets or OPUS reports, or the JSON of NGS's Data Explorer"
    );
    Ok(entries)
}

fn read_bytes(bytes: &[u8]) -> Result<Vec<MarkResult>> {
    file_format::check(bytes, Path::new(""), Content::Control)?;
    check_size(bytes.len())?;
    read(&text::decode(bytes)?)
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<MarkResult>> {
    file_format::check_file(path, Content::Control)?;
    read_bytes(&files::read(path, LARGEST_FILE)?).map_err(|error| error.at(path.display()))
}

pub(crate) fn read_stream(stream: impl Read) -> Result<Vec<MarkResult>> {
    let mut bytes = Vec::new();
    stream.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(|cause| err!(Io, "it cannot be read: {cause}"))?;
    read_bytes(&bytes)
}

/// A reply of the Data Explorer, which may list no station.
pub(crate) fn read_json(bytes: &[u8]) -> Result<Vec<MarkResult>> {
    explorer::read(&text::decode(bytes)?)
}
