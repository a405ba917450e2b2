//! What a build script does differently under `rsxc dev`: it generates code with gaps, and saves how it was called.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use rsx_codegen::Options;

use super::freshness::STATE_FILE;
use super::modules::{self, Module};
use super::record::Record;
use crate::Error;
use crate::output;
use crate::stamp::hash;

/// Set for the builds of `rsxc dev`, which have a target folder of their own.
pub const VARIABLE: &str = "RSXC_DEV";
/// When `rsxc dev` runs a script itself, this may hold the names of the sources that were saved, with `/` between them.
/// Nothing else has then changed since the last run that succeeded.
pub const SAVED_VARIABLE: &str = "RSXC_DEV_SAVED";
/// This file in `OUT_DIR` holds the script's path, its working folder and its variables, each ended by a zero byte.
const CALL_FILE: &str = "__rsx_call";

/// The prefixes of cargo's variables. Other variables are the user's and may be secret, so they are not stored.
#[rustfmt::skip]
const FROM_CARGO: &[&str] = &[
    "CARGO_CFG_", "CARGO_ENCODED_", "CARGO_FEATURE_", "CARGO_MANIFEST_", "CARGO_PKG_", "DEP_", "RUSTC", "RUSTDOC",
    "DEBUG=", "HOST=", "NUM_JOBS=", "OPT_LEVEL=", "OUT_DIR=", "PROFILE=", "TARGET=", "RSXC_DEV=",
    "DYLD_FALLBACK_LIBRARY_PATH=", "LD_LIBRARY_PATH=", "PATH=",
];

pub(super) fn is_on() -> bool {
    env::var_os(VARIABLE).is_some()
}

/// Whether `rsxc dev` has started this run for a save, with nobody reading the outputs meanwhile.
pub(super) fn is_for_save() -> bool {
    env::var_os(SAVED_VARIABLE).is_some()
}

/// The part of the tree in `dir` that has been saved, if `rsxc dev` knows that the rest needs no look.
///
/// A script is not optimised, so that look would take most of the time of a patch.
pub(super) fn saved_modules(dir: &Path) -> Option<Module> {
    let names = env::var(SAVED_VARIABLE).ok()?;
    // Nothing watches the sources that a script writes for itself.
    if dir.starts_with(env::var_os("OUT_DIR")?) {
        return None;
    }
    let is_saved = |source: &Path| names.split('/').any(|name| source.file_name().is_some_and(|own| own == name));
    let (root, errors) = modules::scan_only(dir, &is_saved);
    if errors.is_empty() && !has_folder_with_source(&root) { Some(root) } else { None }
}

/// The code of such a source declares all the modules in its folder.
fn has_folder_with_source(module: &Module) -> bool {
    (module.source.is_some() && module.folder.is_some()) || module.children.values().any(has_folder_with_source)
}

/// Turns gaps on, for the code that rustc knows as `output`. The path gives the file a number of its own.
pub fn with_gaps(options: Options, output: &Path) -> Options {
    options.dev(hash(output))
}

/// Whether a file in `OUT_DIR` is rsxc's own bookkeeping, which no program is compiled from.
pub fn is_bookkeeping(file: &Path) -> bool {
    file.ends_with(STATE_FILE) || file.ends_with(CALL_FILE) || Record::is_record(file)
}

/// Whether the script that filled `out_dir` uses rsxc, and so has a [`saved_call`].
pub fn has_saved_call(out_dir: &Path) -> bool {
    out_dir.join(CALL_FILE).exists()
}

pub(super) fn save_call(out_dir: &Path) -> Result<(), Error> {
    if !is_on() {
        return Ok(());
    }
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let paths = [env::current_exe(), env::current_dir()];
    let paths = paths.map(|path| path.unwrap_or_default().display().to_string());
    let variables = env::vars_os()
        .map(|(name, value)| format!("{}={}", name.display(), value.display()))
        .filter(|variable| FROM_CARGO.iter().any(|prefix| variable.starts_with(prefix)));
    let fields = paths.into_iter().chain(variables);
    let text: String = fields.map(|field| field + "\0").collect();
    output::write_if_changed(&out_dir.join(CALL_FILE), text.as_bytes())
}

/// The command that runs the script of `out_dir` again. Its variables override those that `command` sets.
pub fn saved_call(out_dir: &Path, command: impl FnOnce(&str) -> Command) -> Option<Command> {
    let text = fs::read_to_string(out_dir.join(CALL_FILE)).ok()?;
    let mut fields = text.split_terminator('\0');
    let mut command = command(fields.next()?);
    command.current_dir(fields.next()?);
    command.envs(fields.filter_map(|variable| variable.split_once('=')));
    Some(command)
}
