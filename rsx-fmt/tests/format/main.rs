//! Tests of the formatter, with the real `rustfmt`.

mod cases;
mod failures;
mod guarantees;
mod properties;
mod settings;

use std::io::Write;
use std::process::{Command, Stdio};

use rsx_fmt::{Diagnostic, Options, Syntax};

/// Runs `rustfmt` with its defaults but for `config`, which holds lines of a `rustfmt.toml`.
fn rustfmt(rust: &str, config: &str) -> Result<String, String> {
    let settings = config.lines().flat_map(|line| ["--config".to_owned(), line.replace(" = ", "=")]);
    let mut child = Command::new("rustfmt")
        .args(["--edition", "2024", "--config-path", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/defaults.toml")])
        .args(settings)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("these tests need rustfmt");
    child.stdin.take().unwrap().write_all(rust.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn format_with(source: &str, syntax: Syntax, config: &str) -> Result<String, Vec<Diagnostic>> {
    rsx_fmt::format(source, syntax, &Options::from_printed_config(config), &|rust| rustfmt(rust, config))
}

fn format(source: &str, syntax: Syntax) -> String {
    guarantees::format_and_verify(source, syntax, "")
}
