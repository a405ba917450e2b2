//! `rsxc lsp`.

use std::process::ExitCode;

use super::levels::LevelArgs;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Talk over standard input and output, which is the default; some editors pass this
    #[arg(long)]
    stdio: bool,

    /// Serve .rs files too, in place of the editor's own rust-analyzer
    #[arg(long)]
    rust: bool,

    #[command(flatten)]
    levels: LevelArgs,
}

pub(super) fn run(args: &Args) -> ExitCode {
    if !args.levels.check_names() {
        return ExitCode::FAILURE;
    }
    rsx_lsp::run(&args.levels.0, args.rust)
}
