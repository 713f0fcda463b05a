//! What became of each line of a file.

use crate::base::{Result, ensure};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    Row,
    Header,
    Title,
    Comment,
    Blank,
}

/// What became of a file's lines. A row whose cell holds line breaks counts as that many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LineCount {
    /// Counted apart from the next four, which add up to it.
    pub total: u64,
    /// In rows that were converted.
    pub converted: u64,
    /// In rows that were refused.
    pub rejected: u64,
    /// In the header, each time that it comes.
    pub header: u64,
    /// Titles, comments and blank lines.
    pub left_out: u64,
    /// Of those left out.
    pub titles: u64,
    /// Of those left out.
    pub comments: u64,
}

fn count(byte: u8, bytes: &[u8]) -> usize {
    memchr::memchr_iter(byte, bytes).count()
}

impl LineCount {
    /// `kind` is not that of a row.
    pub(crate) fn pass_over(&mut self, kind: LineKind, lines: u64) {
        match kind {
            LineKind::Header => self.header += lines,
            _ => self.left_out += lines,
        }
        self.titles += if kind == LineKind::Title { lines } else { 0 };
        self.comments += if kind == LineKind::Comment { lines } else { 0 };
    }

    fn accounted_for(&self) -> u64 {
        self.converted + self.rejected + self.header + self.left_out
    }

    /// Counts a block's lines by their ends alone.
    pub(crate) fn count_total(&mut self, block: &[u8]) {
        let unended = usize::from(!matches!(block.last(), None | Some(b'\n' | b'\r')));
        let feeds = count(b'\n', block);
        self.total = (feeds + unended) as u64;
        // A carriage return that stands alone is rare, and slow to look for.
        if self.total != self.accounted_for() {
            self.total += (count(b'\r', block) - memchr::memmem::find_iter(block, b"\r\n").count()) as u64;
        }
    }

    pub(crate) fn add(&mut self, later: Self) {
        self.total += later.total;
        self.converted += later.converted;
        self.rejected += later.rejected;
        self.header += later.header;
        self.left_out += later.left_out;
        self.titles += later.titles;
        self.comments += later.comments;
    }

    pub(crate) fn check(&self) -> Result<()> {
        ensure!(
            self.accounted_for() == self.total,
            "only {} of its {} lines are accounted for, so nothing was written; this is a fault in sitegrid",
            self.accounted_for(),
            self.total
        );
        Ok(())
    }

    pub(crate) fn words(&self) -> String {
        let blank = self.left_out - self.titles - self.comments;
        let reasons = [(self.titles, "title"), (self.comments, "comment"), (blank, "blank")];
        let reasons: Vec<String> =
            reasons.iter().filter(|(count, _)| *count > 0).map(|(count, reason)| format!("{count} {reason}")).collect();
        let why = if reasons.is_empty() { String::new() } else { format!(" ({})", reasons.join(", ")) };
        let Self { total, converted, rejected, header, left_out, .. } = self;
        format!("{total} = {converted} converted + {rejected} rejected + {header} header + {left_out} left out{why}")
    }
}
