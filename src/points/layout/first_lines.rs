//! Which of a file's first lines are titles, which is its header, and which are rows.

use super::angle_parts::Columns;
use super::header_line::{Header, RowShape};
use super::layout::{SAMPLE, is_blank};
use crate::base::text;
use crate::points::text::cells::{Cell, DELIMITERS, Records, SPACES, cells_of, count_numeric, is_comment};
use crate::points::text::numbers;
use itertools::Itertools;

/// Of the lines above the rows, only the last so many are searched for a header.
const MOST_SEARCHED: usize = 40;
const DEFINITIONS: [&str; 6] = ["+proj=", "+init=", "PROJCS[", "GEOGCS[", "PROJCRS[", "COMPD_CS["];

/// A line that is not blank.
struct SplitLine<'a> {
    /// How many of the file's lines come before it.
    before: usize,
    text: &'a str,
    cells: Vec<Cell<'a>>,
}

/// No point's number, year or zone has so many digits.
fn is_like_a_coordinate(cell: &Cell<'_>) -> bool {
    let text = cell.text();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    digits >= if text.contains(['.', ',']) { 5 } else { 6 } && numbers::looks_numeric(&text)
}

impl SplitLine<'_> {
    fn is_comment(&self) -> bool {
        is_comment(self.text)
    }

    fn has_two_numbers(&self) -> bool {
        let mut numbers = self.cells.iter().filter(|cell| numbers::looks_numeric(&cell.text()));
        !self.is_comment() && numbers.nth(1).is_some()
    }

    /// A heading such as "Northing 2" could be an angle, but stands beside headings that could not.
    fn is_numbered_header(&self, delimiter: u8) -> bool {
        self.cells.iter().all(|cell| cell.text().starts_with(char::is_alphabetic))
            && Header::parted(self.text, self.text, delimiter).names_coordinates()
    }

    /// `NAD83 Zone 6 epoch 2010.00` has two numbers, and so has many a PROJ string.
    fn is_numbered_title(&self) -> bool {
        let words = text::squash(self.text);
        let names_a_system = ["nad", "wgs", "utm", "zone", "epsg"].iter().any(|word| words.contains(word));
        let opens_with_words =
            self.cells.iter().take(3).filter(|cell| numbers::looks_numeric(&cell.text())).count() < 2;
        let coordinates = self.cells.iter().filter(|cell| is_like_a_coordinate(cell)).count();
        let starts_with_a_letter = self.text.starts_with(char::is_alphabetic);
        DEFINITIONS.iter().any(|start| self.text.trim_start().starts_with(start))
            || (names_a_system
                && starts_with_a_letter
                && opens_with_words
                && coordinates < 2
                && self.cells.len() > 2
                && !self.has_degrees())
    }

    /// A row whose angles are in several columns has few digits in each.
    fn has_degrees(&self) -> bool {
        count_numeric(&self.cells) >= 4
    }

    /// A row that is parted otherwise than the rest.
    fn is_foreign_row(&self) -> bool {
        let is_row = |(delimiter, _): &(u8, &str)| {
            let cells = cells_of(self.text, *delimiter);
            let is_labelled = cells[0].raw.contains([':', '=']);
            !is_labelled && cells.windows(2).take(2).any(|pair| pair.iter().all(is_like_a_coordinate))
        };
        !self.is_comment() && DELIMITERS.iter().any(is_row)
    }
}

/// The first block as one delimiter parts it.
pub(super) struct FirstLines<'a> {
    delimiter: u8,
    /// The lines before the first that holds two numbers.
    above: Vec<SplitLine<'a>>,
    pub rows: Vec<Vec<Cell<'a>>>,
    /// The usual number of cells in a row.
    pub width: usize,
    pub header: Option<Header>,
    /// How many lines come before the rows.
    pub preamble: usize,
}

