//! The files that a build was made of, and what a change to a file calls for.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rsx_build::paths;

use crate::cargo::BuildInfo;
use crate::changes::Change;
use crate::workspace::Workspace;

const CARGO_FILES: [&str; 6] =
    ["Cargo.toml", "Cargo.lock", "rust-toolchain", "rust-toolchain.toml", ".cargo/config", ".cargo/config.toml"];
/// The suffixes of editors' temporary files, logs and databases.
#[rustfmt::skip]
const TRANSIENT_SUFFIXES: &[&str] = &[
    "~", "#", ".bak", ".swp", ".tmp", "___", ".log", ".out", ".pid", ".db", ".sqlite", ".sqlite3", "-journal", "-shm",
    "-wal",
];

/// What a change calls for, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Nothing,
    /// The generated code is compared with the last build's.
    Compare,
    Restart,
    Build,
}

pub(crate) struct Inputs {
    /// What rustc read, and the single files that build scripts watch. `None` if cargo did not say.
    files: Option<BTreeSet<PathBuf>>,
    manifests: Vec<PathBuf>,
    /// Whether a function may ask for its caller's line.
    pub tracks_callers: bool,
}

impl Inputs {
    pub fn read(info: &BuildInfo, workspace: &Workspace) -> Self {
        let manifests = info.packages.iter().map(|package| package.folder.join("Cargo.toml")).collect();
        let Ok(dep_info) = fs::read_to_string(info.launch.program.with_extension("d")) else {
            return Self { files: None, manifests, tracks_callers: true };
        };
        let mut files = prerequisites(&dep_info, &workspace.root);
        let mut tracks_callers = false;
        let rsx_folders: Vec<PathBuf> =
            info.packages.iter().filter(|package| package.is_rsx).map(|package| package.folder.join("src")).collect();
        for file in &files {
            if paths::is_rust(file)
                && !rsx_folders.iter().any(|folder| file.starts_with(folder))
                && let Ok(text) = fs::read_to_string(file)
            {
                tracks_callers |= text.contains("Location") && text.contains("caller");
            }
        }
        let target = workspace.target();
        files.retain(|file| !file.starts_with(&target));
        Self { files: Some(files), manifests, tracks_callers }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let files = self.files.iter().flatten().chain(&self.manifests);
        files.map(PathBuf::as_path)
    }
}

/// The files after the `:` of cargo's dep-info file, which is a rule for make.
fn prerequisites(rule: &str, root: &Path) -> BTreeSet<PathBuf> {
    let rule = rule.replace("\\ ", "\0");
    let names = rule.split_once(": ").map_or("", |(_, names)| names);
    let names = names.split_ascii_whitespace();
    let files = names.map(|name| paths::resolve(&root.join(name.replace('\0', " "))));
    files.filter(|file| !file.is_dir()).collect()
}

/// What `change` calls for, apart from what build scripts make of it. `error` is the error that is being shown.
pub(crate) fn action_for(change: &Change, inputs: Option<&Inputs>, error: Option<&str>) -> Action {
    let path = &change.path;
    let is_code = paths::is_code(path);
    // A user can ask for a build by saving a Rust file or a manifest unchanged.
    if !change.is_new_content && !is_code && !path.ends_with("Cargo.toml") {
        return Action::Nothing;
    }
    let is_input = match inputs.and_then(|inputs| inputs.files.as_ref()) {
        Some(files) => files.contains(path),
        None => is_code,
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // A new module or a missing file is in no list yet.
    let may_fix = |error: &str| is_code || (error.contains(&*name) && !is_transient(path));
    if is_input || name == "build.rs" || is_cargo_file(path) {
        Action::Build
    } else if error.is_some_and(may_fix) {
        Action::Compare
    } else {
        Action::Nothing
    }
}

/// Whether only the build has a use for the file.
pub(crate) fn is_for_build(path: &Path) -> bool {
    paths::is_code(path) || is_cargo_file(path)
}

fn is_cargo_file(path: &Path) -> bool {
    CARGO_FILES.iter().any(|file| path.ends_with(file))
}

/// Whether a file is one that comes and goes while a person edits or an app runs.
pub(crate) fn is_transient(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || TRANSIENT_SUFFIXES.iter().any(|suffix| name.ends_with(suffix))
}
