//! A file's first block, read as if one delimiter were the right one.

use super::first_lines::{FirstLines, SplitLine};
use super::header::{NamedColumns, header_columns};
use super::heading::Role;
use super::layout::{FileMetadata, Layout};
use super::table_kind::TableKind;
use crate::base::Error;
use crate::measure::Angle;
use crate::points::text::cells::Cell;
use crate::points::text::numbers;

/// How well a delimiter suits a file. Each field counts only where those before it tie.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Over angles, a header settles the delimiter: counting numbers would take an angle's own spaces
    /// for columns. Over coordinates the count is sound, and what looks like a header may be a title.
    heads_angles: bool,
    /// Rows with numbers in the needed columns.
    sound_rows: usize,
    /// Rows with any two numbers.
    rows: usize,
}

/// The file as one delimiter would have it.
pub(super) struct DelimiterAttempt<'a> {
    pub layout: Layout,
    pub rows: Vec<Vec<Cell<'a>>>,
    /// What is wrong with the header. It matters only if this attempt is chosen.
    pub problem: Option<Error>,
    pub score: Score,
}

impl<'a> DelimiterAttempt<'a> {
    pub(super) fn new(head: &'a str, delimiter: u8, table: TableKind, given: Option<&[Role]>) -> Self {
        let outline = FirstLines::new(head, delimiter);
        let mut layout = plain_layout(&outline, delimiter, table, given);
        let rows = outline.rows;

        let mut problem = None;
        let mut said_geographic = None;
        if let Some(header) = &layout.header
            && given.is_none()
        {
            match header_columns(header, table) {
                Ok(NamedColumns { roles, geographic, candidate_sets }) => {
                    layout.candidate_sets = candidate_sets;
                    layout.columns = roles;
                    said_geographic = geographic;
                }
                Err(error) => problem = Some(error),
            }
        }
        if table == TableKind::Points {
            layout.geographic = said_geographic.unwrap_or_else(|| look_geographic(&layout, &rows));
        }

        let sound_rows = rows.iter().filter(|row| is_sound(&layout, table, row)).count();
        let heads_angles = layout.header.is_some() && table.required().contains(&Role::Angle);
        let score = Score { heads_angles, sound_rows, rows: rows.len() };
        Self { layout, rows, problem, score }
    }
}

/// The layout before the header's words are heeded.
fn plain_layout(outline: &FirstLines<'_>, delimiter: u8, table: TableKind, given: Option<&[Role]>) -> Layout {
    let header = outline.header().map(SplitLine::to_header);
    Layout {
        delimiter,
        decimal_comma: false,
        packed: false,
        geographic: table == TableKind::Geographic,
        columns: given.map_or_else(|| table.default_columns(outline.width), <[Role]>::to_vec),
        assumed: given.is_none() && header.is_none(),
        width: header.as_ref().map_or(outline.width, |header| header.cells.len()),
        header,
        preamble: outline.preamble(),
        titles: outline.titles(),
        candidate_sets: Vec::new(),
        stated: FileMetadata::default(),
    }
}

/// Empty where the row has no such cell.
fn text_of(layout: &Layout, row: &[Cell<'_>], role: Role) -> String {
    let cell = layout.column(role).and_then(|at| row.get(at));
    cell.map(|cell| cell.text().into_owned()).unwrap_or_default()
}

fn is_sound(layout: &Layout, table: TableKind, row: &[Cell<'_>]) -> bool {
    table.required().iter().all(|role| numbers::looks_numeric(&text_of(layout, row, *role)))
}

/// True when most rows' coordinates are small enough to be degrees.
fn look_geographic(layout: &Layout, rows: &[Vec<Cell<'_>>]) -> bool {
    let is_angle = |row: &[Cell<'_>], role: Role| {
        let text = text_of(layout, row, role).replace(',', ".");
        Angle::read_with_compass(&text).is_ok_and(|angle| angle.degrees().abs() <= 360.0)
    };
    let in_degrees = rows.iter().filter(|row| is_angle(row, Role::North) && is_angle(row, Role::East)).count();
    2 * in_degrees > rows.len()
}
