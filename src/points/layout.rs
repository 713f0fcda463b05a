//! Works out how a file is laid out from its first block. Where it cannot tell, it stops.

use super::cells::{self, Cell, Records, SPACES, cells_of, count_numeric};
use super::columns::{self, Heading, Role};
use super::numbers;
use crate::base::{Result, bail, ensure, err, text};
use crate::measure::{Angle, Unit};

const DELIMITERS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b',', "commas"), (b'|', "bars"), (SPACES, "spaces")];
/// The rows that detection looks at.
const SAMPLE: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

/// What the user has settled by flags.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    pub columns: Option<String>,
    pub decimal: Option<Decimal>,
    /// Angles are DD.MMSS.
    pub packed: bool,
    pub sheet: Option<String>,
}

/// What kind of table is expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Table {
    Geographic,
    Grid,
    /// Points of either kind.
    Points,
    Pairs,
    Traverse,
}

impl Table {
    fn default_columns(self, width: usize) -> Vec<Role> {
        match self {
            Self::Pairs => {
                vec![Role::Name, Role::North, Role::East, Role::GridNorth, Role::GridEast]
            }
            Self::Traverse => vec![Role::Name, Role::Angle, Role::Distance, Role::Elevation],
            _ if width == 2 => vec![Role::North, Role::East],
            _ => vec![Role::Name, Role::North, Role::East, Role::Elevation, Role::Description],
        }
    }

    fn required(self) -> &'static [Role] {
        match self {
            Self::Pairs => &[Role::North, Role::East, Role::GridNorth, Role::GridEast],
            Self::Traverse => &[Role::Angle, Role::Distance],
            _ => &[Role::North, Role::East],
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub line: String,
    pub cells: Vec<String>,
    pub headings: Vec<Heading>,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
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
}

pub(super) fn is_comment(line: &str) -> bool {
    let start = line.trim_ascii_start();
    start.starts_with(['#', '!']) || start.starts_with("//")
}

#[inline]
pub(super) fn is_blank(line: &str, delimiter: u8) -> bool {
    line.chars().all(|c| c == char::from(delimiter) || c == '"' || c.is_whitespace())
}

impl Layout {
    pub fn detect(head: &str, table: Table, options: &ReadOptions) -> Result<Self> {
        let given = options.columns.as_deref().map(columns::parse).transpose()?;
        if let Some(missing) =
            given.as_ref().and_then(|given| table.required().iter().find(|role| !given.contains(role)))
        {
            bail!("--columns has no {}", missing.title(table == Table::Geographic));
        }
        // The delimiter under which most rows have numbers where they should; the first wins a tie.
        let attempts =
            DELIMITERS.iter().rev().map(|(delimiter, _)| Attempt::new(head, *delimiter, table, given.clone()));
        // An angle's own spaces could pass for a traverse's columns, so there a header decides first.
        let headed = |attempt: &Attempt<'_>| {
            table == Table::Traverse && attempt.layout.header.as_ref().is_some_and(|header| header.cells.len() > 1)
        };
        let best =
            attempts.max_by_key(|attempt| (headed(attempt), attempt.score)).ok_or_else(|| err!("it is empty"))?;
        ensure!(
            !best.rows.is_empty(),
            "no line of it holds two numbers, so it has no points; cells are parted by commas, semicolons, tabs or spaces"
        );
        let Attempt { mut layout, rows, problem, .. } = best;
        if let Some(problem) = problem {
            return Err(problem);
        }
        layout.packed = options.packed;
        layout.decimal_comma = match options.decimal {
            Some(decimal) => decimal == Decimal::Comma,
            None => layout.has_decimal_commas(&rows)?,
        };
        Ok(layout)
    }

    fn has_decimal_commas(&self, rows: &[Vec<Cell<'_>>]) -> Result<bool> {
        let numeric = |role: &Role| !matches!(role, Role::Name | Role::Description | Role::Other);
        let texts: Vec<_> = rows
            .iter()
            .flat_map(|row| {
                row.iter().zip(&self.columns).filter(|(_, role)| numeric(role)).map(|(cell, _)| cell.text())
            })
            .collect();
        let votes = |comma: bool| texts.iter().filter(|text| numbers::decimal_evidence(text) == Some(comma)).count();
        match (votes(true), votes(false), texts.iter().find(|text| text.contains(','))) {
            (0, 0, Some(doubtful)) if !self.geographic => bail!(
                "in \"{}\" the comma could mark decimals or thousands; say which with --decimal comma or --decimal point",
                text::excerpt(doubtful)
            ),
            (0, 0, doubtful) => Ok(doubtful.is_some()),
            (commas, points, _) => Ok(commas > points),
        }
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|other| *other == role)
    }

