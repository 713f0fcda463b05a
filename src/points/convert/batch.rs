//! Converts one block of a file.

use crate::base::Error;
use crate::points::fast::FastPath;
use crate::points::read::point_file::{self, Encodings, LONGEST_LINE};
use crate::points::text::cells::{Cell, Records, cells_of, count_numeric, is_comment};
use crate::points::write::{Plan, RowWarnings};

/// One block's result. Its line numbers count from the block's start.
#[derive(Default)]
pub(super) struct Batch {
    pub out: Vec<u8>,
    pub lines: usize,
    pub converted: u64,
    /// Of those, how many took the short way.
    pub fast_rows: u64,
    pub rejects: Vec<(usize, Error, String)>,
    pub row_warnings: RowWarnings,
    pub encodings: Encodings,
    /// The decoder had to replace a character.
    pub damaged: bool,
    pub overlong: Option<usize>,
}

struct BlockReader<'a> {
    plan: &'a Plan<'a>,
    records: Records<'a>,
    preamble: usize,
    cells: Vec<Cell<'a>>,
    batch: Batch,
}

impl BlockReader<'_> {
    /// Takes the next record, whatever it is. `None` at the end.
    fn take_any(&mut self) -> Option<()> {
        let (before, line) = self.records.next()?;
        let layout = &self.plan.layout;
        let batch = &mut self.batch;
        if line.len() > LONGEST_LINE {
            batch.overlong = Some(before + 1);
            return None;
        }
        if before < self.preamble || layout.skips(line) {
            if is_comment(line) && count_numeric(&cells_of(line, layout.delimiter)) >= 2 {
                batch.row_warnings.commented_points.add(before + 1, String::new);
            }
            return Some(());
        }
        layout.split(line, &mut self.cells);
        match self.plan.convert(before + 1, &mut self.cells, &mut batch.out, &mut batch.row_warnings) {
            Ok(()) => batch.converted += 1,
            Err(error) => batch.rejects.push((before + 1, error, line.to_owned())),
        }
        Some(())
    }

    /// Takes as many ordinary rows as come next.
    fn take_ordinary(&mut self, fast_path: &mut FastPath<'_>) {
        while self.records.lines >= self.preamble {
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
    preamble: usize,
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
    let mut reading =
        BlockReader { plan, records: Records::new(&block, plan.layout.delimiter), preamble, cells: Vec::new(), batch };
    loop {
        if let Some(fast_path) = &mut fast_path {
            reading.take_ordinary(fast_path);
        }
        if reading.take_any().is_none() {
            return Batch { lines: reading.records.lines, ..reading.batch };
        }
    }
}
