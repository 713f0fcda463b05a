//! How a point file is laid out.

use super::header::Header;
use super::heading::{Heading, Role};
use crate::base::setting::COLUMNS;
use crate::base::text;
use crate::crs::System;
use crate::measure::{LengthReader, Unit};
use crate::points::text::cells::{self, Cell, Records, SPACES, is_comment};

pub(super) const DELIMITERS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b',', "commas"), (b'|', "bars"), (SPACES, "spaces")];
/// The rows that detection looks at.
pub(super) const SAMPLE: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AngleForm {
    Plain,
    /// DD.MMSS.
    Packed,
}

/// What the user has settled by flags.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    pub columns: Option<String>,
    pub decimal: Option<Decimal>,
    pub angles: Option<AngleForm>,
    pub sheet: Option<String>,
}

/// What a format says of its points, apart from their rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct FileMetadata {
    /// Its rows were made from elements, one to a point.
    pub is_xml: bool,
    /// Its lengths are metres, whatever the system's unit.
    pub in_metres: bool,
    pub system: Option<System>,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub delimiter: u8,
    pub decimal_comma: bool,
    pub packed: bool,
    pub geographic: bool,
    pub columns: Vec<Role>,
    /// The columns are the default ones: no flag or header gave them.
    pub assumed: bool,
    pub header: Option<Header>,
    /// The lines before the first row, the header among them.
    pub preamble: usize,
    pub titles: Vec<String>,
    /// The usual number of cells in a row.
    pub width: usize,
    /// The north and east columns of each set that could be the point's, where the header has several.
    pub candidate_sets: Vec<[usize; 2]>,
    pub stated: FileMetadata,
}

#[inline]
pub(super) fn is_blank(line: &str, delimiter: u8) -> bool {
    line.chars().all(|c| c == char::from(delimiter) || c == '"' || c.is_whitespace())
}

impl Layout {
    pub(crate) fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|other| *other == role)
    }

    /// The default columns may run past a narrow file's cells.
    pub(crate) fn has(&self, role: Role) -> bool {
        self.column(role).is_some_and(|at| at < self.width)
    }

    #[inline]
    pub(crate) fn decimal_mark(&self) -> u8 {
        if self.decimal_comma { b',' } else { b'.' }
    }

    /// How to take coordinates that are in `system`.
    pub(crate) fn lengths(&self, system: &System) -> LengthReader {
        let own = system.lengths();
        if self.stated.in_metres { LengthReader { bare: Some(Unit::Metre), ..own } } else { own }
    }

    /// Where a row is, for a message.
    pub(crate) fn place(&self, line: usize) -> String {
        if self.stated.is_xml { format!("point {}", line.saturating_sub(1)) } else { format!("line {line}") }
    }

    /// The unit that the header gives a column; the inner `None` is a bare "ft".
    pub(crate) fn unit_of(&self, role: Role) -> Option<Option<Unit>> {
        self.heading(role)?.unit
    }

    pub(crate) fn heading(&self, role: Role) -> Option<&Heading> {
        self.header.as_ref()?.headings.get(self.column(role)?)
    }

    #[inline]
    pub(crate) fn split<'a>(&self, line: &'a str, cells: &mut Vec<Cell<'a>>) {
        let rest = if self.columns.last() == Some(&Role::Description) { self.columns.len() - 1 } else { usize::MAX };
        cells::split(line, self.delimiter, rest, cells);
    }

    /// Blank lines, comments, and the header again where files were joined.
    #[inline]
    pub(crate) fn skips(&self, line: &str) -> bool {
        !line.starts_with(|c: char| c.is_ascii_digit())
            && (is_blank(line, self.delimiter)
                || is_comment(line)
                || self.header.as_ref().is_some_and(|header| header.line == line))
    }

    /// The first block's rows, each with its line number.
    pub(crate) fn sample<'a>(&'a self, head: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        Records::new(head, self.delimiter)
            .filter(|(before, line)| *before >= self.preamble && !self.skips(line))
            .map(|(before, line)| (before + 1, line))
            .take(SAMPLE)
    }

    /// How the file was read, for standard error.
    pub(crate) fn describe(&self, kind: &str, is_text: bool) -> String {
        let mut parts = vec![kind.to_owned()];
        if is_text {
            parts.extend(
                DELIMITERS.iter().find(|known| known.0 == self.delimiter).map(|known| format!("parted by {}", known.1)),
            );
        }
        parts.extend(self.decimal_comma.then(|| "decimal commas".to_owned()));
        parts.extend(self.packed.then(|| "angles as DD.MMSS".to_owned()));
        parts.extend(
            self.titles.first().map(|first| {
                format!("{} title line(s) left out, from \"{}\"", self.titles.len(), text::excerpt(first))
            }),
        );
        let titles: Vec<&str> = self.columns.iter().take(self.width).map(|role| role.title(self.geographic)).collect();
        let by = if self.assumed {
            "no header"
        } else if self.header.is_some() {
            "a header"
        } else {
            &format!("no header, as {COLUMNS} says")
        };
        parts.extend((!self.stated.is_xml).then(|| by.to_owned()));
        format!("{}; columns: {}", parts.join(", "), titles.join(", "))
    }
}
