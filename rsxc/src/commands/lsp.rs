//! `rsxc lsp`.

use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Talk over standard input and output, which is the default; some editors pass this
    #[arg(long)]
    stdio: bool,
}

pub(super) fn run(_: &Args) -> ExitCode {
    rsx_lsp::run()
}
