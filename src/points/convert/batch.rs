//! Converts one block of a file.

use crate::base::Error;
use crate::measure::LatLon;
use crate::points::evidence::source::{Source, looks_like_a_point};
use crate::points::fast::FastPath;
use crate::points::layout::{LineCount, LineKind};
use crate::points::read::point_file::{self, Encodings, LONGEST_LINE};
use crate::points::text::cells::{Cell, Records};
use crate::points::write::{Plan, RowWarnings};

/// One block's result. Its line numbers count from the block's start.
#[derive(Default)]
pub(super) struct Batch {
    pub out: Vec<u8>,
    pub lines: LineCount,
    /// Of the first point that went the long way.
    pub position: Option<LatLon>,
    pub converted: u64,
    /// Of those, how many took the short way.
    pub fast_rows: u64,
    pub rejects: Vec<(usize, Error, String)>,
    pub row_warnings: RowWarnings,
    pub encodings: Encodings,
    /// The decoder had to replace a character.
    pub damaged: bool,
    /// What stops the whole file, and its line.
    pub stop: Option<(usize, Error)>,
}

struct BlockReader<'a> {
    plan: &'a Plan<'a>,
    records: Records<'a>,
    /// How many of the file's lines come before the block, at least.
    lines_before: usize,
    cells: Vec<Cell<'a>>,
    batch: Batch,
}

impl<'a> BlockReader<'a> {
    /// Takes the next record, whatever it is. `None` at the end.
    fn take_any(&mut self) -> Option<()> {
        let (before, line) = self.records.next()?;
        let lines = (self.records.lines - before) as u64;
        let layout = &self.plan.layout;
        if line.len() > LONGEST_LINE {
            self.batch.stop.get_or_insert((before + 1, point_file::too_long()));
            return None;
        }
        match layout.kind_of(self.lines_before + before, line) {
            LineKind::Row => self.take_row(before + 1, line, lines),
            kind => {
                self.batch.lines.pass_over(kind, lines);
                if kind == LineKind::Comment {
                    self.look_at_comment(before + 1, line);
                }
            }
        }
        Some(())
    }

    fn take_row(&mut self, number: usize, line: &'a str, lines: u64) {
        let batch = &mut self.batch;
        self.plan.layout.split(line, &mut self.cells);
        match self.plan.convert(number, &mut self.cells, &mut batch.out, &mut batch.row_warnings) {
            Ok(position) => {
                batch.converted += 1;
                batch.lines.converted += lines;
                batch.position.get_or_insert(position);
            }
            Err(error) => {
                batch.rejects.push((number, error, line.to_owned()));
                batch.lines.rejected += lines;
                self.look_at_interruption(number, line);
            }
        }
    }

    fn look_at_comment(&mut self, number: usize, line: &str) {
        let layout = &self.plan.layout;
        if looks_like_a_point(line, layout) {
            self.batch.row_warnings.commented_points.add(number, String::new);
        } else if !layout.titles.iter().any(|title| title == line) {
            self.look_at_interruption(number, line);
        }
    }

    fn look_at_interruption(&mut self, number: usize, line: &str) {
        match Source::of(self.plan.job).check_interruption(line, &self.plan.layout) {
            Ok(warnings) => {
                warnings.into_iter().for_each(|words| self.batch.row_warnings.interruptions.add(number, || words))
            }
            Err(error) => _ = self.batch.stop.get_or_insert((number, error)),
        }
    }

    /// Takes as many ordinary rows as come next.
    fn take_ordinary(&mut self, fast_path: &mut FastPath<'_>) {
        while self.lines_before + self.records.lines >= self.plan.layout.preamble {
            let text = self.records.rest().as_bytes();
            let count = fast_path.prepare(text);
            for at in 0..count {
                match fast_path.write(at, text, &mut self.batch.out, &mut self.batch.row_warnings) {
                    Some(length) => {
                        self.records.pass(length);
                        self.batch.converted += 1;
                        self.batch.fast_rows += 1;
                    }
                    None => _ = self.take_any(),
                }
            }
            if count < FastPath::ROWS {
                return;
            }
        }
    }
}

pub(super) fn convert_block(
    plan: &Plan<'_>,
    block: Vec<u8>,
    is_first: bool,
    mut fast_path: Option<&mut FastPath<'_>>,
) -> Batch {
    let (block, encodings) = point_file::decode(block);
    let growth = if plan.factors.is_some() { 3 } else { 2 };
    let batch = Batch {
        out: Vec::with_capacity(growth * block.len()),
        encodings,
        damaged: memchr::memmem::find(block.as_bytes(), "\u{fffd}".as_bytes()).is_some(),
        ..Batch::default()
    };
    let lines_before = if is_first { 0 } else { plan.layout.preamble };
    let mut reading = BlockReader {
        plan,
        records: Records::new(&block, plan.layout.delimiter),
        lines_before,
        cells: Vec::new(),
        batch,
    };
    loop {
        if let Some(fast_path) = &mut fast_path {
            reading.take_ordinary(fast_path);
        }
        if reading.take_any().is_none() {
            let mut batch = reading.batch;
            batch.lines.converted += batch.fast_rows;
            batch.lines.count_total(block.as_bytes());
            return batch;
        }
    }
}
