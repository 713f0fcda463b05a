//! A file's first block, read as if one delimiter were the right one.

use super::angle_parts::{Axis, Columns};
use super::first_lines::FirstLines;
use super::header::{NamedColumns, header_columns, likely_name_column};
use super::heading::Role;
use super::layout::{FileMetadata, Layout};
use super::table_kind::TableKind;
use crate::base::Error;
use crate::measure::{Angle, LengthReader, Unit};
use crate::points::layout::row::is_null;
use crate::points::text::cells::{self, Cell};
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
        let mut layout = plain_layout(&outline, delimiter, table, given.is_some());
        let mut rows = outline.rows;
        let axes = layout.join_angles(table, Columns(&rows));
        rows.iter_mut().for_each(|row| cells::join(head, &layout.joined, delimiter, row));
        layout.columns =
            given.map_or_else(|| default_columns(&layout, table, &axes, &rows), |given| layout.without_parts(given));

        let mut problem = None;
        let mut said_geographic = None;
        if let Some(header) = &layout.header
            && given.is_none()
        {
            match header_columns(header, table) {
                Ok(NamedColumns { roles, geographic, candidate_sets }) => {
                    layout.likely_name = likely_name_column(header, &roles).filter(|_| !roles.contains(&Role::Name));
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
fn plain_layout(outline: &FirstLines<'_>, delimiter: u8, table: TableKind, has_given_columns: bool) -> Layout {
    let header = outline.header.clone();
    Layout {
        delimiter,
        decimal_comma: false,
        packed: false,
        geographic: table == TableKind::Geographic,
        columns: Vec::new(),
        assumed: !has_given_columns && header.is_none(),
        width: header.as_ref().filter(|header| !header.is_informal).map_or(outline.width, |header| header.cells.len()),
        header,
        preamble: outline.preamble,
        joined: Vec::new(),
        hemispheres: [None; 2],
        likely_name: None,
        titles: outline.titles(),
        candidate_sets: Vec::new(),
        stated: FileMetadata::default(),
    }
}

/// `axes` are those of a position whose angles were joined, which shows where it stands.
fn default_columns(layout: &Layout, table: TableKind, axes: &[Axis], rows: &[Vec<Cell<'_>>]) -> Vec<Role> {
    let mut roles = table.default_columns(layout.width);
    if let ([first, _], Some(run), false) = (axes, layout.joined.first(), table == TableKind::Pairs) {
        let position = if *first == Axis::Latitude { [Role::North, Role::East] } else { [Role::East, Role::North] };
        roles = (0..run.start).map(|at| if at == 0 { Role::Name } else { Role::Other }).collect();
        roles.extend(position.into_iter().chain([Role::Elevation, Role::Description]));
    }
    without_absent_elevation(roles, rows)
}

/// Where words stand in every row's place for an elevation, they are its description.
pub(crate) fn without_absent_elevation(mut roles: Vec<Role>, rows: &[Vec<Cell<'_>>]) -> Vec<Role> {
    let lengths = LengthReader::new(Unit::UsSurveyFoot, None);
    let is_words = |cell: &Cell<'_>| {
        let text = cell.text();
        !is_null(&text) && !numbers::looks_numeric(&text) && lengths.read(&text).is_err()
    };
    if let [.., Role::Elevation, Role::Description] = roles[..] {
        let at = roles.len() - 2;
        if rows.iter().all(|row| row.len() == at + 1 && is_words(&row[at])) {
            roles.remove(at);
        }
    }
    roles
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
pub(crate) fn look_geographic(layout: &Layout, rows: &[Vec<Cell<'_>>]) -> bool {
    let is_angle = |row: &[Cell<'_>], role: Role| {
        let text = text_of(layout, row, role).replace(',', ".");
        Angle::read_with_compass(&text).is_ok_and(|angle| angle.degrees().abs() <= 360.0)
    };
    let in_degrees = rows.iter().filter(|row| is_angle(row, Role::North) && is_angle(row, Role::East)).count();
    2 * in_degrees > rows.len()
}
