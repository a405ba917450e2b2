//! The files that a build was made of, and what a change to a file calls for.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::cargo::Report;
use super::watcher::Change;
use super::workspace::Workspace;
use rsx_build::paths;

const SETTINGS: [&str; 6] =
    ["Cargo.toml", "Cargo.lock", "rust-toolchain", "rust-toolchain.toml", ".cargo/config", ".cargo/config.toml"];
/// The extensions of files that an app may read as it starts, and seldom writes. A site generator writes `html`.
const ASSETS: [&str; 4] = ["css", "js", "mjs", "svg"];
/// How the names of editors' files, logs and databases end.
#[rustfmt::skip]
const SCRATCH: &[&str] = &[
    "~", "#", ".bak", ".swp", ".tmp", "___", ".log", ".out", ".pid", ".db", ".sqlite", ".sqlite3", "-journal", "-shm",
    "-wal",
];
#[rustfmt::skip]
const ONCE_CELLS: &[&str] = &[
    "LazyCell", "LazyLock", "Lazy<", "Lazy::", "OnceCell", "OnceLock", "Once::new", "lazy_static", "thread_local",
];

/// What a change calls for, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    Nothing,
    /// Another look at the generated code.
    Comparison,
    Restart,
    Build,
}

pub(super) struct Inputs {
    /// What rustc read, and the single files that build scripts watch. `None` if cargo did not say.
    files: Option<BTreeSet<PathBuf>>,
    manifests: Vec<PathBuf>,
    /// Whether a function may ask for its caller's line.
    pub tracks_callers: bool,
    pub has_once_cells: bool,
}

impl Inputs {
    pub fn read(report: &Report, workspace: &Workspace) -> Self {
        let rule = fs::read_to_string(report.launch.program.with_extension("d")).ok();
        let mut files = rule.map(|rule| prerequisites(&rule, &workspace.root));
        let packages = report.packages.iter();
        let mut inputs = Self {
            manifests: packages.clone().map(|(folder, _)| folder.join("Cargo.toml")).collect(),
            tracks_callers: files.is_none(),
            has_once_cells: files.is_none(),
            files: None,
        };
        for file in files.iter().flatten().filter(|file| is_rust(file)) {
            let is_rsx = (packages.clone()).any(|(folder, is_rsx)| *is_rsx && file.starts_with(folder.join("src")));
            if !is_rsx && let Ok(text) = fs::read_to_string(file) {
                inputs.tracks_callers |= text.contains("Location") && text.contains("caller");
                inputs.has_once_cells |= ONCE_CELLS.iter().any(|name| text.contains(name));
            }
        }
        if let Some(files) = &mut files {
            files.retain(|file| !file.starts_with(workspace.target()));
        }
        Self { files, ..inputs }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let files = self.files.iter().flatten().chain(&self.manifests);
        files.map(PathBuf::as_path)
    }
}

/// The files after the `:` of a rule for make.
fn prerequisites(rule: &str, root: &Path) -> BTreeSet<PathBuf> {
    let rule = rule.replace("\\ ", "\0");
    let names = rule.split_once(": ").map_or("", |(_, names)| names);
    let names = names.split_ascii_whitespace();
    let files = names.map(|name| paths::resolve(&root.join(name.replace('\0', " "))));
    files.filter(|file| !file.is_dir()).collect()
}

/// Leaves aside the folders that build scripts watch. `error` is what is wrong at present.
pub(super) fn need(change: &Change, inputs: Option<&Inputs>, error: Option<&str>) -> Need {
    let path = &change.path;
    let is_code = is_rust(path) || paths::syntax_of(path).is_some();
    // To save a Rust file or a manifest unchanged is a way to ask for a build.
    if !change.is_new_text && !is_code && !path.ends_with("Cargo.toml") {
        return Need::Nothing;
    }
    let is_input = match inputs.and_then(|inputs| inputs.files.as_ref()) {
        Some(files) => files.contains(path),
        None => is_code,
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // A new module or a missing file is in no list yet.
    let may_fix = |error: &str| is_code || (error.contains(&*name) && !is_scratch(path));
    if is_input || name == "build.rs" || SETTINGS.iter().any(|file| path.ends_with(file)) {
        Need::Build
    } else if is_asset(path) {
        Need::Restart
    } else if error.is_some_and(may_fix) {
        Need::Comparison
    } else {
        Need::Nothing
    }
}

fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

pub(super) fn is_asset(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    path.ends_with(".env") || ASSETS.iter().any(|asset| extension == *asset)
}

/// Whether a file is one that comes and goes while a person edits or an app runs.
pub(super) fn is_scratch(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || SCRATCH.iter().any(|end| name.ends_with(end))
}
