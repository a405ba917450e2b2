//! `rsxc watch`: a build, and then another of whatever has changed.

mod watcher;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::SystemTime;

pub(super) use watcher::{Changes, Watcher};

use super::build::{self, Effect, Job, Plan};
use super::wrong_call;
use rsx_build::Error;
use rsx_build::{console, parallel};
use rsx_build::{paths, report};

#[derive(clap::Args)]
#[group(id = "watch")]
#[command(after_help = "\
Examples:
  rsxc watch src
  rsxc watch src -i .gitignore --exclude drafts")]
pub(super) struct Args {
    #[command(flatten)]
    build: build::Args,
}

pub(super) fn run(Args { build: args }: &Args) -> ExitCode {
    if args.reads_stdin() {
        return wrong_call("standard input cannot be watched");
    }
    let Err(error) = watch(args);
    console::report(&error);
    ExitCode::FAILURE
}

fn watch(args: &build::Args) -> Result<std::convert::Infallible, Error> {
    // Later a path may be missing for a while; at the start it is a slip.
    for root in &args.selection.paths {
        fs::metadata(root).map_err(|error| Error::io("watch", root, &error))?;
    }
    let mut session = Session { args, watcher: Watcher::new()?, built: HashMap::new(), errors: Vec::new() };
    session.build(&Changes::default());
    let sources = report::count(session.built.len(), "source");
    console::eprint(format!("watching {sources}; press Ctrl-C to stop\n"));
    loop {
        let changes = session
            .watcher
            .wait(|path| paths::syntax_of(path).is_some() || path.extension().is_some_and(|it| it == "rs"))?;
        session.build(&changes);
    }
}

struct Session<'a> {
    args: &'a build::Args,
    watcher: Watcher,
    /// By source.
    built: HashMap<PathBuf, Built>,
    /// Those of the last round, which are not printed again.
    errors: Vec<Error>,
}

/// A source and its output at the last attempt.
struct Built {
    source: Option<Stamp>,
    output: Option<Stamp>,
    has_failed: bool,
}

impl Session<'_> {
    fn build(&mut self, changes: &Changes) {
        let args = self.args;
        let roots = args.selection.paths.iter();
        for path in roots.chain(&args.out_dir).chain(&args.ignore_path) {
            self.watcher.anchor(path);
        }
        let mut plan = Plan::new(args, &mut |folder| self.watcher.folder(folder));
        let mut errors = self.watcher.take_errors();
        errors.append(&mut plan.errors);
        if !args.stdout {
            errors.extend(build::remove_orphans(&plan, args));
        }

        let mut previous = std::mem::take(&mut self.built);
        let mut due = Vec::new();
        for job in &plan.jobs {
            match previous.remove(&job.source) {
                Some(built) if built.is_current(job, changes) => {
                    self.built.insert(job.source.clone(), built);
                }
                // The stamp is taken first, so that a save during the build is not lost.
                old => due.push((job, stamp(&job.source), old)),
            }
        }
        let outcomes = parallel::map(&due, |(job, ..)| (job.run(args), stamp(&job.output)));
        for ((job, source, old), (outcome, output)) in due.into_iter().zip(outcomes) {
            outcome.show();
            announce(job, &outcome.effect, old.is_some_and(|old| old.has_failed));
            let built = Built { source, output, has_failed: outcome.effect == Effect::Failed };
            self.built.insert(job.source.clone(), built);
        }

        match (build::update_ignore_file(&plan, args), &args.ignore_path) {
            (Ok(true), Some(path)) => console::eprint(format!("updated {}\n", paths::show(path))),
            (result, _) => errors.extend(result.err()),
        }
        let new = errors.iter().filter(|it| !self.errors.contains(it));
        new.for_each(console::report);
        self.errors = errors;
    }
}

impl Built {
    fn is_current(&self, job: &Job, changes: &Changes) -> bool {
        let is_stamp_same = self.source == stamp(&job.source) && self.output == stamp(&job.output);
        // Two saves within one tick of the file system's clock have one stamp, so events count too.
        is_stamp_same && !changes.may_include(&job.source)
    }
}

fn announce(job: &Job, effect: &Effect, had_failed: bool) {
    let (source, output) = (paths::show(&job.source), paths::show(&job.output));
    match effect {
        Effect::Written => console::eprint(format!("compiled {source} to {output}\n")),
        Effect::Failed => console::error(&format!("could not compile {source}")),
        Effect::Unchanged if had_failed => console::eprint(format!("{source} compiles again\n")),
        Effect::Unchanged | Effect::Printed(_) => {}
    }
}

/// What tells one version of a file from another without reading it.
#[derive(PartialEq, Eq)]
struct Stamp {
    size: u64,
    modified: SystemTime,
    /// The inode and its time of change, which no program can set back.
    #[cfg(unix)]
    identity: (u64, i64, i64),
}

fn stamp(path: &Path) -> Option<Stamp> {
    #[cfg(unix)]
    use std::os::unix::fs::MetadataExt;

    let metadata = fs::metadata(path).ok()?;
    Some(Stamp {
        size: metadata.len(),
        modified: metadata.modified().ok()?,
        #[cfg(unix)]
        identity: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
    })
}
