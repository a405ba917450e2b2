//! Runs jobs: reads each source, compiles it, and writes, checks or prints the code.

use std::path::Path;

use rsx_codegen::{Options, Output};

use super::{Mode, RUN_BUILD};
use crate::levels::Levels;
use crate::output::{self, Job, State};
use crate::report::{Level, Message, Source};
use crate::{Error, console, parallel, paths, report, sources};

/// Sources are compiled together, which is quicker, until there are this many or they have this size. All their trees
/// are in memory at once.
const MOST_JOBS_TOGETHER: usize = 16;
const ENOUGH_BYTES: usize = 128 << 10;

/// Formats generated code. The second argument is the source's name, for messages.
pub type Formatter = fn(&str, &str) -> Result<String, Error>;

/// Runs jobs, from any thread.
pub struct Compiler<'a> {
    /// What is done with the code.
    pub mode: Mode,
    /// The file name to assume for standard input.
    pub stdin_name: Option<&'a Path>,
    /// Applied to the code first.
    pub formatter: Option<Formatter>,
    /// A denied warning fails a job as an error does, so the last good output stays.
    pub levels: &'a Levels,
}

/// How a job ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Status {
    /// The output was written.
    Written,
    /// The output already held the code.
    Unchanged,
    /// This code is for standard output.
    Printed(String),
    /// There were errors.
    Failed,
}

/// The status of a job and its messages, which are held back so that they are shown in the files' order.
pub struct JobResult {
    /// How the job ended.
    pub status: Status,
    /// Whether it failed for a reason that may pass.
    pub is_transient: bool,
    messages: String,
}

impl JobResult {
    fn failed(messages: String, error: &Error) -> Self {
        let messages = messages + &report::render_error(error, console::style());
        Self { status: Status::Failed, is_transient: error.is_transient, messages }
    }

    /// Prints the messages, and the code if it is for standard output.
    pub fn show(&self) {
        if !self.messages.is_empty() {
            console::eprint(&self.messages);
        }
        if let Status::Printed(code) = &self.status {
            console::print(code);
        }
    }
}

/// A job's source, as it was read.
type Input = Result<(Source, Options), Error>;

impl Compiler<'_> {
    /// Prints nothing; see [`JobResult::show`].
    pub fn run(&self, job: &Job) -> JobResult {
        self.run_together(&[(job, self.read(job))]).remove(0)
    }

    /// Runs the jobs on all cores, and returns their results in order.
    pub fn run_all(&self, jobs: &[Job]) -> Vec<JobResult> {
        // Each core gets several batches, so that none is left with the last large one.
        let size = (jobs.len() / (4 * parallel::cores())).clamp(1, MOST_JOBS_TOGETHER);
        let results = parallel::map(&Vec::from_iter(jobs.chunks(size)), |batch| self.run_batch(batch));
        results.into_iter().flatten().collect()
    }

    fn run_batch(&self, jobs: &[Job]) -> Vec<JobResult> {
        let (mut results, mut waiting, mut bytes) = (Vec::new(), Vec::new(), 0);
        for job in jobs {
            let input = self.read(job);
            bytes += input.as_ref().map_or(0, |(source, _)| source.text().len());
            waiting.push((job, input));
            if bytes >= ENOUGH_BYTES {
                results.extend(self.run_together(&std::mem::take(&mut waiting)));
                bytes = 0;
            }
        }
        results.extend(self.run_together(&waiting));
        results
    }

    fn read(&self, job: &Job) -> Input {
        let (source, options) = sources::read(&job.source, self.stdin_name)?;
        let options = if self.mode == Mode::Print { options } else { job.configure(options) };
        Ok((source, options.code_only()))
    }

    fn run_together(&self, jobs: &[(&Job, Input)]) -> Vec<JobResult> {
        let readable = jobs.iter().filter_map(|(_, input)| input.as_ref().ok());
        let files = Vec::from_iter(readable.map(|(source, options)| (source.text(), options)));
        let mut outputs = rsx_codegen::compile_all(&files).into_iter();
        let result = |(job, input): &(&Job, Input)| match input {
            Ok((source, _)) => {
                let (compiled, mut messages) = (outputs.next().expect("each source has an output"), String::new());
                match self.finish(job, source, compiled, &mut messages) {
                    Ok(status) => JobResult { status, is_transient: false, messages },
                    Err(error) => JobResult::failed(messages, &error),
                }
            }
            Err(error) => JobResult::failed(String::new(), error),
        };
        jobs.iter().map(result).collect()
    }

    fn finish(&self, job: &Job, source: &Source, mut compiled: Output, messages: &mut String) -> Result<Status, Error> {
        self.levels.apply(&mut compiled.diagnostics);
        *messages = report::render_all(&compiled.diagnostics, source, console::style());
        if compiled.has_errors() {
            return Ok(Status::Failed);
        }
        let code = output::with_checksum(match self.formatter {
            Some(format) => format(&compiled.code, source.name())?,
            None => compiled.code,
        });
        match self.mode {
            Mode::Write => write(job, &code, messages),
            Mode::Check => check(job, &code),
            Mode::Print => Ok(Status::Printed(code)),
        }
    }
}

fn write(job: &Job, code: &str, messages: &mut String) -> Result<Status, Error> {
    let old = job.write_whole(code)?;
    if old == State::Edited {
        *messages += Message::new(Level::Warning, job.lost_edit()).render(console::style()).trim_end();
        messages.push('\n');
    }
    Ok(if old == State::Current { Status::Unchanged } else { Status::Written })
}

fn check(job: &Job, code: &str) -> Result<Status, Error> {
    let state = match job.state(code)? {
        State::Current => return Ok(Status::Unchanged),
        State::Missing => "missing",
        State::Stale | State::Edited => "stale",
    };
    let output = paths::show(&job.output);
    let source = paths::show(&job.source);
    Err(Error::new(format!("`{output}`, the output of `{source}`, is {state}")).help(RUN_BUILD))
}
