//! Prints results to standard output and messages to standard error. A closed pipe causes no panic.

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::{LazyLock, OnceLock};

use crate::Error;
use crate::report::{self, Level, Message, Style};

/// The first failure of standard output; nothing is written after it.
static STDOUT_ERROR: OnceLock<io::Error> = OnceLock::new();

/// Messages have colours only if standard error is a terminal, and only without `NO_COLOR`.
pub fn style() -> Style {
    static STYLE: LazyLock<Style> = LazyLock::new(|| {
        let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
        if io::stderr().is_terminal() && !is_declined && !is_dumb && obeys_escapes() {
            Style::Colored
        } else {
            Style::Plain
        }
    });
    *STYLE
}

/// A console of Windows shows escapes as text until it is told not to. Other terminals there set `TERM`.
fn obeys_escapes() -> bool {
    anstyle_query::windows::enable_ansi_colors().unwrap_or(true) || env::var_os("TERM").is_some()
}

/// Writes to standard output.
pub fn print(bytes: impl AsRef<[u8]>) {
    if !is_stdout_closed() {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(bytes.as_ref());
        if let Err(error) = written.and_then(|()| stdout.flush()) {
            let _ = STDOUT_ERROR.set(error);
        }
    }
}

/// Whether a write to standard output has failed.
pub fn is_stdout_closed() -> bool {
    STDOUT_ERROR.get().is_some()
}

/// Writes to standard error.
pub fn eprint(bytes: impl AsRef<[u8]>) {
    let _ = io::stderr().write_all(bytes.as_ref());
}

/// Prints an error with its place and help.
pub fn report(error: &Error) {
    eprint(report::render_error(error, style()));
}

/// Prints the same as a warning.
pub fn report_as_warning(error: &Error) {
    eprint(Message { level: Level::Warning, ..Message::from_error(error) }.render(style()));
}

/// Prints `error: ` and one line.
pub fn error(text: &str) {
    headline(Level::Error, text);
}

/// Prints `warning: ` and one line.
pub fn warning(text: &str) {
    headline(Level::Warning, text);
}

fn headline(level: Level, text: &str) {
    let rendered = Message::new(level, text).render(style());
    eprint(format!("{}\n", rendered.trim_end()));
}

/// Returns `status`, or a failure if results could not be written. A closed pipe is no failure.
pub fn finish(status: ExitCode) -> ExitCode {
    match STDOUT_ERROR.get() {
        Some(failure) if failure.kind() != ErrorKind::BrokenPipe => {
            error(&format!("cannot write to standard output: {failure}"));
            ExitCode::FAILURE
        }
        _ => status,
    }
}
