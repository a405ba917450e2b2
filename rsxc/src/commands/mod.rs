//! The command line. Each command is a module that reads its arguments and calls the crate that does the work.

mod args;
mod build;
mod cargo;
mod dev;
mod fmt;
mod inspect;
mod levels;
mod lint;
mod lsp;
mod new;
mod watch;
mod wildcards;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use rsx_build::{Error, console, stack};

const EXAMPLES: &str = "\
Examples:
  rsxc src                     Compile each source under src to a .rs file beside it
  rsxc watch src -i .gitignore Do so on every save, and keep the outputs out of git
  rsxc build -op card.rsx      Read the code that a source becomes
  rsxc cargo check             See rustc's errors on the .rsx text
  rsxc lint src                Look for mistakes in the markup

Exit status: 0 for success, 1 for errors in the input, 2 for a wrong call.";

/// Compiles rsx, which is JSX for Rust
#[derive(Parser)]
#[command(name = "rsxc", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Compile files and trees to Rust (the default command)
    Build(build::Args),
    /// Build, then build again whatever changes
    Watch(watch::Args),
    /// Start a project, or write one component
    New(new::Args),
    /// Run the app, and keep it and its open pages current as you edit
    Dev(dev::Args),
    /// Print errors and warnings, or repair them with --fix
    Lint(lint::Args),
    /// Format sources, with rustfmt for the Rust in them
    Fmt(fmt::Args),
    /// Run cargo, and show rustc's and clippy's messages on the .rsx text
    Cargo(cargo::Args),
    /// Run the language server, for an editor
    Lsp(lsp::Args),
    /// Print a file's tokens
    Lex(inspect::Args),
    /// Print a file's tree
    Parse(inspect::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  rsxc completions bash > ~/.local/share/bash-completion/completions/rsxc")]
    Completions { shell: clap_complete::Shell },
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    if let Some(status) = rsx_dev::run_if_called_by_cargo() {
        return status;
    }
    console::finish(stack::on_large_stack(run_command))
}

fn run_command() -> ExitCode {
    let arguments = with_default_command(std::env::args_os().collect());
    match Cli::parse_from(arguments).command {
        Command::Build(args) => build::run(&args),
        Command::Watch(args) => watch::run(&args),
        Command::New(args) => new::run(&args),
        Command::Dev(args) => dev::run(&args),
        Command::Lint(args) => lint::run(&args),
        Command::Fmt(args) => fmt::run(&args),
        Command::Cargo(args) => cargo::run(&args),
        Command::Lsp(args) => lsp::run(&args),
        Command::Lex(args) => inspect::lex(&args),
        Command::Parse(args) => inspect::parse(&args),
        Command::Completions { shell } => completions(shell),
    }
}

/// `rsxc PATH…` is `rsxc build PATH…`. A word that names no file is left for clap, which suggests
/// the command that it is close to.
fn with_default_command(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_for_build = arguments.get(1).is_some_and(|first| {
        let word = first.to_string_lossy();
        let is_help_or_version = matches!(&*word, "help" | "-h" | "--help" | "-V" | "--version");
        let is_plain_word = word.chars().all(char::is_alphabetic);
        !is_help_or_version && !Command::has_subcommand(&word) && (!is_plain_word || Path::new(first).exists())
    });
    if is_for_build {
        arguments.insert(1, "build".into());
    }
    arguments
}

fn completions(shell: clap_complete::Shell) -> ExitCode {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "rsxc", &mut script);
    console::print(script);
    ExitCode::SUCCESS
}

fn exit_code(is_success: bool) -> ExitCode {
    ExitCode::from(u8::from(!is_success))
}

/// Prints the error that ended a command, if there is one.
fn finish<T>(result: Result<T, Error>) -> ExitCode {
    if let Err(error) = &result {
        console::report(error);
    }
    exit_code(result.is_ok())
}

/// Reports a wrong call that clap's rules cannot catch.
fn usage_error(message: &str) -> ExitCode {
    console::error(message);
    ExitCode::from(2)
}
