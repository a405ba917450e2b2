//! The user's `rustfmt`, with the settings that `cargo fmt` would give it in a folder.

mod edition;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rsx_fmt::{Diagnostic, Options, Syntax};

use rsx_build::Error;
use rsx_build::paths;

/// Formats the sources of one folder.
pub struct Rustfmt {
    /// Where it runs, which is where it starts to look for `rustfmt.toml`, and rustup for a
    /// toolchain.
    folder: PathBuf,
    edition: String,
    options: Options,
}

impl Rustfmt {
    /// Reads the settings for the sources in `folder`, which need not exist yet.
    pub fn for_folder(folder: &Path) -> Result<Self, Error> {
        let folder = paths::resolve(folder);
        let folder = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(&folder);
        let mut command = command(folder);
        command.args(["--print-config", "current"]).arg(folder.join("source.rs"));
        let config = run(&mut command, "").map_err(|complaint| {
            Error::new(format!("cannot run rustfmt: {}", complaint.trim_end())).help(
                "check `rustfmt.toml`; or install it with `rustup component add rustfmt`, or name it in `RUSTFMT`",
            )
        })?;
        Ok(Self {
            folder: folder.to_owned(),
            edition: edition::of(folder, &config),
            options: Options::from_printed_config(&config),
        })
    }

    /// Formats the text of a source in the folder.
    pub fn format(&self, source: &str, syntax: Syntax) -> Result<String, Vec<Diagnostic>> {
        let rustfmt =
            |rust: &str| run(command(&self.folder).args(["--edition", &self.edition, "--color", "never"]), rust);
        rsx_fmt::format(source, syntax, &self.options, &rustfmt)
    }
}

fn command(folder: &Path) -> Command {
    let mut program = PathBuf::from(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
    if program.components().count() > 1 {
        program = std::path::absolute(&program).unwrap_or(program);
    }
    let mut command = Command::new(program);
    command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Standard output, or else what went wrong.
fn run(command: &mut Command, input: &str) -> Result<String, String> {
    let mut child = command.spawn().map_err(|error| error.to_string())?;
    if let Some(mut stdin) = child.stdin.take() {
        // It reads all its input before it writes. If it quits early, its status says so.
        let _ = stdin.write_all(input.as_bytes());
    }
    let output = child.wait_with_output().map_err(|error| error.to_string())?;
    match output.status.success() {
        true => String::from_utf8(output.stdout).map_err(|error| error.to_string()),
        false if output.stderr.is_empty() => Err(output.status.to_string()),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}
