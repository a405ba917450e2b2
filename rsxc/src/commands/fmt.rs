//! `rsxc fmt`: formats sources in place.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use rsx_build::editable::Editable;
use rsx_build::sources::is_stdin;
use rsx_build::{Error, console, parallel, paths, report};
use rsx_cargo::Rustfmt;
use rsx_lexer::Syntax;

use super::args::SourceArgs;
use super::exit_code;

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

/// The result of formatting one source.
enum Formatted {
    /// The file is formatted now, or was before.
    InPlace,
    /// The formatted bytes of standard input.
    Output(Vec<u8>),
    /// The changes that `--check` found.
    Diff(String),
    /// The errors, ready to print.
    Failed(String),
}

pub(super) fn run(args: &Args) -> ExitCode {
    let found = args.selection.find();
    let (formatters, settings_errors) = formatters_by_folder(&found.sources, args);
    for error in found.errors.iter().chain(&settings_errors) {
        console::report(error);
    }
    let mut is_success = found.errors.is_empty() && settings_errors.is_empty();

    let results = parallel::map(&found.sources, |path| {
        let rustfmt = formatters.get(args.folder_of(path))?;
        let failed = |error| Formatted::Failed(report::render_error(&error, console::style()));
        Some(format(path, rustfmt, args).unwrap_or_else(failed))
    });
    for result in results.into_iter().flatten() {
        is_success &= matches!(result, Formatted::InPlace | Formatted::Output(_));
        match result {
            Formatted::InPlace => {}
            Formatted::Output(bytes) => console::print(bytes),
            Formatted::Diff(diff) => console::print(diff),
            Formatted::Failed(errors) => console::eprint(errors),
        }
    }
    exit_code(is_success)
}

/// Reads rustfmt's settings once for each folder. A folder whose settings cannot be read gives an error instead.
fn formatters_by_folder<'a>(sources: &'a [PathBuf], args: &'a Args) -> (BTreeMap<&'a Path, Rustfmt>, Vec<Error>) {
    let folders = Vec::from_iter(sources.iter().map(|path| args.folder_of(path)).collect::<BTreeSet<_>>());
    let results = parallel::map(&folders, |folder| Rustfmt::for_folder(folder));
    let mut formatters = BTreeMap::new();
    let mut errors = Vec::new();
    for (folder, result) in folders.into_iter().zip(results) {
        match result {
            Ok(rustfmt) => {
                formatters.insert(folder, rustfmt);
            }
            Err(error) => errors.push(error),
        }
    }
    // A missing rustfmt fails in the same way for every folder.
    errors.dedup();
    (formatters, errors)
}

impl Args {
    fn folder_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        paths::folder_of(self.selection.name_of(path))
    }
}

fn format(path: &Path, rustfmt: &Rustfmt, args: &Args) -> Result<Formatted, Error> {
    let name = args.selection.name_of(path);
    let file = Editable::read(path, name)?;
    let source = &file.source;
    let formatted = match rustfmt.format(source.text(), paths::syntax_of(name).unwrap_or(Syntax::Rust)) {
        Ok(formatted) => formatted,
        Err(errors) => {
            return Ok(Formatted::Failed(report::render_all(&errors, source, console::style())));
        }
    };
    if args.check && formatted != source.text() {
        let diff = similar::TextDiff::from_lines(source.text(), &formatted);
        return Ok(Formatted::Diff(diff.unified_diff().header(source.name(), source.name()).to_string()));
    }
    if is_stdin(path) && !args.check {
        return Ok(Formatted::Output(file.encode(&formatted)));
    }
    file.save(&formatted, "formatted")?;
    Ok(Formatted::InPlace)
}
