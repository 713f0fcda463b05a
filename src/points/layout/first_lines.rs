//! Which of a file's first lines are titles, which is its header, and which are rows.

use super::header::Header;
use super::heading::{Heading, Role};
use super::layout::{SAMPLE, is_blank};
use crate::points::text::cells::{Cell, Records, SPACES, cells_of, count_numeric, is_comment};

/// A line that is not blank.
pub(super) struct SplitLine<'a> {
    /// How many of the file's lines come before it.
    before: usize,
    text: &'a str,
    cells: Vec<Cell<'a>>,
}

impl SplitLine<'_> {
    fn is_comment(&self) -> bool {
        is_comment(self.text)
    }

    fn is_row(&self) -> bool {
        !self.is_comment() && self.cells.len() >= 2 && count_numeric(&self.cells) >= 2
    }

    /// A heading such as "Northing 2" could be an angle, but stands beside headings that could not.
    fn is_numbered_header(&self) -> bool {
        self.cells.iter().all(|cell| cell.text().starts_with(char::is_alphabetic)) && self.names_coordinates()
    }

    fn headings(&self) -> Vec<Heading> {
        self.cells.iter().map(|cell| Heading::read(&cell.text())).collect()
    }

    fn names_coordinates(&self) -> bool {
        let is_coordinate = |heading: &&Heading| {
            !matches!(heading.role, Role::Name | Role::Elevation | Role::Description | Role::Weight | Role::Other)
        };
        self.cells.len() >= 2 && self.headings().iter().filter(is_coordinate).count() >= 2
    }

    pub(super) fn to_header(&self) -> Header {
        Header {
            line: self.text.to_owned(),
            cells: self.cells.iter().map(|cell| cell.text().into_owned()).collect(),
            headings: self.headings(),
        }
    }
}

/// The first block as one delimiter parts it.
pub(super) struct FirstLines<'a> {
    delimiter: u8,
    /// The lines before the first that holds two numbers.
    above: Vec<SplitLine<'a>>,
    /// How many of the file's lines come before that one.
    first_row: usize,
    pub rows: Vec<Vec<Cell<'a>>>,
    /// The usual number of cells in a row.
    pub width: usize,
    /// Which of `above` it is.
    header: Option<usize>,
}

impl<'a> FirstLines<'a> {
    pub(super) fn new(head: &'a str, delimiter: u8) -> Self {
        let mut lines = Records::new(head, delimiter)
            .filter(|(_, text)| !is_blank(text, delimiter))
            .map(|(before, text)| SplitLine { before, text, cells: cells_of(text, delimiter) })
            .peekable();
        let mut above = Vec::new();
        while let Some(line) =
            lines.next_if(|line| above.len() < SAMPLE && (!line.is_row() || line.is_numbered_header()))
        {
            above.push(line);
        }
        let first_row = lines.peek().map_or(0, |line| line.before);
        let sample = lines.filter(|line| !line.is_comment()).take(SAMPLE);
        let rows: Vec<_> = sample.filter(SplitLine::is_row).map(|line| line.cells).collect();
        let outline = Self { delimiter, above, first_row, width: usual_width(&rows), rows, header: None };
        Self { header: outline.find_header(), ..outline }
    }

    pub(super) fn header(&self) -> Option<&SplitLine<'a>> {
        self.above.get(self.header?)
    }

    /// A header has several cells: a line that the delimiter leaves whole heads no columns.
    fn find_header(&self) -> Option<usize> {
        let named = self.above.iter().rposition(SplitLine::names_coordinates);
        // Words over every column are a header even when they are not known words.
        let is_unknown = |at: &usize| self.fills_a_row(&self.above[*at]) && count_numeric(&self.above[*at].cells) == 0;
        let unknown = self.above.len().checked_sub(1).filter(is_unknown);
        named.or(unknown).filter(|at| self.above[*at].cells.len() > 1)
    }

    /// How many lines come before the rows.
    pub(super) fn preamble(&self) -> usize {
        if let Some(header) = self.header() {
            return header.before + 1;
        }
        // A damaged first row is a row, to be reported, and not a title.
        let damaged = self.above.iter().find(|line| self.fills_a_row(line) && count_numeric(&line.cells) > 0);
        damaged.map_or(self.first_row, |line| line.before)
    }

    pub(super) fn titles(&self) -> Vec<String> {
        let end = self.header().map_or_else(|| self.preamble(), |header| header.before);
        let titles = self.above.iter().filter(|line| line.before < end && !line.is_comment());
        titles.map(|line| line.text.to_owned()).collect()
    }

    /// Never so with spaces, which part a title's words as well.
    fn fills_a_row(&self, line: &SplitLine<'_>) -> bool {
        let filled = line.cells.iter().filter(|cell| !cell.text().is_empty()).count();
        self.delimiter != SPACES && !line.is_comment() && filled == self.width
    }
}

/// The commonest width; the narrowest wins a tie.
fn usual_width(rows: &[Vec<Cell<'_>>]) -> usize {
    let widest = rows.iter().map(Vec::len).max().unwrap_or(1);
    let rows_of = |width: &usize| rows.iter().filter(|row| row.len() == *width).count();
    (1..=widest).rev().max_by_key(rows_of).unwrap_or(1)
}
