//! What a build script does differently under `rsxc dev`: it generates code with gaps, and notes how to run it again.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use rsx_codegen::Options;

use super::freshness::hash;
use crate::Error;
use crate::output;

/// Set for the builds of `rsxc dev`, which have a target folder of their own.
pub const VARIABLE: &str = "RSXC_DEV";
/// In `OUT_DIR`: the script's path, its folder and its variables, each ended by a zero byte.
pub const CALL_FILE: &str = "__rsx_call";

/// How the names of cargo's variables start. The rest are the user's, may be secret, and are not stored.
#[rustfmt::skip]
const FROM_CARGO: &[&str] = &[
    "CARGO_CFG_", "CARGO_ENCODED_", "CARGO_FEATURE_", "CARGO_MANIFEST_", "CARGO_PKG_", "DEP_", "RUSTC", "RUSTDOC",
    "DEBUG=", "HOST=", "NUM_JOBS=", "OPT_LEVEL=", "OUT_DIR=", "PROFILE=", "TARGET=", "RSXC_DEV=",
    "DYLD_FALLBACK_LIBRARY_PATH=", "LD_LIBRARY_PATH=", "PATH=",
];

pub(super) fn is_on() -> bool {
    env::var_os(VARIABLE).is_some()
}

/// `options`, for the code that goes to `generated`.
pub(super) fn options(options: Options, generated: &Path) -> Options {
    match is_on() {
        true => options.dev(hash(generated)),
        false => options,
    }
}

pub(super) fn note_call(out_dir: &Path) -> Result<(), Error> {
    if !is_on() {
        return Ok(());
    }
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let places = [env::current_exe(), env::current_dir()];
    let places = places.map(|path| path.unwrap_or_default().display().to_string());
    let variables = env::vars_os()
        .map(|(name, value)| format!("{}={}", name.display(), value.display()))
        .filter(|variable| FROM_CARGO.iter().any(|start| variable.starts_with(start)));
    let fields = places.into_iter().chain(variables);
    let text: String = fields.map(|field| field + "\0").collect();
    output::write_if_changed(&out_dir.join(CALL_FILE), text.as_bytes())
}

/// The call that filled `out_dir`, if the script uses rsxc. Its variables go on top of those that `command` sets.
pub fn noted_call(out_dir: &Path, command: impl FnOnce(&str) -> Command) -> Option<Command> {
    let text = fs::read_to_string(out_dir.join(CALL_FILE)).ok()?;
    let mut fields = text.split_terminator('\0');
    let mut command = command(fields.next()?);
    command.current_dir(fields.next()?);
    command.envs(fields.filter_map(|variable| variable.split_once('=')));
    Some(command)
}
