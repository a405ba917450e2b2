//! Runs one job: reads the source, compiles it, and writes, checks or prints the code.

use std::path::Path;

use super::{Mode, RUN_BUILD};
use crate::levels::Levels;
use crate::output::{self, Job, State};
use crate::report::{Level, Message};
use crate::{Error, console, paths, report, sources};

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

impl Compiler<'_> {
    /// Prints nothing; see [`JobResult::show`].
    pub fn run(&self, job: &Job) -> JobResult {
        let mut messages = String::new();
        let mut is_transient = false;
        let status = self.try_run(job, &mut messages).unwrap_or_else(|error| {
            messages += &report::render_error(&error, console::style());
            is_transient = error.is_transient;
            Status::Failed
        });
        JobResult { status, is_transient, messages }
    }

    fn try_run(&self, job: &Job, messages: &mut String) -> Result<Status, Error> {
        let (source, options) = sources::read(&job.source, self.stdin_name)?;
        let options = if self.mode == Mode::Print { options } else { job.configure(options) };
        let mut compiled = rsx_codegen::compile(source.text(), &options);
        self.levels.apply(&mut compiled.diagnostics);
        *messages = report::render_all(&compiled.diagnostics, &source, console::style());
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