impl<'a> FirstLines<'a> {
    pub(super) fn new(head: &'a str, delimiter: u8) -> Self {
        let mut lines = Records::new(head, delimiter)
            .filter(|(_, text)| !is_blank(text, delimiter))
            .map(|(before, text)| SplitLine { before, text, cells: cells_of(text, delimiter) })
            .peekable();
        let is_above = |line: &SplitLine<'_>| {
            !line.has_two_numbers() || line.is_numbered_header(delimiter) || line.is_numbered_title()
        };
        let mut above = Vec::new();
        while let Some(line) = lines.next_if(|line| above.len() < SAMPLE && is_above(line)) {
            above.push(line);
        }
        let first_row = lines.peek().map_or(0, |line| line.before);
        let sample = lines.filter(|line| !line.is_comment()).take(SAMPLE);
        let rows: Vec<_> = sample.filter(SplitLine::has_two_numbers).map(|line| line.cells).collect();
        let width = usual_width(&rows);
        let mut outline = Self { delimiter, above, width, rows, header: None, preamble: first_row };
        outline.find_header();
        outline.keep_damaged_rows();
        outline
    }

    fn row_shape(&self) -> RowShape {
        let holds_coordinates = |at: &usize| {
            2 * self.rows.iter().filter(|row| row.get(*at).is_some_and(is_like_a_coordinate)).count() > self.rows.len()
        };
        let side_by_side = || (0..self.width).find(holds_coordinates).filter(|at| holds_coordinates(&(at + 1)));
        let first_coordinate =
            Columns(&self.rows).position_runs(self.width).map(|[first, _]| first.start).or_else(side_by_side);
        RowShape { delimiter: self.delimiter, width: self.width, first_coordinate }
    }

    /// A header has several cells: a line that the delimiter leaves whole heads no columns.
    fn find_header(&mut self) {
        let shape = self.row_shape();
        let searched = || self.above.iter().enumerate().rev().take(MOST_SEARCHED);
        let mut found: Vec<(usize, Header)> =
            searched().filter_map(|(at, line)| Some((at, Header::in_line(line.text, shape)?))).collect();
        found.sort_by_key(|(_, header)| header.is_informal);
        // Words over every column are a header even when they are not known words.
        let last = searched().next().filter(|(_, line)| self.fills_a_row(line) && count_numeric(&line.cells) == 0);
        let unknown = last.map(|(at, line)| (at, Header::parted(line.text, line.text, self.delimiter)));
        let named = found.into_iter().next().filter(|(_, header)| !(header.is_informal && unknown.is_some()));
        let Some((at, header)) = named.or(unknown).filter(|(_, header)| header.cells.len() > 1) else { return };
        let next = self.above.get(at + 1);
        let with_units =
            next.and_then(|line| header.with_line_below(&Header::parted(line.text, line.text, self.delimiter)));
        // Titles may follow a line that is no more than a title itself.
        if !header.is_informal {
            self.preamble = self.above[at + usize::from(with_units.is_some())].before + 1;
        }
        self.header = Some(with_units.unwrap_or(header));
    }

    /// A damaged first row is a row, to be reported, and not a title.
    fn keep_damaged_rows(&mut self) {
        if self.rows.is_empty() || self.header.as_ref().is_some_and(|header| !header.is_informal) {
            return;
        }
        let is_damaged = |line: &&SplitLine<'_>| {
            ((self.fills_a_row(line) || self.is_row_with_gaps(line))
                && count_numeric(&line.cells) > 0
                && !line.is_numbered_title())
                || line.is_foreign_row()
        };
        self.preamble = self.above.iter().find(is_damaged).map_or(self.preamble, |line| line.before);
    }

    pub(super) fn titles(&self) -> Vec<String> {
        let is_header = |line: &SplitLine<'_>| {
            self.header
                .as_ref()
                .is_some_and(|header| !header.is_informal && header.line.lines().any(|own| own == line.text))
        };
        let titles =
            self.above.iter().filter(|line| (line.before < self.preamble || line.is_comment()) && !is_header(line));
        titles.map(|line| line.text.to_owned()).collect()
    }

    /// A spreadsheet pads its titles to the rows' width too, but fills fewer cells.
    fn is_row_with_gaps(&self, line: &SplitLine<'_>) -> bool {
        let filled = line.cells.iter().filter(|cell| !cell.text().is_empty()).count();
        let has_gap = line.cells.get(1..3).is_some_and(|cells| cells.iter().any(|cell| cell.text().is_empty()));
        !line.is_comment() && line.cells.len() == self.width && filled >= 3 && has_gap
    }

    /// Never so with spaces, which part a title's words as well.
    fn fills_a_row(&self, line: &SplitLine<'_>) -> bool {
        let filled = line.cells.iter().filter(|cell| !cell.text().is_empty()).count();
        self.delimiter != SPACES && !line.is_comment() && filled == self.width
    }
}

/// The commonest width; the narrowest wins a tie.
fn usual_width(rows: &[Vec<Cell<'_>>]) -> usize {
    let counts = rows.iter().map(Vec::len).counts();
    counts.into_iter().max_by_key(|&(width, rows)| (rows, std::cmp::Reverse(width))).map_or(1, |(width, _)| width)
}
