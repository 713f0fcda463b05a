//! Reads an ordinary row in one pass: no quotes, and numbers in their plainest form.
//!
//! It never refuses. Whatever it does not take is left to the reader that takes everything.

use crate::points::layout::Layout;
use crate::points::layout::heading::Role;
use crate::points::read::point_file::LONGEST_LINE;
use crate::points::text::cells::SPACES;
use crate::points::text::{POWERS, formula, read_digits};

/// The columns that are read as numbers.
pub(super) const NUMBERS: [Role; 4] = [Role::North, Role::East, Role::Elevation, Role::EllipsoidHeight];

/// A number, and where it stands in the text.
#[derive(Clone, Copy, Default)]
pub(super) struct Number {
    pub value: f64,
    pub decimals: usize,
    pub start: usize,
    pub end: usize,
}

impl Number {
    #[inline]
    pub(super) fn is_there(&self) -> bool {
        self.end > 0
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct ScannedRow {
    /// In the order of `NUMBERS`.
    pub numbers: [Number; 4],
    pub cells: usize,
    pub start: usize,
    /// Where its line end begins.
    pub end: usize,
    /// Where the next row starts.
    pub next: usize,
}

pub(super) struct Scanner {
    /// For each column, its place in `NUMBERS`.
    pub columns: Vec<Option<usize>>,
    delimiter: u8,
    mark: u8,
    /// The bytes that end a cell of text, or that need more care than this takes.
    stops: [bool; 256],
}

impl Scanner {
    pub(super) fn new(layout: &Layout) -> Self {
        let number_at = |at: usize| NUMBERS.iter().position(|role| layout.columns.get(at) == Some(role));
        let mut stops = [false; 256];
        for byte in [layout.delimiter, b',', b'"'].into_iter().chain(0..b' ') {
            stops[usize::from(byte)] = true;
        }
        // Among spaces, a last description runs on to the end of the line.
        let width = if layout.delimiter == SPACES { layout.width.min(layout.columns.len()) } else { layout.width };
        let columns = (0..width).map(number_at).collect();
        Self { columns, delimiter: layout.delimiter, mark: layout.decimal_mark(), stops }
    }

    /// Fills `row` from the line at `start`.
    #[inline]
    pub(super) fn scan(&self, text: &[u8], start: usize, row: &mut ScannedRow) -> Option<()> {
        // It may be a comment, or begin with a byte-order mark.
        if matches!(text.get(start)?, b'#' | b'!' | b'/' | b' ' | b'\t' | 0xef) {
            return None;
        }
        row.numbers.iter_mut().for_each(|number| number.end = 0);
        let mut at = start;
        for (before, column) in self.columns.iter().enumerate() {
            let cell = at;
            at = match column {
                Some(kind) if !self.stops[usize::from(*text.get(at)?)] => {
                    self.number(text, at, &mut row.numbers[*kind])?
                }
                _ => self.words(text, at)?,
            };
            if self.delimiter == SPACES && at == cell {
                return None;
            }
            if *text.get(at)? != self.delimiter {
                row.cells = before + 1;
                row.start = start;
                row.end = at;
                row.next = at + line_end(&text[at..])?;
                let has_position = row.numbers[0].is_there() && row.numbers[1].is_there();
                return (has_position && at - start <= LONGEST_LINE).then_some(());
            }
            at += 1;
            while self.delimiter == SPACES && text.get(at) == Some(&SPACES) {
                at += 1;
            }
        }
        None
    }

    /// Takes text only if it can be copied as it is. Returns where it ends.
    #[inline(always)]
    fn words(&self, text: &[u8], start: usize) -> Option<usize> {
        let rest = text.get(start..)?;
        let length = rest.iter().position(|byte| self.stops[usize::from(*byte)])?;
        let would_run =
            formula::may_begin_with(rest[0]) && formula::is_formula(&String::from_utf8_lossy(&rest[..length]));
        (!would_run).then_some(start + length)
    }

    /// Takes a number only if printing it would give the same digits. Returns where it ends.
    #[inline(always)]
    fn number(&self, text: &[u8], start: usize, number: &mut Number) -> Option<usize> {
        let mut first = start;
        while *text.get(first)? == b' ' {
            first += 1;
        }
        let is_negative = text[first] == b'-';
        first += usize::from(is_negative);
        let (mut digits, whole) = read_digits(text, first, 0)?;
        if whole == 0 || (whole > 1 && text[first] == b'0') {
            return None;
        }
        let mut end = first + whole;
        let mut decimals = 0;
        if *text.get(end)? == self.mark {
            (digits, decimals) = read_digits(text, end + 1, digits)?;
            // A bare mark is left where it is, and ends no cell.
            end += decimals + usize::from(decimals > 0);
        }
        if whole + decimals > 15 || (is_negative && digits == 0) {
            return None;
        }
        // Both numbers are exact, so this is the nearest double, as from any parser.
        let size = digits as i64 as f64 / POWERS[decimals];
        *number = Number { value: if is_negative { -size } else { size }, decimals, start, end };
        Some(end)
    }
}

#[inline]
fn line_end(rest: &[u8]) -> Option<usize> {
    match rest {
        [b'\r', b'\n', ..] => Some(2),
        [b'\n' | b'\r', ..] => Some(1),
        _ => None,
    }
}
