//! Decides whether every file of a tree must be compiled again.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::modules::Module;
use super::{Build, dev};
use crate::Error;
use crate::stamp::{Stamp, hash};
use crate::{output, paths};

/// This file holds the epoch, a hash of the inputs' stamps, and the files that transforms named, a line each.
pub(super) const STATE_FILE: &str = "__rsx_state";

pub(super) struct Freshness {
    state_file: PathBuf,
    /// A hash of what all files depend on. It goes into the key of each.
    pub key: u64,
    /// The number of runs in which no known input had changed. Cargo started such a run for a file or a variable that
    /// build.rs told it to watch, and that may have configured a transform.
    epoch: u64,
    sources: u64,
}

impl Freshness {
    /// `script` is the stamp of the script's executable, which stands for build.rs, its transforms and rsxc.
    pub fn new(build: &Build, script: Option<Stamp>, root: &Module, out: &Path) -> Self {
        let state_file = out.join(STATE_FILE);
        let state = fs::read_to_string(&state_file).unwrap_or_default();
        let mut lines = state.lines();
        let mut number = || lines.next().and_then(|line| line.parse::<u64>().ok());
        let old_epoch = number().unwrap_or(0);
        let old_inputs = number();
        let sources = hash_stamps(root.sources());
        let inputs = hash((sources, hash_stamps(lines)));
        let epoch = old_epoch + u64::from(build.has_hooks && old_inputs == Some(inputs));
        // The script may choose levels as it runs.
        let key = match script {
            Some(script) if build.is_incremental => hash((script, epoch, dev::is_on(), &build.levels)),
            _ => hash(SystemTime::now()),
        };
        Self { state_file, key, epoch, sources }
    }

    /// Saves the state for the next run, and tells cargo to watch the files that transforms read.
    pub fn finish(&self, dir: &Path, dependencies: &BTreeSet<String>) -> Result<(), Error> {
        let inputs = hash((self.sources, hash_stamps(dependencies)));
        let mut state = format!("{}\n{inputs}\n", self.epoch);
        let dir = paths::resolve(dir);
        for dependency in dependencies {
            state.extend([dependency, "\n"]);
            let path = Path::new(dependency);
            if !paths::resolve(path).starts_with(&dir) {
                // For a missing file cargo would run the script every time.
                let existing = path.ancestors().find(|ancestor| ancestor.exists()).unwrap_or(path);
                println!("cargo::rerun-if-changed={}", existing.display());
            }
        }
        output::write_if_changed(&self.state_file, state.as_bytes())
    }
}

/// A hash that changes when one of the files is written, created or removed.
pub(super) fn hash_stamps(files: impl IntoIterator<Item = impl AsRef<Path>>) -> u64 {
    files.into_iter().fold(0, |total, file| hash((total, file.as_ref(), Stamp::of(file.as_ref()))))
}
