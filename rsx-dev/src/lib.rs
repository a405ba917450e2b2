//! `rsxc dev`: runs the app, and keeps it and its open pages current.
//!
//! The app is built from code whose static markup stands in numbered gaps (`rsx_codegen::dev`). After a save, that code
//! is generated again, by the project's own build script, and compared with what was compiled. If only the text of
//! gaps differs, the text is sent to the running app. Anything else goes to cargo.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]
#![allow(missing_docs)]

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

pub use shims::run_if_called_by_cargo;

use rsx_build::Error;
use rsx_build::console;

pub struct Args {
    pub always_restart: bool,
    pub cargo_args: Vec<OsString>,
}

pub fn run(args: &Args) -> ExitCode {
    let Err(error) = process::stop_all_on_signal().and_then(|()| session::run(args));
    console::report(&error);
    ExitCode::FAILURE
}

/// Tells the user what is going on, in a line that stands out from the app's own.
fn status(text: &str) {
    console::eprint(format!("[rsxc] {text}\n"));
}

/// Hexadecimal digits that nobody can guess.
fn secret() -> Result<String, Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| Error::new(format!("cannot get random numbers: {error}")))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

fn cannot_listen(error: std::io::Error) -> Error {
    Error::new(format!("cannot listen on loopback: {error}"))
}
