//! Notices when something else changes a generated file, as a rename in rust-analyzer does.
//!
//! Cargo runs a script again if a file that it watches is newer than the start of the last run. So each generated file
//! is given the time of the script's executable, which is older, and any later write stands out.

use std::fs::File;
use std::path::Path;
use std::time::SystemTime;

use super::dev;
use crate::stamp::Stamp;

pub(super) struct Guard {
    /// `None` if nothing is guarded.
    time: Option<SystemTime>,
}

impl Guard {
    /// `script` is the stamp of the script's executable.
    pub fn new(script: Option<Stamp>) -> Self {
        // No editor looks into the target folder of `rsxc dev`, which needs the true times.
        Self { time: if dev::is_on() { None } else { script.map(|script| script.modified) } }
    }

    /// Whether `file` is there, and has not been written since [`watch`](Self::watch).
    pub fn is_untouched(&self, file: &Path) -> bool {
        Stamp::of(file).is_some_and(|stamp| self.time.is_none_or(|time| stamp.modified <= time))
    }

    /// Tells cargo to run the script again if `file`, which holds the right code, is changed or removed.
    pub fn watch(&self, file: &Path) {
        let Some(time) = self.time else {
            return;
        };
        let backdate = || File::options().write(true).open(file)?.set_modified(time);
        // If the time cannot be set, cargo would run the script for every build.
        if self.is_untouched(file) || (backdate().is_ok() && self.is_untouched(file)) {
            println!("cargo::rerun-if-changed={}", file.display());
        }
    }
}
