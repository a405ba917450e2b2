//! Finds cargo, starts it, and asks it about the workspace.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::LazyLock;
use std::{env, fmt, io};

use cargo_metadata::Metadata;
use rsx_build::paths;

use crate::{Messages, Rendering};

/// A command for the cargo that started this process, or else for the one on `PATH`.
pub fn command() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Starts a build, and returns its process and its messages.
///
/// `command` must ask for JSON: see [`Rendering::message_format`]. Its standard input and error stay as the caller
/// set them. A caller that manages the process in its own way can use [`Messages::new`] instead.
pub fn spawn(command: &mut Command, rendering: Rendering) -> io::Result<(Running, Messages<ChildStdout>)> {
    let mut running = Running(command.stdout(Stdio::piped()).spawn()?);
    let output = running.0.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
    Ok((running, Messages::new(output, rendering)))
}

/// A cargo process. Dropping it cancels the build, which ends its [`Messages`] on whichever thread reads them.
pub struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // Both fail only if cargo has gone already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Why [`metadata`] failed.
#[derive(Debug)]
pub enum MetadataError {
    /// Cargo did not start, or its answer could not be read.
    Io(io::Error),
    /// Cargo gave this reason, for example that there is no manifest.
    Refused(String),
}

impl fmt::Display for MetadataError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => write!(formatter, "cannot run cargo: {error}"),
            Self::Refused(reason) => formatter.write_str(reason),
        }
    }
}

/// The members of the workspace of `manifest`, or of the current folder. Dependencies are not resolved.
pub fn metadata(manifest: Option<&Path>) -> Result<Metadata, MetadataError> {
    let mut command = command();
    command.args(["metadata", "--no-deps", "--format-version=1"]);
    if let Some(manifest) = manifest {
        command.arg("--manifest-path").arg(manifest);
    }
    let output = command.output().map_err(MetadataError::Io)?;
    if !output.status.success() {
        let reason = String::from_utf8_lossy(&output.stderr);
        return Err(MetadataError::Refused(reason.trim().trim_start_matches("error: ").to_owned()));
    }
    serde_json::from_slice(&output.stdout).map_err(|error| MetadataError::Io(error.into()))
}

/// The root folder of the workspace that holds the folder `package`, or `package` itself if cargo cannot tell.
pub fn workspace_root(package: &Path) -> PathBuf {
    let mut command = command();
    command.args(["locate-project", "--workspace", "--message-format=plain"]);
    command.arg("--manifest-path").arg(package.join("Cargo.toml"));
    match standard_output(&mut command) {
        Some(manifest) => paths::resolve(paths::folder_of(manifest.trim_end().as_ref())),
        None => paths::resolve(package),
    }
}

/// The target triple of this machine, if cargo runs.
pub fn host() -> Option<&'static str> {
    static VERSION: LazyLock<Option<String>> = LazyLock::new(|| standard_output(command().arg("-vV")));
    VERSION.as_ref()?.lines().find_map(|line| line.strip_prefix("host: "))
}

fn standard_output(command: &mut Command) -> Option<String> {
    let output = command.output().ok()?;
    if !output.status.success() {
        return None;
    }
    String::from_utf8(output.stdout).ok()
}

/// Removes the first `name=value` or `name value` from cargo's own arguments, which end at `--`.
pub fn take_option(args: &mut Vec<OsString>, name: &str) -> Option<OsString> {
    let own_count = args.iter().take_while(|arg| *arg != "--").count();
    for index in 0..own_count {
        let Some(rest) = args[index].to_str().and_then(|arg| arg.strip_prefix(name)) else {
            continue;
        };
        if let Some(value) = rest.strip_prefix('=') {
            let value = value.into();
            args.remove(index);
            return Some(value);
        }
        if rest.is_empty() && index + 1 < own_count {
            args.remove(index);
            return Some(args.remove(index));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_is_taken_in_either_form_but_not_from_the_program() {
        let mut args =
            Vec::from_iter("--target-dir a --target=b --target c -- --target d".split(' ').map(OsString::from));
        let values = Vec::from_iter(std::iter::from_fn(|| take_option(&mut args, "--target")));
        assert_eq!(values, ["b", "c"]);
        assert_eq!(args, ["--target-dir", "a", "--", "--target", "d"]);
    }

    #[cfg(unix)]
    #[test]
    fn dropping_the_process_ends_its_messages() {
        let mut build = Command::new("sh");
        build.args(["-c", "echo started; read -r _; echo not cancelled"]);
        // The shell waits for input that never comes.
        let (input, _writer) = io::pipe().unwrap();
        let rendering = Rendering { style: rsx_build::report::Style::Plain, is_short: false };
        let (running, mut messages) = spawn(build.stdin(input), rendering).unwrap();
        assert!(matches!(messages.next(), Some(Ok(crate::Message::Text))));
        drop(running);
        assert!(messages.next().is_none());
    }
}