    /// The unit that the header gives a column; the inner `None` is a bare "ft".
    pub fn unit_of(&self, role: Role) -> Option<Option<Unit>> {
        self.header.as_ref()?.headings.get(self.column(role)?)?.unit
    }

    #[inline]
    pub fn split<'a>(&self, line: &'a str, cells: &mut Vec<Cell<'a>>) {
        let rest = if self.columns.last() == Some(&Role::Description) { self.columns.len() - 1 } else { usize::MAX };
        cells::split(line, self.delimiter, rest, cells);
    }

    /// Blank lines, comments, and the header again where files were joined.
    #[inline]
    pub fn skips(&self, line: &str) -> bool {
        !line.starts_with(|c: char| c.is_ascii_digit())
            && (is_blank(line, self.delimiter)
                || is_comment(line)
                || self.header.as_ref().is_some_and(|header| header.line == line))
    }

    /// The first block's rows, each with its line number.
    pub fn sample<'a>(&'a self, head: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        Records::new(head, self.delimiter)
            .filter(|(before, line)| *before >= self.preamble && !self.skips(line))
            .map(|(before, line)| (before + 1, line))
            .take(SAMPLE)
    }

    /// How the file was read, for standard error.
    pub fn describe(&self, kind: Option<&str>, legacy: bool) -> String {
        let mut parts = vec![kind.unwrap_or(if legacy { "Windows-1252" } else { "UTF-8" }).to_owned()];
        if !kind.is_some_and(|kind| kind.starts_with("workbook")) {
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
            "no header, as --columns says"
        };
        format!("{}, {by}; columns: {}", parts.join(", "), titles.join(", "))
    }
}

/// The file as one delimiter would have it.
struct Attempt<'a> {
    layout: Layout,
    rows: Vec<Vec<Cell<'a>>>,
    problem: Option<crate::base::Error>,
    /// Rows with numbers in the needed columns, then rows with any two numbers.
    score: (usize, usize),
}

