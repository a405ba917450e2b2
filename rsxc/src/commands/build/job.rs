//! The work on one source.

use std::path::{Path, PathBuf};

use super::{Args, pretty};
use crate::commands::console;
use crate::output::{self, State};
use crate::problem::Problem;
use crate::{paths, report};

pub(super) const RUN_BUILD: &str = "run the same command without `--check`";

pub(in crate::commands) struct Job {
    pub source: PathBuf,
    pub output: PathBuf,
    /// Set when the output is not beside the source.
    pub include_base: Option<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub(in crate::commands) enum Effect {
    Written,
    Unchanged,
    /// The code, for standard output.
    Printed(String),
    Failed,
}

/// Messages wait here so that they come in the files' order, whichever thread is first.
pub(in crate::commands) struct Outcome {
    pub effect: Effect,
    messages: String,
}

impl Outcome {
    pub fn show(&self) {
        if !self.messages.is_empty() {
            console::say(&self.messages);
        }
        if let Effect::Printed(code) = &self.effect {
            console::print(code);
        }
    }
}

impl Job {
    pub fn run(&self, args: &Args) -> Outcome {
        if args.stdout {
            return print(&self.source, args);
        }
        let base = self.include_base.as_deref();
        compile(&self.source, base, args, |code| self.store(&code, args))
    }

    fn store(&self, code: &str, args: &Args) -> Result<Effect, Problem> {
        let fault = match output::compare(&self.output, code)? {
            State::Current => return Ok(Effect::Unchanged),
            _ if !args.check => {
                return output::write(&self.output, code.as_bytes()).map(|()| Effect::Written);
            }
            State::Missing => "missing",
            State::Stale => "stale",
        };
        let (output, source) = (paths::show(&self.output), paths::show(&self.source));
        let message = format!("`{output}`, the output of `{source}`, is {fault}");
        Err(Problem::new(message).help(RUN_BUILD))
    }
}

pub(super) fn print(path: &Path, args: &Args) -> Outcome {
    compile(path, None, args, |code| Ok(Effect::Printed(code)))
}

/// Hands the code to `deliver`, unless the source has errors.
fn compile(
    path: &Path,
    include_base: Option<&str>,
    args: &Args,
    deliver: impl FnOnce(String) -> Result<Effect, Problem>,
) -> Outcome {
    let mut messages = String::new();
    let result = args.selection.read(path).and_then(|(source, options)| {
        let options = match include_base {
            Some(base) => options.include_base(base),
            None => options,
        };
        let compiled = rsx_codegen::compile(source.text(), &options);
        messages = report::render_all(&compiled.diagnostics, &source, console::style());
        if compiled.has_errors() {
            Ok(Effect::Failed)
        } else if args.pretty {
            deliver(pretty::format(&compiled.code, source.name())?)
        } else {
            deliver(compiled.code)
        }
    });
    let effect = result.unwrap_or_else(|problem| {
        messages += &report::render_problem(&problem, console::style());
        Effect::Failed
    });
    Outcome { effect, messages }
}
