//! `rsxc fmt`: formats sources in place.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use rsx_cargo::Rustfmt;
use rsx_lexer::Syntax;

use super::args::SourceArgs;
use super::exit_code;
use rsx_build::Error;
use rsx_build::input::{self, Encoding};
use rsx_build::sources::is_stdin;
use rsx_build::{console, parallel};
use rsx_build::{output, paths, report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc fmt src
  rsxc fmt --check .
  rsxc fmt - --stdin-name src/page.rsxt < src/page.rsxt")]
pub(super) struct Args {
    #[command(flatten)]
    selection: SourceArgs,

    /// Write nothing; print what would change, and exit with 1 if anything would
    #[arg(long)]
    check: bool,
}

/// What became of one source.
enum Outcome {
    Done,
    /// The formatted bytes of standard input.
    Output(Vec<u8>),
    Diff(String),
    Messages(String),
}

pub(super) fn run(args: &Args) -> ExitCode {
    let found = args.selection.find();
    found.errors.iter().for_each(console::report);
    let mut is_success = found.errors.is_empty();

    // The settings are the same for all the files of a folder.
    let folder_of = |path: &PathBuf| paths::folder_of(args.name_of(path)).to_owned();
    let folders = Vec::from_iter(found.sources.iter().map(folder_of).collect::<BTreeSet<_>>());
    let formatters = parallel::map(&folders, |folder| Rustfmt::for_folder(folder));
    let mut errors: Vec<_> = formatters.iter().filter_map(|found| found.as_ref().err()).collect();
    errors.dedup();
    is_success &= errors.is_empty();
    errors.into_iter().for_each(console::report);

    let outcomes = parallel::map(&found.sources, |path| {
        let rustfmt = formatters[folders.binary_search(&folder_of(path)).ok()?].as_ref().ok()?;
        let failed = |error| Outcome::Messages(report::render_error(&error, console::style()));
        Some(format(path, rustfmt, args).unwrap_or_else(failed))
    });
    for outcome in outcomes.into_iter().flatten() {
        is_success &= matches!(outcome, Outcome::Done | Outcome::Output(_));
        match outcome {
            Outcome::Done => {}
            Outcome::Output(bytes) => console::print(bytes),
            Outcome::Diff(diff) => console::print(diff),
            Outcome::Messages(messages) => console::eprint(messages),
        }
    }
    exit_code(is_success)
}

impl Args {
    /// The path that decides a source's syntax and settings.
    fn name_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        match &self.selection.stdin_name {
            _ if !is_stdin(path) => path,
            Some(name) => name,
            None => Path::new(input::STDIN_NAME),
        }
    }
}

fn format(path: &Path, rustfmt: &Rustfmt, args: &Args) -> Result<Outcome, Error> {
    let bytes = if is_stdin(path) { input::read_stdin_bytes()? } else { input::read_bytes(path)? };
    let name = args.name_of(path);
    let source = input::decode(paths::show(name), bytes.clone())?;
    let formatted = match rustfmt.format(source.text(), paths::syntax_of(name).unwrap_or(Syntax::Rust)) {
        Ok(formatted) => formatted,
        Err(errors) => {
            return Ok(Outcome::Messages(report::render_all(&errors, &source, console::style())));
        }
    };
    let is_changed = formatted != source.text();
    if args.check && is_changed {
        let diff = similar::TextDiff::from_lines(source.text(), &formatted);
        return Ok(Outcome::Diff(diff.unified_diff().header(source.name(), source.name()).to_string()));
    }
    let encoded = encode(formatted, Encoding::of(&bytes));
    if is_stdin(path) && !args.check {
        return Ok(Outcome::Output(encoded));
    }
    if is_changed {
        if input::read_bytes(path)? != bytes {
            return Err(
                Error::new(format!("`{}` was edited while it was being formatted", source.name())).help("run again")
            );
        }
        output::rewrite(path, &encoded)?;
    }
    Ok(Outcome::Done)
}

fn encode(text: String, encoding: Encoding) -> Vec<u8> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(bytes).collect();
    match encoding {
        Encoding::Utf8 => text.into_bytes(),
        Encoding::Utf16Le => utf16(u16::to_le_bytes),
        Encoding::Utf16Be => utf16(u16::to_be_bytes),
    }
}
