//! The files and the summary that the blocks' results add up to.

use super::batch::Batch;
use super::converted::Converted;
use super::rejects::{self, RejectsFile};
use crate::base::{Error, Result, StagedFile, files, text};
use crate::measure::LatLon;
use crate::points::evidence::column_order::whereabouts;
use crate::points::read::point_file::{Encodings, FileKind};
use crate::points::write::{Plan, RowWarnings, drawing};
use std::io::{self, Write};
use std::path::Path;

const REASONS_SHOWN: usize = 10;

/// Takes the batches in order.
pub(super) struct Sink<'a> {
    plan: &'a Plan<'a>,
    name: String,
    output: Option<StagedFile>,
    rejects: Option<StagedFile>,
    rejects_file: RejectsFile,
    position: Option<LatLon>,
    row_warnings: RowWarnings,
    encodings: Encodings,
    damaged: bool,
    summary: Converted,
    failure: Option<Error>,
}

impl<'a> Sink<'a> {
    /// Writes the header.
    pub(super) fn begin(
        plan: &'a Plan<'a>,
        name: &str,
        output: Option<StagedFile>,
        rejects_file: RejectsFile,
        summary: Converted,
    ) -> Result<Self> {
        let mut sink = Self {
            plan,
            name: name.to_owned(),
            output,
            rejects: None,
            rejects_file,
            position: None,
            row_warnings: RowWarnings::default(),
            encodings: Encodings::default(),
            damaged: false,
            summary,
            failure: None,
        };
        sink.write(&plan.opening)?;
        Ok(sink)
    }

    /// False once nothing more is wanted. `finish` reports any failure.
    pub(super) fn offer(&mut self, batch: Result<Batch>) -> bool {
        if self.failure.is_none() && !self.summary.closed {
            let batch = batch.map_err(|error| error.at(format_args!("{}, after line {}", self.name, self.lines())));
            self.failure = batch.and_then(|batch| self.take(batch)).err();
        }
        self.failure.is_none() && !self.summary.closed
    }

    /// How many of the file's lines have been taken.
    fn lines(&self) -> usize {
        self.summary.lines.total as usize
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let Some(file) = &mut self.output else {
            let mut stdout = io::stdout().lock();
            return match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
                Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
                    self.summary.closed = true;
                    Ok(())
                }
                written => written.map_err(|cause| files::explain(Path::new("standard output"), "write", &cause)),
            };
        };
        file.append(bytes)
    }

    fn take(&mut self, batch: Batch) -> Result<()> {
        if let Some((line, error)) = batch.stop {
            return Err(error.at(format_args!("{}, line {}", self.name, self.lines() + line)));
        }
        self.write(&batch.out)?;
        self.keep_rejects(&batch.rejects)?;
        self.summary.converted += batch.converted;
        self.summary.fast_rows += batch.fast_rows;
        let lines_before = self.lines();
        self.row_warnings.join(batch.row_warnings, lines_before);
        self.encodings = self.encodings.with(batch.encodings);
        self.damaged |= batch.damaged;
        self.position = self.position.or(batch.position);
        self.summary.lines.add(batch.lines);
        Ok(())
    }

    /// Each row stays as it was under a comment, so the file can be mended and converted.
    fn keep_rejects(&mut self, rejects: &[(usize, Error, String)]) -> Result<()> {
        let mut kept = String::new();
        for (line, error, row) in rejects {
            if self.summary.rejected == 0 {
                self.rejects = Some(StagedFile::begin(&self.rejects_file.path, &[])?);
                kept = rejects::opening(&self.plan.layout, self.plan.job.from.datum());
            }
            let reason =
                format!("{}: {}", self.plan.layout.place(self.lines() + line), text::one_line(&error.to_string()));
            kept += &rejects::entry(&reason, row);
            self.summary.rejected += 1;
            if self.summary.reasons.len() < REASONS_SHOWN {
                self.summary.reasons.push(format!("{}, {reason}", self.name));
            }
        }
        self.rejects.as_mut().map_or(Ok(()), |file| file.append(kept.as_bytes()))
    }

    pub(super) fn finish(mut self, kind: &FileKind) -> Result<Converted> {
        if let Some(failure) = self.failure {
            return Err(failure);
        }
        self.write(drawing::closing(self.plan.job).as_bytes())?;
        let layout = &self.plan.layout;
        let summary = &mut self.summary;
        summary.read_as = format!("{}: {}", self.name, kind.describe(self.encodings, layout));
        summary.warnings.extend(self.row_warnings.warnings(layout));
        if self.damaged {
            summary.warnings.push(
                "the file has damaged characters, which show as \u{fffd}; look over its names and descriptions"
                    .to_owned(),
            );
        }
        summary.lines.check().map_err(|error| error.at(&self.name))?;
        let job = self.plan.job;
        summary.whereabouts = self.position.map(|position| whereabouts(position, job.to.unit().or(job.from.unit())));
        summary.rejects_file = self.rejects.is_some().then(|| self.rejects_file.path.clone());
        let files: Vec<StagedFile> = [self.rejects, self.output].into_iter().flatten().collect();
        files.iter().filter(|file| file.would_replace()).try_for_each(StagedFile::sync)?;
        files.into_iter().try_for_each(StagedFile::replace)?;
        if !self.summary.closed {
            self.summary.notes.extend(self.rejects_file.clear_earlier(self.summary.rejected > 0)?);
        }
        Ok(self.summary)
    }
}
