//! Decides whether what all the files of a tree depend on has changed.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use super::Build;
use super::modules::Module;
use crate::Error;
use crate::{output, paths};

/// Holds the epoch, a hash of the inputs' times, and the files that transforms named, a line each.
pub const STATE_FILE: &str = "__rsx_state";

pub(super) struct Freshness {
    pub state_file: PathBuf,
    /// Goes into the key of each file.
    pub key: u64,
    /// Counts the runs for which no known input is the reason. Such a run comes from a file or a
    /// variable that build.rs told cargo to watch, and which may have set up a transform.
    epoch: u64,
    sources: u64,
}

impl Freshness {
    pub fn new(build: &Build, root: &Module, out: &Path) -> Self {
        let state_file = out.join(STATE_FILE);
        let state = fs::read_to_string(&state_file).unwrap_or_default();
        let mut lines = state.lines();
        let mut number = || lines.next().and_then(|line| line.parse::<u64>().ok());
        let (old_epoch, old_inputs) = (number().unwrap_or(0), number());
        let sources = hash_times(root.sources());
        let inputs = hash((sources, hash_times(lines)));
        let epoch = old_epoch + u64::from(build.has_hooks && old_inputs == Some(inputs));
        // The script's own executable stands for build.rs, its transforms and rsxc.
        let script = env::current_exe().ok().and_then(|path| stamp(&path));
        let key = match script.filter(|_| build.is_incremental) {
            Some(script) => hash((script, epoch, super::dev::is_on())),
            None => hash(SystemTime::now()),
        };
        Self { state_file, key, epoch, sources }
    }

    /// Notes this run for the next, and has cargo watch the files that transforms read.
    pub fn finish(&self, dir: &Path, dependencies: &BTreeSet<String>) -> Result<(), Error> {
        let inputs = hash((self.sources, hash_times(dependencies)));
        let mut state = format!("{}\n{inputs}\n", self.epoch);
        let dir = paths::resolve(dir);
        for dependency in dependencies {
            state.extend([dependency, "\n"]);
            let path = Path::new(dependency);
            if !paths::resolve(path).starts_with(&dir) {
                // For a missing file cargo would run the script every time.
                let existing = path.ancestors().find(|it| it.exists()).unwrap_or(path);
                println!("cargo::rerun-if-changed={}", existing.display());
            }
        }
        output::write_if_changed(&self.state_file, state.as_bytes())
    }
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Changes when one of the files is written, appears or goes.
pub(super) fn hash_times(files: impl IntoIterator<Item = impl AsRef<Path>>) -> u64 {
    let add = |total, file: &Path| hash((total, file, stamp(file)));
    (files.into_iter()).fold(0, |total, file| add(total, file.as_ref()))
}

pub fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}
