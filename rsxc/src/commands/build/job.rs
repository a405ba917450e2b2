//! The work on one source.

use std::path::{Path, PathBuf};

use rsx_codegen::Options;

use super::{Args, plan};
use rsx_build::Error;
use rsx_build::console;
use rsx_build::output::{self, State};
use rsx_build::{paths, report};

pub(super) const RUN_BUILD: &str = "run the same command without `--check`";

pub(in crate::commands) struct Job {
    pub source: PathBuf,
    pub output: PathBuf,
    /// Set when the output is not beside the source.
    pub include_base: Option<String>,
    /// The same for the marker, which does not resolve the links in the tree.
    pub source_folder: Option<String>,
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
            console::eprint(&self.messages);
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
        let adjust = |options| self.adjust(options);
        compile(&self.source, adjust, args, |code| self.store(&code, args))
    }

    fn adjust(&self, mut options: Options) -> Options {
        if let Some(base) = &self.include_base {
            options = options.include_base(base);
        }
        if let Some(folder) = &self.source_folder {
            options = options.source_folder(folder);
        }
        options
    }

    /// Fails if the output belongs to another source that is still there.
    fn claim_output(&self) -> Result<(), Error> {
        let is_rival = |it: &PathBuf| it.is_file() && paths::resolve(it) != paths::resolve(&self.source);
        let Some(owner) = plan::owner_of(&self.output).filter(is_rival) else {
            return Ok(());
        };
        let owner = paths::show(&paths::relative(&paths::resolve(Path::new(".")), &owner));
        let (output, source) = (paths::show(&self.output), paths::show(&self.source));
        let message = format!("`{output}` is the output of `{owner}`, so `{source}` does not overwrite it");
        Err(Error::new(message).help("rename one of the sources, or delete the output"))
    }

    fn store(&self, code: &str, args: &Args) -> Result<Effect, Error> {
        let state = output::compare(&self.output, code)?;
        if state == State::Stale {
            self.claim_output()?;
        }
        let fault = match state {
            State::Current => return Ok(Effect::Unchanged),
            _ if !args.check => {
                return output::write(&self.output, code.as_bytes()).map(|()| Effect::Written);
            }
            State::Missing => "missing",
            State::Stale => "stale",
        };
        let (output, source) = (paths::show(&self.output), paths::show(&self.source));
        let message = format!("`{output}`, the output of `{source}`, is {fault}");
        Err(Error::new(message).help(RUN_BUILD))
    }
}

pub(super) fn print(path: &Path, args: &Args) -> Outcome {
    compile(path, |options| options, args, |code| Ok(Effect::Printed(code)))
}

/// Hands the code to `deliver`, unless the source has errors.
fn compile(
    path: &Path,
    adjust: impl FnOnce(Options) -> Options,
    args: &Args,
    deliver: impl FnOnce(String) -> Result<Effect, Error>,
) -> Outcome {
    let mut messages = String::new();
    let result = args.selection.read(path).and_then(|(source, options)| {
        let compiled = rsx_codegen::compile(source.text(), &adjust(options));
        messages = report::render_all(&compiled.diagnostics, &source, console::style());
        if compiled.has_errors() {
            Ok(Effect::Failed)
        } else if args.pretty {
            deliver(rsx_cargo::pretty(&compiled.code, source.name())?)
        } else {
            deliver(compiled.code)
        }
    });
    let effect = result.unwrap_or_else(|error| {
        messages += &report::render_error(&error, console::style());
        Effect::Failed
    });
    Outcome { effect, messages }
}
