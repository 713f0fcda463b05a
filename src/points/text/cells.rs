//! Lines and cells. A quote is special only where it opens a cell and later closes it, so the
//! inch mark in `18" PIPE` is plain text; a general CSV reader would swallow the rows after it.

use super::{formula, numbers};
use std::borrow::Cow;
use std::ops::Range;

/// A delimiter of a space stands for any run of spaces and tabs.
pub(crate) const SPACES: u8 = b' ';
pub(crate) const DELIMITERS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b',', "commas"), (b'|', "bars"), (SPACES, "spaces")];
/// Inch marks within a quoted cell. With no limit, a file that is full of quotes takes minutes to refuse.
const MOST_STRAY_QUOTES: usize = 6;
/// How many lines a quoted cell may run over.
pub(crate) const MOST_CELL_LINES: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    /// As in the file.
    pub raw: &'a str,
    pub quoted: bool,
    /// The delimiter within it, if it is an angle that the file spreads over several columns.
    pub parted_by: Option<u8>,
}

impl<'a> Cell<'a> {
    pub(crate) const EMPTY: Self = Self { raw: "", quoted: false, parted_by: None };

    /// Without its quotes or the spaces round it.
    #[inline]
    pub(crate) fn text(self) -> Cow<'a, str> {
        let trimmed = self.raw.trim_ascii();
        if let Some(delimiter) = self.parted_by {
            Cow::Owned(angle_of(&cells_of(self.raw, delimiter)))
        } else if self.quoted {
            Cow::Owned(trimmed[1..trimmed.len() - 1].replace("\"\"", "\""))
        } else {
            Cow::Borrowed(trimmed)
        }
    }
}

/// N, S, E or W, for the letter or the word.
pub(crate) fn hemisphere(text: &str) -> Option<char> {
    let names = |word: &&str| word.eq_ignore_ascii_case(text) || word[..1].eq_ignore_ascii_case(text);
    ["North", "South", "East", "West"].into_iter().find(names)?.chars().next()
}

/// Degrees, minutes, seconds and a hemisphere as one angle. A part that is missing makes it unreadable.
fn angle_of(parts: &[Cell<'_>]) -> String {
    let mut words: Vec<String> = parts.iter().map(|part| part.text().into_owned()).collect();
    if words.iter().all(String::is_empty) {
        return String::new();
    }
    let letter_at = words.iter().position(|word| hemisphere(word).is_some());
    let letter = letter_at.and_then(|at| hemisphere(&words.remove(at)));
    let has_sign_already = matches!(letter, Some('S' | 'W'));
    let is_negative = has_sign_already || words.first().is_some_and(|degrees| degrees.starts_with('-'));
    for (at, word) in words.iter_mut().enumerate() {
        // Some programs put the sign on every part.
        if is_negative && (at > 0 || has_sign_already) {
            *word = word.trim_start_matches('-').to_owned();
        }
        if word.is_empty() {
            *word = "blank".to_owned();
        }
    }
    words.extend(letter.map(String::from));
    words.join(" ")
}

/// Makes one cell of each run of `cells`, which are slices of `text`. A row that ends within a run loses it.
pub(crate) fn join<'a>(text: &'a str, runs: &[Range<usize>], delimiter: u8, cells: &mut Vec<Cell<'a>>) {
    let offset = |cell: Cell<'_>| cell.raw.as_ptr().addr() - text.as_ptr().addr();
    for run in runs.iter().rev() {
        let Some(&[first, .., last]) = cells.get(run.clone()) else {
            cells.truncate(run.start);
            continue;
        };
        let raw = &text[offset(first)..offset(last) + last.raw.len()];
        cells.splice(run.clone(), [Cell { raw, quoted: false, parted_by: Some(delimiter) }]);
    }
}

/// Where a quoted cell that starts `text` ends: at a delimiter, or the end of the line.
fn quoted_length(text: &[u8], delimiter: u8) -> Option<usize> {
    let mut at = text.iter().position(|byte| *byte != b' ').filter(|at| text[*at] == b'"')? + 1;
    let mut strays = 0;
    while strays <= MOST_STRAY_QUOTES {
        at += memchr::memchr(b'"', &text[at..])? + 1;
        if text.get(at) == Some(&b'"') {
            at += 1;
            continue;
        }
        let spaces = text[at..].iter().take_while(|byte| matches!(byte, b' ' | b'\t') && **byte != delimiter).count();
        if text.get(at + spaces).is_none_or(|next| *next == delimiter) || (delimiter == SPACES && spaces > 0) {
            return Some(if delimiter == SPACES { at } else { at + spaces });
        }
        strays += 1;
    }
    None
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
        cells.push(Cell { raw: &text[..end], quoted: quoted == Some(end), parted_by: None });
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

/// Two of their columns hold numbers of about the same size, as two rows of one table do.
fn have_like_numbers(one: &[Cell<'_>], other: &[Cell<'_>]) -> bool {
    let whole_digits = |cell: &Cell<'_>| {
        let text = cell.text();
        let digits = text.chars().skip_while(|c| !c.is_ascii_digit()).take_while(char::is_ascii_digit).count();
        numbers::looks_numeric(&text).then_some(digits)
    };
    let sizes = one.iter().zip(other).filter_map(|(one, other)| whole_digits(one).zip(whole_digits(other)));
    sizes.filter(|&(one, other)| one.abs_diff(other) <= 1 && one.max(other) > 1).count() >= 2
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
        let opening = cells_of(&self.rest[..end], self.delimiter);
        let mut strays = 0;
        for lines in 2..=MOST_CELL_LINES {
            let (length, whole) = first_line(&self.rest[next..]);
            let line = &self.rest[next..next + length];
            let inside = line.split('"').next().unwrap_or_default();
            let is_point = count_numeric(&cells_of(inside, self.delimiter)) >= 2
                || have_like_numbers(&opening, &cells_of(line, self.delimiter));
            if whole == 0 || is_point {
                break;
            }
            end = next + length;
            next += whole;
            if !line.contains('"') {
                continue;
            }
            if !is_open(&self.rest[..end]) {
                return Some((end, next, lines));
            }
            strays += line.replace("\"\"", "").matches('"').count();
            if strays > MOST_STRAY_QUOTES {
                break;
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

/// Writes a cell for a comma-separated file, with its text unchanged unless a spreadsheet would run it.
pub(crate) fn write_text(out: &mut Vec<u8>, text: &str) {
    if formula::is_formula(text) {
        write_text(out, &formula::guarded(text));
    } else if text.trim_start().starts_with('"') || text.contains([',', '\n', '\r']) {
        write_quoted(out, text);
    } else {
        out.extend_from_slice(text.as_bytes());
    }
}

/// The comment above a row in a file of rejects. It may name any system, and says nothing of the row's.
pub(crate) fn is_reason(line: &str) -> bool {
    let after_place = ["# line ", "# point "].iter().find_map(|place| line.strip_prefix(place));
    after_place.and_then(|rest| rest.split_once(": ")).is_some_and(|(number, _)| number.parse::<u64>().is_ok())
}
