//! The command line: a file for each command. It reads arguments and prints, and computes nothing.

mod calculator;
mod check;
mod check_folder;
mod compare;
mod control;
mod convert;
mod export;
mod fetch;
mod identify;
mod inspect;
mod launch;
mod new;
mod options;
mod output;
mod profiles;
mod publish;
mod recover;
mod show;
mod split;
mod terms;
mod zones;

use crate::base::{Result, bail, ensure, err, files, text};
use crate::project::Project;
use crate::tui;
use clap::{CommandFactory, Parser, Subcommand};
use launch::{Places, Window};
use options::LibraryOption;
use output::Reply;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const STACK_AS_ON_LINUX: usize = 8 << 20;
const RELEASE_AND_DATA: &str = concat!(env!("CARGO_PKG_VERSION"), "\n", include_str!("../../data/VERSIONS.txt"));

/// Designs project coordinate systems for land surveyors.
///
/// With no command, opens the terminal interface.
#[derive(Parser)]
#[command(
    name = "sitegrid",
    bin_name = "sitegrid",
    version,
    long_version = RELEASE_AND_DATA.trim_end(),
    max_term_width = 100,
    override_usage = "sitegrid [PROJECT]\n       sitegrid <COMMAND> [OPTIONS]"
)]
#[command(after_help = "Example:
  sitegrid new otay.toml --site \"32 32 36.3 N, 117 02 24.2 W\" --elevation 120.5
  sitegrid fetch terrain otay.toml
  sitegrid export otay.toml

Exit status: 0 done; 1 done, but a rule failed, a file differs or rows were refused; 2 nothing done.
Only `check` and `publish` enforce the rules.
Systems and datums are from IOGP's EPSG Dataset and from Esri; `sitegrid terms` gives their terms of use.")]
struct Arguments {
    /// The project to open; with no terminal, it is shown
    project: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    #[command(flatten)]
    library: LibraryOption,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    New(Box<new::New>),
    Fetch(fetch::Fetch),
    Control(control::Control),
    Show(show::Show),
    Compare(compare::Compare),
    Split(split::Split),
    Publish(publish::Publish),
    Export(export::Export),
    Check(check::Check),
    Convert(convert::Convert),
    Point(calculator::Point),
    Line(Box<calculator::Line>),
    Area(calculator::Area),
    Traverse(Box<calculator::Traverse>),
    Table(calculator::Table),
    Zones(zones::Zones),
    Identify(identify::Identify),
    Profiles(profiles::Profiles),
    Inspect(inspect::Inspect),
    Recover(recover::Recover),
    Terms(terms::Terms),
    /// Print shell completions
    #[command(after_help = "Example:\n  sitegrid completions powershell")]
    Completions {
        /// Your shell
        shell: clap_complete::Shell,
    },
}

/// Runs the `sitegrid` program on this process's arguments.
pub fn run_command_line() -> ExitCode {
    if !cfg!(windows) {
        return run();
    }
    // MinGW gives the first thread's arithmetic more bits than the others', so a last digit would depend on the thread.
    match std::thread::Builder::new().stack_size(STACK_AS_ON_LINUX).spawn(run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    let Arguments { project, json, library, command } = Arguments::try_parse().unwrap_or_else(|error| {
        if error.use_stderr() && launch::is_drop() && Window::find() == Window::Own {
            output::print_message("error: sitegrid opens one project at a time; drop one .toml file on it");
            Window::Own.hold_open();
        }
        error.exit()
    });
    let window = if command.is_none() { Window::find() } else { Window::Shared };
    let reply = match (command, project) {
        (Some(_), Some(stray)) => Err(err!("the command comes first, before {}", stray.display())),
        (Some(command), None) => command.run(json, &library),
        (None, project) => interface(project, json, window, &library),
    };
    let has_failed = reply.is_err();
    let status = output::finish(reply, json);
    if has_failed {
        window.hold_open();
    }
    status
}

impl Command {
    fn run(self, json: bool, library: &LibraryOption) -> Result<Reply> {
        match self {
            Self::New(command) => command.run(library),
            Self::Fetch(command) => command.run(),
            Self::Control(command) => command.run(),
            Self::Show(command) => command.run(library),
            Self::Compare(command) => command.run(library),
            Self::Split(command) => command.run(library),
            Self::Publish(command) => command.run(library),
            Self::Export(command) => command.run(library),
            Self::Check(command) => command.run(library),
            Self::Convert(command) => command.run(json, library),
            Self::Point(command) => command.run(library),
            Self::Line(command) => command.run(library),
            Self::Area(command) => command.run(library),
            Self::Traverse(command) => command.run(library),
            Self::Table(command) => command.run(library),
            Self::Zones(command) => command.run(library),
            Self::Identify(command) => command.run(library),
            Self::Profiles(command) => command.run(library),
            Self::Inspect(command) => command.run(library),
            Self::Recover(command) => command.run(),
            Self::Terms(command) => Ok(command.run()),
            Self::Completions { shell } => Ok(Reply::plain(completions(shell))),
        }
    }
}

/// The project argument is left out: zsh would take the command for it, and then offer no flags.
fn completions(shell: clap_complete::Shell) -> String {
    let whole = Arguments::command();
    let mut program = clap::Command::new("sitegrid")
        .version(env!("CARGO_PKG_VERSION"))
        .args(whole.get_arguments().filter(|argument| !argument.is_positional()))
        .subcommands(whole.get_subcommands());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "sitegrid", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn interface(project: Option<PathBuf>, json: bool, window: Window, library: &LibraryOption) -> Result<Reply> {
    if let Some(word) = project.as_ref().filter(|path| !path.exists() && path.extension().is_none()) {
        let word = word.to_string_lossy();
        let program = Arguments::command();
        bail!(
            "\"{}\" is no command and no project file{}\n  `sitegrid --help` lists the commands.",
            text::excerpt(&word),
            text::did_you_mean(&word, program.get_subcommands().map(clap::Command::get_name))
        );
    }
    match project {
        _ if !json && std::io::stdin().is_terminal() && std::io::stdout().is_terminal() => {
            open_interface(project.as_deref(), window, library).map(|()| Reply::plain(String::new()))
        }
        Some(path) => show::reply(&library.open_project(&path)?, false),
        None => {
            bail!("the interface needs a terminal; name a project to show, or see `sitegrid --help` for the commands")
        }
    }
}

/// On a project, or in a folder.
fn open_interface(given: Option<&Path>, window: Window, library: &LibraryOption) -> Result<()> {
    let library = library.read()?.clone();
    if let Some(folder) = given.filter(|path| path.is_dir()) {
        return tui::run(None, folder, library);
    }
    if let Some(other) = given.filter(|path| path.is_file() && !files::is_toml(path)) {
        ensure!(
            Project::open(other).is_ok(),
            "{} is no project file (.toml)\n  Start sitegrid by itself: its first screen takes a .prj or a collector's job, and a project's Points screen a point file.",
            other.display()
        );
    }
    let folder = Places::of_this_machine().working_folder(window, given);
    tui::run(given, &folder, library)
}

/// Runs a command without printing, so that the interface's tests can compare their files with its.
#[cfg(test)]
pub(crate) fn exit_status(arguments: &[&str]) -> u8 {
    let command = Arguments::parse_from(["sitegrid"].iter().chain(arguments)).command.expect("a command is named");
    command.run(false, &LibraryOption::default()).map_or(2, |reply| reply.exit_status())
}
