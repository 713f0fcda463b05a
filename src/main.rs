//! The `sitegrid` program.

fn main() -> std::process::ExitCode {
    sitegrid::run_command_line()
}
