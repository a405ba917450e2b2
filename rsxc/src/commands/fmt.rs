//! `rsxc fmt`: formats sources in place.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use rsx_build::editable::Editable;
use rsx_build::sources::is_stdin;
use rsx_build::{Error, console, parallel, paths, report};
use rsx_cargo::Rustfmt;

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
    let (groups, settings_errors) = by_settings(&found.sources, args);
    for error in found.errors.iter().chain(&settings_errors) {
        console::report(error);
    }
    let mut is_success = found.errors.is_empty() && settings_errors.is_empty();

    let size = found.sources.len().div_ceil(parallel::cores()).clamp(1, Rustfmt::MOST_SOURCES);
    let batches = groups.iter().flat_map(|(rustfmt, paths)| paths.chunks(size).map(move |paths| (rustfmt, paths)));
    let results = parallel::map(&Vec::from_iter(batches), |&(rustfmt, paths)| format_all(paths, rustfmt, args));
    let mut results = BTreeMap::from_iter(results.into_iter().flatten());
    for result in found.sources.iter().filter_map(|path| results.remove(path.as_path())) {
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

/// Groups the sources that have the same settings of rustfmt. Settings that cannot be read give an error instead.
fn by_settings<'a>(sources: &'a [PathBuf], args: &Args) -> (Vec<(Rustfmt, Vec<&'a Path>)>, Vec<Error>) {
    let mut settings_folders = BTreeMap::new();
    let mut paths_by_settings = BTreeMap::<_, Vec<&Path>>::new();
    for path in sources {
        let folder = args.folder_of(path);
        let settings = settings_folders.entry(folder).or_insert_with(|| Rustfmt::settings_folder(folder));
        paths_by_settings.entry(settings.clone()).or_default().push(path);
    }
    let lists = Vec::from_iter(paths_by_settings.into_values());
    let results = parallel::map(&lists, |paths| Rustfmt::for_folder(args.folder_of(paths[0])));
    let mut groups = Vec::new();
    let mut errors = Vec::new();
    for (result, paths) in results.into_iter().zip(lists) {
        match result {
            Ok(rustfmt) => groups.push((rustfmt, paths)),
            Err(error) => errors.push(error),
        }
    }
    // A missing rustfmt fails in the same way for every group.
    errors.dedup();
    (groups, errors)
}

impl Args {
    fn folder_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        paths::folder_of(self.selection.name_of(path))
    }
}

fn format_all<'a>(paths: &[&'a Path], rustfmt: &Rustfmt, args: &Args) -> Vec<(&'a Path, Formatted)> {
    let failed = |error| Formatted::Failed(report::render_error(&error, console::style()));
    let mut results = Vec::new();
    let mut files = Vec::new();
    for &path in paths {
        match Editable::read(path, args.selection.name_of(path)) {
            Ok(file) => files.push((path, file)),
            Err(error) => results.push((path, failed(error))),
        }
    }
    let syntax_of = |path| paths::assumed_syntax(args.selection.name_of(path));
    let sources = Vec::from_iter(files.iter().map(|(path, file)| (file.source.text(), syntax_of(path))));
    for ((path, file), formatted) in files.iter().zip(rustfmt.format_all(&sources)) {
        let result = match formatted {
            Ok(formatted) => finish(path, file, &formatted, args).unwrap_or_else(failed),
            Err(errors) => Formatted::Failed(report::render_all(&errors, &file.source, console::style())),
        };
        results.push((path, result));
    }
    results
}

fn finish(path: &Path, file: &Editable, formatted: &str, args: &Args) -> Result<Formatted, Error> {
    let source = &file.source;
    if args.check && formatted != source.text() {
        let diff = similar::TextDiff::from_lines(source.text(), formatted);
        return Ok(Formatted::Diff(diff.unified_diff().header(source.name(), source.name()).to_string()));
    }
    if is_stdin(path) && !args.check {
        return Ok(Formatted::Output(file.encode(formatted)));
    }
    file.save(formatted, "formatted")?;
    Ok(Formatted::InPlace)
}
