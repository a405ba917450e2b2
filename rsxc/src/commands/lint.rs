//! `rsxc lint`: the diagnostics of a build, with nothing written.

use std::path::Path;
use std::process::ExitCode;

use rsx_build::report::{self, Level, Message};
use rsx_build::{console, json, parallel};

use super::args::SourceArgs;
use super::exit_code;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc lint src
  rsxc lint src --deny-warnings --message-format json")]
pub(super) struct Args {
    #[command(flatten)]
    selection: SourceArgs,

    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,

    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// With source lines, on standard error
    Human,
    /// One object a line, shaped as rustc's, on standard output
    Json,
}

/// Diagnostics, ready to print.
#[derive(Default)]
struct Rendered {
    text: String,
    errors: usize,
    warnings: usize,
}

impl Rendered {
    fn add(&mut self, message: &Message, format: Format) {
        match message.level {
            Level::Error => self.errors += 1,
            _ => self.warnings += 1,
        }
        self.text += &match format {
            Format::Human => message.render(console::style()),
            Format::Json => json::line(&json::Diagnostic::from_message(message)),
        };
    }
}

pub(super) fn run(args: &Args) -> ExitCode {
    let found = args.selection.find();
    let mut search_errors = Rendered::default();
    for error in &found.errors {
        search_errors.add(&Message::from_error(error), args.message_format);
    }
    let files = parallel::map(&found.sources, |path| lint(path, args));
    let mut errors = 0;
    let mut warnings = 0;
    for rendered in [search_errors].into_iter().chain(files) {
        errors += rendered.errors;
        warnings += rendered.warnings;
        match args.message_format {
            Format::Human => console::eprint(rendered.text),
            Format::Json => console::print(rendered.text),
        }
    }
    let is_success = errors == 0 && !(args.deny_warnings && warnings > 0);
    if matches!(args.message_format, Format::Human) && errors + warnings > 0 {
        let summary = format!("found {} and {}", report::count(errors, "error"), report::count(warnings, "warning"));
        if is_success {
            console::eprint(summary + "\n");
        } else {
            console::error(&summary);
        }
    }
    exit_code(is_success)
}

fn lint(path: &Path, args: &Args) -> Rendered {
    let mut rendered = Rendered::default();
    let mut add = |message| rendered.add(&message, args.message_format);
    match &args.selection.read(path) {
        Err(error) => add(Message::from_error(error)),
        Ok((source, options)) => {
            for diagnostic in &rsx_codegen::diagnose(source.text(), options) {
                add(Message::from_diagnostic(diagnostic, source));
            }
        }
    }
    rendered
}
