//! What a tool that runs no build script can tell of the package around a source.

use std::fs;
use std::path::Path;

use crate::paths;

/// Whether a build script may compile `source`, with transforms that only it can run.
pub fn may_have_transforms(source: &Path) -> bool {
    for folder in paths::resolve_folder(source).ancestors().skip(1) {
        if let Ok(manifest) = fs::read_to_string(folder.join("Cargo.toml")) {
            return folder.join("build.rs").exists() || may_lead_to_script(&manifest);
        }
    }
    false
}

/// A manifest may name its script. If it has no package, the script of any member of its workspace may reach the source.
fn may_lead_to_script(manifest: &str) -> bool {
    let mut keys = manifest.lines().filter_map(|line| Some(line.split_once('=')?.0.trim()));
    keys.any(|key| key == "build") || !manifest.contains("[package]")
}
