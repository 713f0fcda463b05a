//! An .xlsx sheet as tab-separated text, so that one reader serves every point file.

use crate::base::archive::{self, Archive};
use crate::base::files::MEGABYTE;
use crate::base::setting::SHEET;
use crate::base::{Error, Result, bail, ensure, err, text};
use crate::measure::{Angle, number};
use calamine::{DataRef, Reader, Sheet, SheetVisible, Xlsx};
use std::io::{Cursor, Read};

/// A full sheet of a million points unpacks to about 250 MB.
const LARGEST_UNPACKED: u64 = 400 * MEGABYTE;
const LARGEST: u64 = 128 * MEGABYTE;
const UNCALCULATED: &str = "(formula not calculated)";

fn damaged(cause: impl std::fmt::Display) -> Error {
    err!("it is not a sound .xlsx workbook ({}); save it again, or as CSV", text::excerpt(&cause.to_string()))
}

/// Row numbers stay as line numbers.
#[derive(Default)]
pub(super) struct SheetText {
    pub name: String,
    pub rows: String,
    uncalculated: usize,
    /// Such as "D7".
    first_uncalculated: Option<String>,
}

impl SheetText {
    pub(super) fn warning(&self) -> Option<String> {
        Some(format!(
            "{} formula(s) were never calculated, the first in cell {}, and read as \"{UNCALCULATED}\"; open the workbook in a spreadsheet, and save it",
            self.uncalculated,
            self.first_uncalculated.as_ref()?
        ))
    }
}

/// Programs that calculate nothing may store a zero for each formula, and ask the spreadsheet to do it.
fn awaits_calculation(bytes: &[u8]) -> bool {
    let book = Archive::open(bytes, LARGEST_UNPACKED).and_then(|mut archive| archive.read("xl/workbook.xml"));
    let marks = ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""];
    book.is_ok_and(|book| marks.iter().any(|mark| memchr::memmem::find(&book, mark.as_bytes()).is_some()))
}

/// `A1` for the first.
fn cell_name(row: u32, column: u32) -> String {
    let places = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), u64::from(row) + 1)
}

pub(super) fn as_text(file: impl Read, wanted: Option<&str>) -> Result<SheetText> {
    let mut bytes = Vec::new();
    file.take(LARGEST + 1).read_to_end(&mut bytes).map_err(damaged)?;
    ensure!(
        bytes.len() as u64 <= LARGEST,
        TooLarge,
        "a workbook of over {} MB is not read; save it as CSV",
        LARGEST / MEGABYTE
    );
    archive::check_unpacked_size(&bytes, LARGEST_UNPACKED)?;
    ensure!(
        memchr::memmem::find(&bytes, b"xl/").is_some(),
        Unsupported,
        "it is a zip archive, and no .xlsx workbook; unpack it, and name the file of the points"
    );
    let has_false_zeros = awaits_calculation(&bytes);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = workbook.sheet_names();
    let mut filled = Vec::new();
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let mut has_visible = false;
    for Sheet { name, visible, .. } in
        sheets.iter().filter(|sheet| wanted.is_none_or(|wanted| sheet.name.eq_ignore_ascii_case(wanted)))
    {
        if has_visible && *visible != SheetVisible::Visible {
            break;
        }
        let found = sheet(&mut workbook, name, has_false_zeros)?;
        if !found.rows.trim().is_empty() {
            ensure!(
                filled.is_empty(),
                "more than one sheet has data ({}); name one with {SHEET}",
                text::excerpt(&names.join(", "))
            );
            has_visible = *visible == SheetVisible::Visible;
            filled.push(found);
        }
    }
    filled.pop().ok_or_else(|| {
        err!(
            "no sheet{} has data; its sheets are {}",
            if wanted.is_some() { " of that name" } else { "" },
            text::excerpt(&names.join(", "))
        )
    })
}

fn sheet(workbook: &mut Xlsx<Cursor<Vec<u8>>>, name: &str, has_false_zeros: bool) -> Result<SheetText> {
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(SheetText::default()),
        cells => cells.map_err(damaged)?,
    };
    let mut rows = String::new();
    let mut uncalculated = 0;
    let mut first_uncalculated = None;
    let mut last_row = 0;
    let mut last_column = 0;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        // Programs other than a spreadsheet save formulas with no result, which must not pass for a blank.
        let has_no_result = cell.value == DataRef::Empty || (has_false_zeros && cell.value == DataRef::Float(0.0));
        let value = match &cell.value {
            _ if cell.formula.is_some() && has_no_result => {
                uncalculated += 1;
                first_uncalculated.get_or_insert_with(|| cell_name(row, column));
                UNCALCULATED.to_owned()
            }
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            // Excel shows fifteen digits; beyond them is binary noise.
            DataRef::Float(value) => number::significant(*value).to_string(),
            DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => quoted(words),
            DataRef::SharedString(words) => quoted(words),
            DataRef::Bool(truth) => truth.to_string().to_uppercase(),
            DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => clock(time.as_f64()),
            DataRef::DateTime(date) => {
                let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}").replace("T00:00:00", "")
            }
            DataRef::Error(error) => error.to_string(),
        };
        if (row, column) < (last_row, last_column) || row > 1 << 20 || column > 1 << 14 {
            bail!("its cells are out of order or out of range; save it again, or as CSV");
        }
        rows += &"\n".repeat((row - last_row) as usize);
        let from_column = if row == last_row { last_column } else { 0 };
        rows += &"\t".repeat((column - from_column) as usize);
        rows += &value;
        last_row = row;
        last_column = column;
        ensure!(
            rows.len() as u64 <= LARGEST,
            TooLarge,
            "the sheet holds over {} MB of text; save it as CSV",
            LARGEST / MEGABYTE
        );
    }
    Ok(SheetText { name: text::excerpt(name), rows, uncalculated, first_uncalculated })
}

/// Days as `H:MM:SS`, which is also how many spreadsheets hold degrees, minutes and seconds.
fn clock(days: f64) -> String {
    let parts = Angle::from_degrees(24.0 * days).sexagesimal(6);
    let seconds = parts.seconds.trim_end_matches('0').trim_end_matches('.');
    format!("{}{}:{:02}:{seconds}", if parts.negative { "-" } else { "" }, parts.degrees, parts.minutes)
}

fn quoted(words: &str) -> String {
    if words.starts_with('"') || words.contains(['\t', '\n', '\r']) {
        format!("\"{}\"", words.replace('"', "\"\""))
    } else {
        words.to_owned()
    }
}
