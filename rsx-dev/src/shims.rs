//! The cargo of `rsxc dev` calls rsxc in two roles: as rustc's wrapper, and as the app's runner.

use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use rsx_build::build_script::{dev, journal};
use rsx_build::{console, json, paths};
use serde::{Deserialize, Serialize};

/// The first argument of a call as the runner, and the `reason` of the message that it prints.
pub(crate) const RUNNER: &str = "--rsxc-dev-runner";
/// This variable holds the wrapper that the user had set.
pub(crate) const INNER_WRAPPER: &str = "RSXC_DEV_WRAPPER";
/// These variables hold the workspace's root, and the folder in which rustc is to run instead.
pub(crate) const ROOT: &str = "RSXC_DEV_ROOT";
pub(crate) const MIRROR: &str = "RSXC_DEV_MIRROR";

/// The line of JSON in which the runner says how cargo would start the app. It comes among cargo's own messages.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct AppCall {
    reason: String,
    pub program: String,
    pub args: Vec<String>,
    pub variables: BTreeMap<String, String>,
}

/// Acts as rustc's wrapper or as the runner, and returns `None` if this process is neither.
pub fn run_if_called_by_cargo() -> Option<ExitCode> {
    env::var_os(dev::VARIABLE)?;
    let args: Vec<OsString> = env::args_os().skip(1).collect();
    let is_rustc = |arg: &OsString| {
        let name = Path::new(arg).file_name().unwrap_or_default();
        name.to_string_lossy().contains("rustc") && paths::syntax_of(Path::new(arg)).is_none()
    };
    match args.split_first()? {
        (first, call) if first == RUNNER => Some(describe_call(call)),
        _ if args.iter().take(2).any(is_rustc) => Some(wrap_rustc(&args)),
        _ => None,
    }
}

/// Prints the call instead of making it. The old app is still running, and `rsxc dev` swaps the two itself.
fn describe_call(call: &[OsString]) -> ExitCode {
    let mut words = call.iter().map(|word| word.to_string_lossy().into_owned());
    let program = words.next().unwrap_or_default();
    let variables = env::vars_os()
        .filter_map(|(name, value)| Some((name.into_string().ok()?, value.into_string().ok()?)))
        .filter(|(name, _)| !name.starts_with(dev::VARIABLE) && name != "RUSTC_WRAPPER" && name != journal::VARIABLE)
        .collect();
    console::print(json::line(&AppCall { reason: RUNNER.to_owned(), program, args: words.collect(), variables }));
    ExitCode::SUCCESS
}

/// Unlike `RUSTFLAGS`, a wrapper leaves the project's own flags in force.
fn wrap_rustc(args: &[OsString]) -> ExitCode {
    let inner = env::var_os(INNER_WRAPPER).filter(|wrapper| !wrapper.is_empty());
    let mut call = inner.iter().chain(args);
    let mut command = Command::new(call.next().unwrap_or(&args[0]));
    command.args(call);
    let is_crate = args.iter().any(|arg| arg.as_encoded_bytes().starts_with(b"--emit=dep-info"));
    if is_crate && env::var_os("CARGO_PKG_NAME").is_some_and(|name| name == "rsx-runtime") {
        command.args(["--cfg", "rsx_dev"]);
    }
    if is_crate
        && let (Some(root), Some(mirror)) = (env::var_os(ROOT), env::var_os(MIRROR))
        && paths::resolve(Path::new(".")) == root
    {
        let mut remap = mirror.clone();
        remap.extend(["=".into(), root]);
        command.arg("--remap-path-prefix").arg(remap).current_dir(mirror);
    }
    #[cfg(unix)]
    let status: std::io::Result<std::process::ExitStatus> = Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let status = command.status();
    status.map(|status| ExitCode::from(u8::from(!status.success()))).unwrap_or_else(|error| {
        console::error(&format!("cannot run `{}`: {error}", command.get_program().display()));
        ExitCode::FAILURE
    })
}
