//! Lines and cells. A quote is special only where it opens a cell and later closes it, so the
//! inch mark in `18" PIPE` is plain text; a general CSV reader would swallow the rows after it.

use super::numbers;
use std::borrow::Cow;

/// A delimiter of a space stands for any run of spaces and tabs.
pub(crate) const SPACES: u8 = b' ';
/// How many lines a quoted cell may run over.
pub(crate) const MOST_CELL_LINES: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    /// As in the file.
    pub raw: &'a str,
    pub quoted: bool,
}

impl<'a> Cell<'a> {
    /// Without its quotes or the spaces round it.
    #[inline]
    pub(crate) fn text(self) -> Cow<'a, str> {
        let trimmed = self.raw.trim_ascii();
        if self.quoted {
            Cow::Owned(trimmed[1..trimmed.len() - 1].replace("\"\"", "\""))
        } else {
            Cow::Borrowed(trimmed)
        }
    }
}

/// Where a quoted cell that starts `text` ends: at a delimiter, or the end of the line.
fn quoted_length(text: &[u8], delimiter: u8) -> Option<usize> {
    let mut at = text.iter().position(|byte| *byte != b' ').filter(|at| text[*at] == b'"')? + 1;
    loop {
        at += memchr::memchr(b'"', &text[at..])? + 1;
        if text.get(at) == Some(&b'"') {
            at += 1;
            continue;
        }
        let spaces = text[at..].iter().take_while(|byte| matches!(byte, b' ' | b'\t') && **byte != delimiter).count();
        if text.get(at + spaces).is_none_or(|next| *next == delimiter) || (delimiter == SPACES && spaces > 0) {
            return Some(if delimiter == SPACES { at } else { at + spaces });
        }
    }
}

/// Splits a line. With spaces for a delimiter, cell number `rest` takes the rest of the line.
#[inline]
pub(crate) fn split<'a>(line: &'a str, delimiter: u8, rest: usize, cells: &mut Vec<Cell<'a>>) {
    cells.clear();
    let mut text = if delimiter == SPACES { line.trim_ascii() } else { line };
    loop {
        let bytes = text.as_bytes();
        let quoted = matches!(bytes.first(), Some(b'"' | b' ')).then(|| quoted_length(bytes, delimiter)).flatten();
        let end = match (quoted, delimiter) {
            (_, SPACES) if cells.len() == rest => bytes.len(),
            (Some(length), _) => length,
            (None, SPACES) => bytes.iter().position(u8::is_ascii_whitespace).unwrap_or(bytes.len()),
            (None, _) => bytes.iter().position(|byte| *byte == delimiter).unwrap_or(bytes.len()),
        };
        cells.push(Cell { raw: &text[..end], quoted: quoted == Some(end) });
        if end == bytes.len() {
            return;
        }
        text = if delimiter == SPACES { text[end..].trim_ascii_start() } else { &text[end + 1..] };
    }
}

pub(crate) fn cells_of(line: &str, delimiter: u8) -> Vec<Cell<'_>> {
    let mut cells = Vec::new();
    split(line, delimiter, usize::MAX, &mut cells);
    cells
}

/// How many cells could be coordinates.
pub(crate) fn count_numeric(cells: &[Cell<'_>]) -> usize {
    cells.iter().filter(|cell| numbers::looks_numeric(&cell.text())).count()
}

/// A block's records, each with the number of lines before it.
pub(crate) struct Records<'a> {
    rest: &'a str,
    delimiter: u8,
    has_quotes: bool,
    pub lines: usize,
}

/// The first line's length, and that with its line end.
#[inline]
fn first_line(text: &str) -> (usize, usize) {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
        Some(end) => (end, end + if text.as_bytes()[end..].starts_with(b"\r\n") { 2 } else { 1 }),
        None => (text.len(), text.len()),
    }
}

impl<'a> Records<'a> {
    pub(crate) fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, delimiter, has_quotes: memchr::memchr(b'"', text.as_bytes()).is_some(), lines: 0 }
    }

    /// What has not been given out yet.
    pub(crate) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Passes over one line, which has been read another way.
    #[inline]
    pub(crate) fn pass(&mut self, length: usize) {
        self.rest = &self.rest[length..];
        self.lines += 1;
    }

    /// A spreadsheet's cell may hold line breaks. A line that looks like a point never joins one.
    fn joined(&self, mut end: usize, mut next: usize) -> Option<(usize, usize, usize)> {
        let is_open = |record: &str| {
            cells_of(record, self.delimiter).iter().any(|cell| !cell.quoted && cell.raw.starts_with('"'))
        };
        if !self.rest[..end].contains('"') || !is_open(&self.rest[..end]) {
            return None;
        }
        for lines in 2..=MOST_CELL_LINES {
            let (length, whole) = first_line(&self.rest[next..]);
            let inside = self.rest[next..next + length].split('"').next().unwrap_or_default();
            if whole == 0 || count_numeric(&cells_of(inside, self.delimiter)) >= 2 {
                break;
            }
            end = next + length;
            next += whole;
            if !is_open(&self.rest[..end]) {
                return Some((end, next, lines));
            }
        }
        None
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = (usize, &'a str);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let (end, next) = first_line(self.rest);
        let (end, next, lines) = self.has_quotes.then(|| self.joined(end, next)).flatten().unwrap_or((end, next, 1));
        // The DOS end mark, and the byte-order mark of a file joined on to another.
        let record = (self.lines, self.rest[..end].trim_end_matches('\x1a').trim_start_matches('\u{feff}'));
        self.rest = &self.rest[next..];
        self.lines += lines;
        Some(record)
    }
}

/// As `write_text`, for a row's first cell, which must not pass for a comment.
pub(crate) fn write_first(out: &mut Vec<u8>, text: &str) {
    if is_comment(text) { write_quoted(out, text) } else { write_text(out, text) }
}

pub(crate) fn is_comment(line: &str) -> bool {
    let start = line.trim_ascii_start();
    start.starts_with(['#', '!']) || start.starts_with("//")
}

fn write_quoted(out: &mut Vec<u8>, text: &str) {
    out.extend(format!("\"{}\"", text.replace('"', "\"\"")).bytes());
}

/// Writes a cell for a comma-separated file, with its text unchanged.
pub(crate) fn write_text(out: &mut Vec<u8>, text: &str) {
    if text.trim_start().starts_with('"') || text.contains([',', '\n', '\r']) {
        write_quoted(out, text);
    } else {
        out.extend_from_slice(text.as_bytes());
    }
}
