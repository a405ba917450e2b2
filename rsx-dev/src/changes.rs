//! Turns the watcher's events into the files that have really changed, within a few milliseconds.
//!
//! A file counts as changed only if it differs from how it was last seen. So the temporary files and the repeated
//! events of a save cause no work.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use rsx_build::stamp::{Stamp, hash};
use rsx_build::walk::{self, Entry, Kind, Visitor};
use rsx_build::watch::{Debounce, Event, Watcher};
use rsx_build::{Error, console, paths};

use crate::inputs::is_transient;
use crate::workspace::Workspace;

const DEBOUNCE: Debounce = Debounce { quiet: Duration::from_millis(1), limit: Duration::from_millis(100) };
/// In the middle of a save a file may be missing or empty. It gets this long to come back.
const SAVE_TIMEOUT: Duration = Duration::from_millis(100);
/// The content of a larger file is not compared.
const MAX_HASHED_BYTES: u64 = 4 << 20;
/// The extensions of files that a tool may write again unchanged while `rsxc dev` starts.
const GENERATED_EXTENSIONS: [&str; 4] = ["css", "js", "mjs", "svg"];

/// A file that was written, created or removed.
pub(crate) struct Change {
    /// A file that is reached through a link has one change for each of its paths.
    pub path: PathBuf,
    /// False if the file was only touched.
    pub is_new_content: bool,
    pub is_created: bool,
}

impl Change {
    /// Cargo goes by times, so it would miss a file that was replaced by one older than the last build.
    pub fn make_newer_than(&self, last_build: SystemTime) {
        let is_older = |metadata: &Metadata| metadata.modified().is_ok_and(|time| time < last_build);
        if fs::metadata(&self.path).is_ok_and(|metadata| is_older(&metadata) && has_kept_time(&metadata, last_build)) {
            // Windows sets a time only through a handle that may write.
            let file = fs::File::options().read(true).write(cfg!(windows)).open(&self.path);
            let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
        }
    }

    /// When the file was written. For one that is gone, that is now.
    pub fn time(&self) -> SystemTime {
        Stamp::of(&self.path).map_or_else(SystemTime::now, |stamp| stamp.modified)
    }
}

/// Whether a file was moved or copied into place with an old time, and not just written before the build began.
#[cfg(unix)]
fn has_kept_time(metadata: &Metadata, _: SystemTime) -> bool {
    use std::os::unix::fs::MetadataExt;

    (metadata.mtime(), metadata.mtime_nsec()) < (metadata.ctime(), metadata.ctime_nsec())
}

/// Other systems do not say when a file was moved, but a plain write is reported soon.
#[cfg(not(unix))]
fn has_kept_time(metadata: &Metadata, last_build: SystemTime) -> bool {
    metadata.modified().is_ok_and(|time| time + Duration::from_secs(2) < last_build)
}

/// A file as it was last seen.
#[derive(Clone, Copy)]
struct FileState {
    stamp: Stamp,
    /// `None` if the content was not read.
    hash: Option<u64>,
}

/// How much of a folder is watched.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Tree,
    Folder,
}

pub(crate) struct ChangeTracker {
    watcher: Box<dyn Watcher>,
    /// These are watched with their subfolders.
    trees: BTreeSet<PathBuf>,
    /// These are watched without their subfolders.
    folders: BTreeSet<PathBuf>,
    /// Cargo's target folder, which is never watched, even if it has no tag and another name.
    target: PathBuf,
    /// For the real path of a folder or a file, the paths that lead to it through a link.
    aliases: HashMap<PathBuf, Vec<PathBuf>>,
    files: HashMap<PathBuf, FileState>,
    /// Paths that may have changed.
    pending: BTreeSet<PathBuf>,
}

impl ChangeTracker {
    pub fn new(watcher: Box<dyn Watcher>, workspace: &Workspace) -> Self {
        let mut tracker = Self {
            watcher,
            trees: BTreeSet::new(),
            folders: BTreeSet::new(),
            target: workspace.ordinary_target.clone(),
            aliases: HashMap::new(),
            files: HashMap::new(),
            pending: BTreeSet::new(),
        };
        let now = SystemTime::now();
        tracker.add_tree(&workspace.root, now);
        for package in &workspace.packages {
            tracker.add_tree(package, now);
        }
        tracker
    }

