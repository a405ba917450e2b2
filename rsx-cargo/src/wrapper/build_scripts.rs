//! Gives the errors of build scripts as JSON, as cargo does for rustc's.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use rsx_build::build_script::journal;
use rsx_build::{json, paths};

use crate::diagnostics::Files;
use crate::messages::Unit;
use crate::{CompilerMessage, Diagnostic, Rendering};

/// The build scripts of one build, and the journal that they write their errors to.
pub(super) struct BuildScripts {
    journal: PathBuf,
    /// Each build script that was compiled, by the folder of its package.
    units: HashMap<PathBuf, Unit>,
}

impl BuildScripts {
    /// Asks the build scripts that `cargo` runs to keep a journal. Returns `None` if it cannot be created.
    pub fn listen(cargo: &mut Command) -> Option<Self> {
        let name = format!("rsxc-journal-{:016x}", getrandom::u64().ok()?);
        let journal = std::path::absolute(std::env::temp_dir().join(name)).ok()?;
        File::create_new(&journal).ok()?;
        cargo.env(journal::VARIABLE, &journal);
        Some(Self { journal, units: HashMap::new() })
    }

    /// Records a build script from the JSON of its artifact, so that its errors name it exactly as cargo does.
    pub fn add(&mut self, artifact: &[u8]) {
        if let Ok(unit) = serde_json::from_slice::<Unit>(artifact) {
            self.units.insert(paths::folder_of(&unit.manifest_path).to_owned(), unit);
        }
    }

    /// A line of JSON for each entry of the journal.
    pub fn errors(&self, rendering: Rendering) -> String {
        let text = fs::read_to_string(&self.journal).unwrap_or_default();
        let mut files = Files::default();
        let mut sources = HashMap::new();
        let mut lines = Vec::new();
        for mut entry in journal::entries(&text) {
            let Some(unit) = self.units.get(&entry.package) else {
                continue;
            };
            files.find_root(&entry.package);
            let mut source = None;
            if let Some(place) = &mut entry.place {
                let path = paths::resolve(&entry.package).join(&place.file);
                place.file = files.name_of(&path);
                source = sources.entry(path).or_insert_with_key(|path| files.read_source(path)).as_ref();
            }
            let message = entry.into_message(source);
            let mut diagnostic = Diagnostic::from_message(&message);
            diagnostic.rendered = Some(rendering.draw(&message));
            lines.push(json::line(&CompilerMessage::new(unit.clone(), diagnostic)));
        }
        // A script runs twice if its package is built for the host and for the target.
        let mut seen = HashSet::new();
        lines.retain(|line| seen.insert(line.clone()));
        lines.concat()
    }
}

impl Drop for BuildScripts {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.journal);
    }
}
