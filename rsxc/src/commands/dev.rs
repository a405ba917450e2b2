//! `rsxc dev`.

use std::ffi::OsString;
use std::process::ExitCode;

use globset::GlobMatcher;

use super::args::parse_glob;
use super::finish;
use crate::watcher::WatcherArgs;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc dev
  rsxc dev --restart-on config.toml        For a file that the app reads once
  rsxc dev -- -p site --features sqlite    In a workspace
  rsxc dev -- -- --port 8080               With arguments for the app")]
pub(super) struct Args {
    /// Restart the app for edits to markup too, for an app that stores rendered text
    #[arg(long)]
    always_restart: bool,

    /// Restart the app when a file matches GLOB by name or path, as for `.env`; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = parse_glob)]
    restart_on: Vec<GlobMatcher>,

    /// Do nothing when a file matches GLOB by name or path; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = parse_glob)]
    ignore: Vec<GlobMatcher>,

    #[command(flatten)]
    watcher: WatcherArgs,

    /// The arguments of `cargo run`
    #[arg(last = true, value_name = "CARGO RUN ARGS")]
    cargo_args: Vec<OsString>,
}

pub(super) fn run(args: &Args) -> ExitCode {
    let settings = rsx_dev::Settings {
        always_restart: args.always_restart,
        restart_on: &args.restart_on,
        ignore: &args.ignore,
        cargo_args: &args.cargo_args,
    };
    finish(args.watcher.start().and_then(|watcher| rsx_dev::run(&settings, watcher)))
}
