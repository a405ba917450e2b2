//! Starts rustfmt.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt};

pub(super) const HOW_TO_INSTALL: &str = "install it with `rustup component add rustfmt`, or name it in `RUSTFMT`";

/// Why rustfmt gave no output.
pub(super) enum Failure {
    /// It did not start, or its output could not be read.
    Io(io::Error),
    /// It ended with this error.
    Refused(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(formatter),
            Self::Refused(reason) => formatter.write_str(reason),
        }
    }
}

/// A command for the rustfmt that `RUSTFMT` names, or else for the one on `PATH`.
pub(super) fn command() -> Command {
    let mut program = PathBuf::from(env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
    // The caller may run it in another folder.
    if program.components().count() > 1 {
        program = std::path::absolute(&program).unwrap_or(program);
    }
    Command::new(program)
}

/// The settings that the rustfmt of `working_folder` has for a file in `folder`.
pub(super) fn printed_config(working_folder: &Path, folder: &Path) -> Result<String, Failure> {
    run(command().current_dir(working_folder).args(["--print-config", "current"]).arg(folder.join("source.rs")), "")
}

/// Runs `command` on `input`, and returns its standard output.
pub(super) fn run(command: &mut Command, input: &str) -> Result<String, Failure> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(Failure::Io)?;
    if let Some(mut stdin) = child.stdin.take() {
        // Rustfmt reads all its input before it writes. If it quits early, its status says so.
        let _ = stdin.write_all(input.as_bytes());
    }
    let output = child.wait_with_output().map_err(Failure::Io)?;
    if output.status.success() {
        String::from_utf8(output.stdout).map_err(|error| Failure::Io(io::Error::other(error)))
    } else if output.stderr.is_empty() {
        Err(Failure::Refused(output.status.to_string()))
    } else {
        Err(Failure::Refused(String::from_utf8_lossy(&output.stderr).into_owned()))
    }
}
