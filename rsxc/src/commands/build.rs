//! `rsxc build`: sources become `.rs` files, or text on standard output.

use std::process::ExitCode;

use rsx_build::batch::{Mode, Status, ignore_file};
use rsx_build::output::Job;
use rsx_build::{Error, console, report};

use super::args::BuildArgs;
use super::{exit_code, usage_error};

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
    build: BuildArgs,
}

pub(super) fn run(Args { build: args }: &Args) -> ExitCode {
    let needs_output_files = args.out_dir.is_some() || args.ignore_path.is_some() || args.check;
    if args.reads_stdin() && !args.stdout && (needs_output_files || args.sources.paths().len() > 1) {
        return usage_error("standard input has no output file; give `-` alone, or with `--stdout`");
    }
    if !args.levels.check_names() {
        return ExitCode::FAILURE;
    }
    let failures = if args.mode() == Mode::Print { print_all(args) } else { write_all(args) };
    if failures > 1 {
        let what = if args.check { "check" } else { "build" };
        let files = report::count(failures, "file");
        console::error(&format!("the {what} failed for {files}"));
    }
    exit_code(failures == 0)
}

/// Returns the number of failures.
fn print_all(args: &BuildArgs) -> usize {
    let found = args.sources.find();
    let jobs: Vec<Job> = found.sources.iter().map(|source| Job::beside(source)).collect();
    report_all(&found.errors) + run_all(&jobs, args)
}

/// Returns the number of failures.
fn write_all(args: &BuildArgs) -> usize {
    let mut plan = args.plan(&mut |_| {});
    let mut failures = report_all(&plan.errors);
    if plan.jobs.is_empty() && plan.errors.is_empty() {
        console::warning("found no `.rsx` or `.rsxt` file");
    }
    let mut errors = plan.remove_orphans(args.mode());
    failures += run_all(&plan.jobs, args);
    let mut warnings = std::mem::take(&mut plan.warnings);
    if let Some(path) = &args.ignore_path
        && let Err(error) = ignore_file::update(path, &plan, args.mode(), &mut warnings)
    {
        errors.push(error);
    }
    warnings.iter().for_each(console::report_as_warning);
    failures + report_all(&errors)
}

/// Returns the number of failures.
fn run_all(jobs: &[Job], args: &BuildArgs) -> usize {
    let results = args.compiler().run_all(jobs);
    for result in &results {
        result.show();
    }
    results.iter().filter(|result| result.status == Status::Failed).count()
}

/// Returns the number of errors.
fn report_all(errors: &[Error]) -> usize {
    errors.iter().for_each(console::report);
    errors.len()
}
