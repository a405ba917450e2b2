//! `rsxc lint`: the diagnostics of a build, with no code written. With `--fix` it mends the sources first.

use std::path::Path;
use std::process::ExitCode;

use rsx_build::editable::Editable;
use rsx_build::report::{self, Level, Message, Source};
use rsx_build::sources::{self, is_stdin};
use rsx_build::{Error, console, fix, json, parallel, paths};
use rsx_parser::Diagnostic;

use super::args::SourceArgs;
use super::levels::LevelArgs;
use super::{exit_code, usage_error};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc lint src
  rsxc lint src --fix
  rsxc lint src --deny hole-in-quotes --allow invalid-nesting
  rsxc lint src --deny-warnings --message-format json")]
pub(super) struct Args {
    #[command(flatten)]
    selection: SourceArgs,

    /// Make the repairs that are certain, in place, and report what is left
    #[arg(long)]
    fix: bool,

    #[command(flatten)]
    levels: LevelArgs,

    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,

    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// With source lines, on standard error
    Human,
    /// One object a line, shaped as rustc's, on standard output
    Json,
}

/// What there is to print about one source.
#[derive(Default)]
struct Rendered {
    stdout: Vec<u8>,
    stderr: String,
    errors: usize,
    warnings: usize,
}

impl Rendered {
    fn add(&mut self, message: &Message, format: Format) {
        match message.level {
            Level::Error => self.errors += 1,
            _ => self.warnings += 1,
        }
        match format {
            Format::Human => self.stderr += &message.render(console::style()),
            Format::Json => self.stdout.extend(json::line(&json::Diagnostic::from_message(message)).bytes()),
        }
    }

    fn add_diagnostics(&mut self, mut diagnostics: Vec<Diagnostic>, source: &Source, args: &Args) {
        args.levels.0.apply(&mut diagnostics);
        for diagnostic in &diagnostics {
            self.add(&Message::from_diagnostic(diagnostic, source), args.message_format);
        }
    }
}

pub(super) fn run(args: &Args) -> ExitCode {
    if args.fix && args.message_format == Format::Json && args.selection.paths().iter().any(|path| is_stdin(path)) {
        return usage_error("`--fix` prints standard input's text where the JSON would go; leave out one of the two");
    }
    let mut of_the_call = Rendered::default();
    for diagnostic in &args.levels.unknown_names() {
        of_the_call.add(&Message::without_source(diagnostic), args.message_format);
    }
    let found = args.selection.find();
    for error in &found.errors {
        of_the_call.add(&Message::from_error(error), args.message_format);
    }
    let files = parallel::map(&found.sources, |path| {
        let mut rendered = Rendered::default();
        let result = if args.fix { fix(path, args, &mut rendered) } else { lint(path, args, &mut rendered) };
        if let Err(error) = result {
            rendered.add(&Message::from_error(&error), args.message_format);
        }
        rendered
    });
    let mut errors = 0;
    let mut warnings = 0;
    for rendered in [of_the_call].into_iter().chain(files) {
        errors += rendered.errors;
        warnings += rendered.warnings;
        console::print(rendered.stdout);
        console::eprint(rendered.stderr);
    }
    let is_success = errors == 0 && !(args.deny_warnings && warnings > 0);
    if args.message_format == Format::Human && errors + warnings > 0 {
        let summary = format!("found {} and {}", report::count(errors, "error"), report::count(warnings, "warning"));
        if is_success {
            console::eprint(summary + "\n");
        } else {
            console::error(&summary);
        }
    }
    exit_code(is_success)
}

fn lint(path: &Path, args: &Args, rendered: &mut Rendered) -> Result<(), Error> {
    let (source, options) = args.selection.read(path)?;
    rendered.add_diagnostics(rsx_codegen::diagnose(source.text(), &options), &source, args);
    Ok(())
}

fn fix(path: &Path, args: &Args, rendered: &mut Rendered) -> Result<(), Error> {
    let name = args.selection.name_of(path);
    let file = Editable::read(path, name)?;
    let options = sources::options(path, args.selection.stdin_name.as_deref());
    // A denied warning is still a warning here, since it does not say that the text is broken.
    let fixed = fix::fix(file.source.text(), paths::assumed_syntax(name), &|text| {
        let mut diagnostics = rsx_codegen::diagnose(text, &options);
        diagnostics.retain(|diagnostic| !args.levels.0.allows(diagnostic));
        diagnostics
    });
    if is_stdin(path) {
        rendered.stdout = file.encode(&fixed.text);
    } else if let Err(error) = file.save(&fixed.text, "fixed") {
        lint(path, args, rendered)?;
        return Err(error);
    }
    let name = file.source.name();
    if fixed.count > 0 {
        rendered.stderr += &format!("fixed {} in {name}\n", report::count(fixed.count, "problem"));
    }
    let held_back = fixed.diagnostics.iter().filter(|diagnostic| !diagnostic.edits.is_empty()).count();
    if held_back > 0 {
        let repairs = report::count(held_back, "repair");
        rendered.stderr += &format!("held back {repairs} in {name}, which has or would get an error\n");
    }
    rendered.add_diagnostics(fixed.diagnostics, &Source::new(name.to_owned(), fixed.text), args);
    Ok(())
}
