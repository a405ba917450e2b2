//! The error of a failed build.

use std::fmt;
use std::path::Path;

use crate::Error;
use crate::paths;
use crate::report::{self, Style};

/// Why a [`Build`](super::Build) failed.
///
/// `Display` and `Debug` both give every message as the command line prints it, so the error reads
/// well when `main` returns it.
pub struct BuildError {
    summary: String,
    messages: String,
}

impl BuildError {
    pub(super) fn new(dir: &Path, errors: usize, messages: String) -> Self {
        let dir = paths::show(dir);
        let errors = report::count(errors, "error");
        Self { summary: format!("could not compile `{dir}` due to {errors}"), messages }
    }

    pub(super) fn from_error(dir: &Path, error: &Error) -> Self {
        Self::new(dir, 1, report::render_error(error, Style::Plain))
    }

    pub(super) fn summary(&self) -> &str {
        &self.summary
    }

    pub(super) fn messages(&self) -> &str {
        &self.messages
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n{}", self.summary, self.messages.trim_end())
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
