//! The terminal, the threads and the loop.

use super::app::App;
use super::input::{Input, Targets, TerminalInput};
use super::jobs::{Answer, Job};
use super::view::Theme;
use super::window;
use super::workspace::Recent;
use crate::base::{Progress, Result, err, paths};
use crate::crs::Library;
use crate::grids::user_data_folder;
use crate::rules::Verdict;
use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event};
use crossterm::execute;
use ratatui::DefaultTerminal;
use std::io::{self, stdout};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

enum Message {
    Input(Input),
    Answer(Box<Answer>),
    /// The terminal went away, or a signal asked the program to end.
    Stop,
}

/// New projects go in `folder`, which is empty for the current one.
pub(crate) fn run(project: Option<&Path>, folder: &Path, library: Library) -> Result<()> {
    let theme = Theme::for_terminal(cfg!(windows), |name| std::env::var(name).ok());
    let mut app = App::new(project, folder, theme)?;
    app.workspace.use_library(library)?;
    if let Ok(folder) = user_data_folder() {
        app.workspace.recent = Recent::kept_in(folder.join("recent-projects.txt"));
        app.workspace.remember_file();
    }
    if project.is_none() {
        let place = paths::real_path(folder);
        app.workspace.say(Verdict::Reminder, format!("New projects are saved in {}", place.display()));
    }
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        usual(panic);
        // A panic on another thread must not leave the loop drawing on a restored terminal.
        std::process::exit(101);
    }));
    let ended = ratatui::try_init().and_then(|mut terminal| {
        // On Windows crossterm reads no paste events, and the terminal's brackets could arrive as keys.
        if !cfg!(windows) {
            let _ = execute!(stdout(), EnableBracketedPaste);
        }
        // The interface works without a mouse.
        let _ = execute!(stdout(), EnableMouseCapture);
        serve(&mut terminal, &mut app)
    });
    restore();
    ended.map_err(|cause| err!("the terminal failed: {cause}"))
}

fn restore() {
    // Nothing more can be done for a terminal that is gone.
    let _ = execute!(stdout(), DisableMouseCapture);
    let _ = execute!(stdout(), DisableBracketedPaste);
    let _ = execute!(stdout(), crossterm::cursor::Show);
    let _ = ratatui::try_restore();
}

fn worker(answers: Sender<Message>, progress: Progress) -> Sender<Job> {
    let (sender, jobs) = mpsc::channel::<Job>();
    thread::spawn(move || {
        let mut waiting: Vec<Job> = Vec::new();
        while let Some(job) = if waiting.is_empty() { jobs.recv().ok() } else { Some(waiting.remove(0)) } {
            waiting.extend(jobs.try_iter());
            if !waiting.iter().any(|newer| job.is_replaced_by(newer))
                && answers.send(Message::Answer(Box::new(job.run(&progress)))).is_err()
            {
                return;
            }
        }
    });
    sender
}

fn listen(messages: Sender<Message>) -> io::Result<()> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
        let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGTERM])?;
        let messages = messages.clone();
        thread::spawn(move || signals.forever().next().map(|_| messages.send(Message::Stop).is_ok()));
    }
    thread::spawn(move || {
        let mut terminal = TerminalInput::default();
        while let Ok(inputs) = terminal.read() {
            if inputs.into_iter().any(|input| messages.send(Message::Input(input)).is_err()) {
                return;
            }
        }
        drop(messages.send(Message::Stop));
    });
    Ok(())
}

/// Sleeps until something happens; only while work is under way does it wake to show progress.
fn wait(messages: &Receiver<Message>, working: bool) -> Option<Message> {
    if !working {
        return Some(messages.recv().unwrap_or(Message::Stop));
    }
    messages
        .recv_timeout(Duration::from_millis(200))
        .map_or_else(|why| (why == RecvTimeoutError::Disconnected).then_some(Message::Stop), Some)
}

fn serve(terminal: &mut DefaultTerminal, app: &mut App) -> io::Result<()> {
    let (sender, messages) = mpsc::channel();
    let workers = [(); Job::THREADS].map(|()| worker(sender.clone(), app.workspace.results.progress().clone()));
    listen(sender)?;
    // An export that is under way is seen through, unless the user insists.
    while !app.quit || (app.workspace.results.is_busy() && !app.interrupted) {
        for job in app.workspace.results.waiting_jobs().drain(..) {
            workers[job.thread()].send(job).map_err(|_| io::Error::other("a worker stopped"))?;
        }
        if let Some(text) = app.clipboard.take() {
            let sent = execute!(stdout(), CopyToClipboard::to_clipboard_from(text));
            app.workspace.report(sent.map_err(|_| err!("This terminal has no clipboard; export the file instead.")));
        }
        let mut targets = Targets::default();
        terminal.draw(|frame| targets = window::draw(frame, app))?;
        app.mouse.set_targets(targets);
        // Everything that has arrived goes into one frame, so that held keys never lag.
        let first = wait(&messages, app.workspace.results.is_working());
        for message in first.into_iter().chain(messages.try_iter()) {
            match message {
                Message::Input(Input::Event(event))
                    if !app.quit || matches!(event, Event::Key(key) if super::input::bindings::is_control(key)) =>
                {
                    app.handle(event)
                }
                Message::Input(Input::Burst(text)) if !app.quit => app.handle_burst(&text),
                Message::Input(_) => {}
                Message::Answer(answer) => app.take(*answer),
                Message::Stop => return Ok(()),
            }
        }
    }
    Ok(())
}