    /// Watches `tree` with its subfolders. A file that was written there after `since` counts as changed.
    pub fn add_tree(&mut self, tree: &Path, since: SystemTime) {
        if !self.watcher.is_watched(tree) {
            self.trees.insert(tree.to_owned());
            self.add_files(tree, Depth::Tree, since);
        }
    }

    /// Like [`add_tree`](Self::add_tree), without the subfolders.
    pub fn add_folder(&mut self, folder: &Path, since: SystemTime) {
        if !self.watcher.is_watched(folder) && self.folders.insert(folder.to_owned()) {
            self.add_files(folder, Depth::Folder, since);
        }
    }

    fn add_files(&mut self, root: &Path, depth: Depth, since: SystemTime) {
        for file in self.scan(root, depth) {
            let Some(stamp) = Stamp::of(&file) else {
                continue;
            };
            if stamp.modified >= since {
                self.pending.insert(file);
            } else {
                let extension = file.extension().unwrap_or_default();
                let may_be_rewritten = file.ends_with(".env") || GENERATED_EXTENSIONS.iter().any(|it| extension == *it);
                let hash = if may_be_rewritten { hash_content(&file, stamp) } else { None };
                self.files.entry(file).or_insert(FileState { stamp, hash });
            }
        }
    }

    /// Treats the present state of `file` as unchanged.
    pub fn accept(&mut self, file: &Path) {
        self.compare(file.to_owned());
    }

    /// Waits at most `timeout` for a save to start, and then for it to end.
    pub fn wait(&mut self, timeout: Duration) -> Vec<Change> {
        self.receive(if self.pending.is_empty() { timeout } else { DEBOUNCE.quiet });
        let start = Instant::now();
        while start.elapsed() < SAVE_TIMEOUT && self.pending.iter().any(|file| self.is_being_saved(file)) {
            self.receive(DEBOUNCE.quiet);
        }
        std::mem::take(&mut self.pending).into_iter().filter_map(|path| self.compare(path)).collect()
    }

    fn is_being_saved(&self, file: &Path) -> bool {
        let had_content = self.files.get(file).is_some_and(|state| state.stamp.size > 0);
        had_content && !is_transient(file) && Stamp::of(file).is_none_or(|stamp| stamp.size == 0)
    }

    /// Adds the paths of one burst of events to `pending`.
    fn receive(&mut self, timeout: Duration) {
        let mut stale_folders = BTreeSet::new();
        for event in self.watcher.wait(Some(timeout), DEBOUNCE, &|_| true) {
            let is_replaced = matches!(event, Event::Replaced(_));
            let (Event::Modified(path) | Event::CreatedOrRemoved(path) | Event::Replaced(path)) = event else {
                stale_folders.extend(self.trees.union(&self.folders).cloned());
                continue;
            };
            for name in self.names_of(path) {
                if is_replaced || name.is_dir() || (self.is_alias(&name) && !name.is_file()) {
                    stale_folders.insert(name.clone());
                }
                if name.is_symlink() && !name.is_dir() {
                    self.watch_link(&name);
                }
                self.pending.insert(name);
            }
        }
        for folder in stale_folders {
            self.rescan(&folder);
        }
    }

    /// A real path, and each path that leads to it through a link.
    fn names_of(&self, path: PathBuf) -> Vec<PathBuf> {
        let aliases = |real: &Path| self.aliases.get(real).into_iter().flatten();
        let name = path.file_name().unwrap_or_default();
        let mut names: Vec<PathBuf> = aliases(paths::folder_of(&path)).map(|folder| folder.join(name)).collect();
        names.extend(aliases(&path).cloned());
        names.push(path);
        names
    }

    fn is_alias(&self, path: &Path) -> bool {
        self.aliases.values().flatten().any(|alias| alias == path)
    }

