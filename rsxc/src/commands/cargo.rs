//! `rsxc cargo`.

use std::ffi::OsString;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc cargo check
  rsxc cargo clippy --all-targets -- -D warnings
  rsxc cargo run -- --port 8080
  rsxc cargo check --message-format json    For an editor or CI")]
pub(super) struct Args {
    /// Cargo's command and its arguments
    #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true)]
    args: Vec<OsString>,
}

pub(super) fn run(args: &Args) -> ExitCode {
    rsx_cargo::run(&args.args)
}
