//! `rsxc cargo`: runs cargo, and shows rustc's messages on the sources.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]
#![allow(missing_docs)]

mod edition;
mod files;
mod invocation;
mod mapping;
mod relay;
mod rendering;
mod rustfmt;
mod scripts;
pub mod wording;

use std::collections::HashSet;
use std::ffi::OsString;
use std::process::{ExitCode, ExitStatus};

use serde_json::Value;

pub use files::Files;
use invocation::{Format, Invocation};
pub use mapping::{Mapped, Mapper};
pub use rendering::Rendering;
pub use rustfmt::Rustfmt;
use scripts::Scripts;

use rsx_build::console;

pub fn run(args: &[OsString]) -> ExitCode {
    let mut invocation = Invocation::new(args);
    let status = match invocation.format {
        None => invocation.command.status(),
        Some(format) => {
            let mut printer = Printer {
                format,
                mapper: Mapper::new(format.rendering),
                seen: HashSet::new(),
                scripts: if format.prints_text { None } else { Scripts::listen(&mut invocation.command) },
            };
            relay::run(&mut invocation.command, |line| printer.line(line))
        }
    };
    status.map(exit_code).unwrap_or_else(|error| {
        console::error(&format!("cannot run cargo: {error}"));
        ExitCode::FAILURE
    })
}

/// As a shell reports it: a death by signal N is 128 + N.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return ExitCode::from(128 | signal as u8);
    }
    let code = status.code().and_then(|code| u8::try_from(code).ok());
    ExitCode::from(code.unwrap_or(1))
}

struct Printer {
    format: Format,
    mapper: Mapper,
    /// As in cargo, text is shown once even if several targets share its file.
    seen: HashSet<String>,
    /// Only for JSON: as text, cargo shows a build script's errors itself.
    scripts: Option<Scripts>,
}

impl Printer {
    /// Prints one line of cargo's standard output, and returns whether the build goes on.
    fn line(&mut self, line: &[u8]) -> bool {
        let mut message: Value = serde_json::from_slice(line).unwrap_or_default();
        let reason = message["reason"].as_str().map(str::to_owned);
        self.follow_scripts(&message);
        match reason.as_deref() {
            Some("compiler-message") => self.diagnostic(&mut message, line),
            Some(_) if !self.format.prints_json => {}
            _ => console::print(line),
        }
        reason.as_deref() != Some("build-finished")
    }

    fn follow_scripts(&mut self, message: &Value) {
        if message["reason"] == "compiler-artifact"
            && let Some(scripts) = &mut self.scripts
        {
            scripts.note_artifact(message);
        } else if message["reason"] == "build-finished"
            && let Some(scripts) = self.scripts.take()
            && message["success"] == false
        {
            for error in scripts.messages(self.format.rendering) {
                console::print(format!("{error}\n"));
            }
        }
    }

    fn diagnostic(&mut self, message: &mut Value, line: &[u8]) {
        let mapped = self.mapper.map(message);
        for note in self.mapper.take_notes() {
            console::warning(&note);
        }
        let rendered = message["message"]["rendered"].as_str().unwrap_or_default();
        match mapped {
            Mapped::Repeat => {}
            _ if self.format.prints_text => {
                if self.seen.insert(rendered.to_owned()) {
                    console::eprint(rendered);
                }
            }
            Mapped::Untouched => console::print(line),
            Mapped::Moved => console::print(format!("{message}\n")),
        }
    }
}