impl<'a> Attempt<'a> {
    fn new(head: &'a str, delimiter: u8, table: Table, given: Option<Vec<Role>>) -> Self {
        let mut records = Records::new(head, delimiter)
            .filter(|(_, line)| !is_blank(line, delimiter))
            .map(|(before, line)| (before, line, cells_of(line, delimiter)))
            .peekable();
        let mut above = Vec::new();
        while let Some(record) =
            records.next_if(|(_, line, cells)| above.len() < SAMPLE && (is_comment(line) || count_numeric(cells) < 2))
        {
            above.push(record);
        }
        let first_row = records.peek().map_or(0, |record| record.0);
        let rows: Vec<Vec<Cell<'a>>> = records
            .filter(|(_, line, _)| !is_comment(line))
            .take(SAMPLE)
            .map(|record| record.2)
            .filter(|cells| count_numeric(cells) >= 2)
            .collect();
        let width = (1..=rows.iter().map(Vec::len).max().unwrap_or(1))
            .rev()
            .max_by_key(|width| rows.iter().filter(|row| row.len() == *width).count())
            .unwrap_or(1);
        let headings =
            |cells: &[Cell<'_>]| -> Vec<Heading> { cells.iter().map(|cell| Heading::read(&cell.text())).collect() };
        let is_coordinate = |heading: &Heading| {
            !matches!(heading.role, Role::Name | Role::Elevation | Role::Description | Role::Weight | Role::Other)
        };
        let named = above
            .iter()
            .rposition(|(_, _, cells)| headings(cells).iter().filter(|heading| is_coordinate(heading)).count() >= 2);
        // Words over every column are a header even when they are not known words.
        let filled = |cells: &[Cell<'_>]| cells.iter().filter(|cell| !cell.text().is_empty()).count();
        let unknown = above.len().checked_sub(1).filter(|last| {
            !is_comment(above[*last].1)
                && count_numeric(&above[*last].2) == 0
                && filled(&above[*last].2) == width
                && delimiter != SPACES
        });
        let header_at = named.or(unknown);
        let header = header_at.map(|at| Header {
            line: above[at].1.to_owned(),
            cells: above[at].2.iter().map(|cell| cell.text().into_owned()).collect(),
            headings: headings(&above[at].2),
        });
        // A damaged first row is a row, to be reported, and not a title.
        let damaged = above.iter().find(|(_, line, cells)| {
            !is_comment(line) && delimiter != SPACES && filled(cells) == width && count_numeric(cells) > 0
        });
        let preamble = header_at.map(|at| above[at].0 + 1).or(damaged.map(|record| record.0)).unwrap_or(first_row);
        let titles = above
            .iter()
            .enumerate()
            .filter(|(at, (before, line, _))| *before < preamble && Some(*at) != header_at && !is_comment(line))
            .map(|(_, record)| record.1.to_owned())
            .collect();
        let mut layout = Layout {
            delimiter,
            decimal_comma: false,
            packed: false,
            geographic: table == Table::Geographic,
            columns: given.clone().unwrap_or_else(|| table.default_columns(width)),
            assumed: given.is_none() && header.is_none(),
            width: header.as_ref().map_or(width, |header| header.cells.len()),
            header,
            preamble,
            titles,
        };
        let by_header = layout.header.as_ref().filter(|_| given.is_none()).map(|header| header_columns(header, table));
        let (kind, problem) = match by_header {
            Some(Ok((columns, kind))) => {
                layout.columns = columns;
                (kind, None)
            }
            other => (None, other.and_then(Result::err)),
        };
        let cell = |row: &[Cell<'_>], role: Role| {
            layout.column(role).and_then(|at| row.get(at)).map(|cell| cell.text().into_owned()).unwrap_or_default()
        };
        let sound = rows
            .iter()
            .filter(|row| table.required().iter().all(|role| numbers::looks_numeric(&cell(row, *role))))
            .count();
        if table == Table::Points {
            let small = |row: &&Vec<Cell<'_>>| {
                [Role::North, Role::East].iter().all(|role| {
                    Angle::read_with_compass(&cell(row, *role).replace(',', "."))
                        .is_ok_and(|angle| angle.degrees().abs() <= 360.0)
                })
            };
            layout.geographic = kind.unwrap_or(2 * rows.iter().filter(small).count() > rows.len());
        }
        Self { score: (sound, rows.len()), layout, rows, problem }
    }
}

/// The columns by a header, and whether it says that they are geographic.
fn header_columns(header: &Header, table: Table) -> Result<(Vec<Role>, Option<bool>)> {
    let mut roles: Vec<Role> = header.headings.iter().map(|heading| heading.role).collect();
    let shown = text::excerpt(&header.line);
    let has = |role: Role| roles.contains(&role);
    let mut kind = None;
    if !matches!(table, Table::Pairs | Table::Traverse) {
        let sets = [
            (Role::Latitude, Role::Longitude, Some(true)),
            (Role::North, Role::East, Some(false)),
            (Role::GridNorth, Role::GridEast, Some(false)),
            (Role::Y, Role::X, None),
        ];
        let present: Vec<_> = sets.into_iter().filter(|set| has(set.0) && has(set.1)).collect();
        let suits = |set: &&(Role, Role, Option<bool>)| {
            table == Table::Points || set.2.is_none_or(|geographic| geographic == (table == Table::Geographic))
        };
        let (north, east, geographic) = match (&present.iter().filter(suits).collect::<Vec<_>>()[..], table) {
            ([only], _) | ([only @ (.., Some(true)), ..], _) => **only,
            ([], Table::Geographic) if !present.is_empty() => bail!(
                "its header ({shown}) has northings and eastings, but --from is latitude and longitude; correct --from"
            ),
            ([], _) if !present.is_empty() => bail!(
                "its header ({shown}) has latitudes and longitudes, but --from is a grid; use --from NAD83 or --from NAD27"
            ),
            ([], _) => bail!(
                "its header ({shown}) does not name the coordinates in words that sitegrid knows (northing and easting, or latitude and longitude); rename them, or give --columns"
            ),
            _ => bail!("its header ({shown}) names more than one pair of coordinates; choose with --columns"),
        };
        kind = geographic;
        for role in &mut roles {
            *role = match *role {
                role if role == north => Role::North,
                role if role == east => Role::East,
                Role::Name | Role::Elevation | Role::Description | Role::EllipsoidHeight | Role::Weight => *role,
                _ => Role::Other,
            };
        }
    }
    for role in table.required().iter().chain([&Role::Elevation]) {
        let count = roles.iter().filter(|other| *other == role).count();
        ensure!(
            count <= 1,
            "its header ({shown}) has more than one {}; rename one, or give --columns",
            role.title(kind == Some(true))
        );
        ensure!(
            count == 1 || *role == Role::Elevation,
            "its header ({shown}) has no {}; rename the column, or give --columns",
            role.title(false)
        );
    }
    Ok((roles, kind))
}
