//! `--pretty`: generated code laid out by rustfmt, which keeps the comments.

use std::io::{self, Write};
use std::process::{Command, Output, Stdio};

use super::macro_lines;
use rsx_build::Error;

/// The attribute after the marker that keeps `cargo fmt` away.
const SKIP: &str = "#![cfg_attr(rustfmt, rustfmt::skip)]";
/// An empty configuration, so that the bytes do not depend on the folder of the call.
const NO_CONFIG: &str = if cfg!(windows) { "NUL" } else { "/dev/null" };
/// rustfmt leaves a whole statement alone if one literal in it cannot fit, and markup is long. So
/// no line is too wide, and the widths that derive from that get their usual values back.
const CONFIG: &str = "newline_style=Unix,max_width=100000000,fn_call_width=60,chain_width=60,\
    array_width=60,attr_fn_like_width=70,struct_lit_width=18,struct_variant_width=35,\
    single_line_if_else_max_width=50,single_line_let_else_max_width=50";

pub(super) fn format(code: &str, name: &str) -> Result<String, Error> {
    let (marker, rest) = code.split_at(code.find("*/").map_or(0, |at| at + 2));
    let (skip, body) = match rest.trim_start_matches(' ').strip_prefix(SKIP) {
        Some(body) => (SKIP, body),
        None => ("", rest),
    };
    let mut complaint = String::new();
    // Code that names something `gen` parses only in the older edition.
    for edition in ["2024", "2021"] {
        let output = rustfmt(body, edition).map_err(|error| {
            Error::new(format!("`--pretty` cannot run rustfmt: {error}"))
                .help("install it with `rustup component add rustfmt`, or name it in `RUSTFMT`")
        })?;
        if output.status.success() {
            let body = macro_lines::break_up(&String::from_utf8_lossy(&output.stdout));
            return Ok(format!("{marker} {skip}\n{}", body.trim_start()));
        }
        let stderr = String::from_utf8_lossy(&output.stderr);
        complaint = stderr.lines().next().unwrap_or_default().to_owned();
    }
    let message = format!("rustfmt cannot format the code of `{name}`: {complaint}");
    Err(Error::new(message).help("build without `--pretty`, and rustc will show the place"))
}

fn rustfmt(code: &str, edition: &str) -> io::Result<Output> {
    let program = std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into());
    let mut child = Command::new(program)
        .args(["--edition", edition, "--config-path", NO_CONFIG])
        .args(["--config", CONFIG])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    if let Some(mut stdin) = child.stdin.take() {
        // It reads all its input before it writes. If it quits early, its status says so.
        let _ = stdin.write_all(code.as_bytes());
    }
    child.wait_with_output()
}
