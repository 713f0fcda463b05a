//! Long work's progress and messages, on standard error.

use super::reply::print_message;
use crate::base::Progress;
use signal_hook::consts::SIGINT;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const BEFORE_A_BAR: Duration = Duration::from_millis(300);
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 30;

/// Shows a bar on a terminal, once the work has taken long enough to need one.
pub(crate) fn with_progress<T>(label: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = Progress::default();
    let (finished, waiting) = mpsc::channel::<()>();
    let watched = &progress;
    std::thread::scope(|scope| {
        scope.spawn(move || watch(label, watched, &waiting));
        let result = work(&progress);
        drop(finished);
        result
    })
}

/// As `with_progress`, for work that Ctrl+C stops cleanly. A second Ctrl+C ends the program.
pub(crate) fn cancellably<T>(label: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
    with_progress(label, |progress| {
        // Without a handler the key still ends the program, and nothing is written until the end.
        let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 2, progress.cancel_flag());
        let _ = signal_hook::flag::register(SIGINT, progress.cancel_flag());
        work(progress)
    })
}

fn watch(label: &'static str, progress: &Progress, finished: &Receiver<()>) {
    let started = Instant::now();
    let mut line = StatusLine::default();
    let mut is_working = true;
    while is_working {
        is_working = finished.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout);
        for words in progress.take_messages() {
            line.clear();
            print_message(&words);
        }
        if is_working && started.elapsed() >= BEFORE_A_BAR && io::stderr().is_terminal() {
            line.show(&format!("{label} {}", bar(progress, started.elapsed())));
        }
    }
    line.clear();
}

/// Work of unknown length shows its seconds instead.
fn bar(progress: &Progress, elapsed: Duration) -> String {
    let (done, total) = progress.read();
    if total == 0 {
        return format!("{} s", elapsed.as_secs());
    }
    let share = done.min(total) as f64 / total as f64;
    let filled = "#".repeat((share * BAR_WIDTH as f64) as usize);
    format!("[{filled:<BAR_WIDTH$}] {:.0}%", (100.0 * share).floor())
}

/// A line that is written over. It takes no escape codes, so every console shows it.
#[derive(Default)]
struct StatusLine {
    width: usize,
}

impl StatusLine {
    fn show(&mut self, words: &str) {
        self.width = self.width.max(words.len());
        let _ = write!(io::stderr(), "\r{words:<0$}\r", self.width);
    }

    fn clear(&mut self) {
        if self.width > 0 {
            self.show("");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_shows_the_share_done_or_else_the_time() {
        let progress = Progress::default();
        assert_eq!(bar(&progress, Duration::from_secs(3)), "3 s");
        progress.begin(200);
        progress.advance(101);
        assert_eq!(bar(&progress, Duration::ZERO), "[###############               ] 50%");
        progress.advance(500);
        assert_eq!(bar(&progress, Duration::ZERO), "[##############################] 100%");
    }
}
