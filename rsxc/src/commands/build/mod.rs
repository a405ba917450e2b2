//! `rsxc build`: sources become `.rs` files, or text on standard output.

mod ignore_file;
mod job;
mod plan;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::ValueHint;
use clap::builder::{PathBufValueParser, TypedValueParser};

pub(super) use job::{Effect, Job, Outcome};
pub(super) use plan::Plan;

use super::args::SourceArgs;
use super::{exit_code, wrong_call};
use rsx_build::Error;
use rsx_build::sources;
use rsx_build::{console, parallel};
use rsx_build::{output, paths, report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc build src                  card.rsx gives card.rs beside it, for `mod card;`
  rsxc build src -i .gitignore    Also list the outputs in .gitignore
  rsxc build views --out-dir gen  Mirror the tree in gen
  rsxc build src --check          In CI: are the committed outputs current?
  rsxc build -op card.rsx         Print the code, formatted for reading")]
pub(super) struct Args {
    #[command(flatten)]
    pub selection: SourceArgs,

    /// Mirror the tree in DIR, instead of writing beside the sources
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,

    /// Print the code and write nothing
    #[arg(short = 'o', long, conflicts_with_all = ["out_dir", "ignore_path", "check"])]
    pub stdout: bool,

    /// Format the code with rustfmt; its lines then no longer match the source's
    #[arg(short, long)]
    pub pretty: bool,

    /// Keep the generated files listed in FILE, such as .gitignore
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(refuse_code))]
    pub ignore_path: Option<PathBuf>,

    /// Write nothing; exit with 1 if an output is missing, stale or orphaned
    #[arg(long)]
    pub check: bool,
}

/// `rsxc -i *.rsx` would otherwise write the list into the first source.
fn refuse_code(path: PathBuf) -> Result<PathBuf, &'static str> {
    if paths::syntax_of(&path).is_some() || path.extension().is_some_and(|it| it == "rs") {
        return Err("this file is code; name an ignore file, as in `-i .gitignore`");
    }
    Ok(path)
}

impl Args {
    pub fn reads_stdin(&self) -> bool {
        self.selection.paths.iter().any(|p| sources::is_stdin(p))
    }
}

pub(super) fn run(args: &Args) -> ExitCode {
    let writes_files = args.out_dir.is_some() || args.ignore_path.is_some() || args.check;
    if args.reads_stdin() && !args.stdout && (writes_files || args.selection.paths.len() > 1) {
        return wrong_call("standard input has no output file; give `-` alone, or with `--stdout`");
    }
    let failures = if args.stdout || args.reads_stdin() { print_all(args) } else { write_all(args) };
    if failures > 1 {
        let what = if args.check { "check" } else { "build" };
        let files = report::count(failures, "file");
        console::error(&format!("the {what} failed for {files}"));
    }
    exit_code(failures == 0)
}

/// Returns the number of failures.
fn print_all(args: &Args) -> usize {
    let found = args.selection.find();
    found.errors.iter().for_each(console::report);
    let outcomes = parallel::map(&found.sources, |path| job::print(path, args));
    found.errors.len() + show(outcomes)
}

/// Returns the number of failures.
fn write_all(args: &Args) -> usize {
    let plan = Plan::new(args, &mut |_| {});
    plan.errors.iter().for_each(console::report);
    if plan.jobs.is_empty() && plan.errors.is_empty() {
        console::warning("found no `.rsx` or `.rsxt` file");
    }
    let mut errors = remove_orphans(&plan, args);
    let failures = show(parallel::map(&plan.jobs, |job| job.run(args)));
    errors.extend(update_ignore_file(&plan, args).err());
    errors.iter().for_each(console::report);
    plan.errors.len() + errors.len() + failures
}

fn show(outcomes: Vec<Outcome>) -> usize {
    outcomes.iter().for_each(Outcome::show);
    let failures = outcomes.iter().filter(|it| it.effect == Effect::Failed);
    failures.count()
}

/// Also clears away what a killed run left. With `--check`, each orphan is an error instead.
pub(super) fn remove_orphans(plan: &Plan, args: &Args) -> Vec<Error> {
    let mut errors = Vec::new();
    for orphan in &plan.orphans {
        let name = paths::show(orphan);
        if args.check {
            let error = Error::new(format!("`{name}` is orphaned: its source is gone"));
            errors.push(error.help(job::RUN_BUILD));
        } else if let Err(error) = output::remove(orphan) {
            errors.push(error);
        } else {
            console::eprint(format!("removed {name}\n"));
            if let Some(out_dir) = &args.out_dir {
                let folders = orphan.ancestors().skip(1);
                let mut inner = folders.take_while(|it| it.starts_with(out_dir) && it != out_dir);
                // This stops at the first folder that is not empty.
                let _ = inner.try_for_each(std::fs::remove_dir);
            }
        }
    }
    if !args.check {
        let leftovers = plan.temporary_files.iter();
        leftovers.for_each(|path| output::remove_if_abandoned(path));
    }
    errors
}

/// Returns whether the file changed.
pub(super) fn update_ignore_file(plan: &Plan, args: &Args) -> Result<bool, Error> {
    match &args.ignore_path {
        Some(path) => ignore_file::update(path, plan, args.check),
        None => Ok(false),
    }
}
