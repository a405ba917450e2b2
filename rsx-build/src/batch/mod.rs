//! Compiles trees of sources to files, for `rsxc build` and `rsxc watch`.
//!
//! A [`Plan`] lists the jobs and the orphans, a [`Compiler`] runs each job, and [`ignore_file`] lists the outputs.

mod compiler;
pub mod ignore_file;
mod plan;

pub use compiler::{Compiler, Formatter, JobResult, Status};
pub use plan::Plan;

/// What is done with generated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Files are brought up to date.
    Write,
    /// Nothing is written, and each file that is out of date is an error.
    Check,
    /// The code goes to standard output.
    Print,
}

/// The help for an error of [`Mode::Check`].
const RUN_BUILD: &str = "run the same command without `--check`";
