//! `rsxc watch`: builds, and then builds again whatever changes.

mod folders;

use std::collections::HashMap;
use std::convert::Infallible;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use rsx_build::batch::{Status, ignore_file};
use rsx_build::output::Job;
use rsx_build::stamp::Stamp;
use rsx_build::{Error, console, parallel, paths, report};

use super::args::BuildArgs;
use super::{finish, usage_error};
use crate::watcher::WatcherArgs;
use folders::{Changes, WatchedFolders};

/// No event says that another program has closed a file, or that the disk has room again.
const RETRY_DELAY: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc watch src
  rsxc watch src -i .gitignore --exclude drafts")]
pub(super) struct Args {
    #[command(flatten)]
    build: BuildArgs,

    #[command(flatten)]
    watcher: WatcherArgs,
}

pub(super) fn run(Args { build: args, watcher }: &Args) -> ExitCode {
    if args.reads_stdin() {
        return usage_error("standard input cannot be watched");
    }
    if !args.levels.check_names() {
        return ExitCode::FAILURE;
    }
    finish(watch(args, watcher))
}

fn watch(args: &BuildArgs, watcher: &WatcherArgs) -> Result<Infallible, Error> {
    // Later a path may be missing for a while, but at the start it is a typing mistake.
    for root in args.sources.paths() {
        fs::metadata(root).map_err(|error| Error::io("watch", root, &error))?;
    }
    let folders = WatchedFolders::new(watcher.start()?);
    let mut session = Session { args, folders, attempts: HashMap::new(), errors: Vec::new(), warnings: Vec::new() };
    session.build(&Changes::default());
    let sources = report::count(session.attempts.len(), "source");
    console::eprint(format!("watching {sources}; press Ctrl-C to stop\n"));
    loop {
        let changes = session.folders.wait(session.retry_delay());
        session.build(&changes);
    }
}

struct Session<'a> {
    args: &'a BuildArgs,
    folders: WatchedFolders,
    /// The last attempt for each source.
    attempts: HashMap<PathBuf, Attempt>,
    /// The errors and the warnings of the last build, which are not printed again.
    errors: Vec<Error>,
    warnings: Vec<Error>,
}

impl Session<'_> {
    /// When to build again even if nothing changes.
    fn retry_delay(&self) -> Option<Duration> {
        let is_due = self.errors.iter().any(|error| error.is_transient)
            || self.attempts.values().any(|attempt| attempt.is_transient);
        if is_due { Some(RETRY_DELAY) } else { None }
    }

    fn build(&mut self, changes: &Changes) {
        let args = self.args;
        for path in args.sources.paths().iter().chain(&args.out_dir).chain(&args.ignore_path) {
            self.folders.add_root(path);
        }
        let mut plan = args.plan(&mut |folder| self.folders.add_folder(folder));
        let mut errors = self.folders.take_errors();
        errors.append(&mut plan.errors);
        errors.extend(plan.remove_orphans(args.mode()));
        self.run_changed(&plan.jobs, changes);
        let mut warnings = std::mem::take(&mut plan.warnings);
        if let Some(path) = &args.ignore_path {
            match ignore_file::update(path, &plan, args.mode(), &mut warnings) {
                Ok(true) => console::eprint(format!("updated {}\n", paths::show(path))),
                Ok(false) => {}
                Err(error) => errors.push(error),
            }
        }
        warnings.iter().filter(|warning| !self.warnings.contains(warning)).for_each(console::report_as_warning);
        errors.iter().filter(|error| !self.errors.contains(error)).for_each(console::report);
        self.warnings = warnings;
        self.errors = errors;
    }

    fn run_changed(&mut self, jobs: &[Job], changes: &Changes) {
        let mut previous = std::mem::take(&mut self.attempts);
        let mut due = Vec::new();
        for job in jobs {
            match previous.remove(&job.source) {
                Some(attempt) if attempt.is_current(job, changes) => {
                    self.attempts.insert(job.source.clone(), attempt);
                }
                attempt => due.push((job, attempt)),
            }
        }
        let compiler = self.args.compiler();
        let results = parallel::map(&due, |(job, _)| {
            // The source's version is taken first, so that a save during the build is not lost.
            let source = Version::of(&job.source);
            let result = compiler.run(job);
            let output = Version::of(&job.output);
            let has_failed = result.status == Status::Failed;
            (Attempt { source, output, has_failed, is_transient: result.is_transient }, result)
        });
        for ((job, last), (attempt, result)) in due.into_iter().zip(results) {
            let is_repeated = attempt.is_transient && last.as_ref().is_some_and(|last| last.is_transient);
            if !is_repeated {
                result.show();
                announce(job, &result.status, last.is_some_and(|last| last.has_failed));
            }
            self.attempts.insert(job.source.clone(), attempt);
        }
    }
}

fn announce(job: &Job, status: &Status, had_failed: bool) {
    let source = paths::show(&job.source);
    match status {
        Status::Written => console::eprint(format!("compiled {source} to {}\n", paths::show(&job.output))),
        Status::Failed => console::error(&format!("could not compile {source}")),
        Status::Unchanged if had_failed => console::eprint(format!("{source} compiles again\n")),
        Status::Unchanged | Status::Printed(_) => {}
    }
}

/// A source and its output as they were when the job last ran.
struct Attempt {
    source: Option<Version>,
    output: Option<Version>,
    has_failed: bool,
    /// It failed for a reason that may pass.
    is_transient: bool,
}

impl Attempt {
    fn is_current(&self, job: &Job, changes: &Changes) -> bool {
        let is_same = self.source == Version::of(&job.source) && self.output == Version::of(&job.output);
        // Two saves within one tick of the file system's clock have one stamp, so events count too.
        is_same && !self.is_transient && !changes.may_include(&job.source)
    }
}

/// A [`Stamp`] that also changes when a file is replaced by one of the same size and time.
#[derive(PartialEq, Eq)]
struct Version {
    stamp: Stamp,
    /// The inode and its time of change, which no program can set back.
    #[cfg(unix)]
    identity: (u64, i64, i64),
}

impl Version {
    fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;

        let metadata = fs::metadata(path).ok()?;
        Some(Self {
            stamp: Stamp::from_metadata(&metadata)?,
            #[cfg(unix)]
            identity: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
        })
    }
}