    /// Handles a folder that was created, removed or replaced: any file that was or is in it may have changed.
    fn rescan(&mut self, folder: &Path) {
        self.pending.extend(self.files.keys().filter(|file| file.starts_with(folder)).cloned());
        let mut roots = Vec::new();
        if self.trees.iter().any(|tree| folder.starts_with(tree)) && !walk::skips::<Scan>(folder) {
            roots.push((folder.to_owned(), Depth::Tree));
        }
        for (set, depth) in [(&self.trees, Depth::Tree), (&self.folders, Depth::Folder)] {
            roots.extend(set.iter().filter(|root| root.starts_with(folder)).map(|root| (root.clone(), depth)));
        }
        roots.dedup();
        for (root, depth) in roots {
            let files = self.scan(&root, depth);
            self.pending.extend(files);
        }
    }

    /// Watches `root`, and returns the files in it.
    fn scan(&mut self, root: &Path, depth: Depth) -> Vec<PathBuf> {
        let mut scan = Scan { tracker: self, root, depth, files: Vec::new() };
        walk::walk(root, &mut scan);
        let mut files = scan.files;
        // The walk skips hidden folders, but this one holds cargo's configuration.
        let configuration = root.join(".cargo");
        if depth == Depth::Tree && configuration.is_dir() {
            files.extend(self.scan(&configuration, Depth::Folder));
            self.folders.insert(configuration);
        }
        files
    }

    /// Watches the file that `link` leads to, which need not exist yet.
    fn watch_link(&mut self, link: &Path) {
        let target = fs::read_link(link).map_or_else(|_| link.to_owned(), |to| paths::folder_of(link).join(to));
        let real = paths::resolve(&target);
        self.watch(paths::folder_of(&real), link, &real);
    }

    /// Watches `folder` for the sake of `path`, whose links resolve to `real`.
    fn watch(&mut self, folder: &Path, path: &Path, real: &Path) {
        if let Err(error) = self.watcher.watch(folder) {
            console::warning(&error.message);
        }
        if real != path {
            let aliases = self.aliases.entry(real.to_owned()).or_default();
            if !aliases.iter().any(|alias| alias == path) {
                aliases.push(path.to_owned());
            }
        }
    }

    /// Records the present state of the file at `path`, and returns how it differs from the last.
    fn compare(&mut self, path: PathBuf) -> Option<Change> {
        let old = self.files.remove(&path);
        let stamp = if path.is_file() { Stamp::of(&path) } else { None };
        let Some(stamp) = stamp else {
            return old.map(|_| Change { path, is_new_content: true, is_created: false });
        };
        let new = FileState { stamp, hash: hash_content(&path, stamp) };
        self.files.insert(path.clone(), new);
        let Some(old) = old else {
            return Some(Change { path, is_new_content: true, is_created: true });
        };
        // Two writes can fall in one tick of the file system's clock, so the content decides where it is known.
        let is_new_content = match (old.hash, new.hash) {
            (Some(old_hash), Some(new_hash)) => old_hash != new_hash,
            _ => old.stamp != new.stamp,
        };
        if is_new_content || old.stamp != new.stamp {
            Some(Change { path, is_new_content, is_created: false })
        } else {
            None
        }
    }
}

fn hash_content(file: &Path, stamp: Stamp) -> Option<u64> {
    if stamp.size > MAX_HASHED_BYTES {
        return None;
    }
    fs::read(file).ok().map(hash)
}

/// Watches each folder of a walk, and collects the files.
struct Scan<'a> {
    tracker: &'a mut ChangeTracker,
    root: &'a Path,
    depth: Depth,
    files: Vec<PathBuf>,
}

impl Visitor for Scan<'_> {
    fn enter(&mut self, folder: &Path) -> bool {
        let is_wanted = folder != self.tracker.target && (self.depth == Depth::Tree || folder == self.root);
        if is_wanted {
            let real = paths::resolve(folder);
            self.tracker.watch(&real, folder, &real);
        }
        is_wanted
    }

    fn entries(&mut self, _: &Path, entries: &[Entry]) {
        for entry in entries.iter().filter(|entry| entry.kind != Kind::Folder) {
            if entry.is_link {
                self.tracker.watch_link(&entry.path);
            }
            self.files.push(entry.path.clone());
        }
    }

    /// The build reports a folder that it needs and cannot read.
    fn error(&mut self, _: Error) {}
}
