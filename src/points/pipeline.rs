//! Streams a file through a conversion on every core, keeping its order.

use super::cells::{Records, cells_of, count_numeric};
use super::convert::{Conversion, Plan, Remarks};
use super::layout::{Layout, ReadOptions, Table, is_comment};
use super::sanity;
use super::source::{self, LONGEST_LINE, Source};
use crate::base::files::{self, Staged};
use crate::base::{Error, Progress, Result, ensure, text};
use serde::Serialize;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Beyond this the disk is the limit, and each thread only adds memory.
const MOST_THREADS: usize = 8;
const REASONS_SHOWN: usize = 10;

pub(crate) struct Destination {
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    pub rejects: Option<PathBuf>,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Summary {
    pub read_as: String,
    pub converted: u64,
    pub rejected: u64,
    pub rejects_file: Option<PathBuf>,
    /// The first few bad rows.
    pub reasons: Vec<String>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// The reader of standard output went away.
    #[serde(skip)]
    pub closed: bool,
}

/// One block's result. Its line numbers count from the block's start.
#[derive(Default)]
struct Batch {
    out: Vec<u8>,
    lines: usize,
    converted: u64,
    rejects: Vec<(usize, Error, String)>,
    commented_points: Vec<usize>,
    remarks: Remarks,
    legacy: bool,
    overlong: Option<usize>,
}

fn convert_block(plan: &Plan<'_>, block: Vec<u8>, preamble: usize) -> Batch {
    let (block, legacy) = source::decode(block);
    let mut batch = Batch { out: Vec::with_capacity(block.len() * 3 / 2), legacy, ..Batch::default() };
    let (mut records, mut cells) = (Records::new(&block, plan.layout.delimiter), Vec::new());
    for (before, line) in records.by_ref() {
        if line.len() > LONGEST_LINE {
            batch.overlong = Some(before + 1);
            break;
        }
        if before < preamble || plan.layout.skips(line) {
            if is_comment(line) && count_numeric(&cells_of(line, plan.layout.delimiter)) >= 2 {
                batch.commented_points.push(before + 1);
            }
            continue;
        }
        plan.layout.split(line, &mut cells);
        match plan.convert(before + 1, &cells, &mut batch.out, &mut batch.remarks) {
            Ok(()) => batch.converted += 1,
            Err(error) => batch.rejects.push((before + 1, error, line.to_owned())),
        }
    }
    Batch { lines: records.lines, ..batch }
}

/// Takes the batches in order.
struct Sink<'a> {
    plan: &'a Plan<'a>,
    name: String,
    output: Option<Staged>,
    rejects: Option<Staged>,
    rejects_path: PathBuf,
    turn: usize,
    lines: usize,
    remarks: Remarks,
    commented_points: (usize, usize),
    legacy: bool,
    summary: Summary,
    failure: Option<Error>,
}

