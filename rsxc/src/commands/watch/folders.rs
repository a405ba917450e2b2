//! The paths that `rsxc watch` watches, and the events that call for another build.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rsx_build::watch::{Debounce, Event, Watcher};
use rsx_build::{Error, paths};

const DEBOUNCE: Debounce = Debounce { quiet: Duration::from_millis(20), limit: Duration::from_millis(500) };

/// Each build names its paths again, since a folder that was replaced has lost its watch.
pub(super) struct WatchedFolders {
    watcher: Box<dyn Watcher>,
    /// The resolved folders whose entries matter. One that a build found missing stays: it may be back before the next
    /// poll, which then reports only its entries.
    folders: HashSet<PathBuf>,
    /// The paths of the command line, and the folders above them.
    roots: HashSet<PathBuf>,
    /// The absolute path of the working folder, which may be replaced too.
    working_folder: PathBuf,
    errors: Vec<Error>,
}

impl WatchedFolders {
    pub fn new(watcher: Box<dyn Watcher>) -> Self {
        Self {
            watcher,
            folders: HashSet::new(),
            roots: HashSet::new(),
            working_folder: paths::resolve(Path::new(".")),
            errors: Vec::new(),
        }
    }

    /// Watches the entries of `folder`. Call it before the folder is listed.
    pub fn add_folder(&mut self, folder: &Path) {
        let folder = paths::resolve(folder);
        self.watch(&folder);
        self.folders.insert(folder);
    }

    /// Watches for `path`, or a folder above it, to appear, change or disappear, as in a branch switch.
    pub fn add_root(&mut self, path: &Path) {
        let absolute = self.working_folder.join(path);
        let holds_working_folder = |step: &Path| self.working_folder.starts_with(step) && step.is_dir();
        let steps: Vec<&Path> = absolute.ancestors().take_while(|step| !holds_working_folder(step)).collect();
        // The top comes first, so that a folder that is created meanwhile is either found or reported.
        for step in steps.into_iter().rev() {
            let parent = paths::resolve(paths::folder_of(step));
            self.watch(&parent);
            if let Some(name) = step.file_name() {
                self.roots.insert(parent.join(name));
            }
        }
        // If the working folder was replaced, relative paths would still lead into the old one.
        let _ = std::env::set_current_dir(&self.working_folder);
    }

    /// The errors for the folders that could not be watched since the last call.
    pub fn take_errors(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.errors)
    }

    fn watch(&mut self, folder: &Path) {
        if let Err(error) = self.watcher.watch(folder) {
            self.errors.push(error);
        }
    }

    /// Sleeps until something that matters has changed, or for `timeout`.
    pub fn wait(&mut self, timeout: Option<Duration>) -> Changes {
        let folders = &self.folders;
        let roots = std::mem::take(&mut self.roots);
        let is_entry =
            |path: &Path| folders.contains(paths::folder_of(path)) && !path.file_name().is_some_and(paths::is_hidden);
        let is_relevant = |event: &Event| match event {
            Event::Modified(path) if roots.contains(path) => !path.is_dir(),
            Event::Modified(path) => is_entry(path) && paths::is_code(path),
            // Any new name may be a folder.
            Event::CreatedOrRemoved(path) => roots.contains(path) || is_entry(path),
            Event::Replaced(_) | Event::Lost => true,
        };
        Changes::new(self.watcher.wait(timeout, DEBOUNCE, &is_relevant))
    }
}

/// The paths in one burst of events.
#[derive(Default)]
pub(super) struct Changes {
    paths: HashSet<PathBuf>,
    /// The last names of `paths`. They spare most files the cost of being resolved.
    names: HashSet<OsString>,
    /// Events were lost, so anything may have changed.
    is_incomplete: bool,
}

impl Changes {
    fn new(events: Vec<Event>) -> Self {
        let mut changes = Self::default();
        for event in events {
            match event {
                Event::Modified(path) | Event::CreatedOrRemoved(path) | Event::Replaced(path) => {
                    changes.names.insert(path.file_name().unwrap_or_default().to_owned());
                    changes.paths.insert(path);
                }
                Event::Lost => changes.is_incomplete = true,
            }
        }
        changes
    }

    pub fn may_include(&self, file: &Path) -> bool {
        let is_named = file.file_name().is_some_and(|name| self.names.contains(name));
        self.is_incomplete || (is_named && self.paths.contains(&paths::resolve(file)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reports one new file in each wait.
    struct Creates(PathBuf);

    impl Watcher for Creates {
        fn watch(&mut self, _: &Path) -> Result<(), Error> {
            Ok(())
        }

        fn is_watched(&self, _: &Path) -> bool {
            true
        }

        fn wait(&mut self, _: Option<Duration>, _: Debounce, is_relevant: &dyn Fn(&Event) -> bool) -> Vec<Event> {
            let event = Event::CreatedOrRemoved(self.0.clone());
            if is_relevant(&event) { vec![event] } else { Vec::new() }
        }
    }

    #[test]
    fn a_folder_that_one_build_missed_still_matters() {
        let file = paths::resolve(Path::new("views/a.rsx"));
        let mut folders = WatchedFolders::new(Box::new(Creates(file.clone())));
        assert!(!folders.wait(None).may_include(&file));
        folders.add_folder(Path::new("views"));
        assert!(folders.wait(None).may_include(&file));
        assert!(folders.wait(None).may_include(&file));
    }
}
