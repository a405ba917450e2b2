//! `rsxc cargo`: runs cargo as the user asked, and shows rustc's diagnostics on the sources.

mod invocation;
mod relay;

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::process::{self, ExitCode, ExitStatus};

use rsx_build::{console, json};

use crate::messages::Decoder;
use crate::{BuildScripts, CargoErrors, CompilerMessage, Message};
use invocation::{Format, Invocation};

/// Runs cargo with `args`, and returns its exit status.
pub fn run(args: &[OsString]) -> ExitCode {
    let Invocation { mut command, format } = Invocation::new(args);
    let status = match format {
        None => command.status(),
        Some(format) => {
            let mut printer = Printer {
                format,
                decoder: Decoder::new(format.rendering),
                build_scripts: BuildScripts::listen(&mut command),
                errors: CargoErrors::default(),
            };
            let status = relay::run(&mut command, &mut printer);
            printer.print_errors();
            status
        }
    };
    status.map(exit_code).unwrap_or_else(|error| {
        console::error(&format!("cannot run cargo: {error}"));
        ExitCode::FAILURE
    })
}

/// The status as a shell reports it: a death by signal N is 128 + N.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return ExitCode::from(128 | signal as u8);
    }
    let code = status.code().unwrap_or(1);
    match u8::try_from(code) {
        Ok(code) => ExitCode::from(code),
        // On Windows a status has 32 bits, which name the cause of a crash. `ExitCode` cannot hold them.
        Err(_) => process::exit(code),
    }
}

/// Prints cargo's JSON in the format that the user asked for.
struct Printer {
    format: Format,
    decoder: Decoder,
    build_scripts: Option<BuildScripts>,
    errors: CargoErrors,
}

impl relay::Lines for Printer {
    fn stderr(&mut self, line: &[u8]) {
        if !self.errors.hold(&String::from_utf8_lossy(line)) {
            console::eprint(line);
        }
    }

    fn stdout(&mut self, line: &[u8]) -> ControlFlow<()> {
        match self.decoder.decode(line) {
            None => {}
            Some(Message::Text) => console::print(line),
            Some(Message::Compiler(message)) => self.print_diagnostic(&message, line),
            Some(Message::BuildScript(_) | Message::Other { .. }) => self.pass_on(line),
            Some(Message::Artifact(artifact)) => {
                if let Some(build_scripts) = &mut self.build_scripts
                    && artifact.target.is_custom_build()
                {
                    build_scripts.add(line);
                }
                self.pass_on(line);
            }
            Some(Message::Finished(build)) => {
                if let Some(build_scripts) = &self.build_scripts
                    && !build.success
                    && !self.format.prints_text
                {
                    console::print(build_scripts.json(self.format.rendering));
                }
                self.pass_on(line);
                // After a failure no program runs, and the rest is still cargo's.
                if build.success {
                    self.print_errors();
                    return ControlFlow::Break(());
                }
            }
        }
        ControlFlow::Continue(())
    }
}

impl Printer {
    /// Prints what cargo has said since its first error, and removes the journal.
    fn print_errors(&mut self) {
        let errors = std::mem::take(&mut self.errors);
        let rendering = if self.format.prints_text { Some(self.format.rendering) } else { None };
        console::eprint(match self.build_scripts.take() {
            Some(build_scripts) => build_scripts.replace_reports(errors, rendering),
            None => errors.finish().concat(),
        });
    }

    fn pass_on(&self, line: &[u8]) {
        if self.format.prints_json {
            console::print(line);
        }
    }

    fn print_diagnostic(&self, message: &CompilerMessage, line: &[u8]) {
        for warning in &message.warnings {
            console::warning(warning);
        }
        if self.format.prints_text {
            if !message.is_duplicate {
                console::eprint(message.rendered());
            }
        } else if message.is_mapped {
            console::print(json::line(message));
        } else {
            console::print(line);
        }
    }
}