impl Sink<'_> {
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
        if let Some(line) = batch.overlong {
            return Err(source::too_long().at(format_args!("{}, line {}", self.name, self.lines + line)));
        }
        self.write(&batch.out)?;
        self.keep_rejects(&batch.rejects)?;
        self.summary.converted += batch.converted;
        self.remarks.strays += batch.remarks.strays;
        self.remarks.without_factors += batch.remarks.without_factors;
        self.remarks.first_stray =
            self.remarks.first_stray.take().or(batch.remarks.first_stray.map(|(line, why)| (self.lines + line, why)));
        if let (Some(first), 0) = (batch.commented_points.first(), self.commented_points.0) {
            self.commented_points.1 = self.lines + first;
        }
        self.commented_points.0 += batch.commented_points.len();
        self.legacy |= batch.legacy;
        self.lines += batch.lines;
        Ok(())
    }

    /// Each row stays as it was under a comment, so the file can be mended and converted.
    fn keep_rejects(&mut self, rejects: &[(usize, Error, String)]) -> Result<()> {
        let mut kept = String::new();
        for (line, error, row) in rejects {
            if self.summary.rejected == 0 {
                self.rejects = Some(Staged::begin(&self.rejects_path)?);
                kept.extend(self.plan.layout.header.iter().map(|header| format!("{}\n", header.line)));
            }
            let reason = format!("line {}: {}", self.lines + line, text::one_line(&error.to_string()));
            // With no delimiter in the comment, no part of it can open as a spreadsheet formula.
            kept += &format!("# {}\n{row}\n", reason.replace([',', ';', '|', '"'], ""));
            self.summary.rejected += 1;
            if self.summary.reasons.len() < REASONS_SHOWN {
                self.summary.reasons.push(format!("{}, {reason}", self.name));
            }
        }
        self.rejects.as_mut().map_or(Ok(()), |file| file.append(kept.as_bytes()))
    }

    fn finish(mut self, kind: Option<&str>) -> Result<Summary> {
        if let Some(failure) = self.failure {
            return Err(failure);
        }
        let summary = &mut self.summary;
        summary.read_as = format!("{}: {}", self.name, self.plan.layout.describe(kind, self.legacy));
        if let Some((line, why)) = self.remarks.first_stray {
            summary.warnings.push(format!(
                "{} point(s) were converted but lie farther out than expected; the first, on line {line}: {why}",
                self.remarks.strays
            ));
        }
        if let (count @ 1.., line) = self.commented_points {
            summary.warnings.push(format!("{count} comment line(s) look like points and were left out, the first on line {line}; put a name that begins with # in quotes"));
        }
        if self.remarks.without_factors > 0 {
            summary.warnings.push(format!(
                "{} row(s) have no usable elevation or geoid height, so their elevation and combined factors are blank",
                self.remarks.without_factors
            ));
        }
        summary.rejects_file = self.rejects.is_some().then_some(self.rejects_path);
        [self.rejects, self.output].into_iter().flatten().try_for_each(Staged::replace)?;
        Ok(self.summary)
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

fn is_same(a: &Path, b: &Path) -> bool {
    a == b || same_file::is_same_file(a, b).unwrap_or(false)
}

fn rejects_path(input: &Path, destination: &Destination) -> Result<PathBuf> {
    let beside =
        destination.output.as_deref().unwrap_or(if input == Path::new("-") { Path::new("points") } else { input });
    let usual = ["rejects.csv", "rejects-2.csv"]
        .into_iter()
        .map(|ending| beside.with_extension(ending))
        .find(|path| !is_same(path, input));
    let path = destination.rejects.clone().or(usual).unwrap_or_default();
    let redirected = |target: &Path| {
        input == Path::new("-")
            && matches!((same_file::Handle::stdin(), same_file::Handle::from_path(target)), (Ok(a), Ok(b)) if a == b)
    };
    for target in destination.output.iter().chain([&path]) {
        ensure!(
            !is_same(target, input) && !redirected(target),
            "{} is the input, which is never replaced; name another file",
            target.display()
        );
    }
    ensure!(
        !destination.output.as_ref().is_some_and(|output| is_same(output, &path)),
        "the output and the rejects cannot both be {}",
        path.display()
    );
    Ok(path)
}

/// Nothing is written unless the first rows make sense, and a file only when it is complete.
pub(crate) fn convert_file(
    job: &Conversion,
    input: &Path,
    options: &ReadOptions,
    destination: &Destination,
    progress: &Progress,
) -> Result<Summary> {
    let rejects_path = rejects_path(input, destination)?;
    let mut source = Source::open(input, options.sheet.as_deref(), progress)?;
    let (name, kind) = (source.name.clone(), source.kind.clone());
    let mut summary = Summary::default();
    let first = source.next_block().map_err(|error| error.at(&name))?;
    let plan = plan(job, &source::decode(first.clone()).0, options, &mut summary).map_err(|error| error.at(&name))?;
    let output = destination.output.as_deref().map(Staged::begin).transpose()?;
    let mut sink = Sink {
        plan: &plan,
        name: name.clone(),
        output,
        rejects: None,
        rejects_path,
        turn: 0,
        lines: 0,
        remarks: Remarks::default(),
        commented_points: (0, 0),
        legacy: false,
        summary,
        failure: None,
    };
    sink.write(&plan.header())?;
    let (feed, sink, turns) = (Mutex::new((source, Some(first), 0)), Mutex::new(sink), Condvar::new());
    let work = || loop {
        let (block, turn) = {
            let (source, first, count) = &mut *lock(&feed);
            *count += 1;
            (first.take().map_or_else(|| source.next_block(), Ok), *count - 1)
        };
        let done = block.as_ref().is_ok_and(Vec::is_empty);
        let batch = block.map(|block| convert_block(&plan, block, if turn == 0 { plan.layout.preamble } else { 0 }));
        let mut sink = turns.wait_while(lock(&sink), |sink| sink.turn != turn).unwrap_or_else(PoisonError::into_inner);
        if sink.failure.is_none() && !sink.summary.closed {
            let place = format!("{name}, after line {}", sink.lines);
            sink.failure = batch.map_err(|error| error.at(place)).and_then(|batch| sink.take(batch)).err();
        }
        sink.turn += 1;
        turns.notify_all();
        if done || sink.failure.is_some() || sink.summary.closed {
            return;
        }
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    std::thread::scope(|scope| {
        (1..threads).for_each(|_| drop(scope.spawn(work)));
        work();
    });
    sink.into_inner().unwrap_or_else(PoisonError::into_inner).finish(kind.as_deref())
}

fn plan<'a>(job: &'a Conversion, head: &str, options: &ReadOptions, summary: &mut Summary) -> Result<Plan<'a>> {
    if Records::new(head, b',').any(|(_, line)| line.len() > LONGEST_LINE) {
        return Err(source::too_long());
    }
    let layout =
        Layout::detect(head, if job.from.grid().is_some() { Table::Grid } else { Table::Geographic }, options)?;
    let (layout, west) = sanity::settle(job, layout, head, &mut summary.warnings)?;
    summary.warnings.extend(job.from.cautions.iter().chain(&job.to.cautions).chain(job.shift.warnings()).cloned());
    if let Some(reduction) = &job.factors {
        summary
            .warnings
            .extend(reduction.heights.check(if job.to.grid().is_some() { &job.to } else { &job.from }.datum())?);
    }
    Plan::new(job, layout, west, head, &mut summary.notes)
}

/// One block from memory to memory, for the fuzzer.
#[cfg(feature = "internals")]
pub(crate) fn convert_bytes(job: &Conversion, bytes: &[u8], options: &ReadOptions) -> Result<Vec<u8>> {
    let block =
        Source::new("", Box::new(io::Cursor::new(bytes.to_vec())), 0, None, &Progress::default())?.next_block()?;
    let plan = plan(job, &source::decode(block.clone()).0, options, &mut Summary::default())?;
    Ok([plan.header(), convert_block(&plan, block, plan.layout.preamble).out].concat())
}
