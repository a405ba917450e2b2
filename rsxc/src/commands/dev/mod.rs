//! `rsxc dev`: runs the app, and keeps it and its open pages current.
//!
//! The app is built from code whose static markup stands in numbered gaps (`rsx_codegen::dev`). After a save, that code
//! is generated again, by the project's own build script, and compared with what was compiled. If only the text of
//! gaps differs, the text is sent to the running app. Anything else goes to cargo.

mod app;
mod beside;
mod cargo;
mod inputs;
mod link;
mod messages;
mod mirror;
mod pages;
mod process;
mod scripts;
mod session;
mod shims;
mod snapshot;
mod watcher;
mod workspace;

use std::ffi::OsString;
use std::process::ExitCode;

pub(super) use shims::run_if_called_by_cargo;

use super::console;
use crate::problem::Problem;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc dev
  rsxc dev -- -p site --features sqlite    In a workspace
  rsxc dev -- -- --port 8080               With arguments for the app")]
pub(super) struct Args {
    /// Restart the app for edits to markup too, for an app that stores rendered text
    #[arg(long)]
    always_restart: bool,

    /// The arguments of `cargo run`
    #[arg(last = true, value_name = "CARGO RUN ARGS")]
    cargo_args: Vec<OsString>,
}

pub(super) fn run(args: &Args) -> ExitCode {
    let Err(problem) = process::stop_all_on_signal().and_then(|()| session::run(args));
    console::problem(&problem);
    ExitCode::FAILURE
}

/// Tells the user what is going on, in a line that stands out from the app's own.
fn status(text: &str) {
    console::say(format!("[rsxc] {text}\n"));
}

/// Hexadecimal digits that nobody can guess.
fn secret() -> Result<String, Problem> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| Problem::new(format!("cannot get random numbers: {error}")))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

fn cannot_listen(error: std::io::Error) -> Problem {
    Problem::new(format!("cannot listen on loopback: {error}"))
}
