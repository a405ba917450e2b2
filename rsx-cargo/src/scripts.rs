//! The errors of build scripts, as the JSON messages that cargo gives for rustc's.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use super::{Files, Rendering};
use rsx_build::build_script::journal;
use rsx_build::json;
use rsx_build::paths;

pub(super) struct Scripts {
    journal: PathBuf,
    /// Cargo's message on each compiled build script, by the folder of its package.
    artifacts: HashMap<PathBuf, Value>,
}

impl Scripts {
    /// Has the build scripts that `cargo` runs keep a journal. `None` if it cannot be created.
    pub fn listen(cargo: &mut Command) -> Option<Self> {
        let name = format!("rsxc-journal-{:016x}", getrandom::u64().ok()?);
        let journal = std::path::absolute(std::env::temp_dir().join(name)).ok()?;
        File::create_new(&journal).ok()?;
        cargo.env(journal::VARIABLE, &journal);
        Some(Self { journal, artifacts: HashMap::new() })
    }

    pub fn note_artifact(&mut self, artifact: &Value) {
        if artifact["target"]["kind"][0] == "custom-build"
            && let Some(manifest) = artifact["manifest_path"].as_str()
        {
            let package = paths::folder_of(Path::new(manifest));
            self.artifacts.insert(package.to_owned(), artifact.clone());
        }
    }

    /// A `compiler-message` for each entry of the journal.
    pub fn messages(&self, rendering: Rendering) -> Vec<Value> {
        let text = fs::read_to_string(&self.journal).unwrap_or_default();
        let (mut files, mut sources) = (Files::default(), HashMap::new());
        let mut messages = Vec::new();
        for mut entry in journal::entries(&text) {
            let Some(artifact) = self.artifacts.get(entry.package) else {
                continue;
            };
            files.set_package(&entry.package.join("Cargo.toml"));
            let package = paths::resolve(entry.package);
            let source = entry.place.as_mut().and_then(|place| {
                let path = package.join(&place.file);
                place.file = files.name_of(&path);
                let source = sources.entry(path);
                source.or_insert_with_key(|path| files.read_source(path)).as_ref()
            });
            let message = entry.message(source);
            let mut diagnostic = json::diagnostic(&message);
            diagnostic["rendered"] = rendering.draw(&message).into();
            messages.push(json!({
                "reason": "compiler-message",
                "package_id": artifact["package_id"],
                "manifest_path": artifact["manifest_path"],
                "target": artifact["target"],
                "message": diagnostic,
            }));
        }
        // A script runs twice if its package is built for the host and for the target.
        let mut seen = HashSet::new();
        messages.retain(|message| seen.insert(message.to_string()));
        messages
    }
}

impl Drop for Scripts {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.journal);
    }
}
