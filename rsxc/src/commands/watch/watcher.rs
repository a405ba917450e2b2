//! Waits for changes in a set of folders.
//!
//! Each folder is watched on its own, so that `target` and `node_modules` cost nothing. Events only
//! say when to look again: what to do is decided from the files, whatever order an editor saves in.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{Config, Event, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode};

use rsx_build::Error;
use rsx_build::paths;

/// A burst has ended once it has been this quiet.
const QUIET: Duration = Duration::from_millis(20);
/// A burst that never ends is cut after this long.
const LONGEST_BURST: Duration = Duration::from_millis(500);

pub(in crate::commands) struct Watcher {
    watcher: RecommendedWatcher,
    sender: Sender<notify::Result<Event>>,
    events: Receiver<notify::Result<Event>>,
    /// Resolved folders whose contents matter.
    folders: HashSet<PathBuf>,
    /// Paths that matter themselves, wherever they are: the roots, and the folders above them.
    anchors: HashSet<PathBuf>,
    /// `folders`, and the parents of `anchors`.
    watched: HashSet<PathBuf>,
    /// The working folder, which may be replaced too.
    current: PathBuf,
    errors: Vec<Error>,
}

/// What happened in one burst.
#[derive(Default)]
pub(in crate::commands) struct Changes {
    /// Resolved as far as their folders.
    pub paths: HashSet<PathBuf>,
    /// Events were lost, so anything may have changed.
    pub is_incomplete: bool,
    /// The last names of `paths`, which spare most files the cost of being resolved.
    names: HashSet<OsString>,
}

impl Changes {
    pub fn may_include(&self, file: &Path) -> bool {
        let is_named = file.file_name().is_some_and(|it| self.names.contains(it));
        self.is_incomplete || (is_named && self.paths.contains(&paths::resolve(file)))
    }
}

impl Watcher {
    pub fn new() -> Result<Self, Error> {
        let (sender, events) = mpsc::channel();
        Ok(Self {
            watcher: start(&sender)?,
            sender,
            events,
            folders: HashSet::new(),
            anchors: HashSet::new(),
            watched: HashSet::new(),
            current: paths::resolve(Path::new(".")),
            errors: Vec::new(),
        })
    }

    /// Watches the entries of `folder`. Call it before each listing; a repeat costs little.
    pub fn folder(&mut self, folder: &Path) {
        let folder = paths::resolve(folder);
        self.watch(&folder);
        self.folders.insert(folder);
    }

    /// Watches for `path`, or a folder above it, to appear, change or go, as in a branch switch.
    pub fn anchor(&mut self, path: &Path) {
        let as_given = self.current.join(path);
        let mut steps: Vec<&Path> =
            (as_given.ancestors()).take_while(|step| !(self.current.starts_with(step) && step.is_dir())).collect();
        // From the top down, so that a folder made meanwhile is either seen or reported.
        while let Some(step) = steps.pop() {
            let parent = paths::resolve(paths::folder_of(step));
            self.watch(&parent);
            self.anchors.extend(step.file_name().map(|it| parent.join(it)));
        }
        // If the working folder was replaced, relative paths would still lead into the old one.
        let _ = std::env::set_current_dir(&self.current);
    }

    /// The folders that could not be watched since the last call.
    pub fn take_errors(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.errors)
    }

    fn watch(&mut self, folder: &Path) {
        if self.watched.contains(folder) {
            return;
        }
        match notify::Watcher::watch(&mut self.watcher, folder, RecursiveMode::NonRecursive) {
            Ok(()) => drop(self.watched.insert(folder.to_owned())),
            // Its parent reports it when it comes.
            Err(_) if !folder.is_dir() => {}
            Err(error) => {
                let folder = paths::show(folder);
                let error = Error::new(format!("cannot watch `{folder}`: {error}"));
                self.errors.push(error);
            }
        }
    }

    /// Sleeps until a burst of changes is over. An edit counts if `is_input` accepts the path; a
    /// name that comes or goes always counts, since it may be a folder.
    ///
    /// Afterwards, call [`anchor`](Self::anchor) and [`folder`](Self::folder) again.
    pub fn wait(&mut self, is_input: impl Fn(&Path) -> bool) -> Result<Changes, Error> {
        let mut changes = Changes::default();
        while changes.paths.is_empty() && !changes.is_incomplete {
            // This cannot fail, since `self` holds a sender.
            if let Ok(event) = self.events.recv() {
                self.note(event, &is_input, &mut changes);
            }
        }
        let start_of_burst = Instant::now();
        let mut quiet_at = start_of_burst + QUIET;
        while let Some(left) = quiet_at.checked_duration_since(Instant::now())
            && start_of_burst.elapsed() < LONGEST_BURST
            && let Ok(event) = self.events.recv_timeout(left)
        {
            if self.note(event, &is_input, &mut changes) {
                quiet_at = Instant::now() + QUIET;
            }
        }
        // A watch follows its folder, not the name, so a replaced folder needs a fresh start.
        if changes.is_incomplete || !changes.paths.is_disjoint(&self.watched) {
            self.watcher = start(&self.sender)?;
            self.watched.clear();
            self.folders.clear();
        }
        Ok(changes)
    }

    /// Returns whether the event counts.
    fn note(&self, event: notify::Result<Event>, is_input: impl Fn(&Path) -> bool, changes: &mut Changes) -> bool {
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
            changes.is_incomplete = true;
            return true;
        };
        let is_edit =
            matches!(event.kind, EventKind::Modify(ModifyKind::Data(_) | ModifyKind::Metadata(_) | ModifyKind::Any));
        let counts = |path: &PathBuf| {
            let is_entry =
                self.folders.contains(paths::folder_of(path)) && !path.file_name().is_some_and(paths::is_hidden);
            let is_watched = self.watched.contains(path);
            match is_edit {
                true => !is_watched && (self.anchors.contains(path) || is_entry && is_input(path)),
                false => is_watched || is_entry || self.anchors.contains(path),
            }
        };
        let paths: Vec<PathBuf> = event.paths.into_iter().filter(counts).collect();
        let is_counted = !paths.is_empty();
        let names = paths.iter().filter_map(|path| path.file_name());
        changes.names.extend(names.map(OsString::from));
        changes.paths.extend(paths);
        is_counted
    }
}

fn start(sender: &Sender<notify::Result<Event>>) -> Result<RecommendedWatcher, Error> {
    // Without the mask, reading a source would be an event, and a build would trigger itself.
    let config = Config::default().with_event_kinds(EventKindMask::CORE);
    notify::Watcher::new(sender.clone(), config)
        .map_err(|error| Error::new(format!("cannot watch for changes: {error}")))
}
