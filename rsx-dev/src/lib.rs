//! `rsxc dev`: runs the app, and keeps it and its open pages current.
//!
//! The app is built from code whose static markup is in numbered gaps (`rsx_codegen::dev`). After a save, the
//! project's own build script generates that code again, and it is compared with what was compiled. If only the text
//! of gaps differs, the text is sent to the running app. Any other change goes to cargo.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]

mod app;
mod beside;
mod cargo;
mod changes;
mod files;
mod filter;
mod inputs;
mod link;
mod loopback;
mod mirror;
mod pages;
mod places;
mod process;
mod scripts;
mod session;
mod shims;
mod snapshot;
mod stderr;
mod workspace;

use std::convert::Infallible;
use std::ffi::OsString;

use globset::GlobMatcher;
use rsx_build::watch::Watcher;
use rsx_build::{Error, console};

pub use shims::run_if_called_by_cargo;

/// How to run the app.
pub struct Settings<'a> {
    /// Whether an edit to markup restarts the app instead of patching it.
    pub always_restart: bool,
    /// The files that the app reads only as it starts.
    pub restart_on: &'a [GlobMatcher],
    /// The files whose changes call for nothing.
    pub ignore: &'a [GlobMatcher],
    /// The arguments of `cargo run`.
    pub cargo_args: &'a [OsString],
}

/// Runs until a signal ends the process. It returns only if it cannot start.
pub fn run(settings: &Settings, watcher: Box<dyn Watcher>) -> Result<Infallible, Error> {
    process::stop_all_on_signal()?;
    session::Session::new(settings, watcher)?.run()
}

/// Tells the user what is going on, in a line that stands out from the app's own.
fn status(text: &str) {
    console::eprint(format!("[rsxc] {text}\n"));
}
