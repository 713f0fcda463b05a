//! Streams a file through a conversion on every core, keeping its order.

use super::batch::{Batch, convert_block};
use super::sink::{Sink, Summary};
use crate::base::{Progress, Result, StagedFile, ensure};
use crate::points::conversion::{Conversion, OutputForm};
use crate::points::evidence::check_location;
use crate::points::fast::FastPath;
use crate::points::layout::{Layout, ReadOptions, TableKind};
use crate::points::read::point_file::{self, LONGEST_LINE, PointFile, TableRequest};
use crate::points::text::cells::Records;
use crate::points::write::Plan;
use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// Beyond this the disk is the limit, and each thread only adds memory.
const MOST_THREADS: usize = 8;

pub(crate) struct Destination {
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    pub rejects: Option<PathBuf>,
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
    let mut source = PointFile::open(input, wanted(job, options), progress)?;
    let name = source.name.clone();
    let kind = source.kind.clone();
    let mut summary = Summary::default();
    let first = source.next_block().map_err(|error| error.at(&name))?;
    let plan = plan(job, &source, &first, options, &mut summary).map_err(|error| source.blame(error))?;
    summary.warnings.extend(destination.output.as_deref().and_then(|path| ending_warning(job, path)));
    let output = destination.output.as_deref().map(StagedFile::begin).transpose()?;
    let sink = Sink::begin(&plan, &name, output, rejects_path, summary)?;
    let feed = Feed { source, first: Some(first), taken: 0 };
    convert_blocks(&plan, feed, sink).finish(&kind)
}

/// Hands out a file's blocks, the first of which was read already.
struct Feed {
    source: PointFile,
    first: Option<Vec<u8>>,
    taken: usize,
}

impl Feed {
    /// A block's turn, and the block.
    fn take(&mut self) -> (usize, Result<Vec<u8>>) {
        let turn = self.taken;
        self.taken += 1;
        (turn, self.first.take().map_or_else(|| self.source.next_block(), Ok))
    }
}

/// The sink, and whose turn it is to write.
struct Queue<'a> {
    sink: Sink<'a>,
    turn: usize,
}

/// Threads convert blocks side by side, and take turns so that they are written in order.
fn convert_blocks<'a>(plan: &Plan<'_>, feed: Feed, sink: Sink<'a>) -> Sink<'a> {
    let feed = Mutex::new(feed);
    let queue = Mutex::new(Queue { sink, turn: 0 });
    let turn_ended = Condvar::new();
    let work = || {
        let mut fast_path = LazyCell::new(|| FastPath::new(plan));
        loop {
            let (turn, block) = lock(&feed).take();
            let done = block.as_ref().is_ok_and(Vec::is_empty);
            // A file of one block would not repay the fitting.
            let batch = block.map(|block| match turn {
                _ if done => Batch::default(),
                0 => convert_block(plan, block, plan.layout.preamble, None),
                _ => convert_block(plan, block, 0, fast_path.as_mut()),
            });
            let mut queue =
                turn_ended.wait_while(lock(&queue), |queue| queue.turn != turn).unwrap_or_else(PoisonError::into_inner);
            let wants_more = queue.sink.offer(batch);
            queue.turn += 1;
            turn_ended.notify_all();
            if done || !wants_more {
                return;
            }
        }
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    std::thread::scope(|scope| {
        for _ in 1..threads {
            scope.spawn(work);
        }
        work();
    });
    queue.into_inner().unwrap_or_else(PoisonError::into_inner).sink
}

/// An ending that promises a format which is not written.
fn ending_warning(job: &Conversion, output: &Path) -> Option<String> {
    let ending = output.extension()?.to_string_lossy().to_lowercase();
    let misleads =
        job.form == OutputForm::Csv && ["xml", "jxl", "kmz", "xlsx", "dwg", "shp"].contains(&ending.as_str());
    misleads.then(|| {
        format!(
            "{} is comma-separated text, whatever its ending; only .kml and .dxf choose another form",
            output.display()
        )
    })
}

pub(super) fn wanted<'a>(job: &Conversion, options: &'a ReadOptions) -> TableRequest<'a> {
    let table = if job.from.grid().is_some() { TableKind::Grid } else { TableKind::Geographic };
    TableRequest { table, sheet: options.sheet.as_deref() }
}

fn plan<'a>(
    job: &'a Conversion,
    source: &PointFile,
    first: &[u8],
    options: &ReadOptions,
    summary: &mut Summary,
) -> Result<Plan<'a>> {
    let head = &point_file::decode(first.to_vec()).0;
    if Records::new(head, b',').any(|(_, line)| line.len() > LONGEST_LINE) {
        return Err(point_file::too_long());
    }
    let layout = Layout { stated: source.stated.clone(), ..Layout::detect(head, wanted(job, options).table, options)? };
    summary.warnings.extend(source.warnings.iter().cloned());
    let (layout, west) = check_location::settle(job, layout, head, &mut summary.warnings)?;
    summary.warnings.extend(job.from.warnings.iter().chain(&job.to.warnings).chain(job.shift.warnings()).cloned());
    if let Some(reduction) = &job.factors {
        summary
            .warnings
            .extend(reduction.heights.check(if job.to.grid().is_some() { &job.to } else { &job.from }.datum())?);
    }
    Plan::new(job, layout, west, head, &mut summary.notes, &mut summary.warnings)
}

/// One block from memory to memory, for the fuzzer.
#[cfg(feature = "internals")]
pub(crate) fn convert_bytes(job: &Conversion, bytes: &[u8], options: &ReadOptions) -> Result<Vec<u8>> {
    let reader = Box::new(std::io::Cursor::new(bytes.to_vec()));
    let mut source = PointFile::new("", reader, 0, wanted(job, options), &Progress::default())?;
    let block = source.next_block()?;
    let plan = plan(job, &source, &block, options, &mut Summary::default())?;
    let rows = convert_block(&plan, block.clone(), plan.layout.preamble, None).out;
    let by_short_way = convert_block(&plan, block, plan.layout.preamble, FastPath::new(&plan).as_mut()).out;
    assert!(rows == by_short_way, "the short way wrote something else");
    Ok([plan.opening.clone(), rows].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crs::System;
    use crate::grids::DatumShift;

    #[test]
    fn most_of_a_large_file_takes_the_short_way() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("in.csv");
        let row = |id: u32| format!("{id},{}.125,{}.375,120.50,TOPO\n", 1_778_000 + id % 977, 6_318_000 + id % 1009);
        std::fs::write(&input, (0..40_000).map(row).collect::<String>()).unwrap();
        for target in ["NAD83", "CCS83-5:m"] {
            let [from, to] = ["CCS83-6", target].map(|name| name.parse::<System>().unwrap());
            let shift = DatumShift::between(from.dated(), to.dated(), None).unwrap();
            let job = Conversion::new(from, to, shift);
            let destination = Destination { output: Some(folder.path().join("out.csv")), rejects: None };
            let summary =
                convert_file(&job, &input, &ReadOptions::default(), &destination, &Progress::default()).unwrap();
            assert_eq!(summary.converted, 40_000);
            assert!(summary.fast_rows > 25_000, "{target}: {}", summary.fast_rows);
        }
    }
}
