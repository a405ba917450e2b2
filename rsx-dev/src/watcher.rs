//! Tells which files have changed, within a few milliseconds.
//!
//! An event only says where to look. A file counts as changed if it differs from how it was last seen, so the temporary
//! files and the repeated events of a save come to nothing.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode};

use super::inputs::is_asset;
use super::workspace::Workspace;
use rsx_build::Error;
use rsx_build::build_script::freshness::{hash, stamp};
use rsx_build::console;
use rsx_build::paths;
use rsx_build::walk::{self, Entry, Kind, Visitor};

/// A save has ended once it has been this quiet.
const QUIET: Duration = Duration::from_millis(1);
/// How long a file that is gone or empty gets to come back, as it does in the middle of a save.
const MID_SAVE: Duration = Duration::from_millis(100);
/// The content of a larger file is not compared.
const MOST_HASHED_BYTES: u64 = 4 << 20;

pub(super) struct Change {
    /// With links resolved, unless it is one.
    pub path: PathBuf,
    /// False if the file was only touched.
    pub is_new_text: bool,
}

impl Change {
    /// Cargo goes by times, and would miss a file that was replaced by an older one since the last build.
    pub fn outdate(&self, last_build: SystemTime) {
        #[cfg(unix)]
        if let Ok(metadata) = fs::metadata(&self.path) {
            use std::os::unix::fs::MetadataExt;
            let is_kept_time = (metadata.mtime(), metadata.mtime_nsec()) < (metadata.ctime(), metadata.ctime_nsec());
            if is_kept_time && metadata.modified().is_ok_and(|time| time < last_build) {
                let _ = File::open(&self.path).and_then(|it| it.set_modified(SystemTime::now()));
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Seen {
    stamp: (u64, SystemTime),
    content: Option<u64>,
}

pub(super) struct Watcher {
    notify: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    /// Watched with their subfolders.
    trees: BTreeSet<PathBuf>,
    /// Watched without.
    folders: BTreeSet<PathBuf>,
    target: PathBuf,
    watched: HashSet<PathBuf>,
    /// For the real path of a folder or a file, the paths that lead to it through a link.
    aliases: HashMap<PathBuf, Vec<PathBuf>>,
    files: HashMap<PathBuf, Seen>,
    /// Paths that may have changed.
    suspects: BTreeSet<PathBuf>,
}

impl Watcher {
    pub fn new(workspace: &Workspace) -> Result<Self, Error> {
        let (sender, events) = mpsc::channel();
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let notify = notify::Watcher::new(sender, config)
            .map_err(|error| Error::new(format!("cannot watch for changes: {error}")))?;
        let mut watcher = Self {
            notify,
            events,
            trees: BTreeSet::new(),
            folders: BTreeSet::new(),
            target: workspace.ordinary_target.clone(),
            watched: HashSet::new(),
            aliases: HashMap::new(),
            files: HashMap::new(),
            suspects: BTreeSet::new(),
        };
        let trees = [&workspace.root].into_iter().chain(&workspace.packages);
        watcher.extend(trees.map(PathBuf::as_path), [].into_iter(), SystemTime::now());
        Ok(watcher)
    }

    /// Watches more. What was written there after `since` counts as changed.
    pub fn extend<'a>(
        &mut self,
        trees: impl Iterator<Item = &'a Path>,
        folders: impl Iterator<Item = &'a Path>,
        since: SystemTime,
    ) {
        let mut found = Vec::new();
        for tree in trees {
            if !self.watched.contains(tree) {
                self.trees.insert(tree.to_owned());
                found.extend(self.search(tree, true));
            }
        }
        for folder in folders {
            if !self.watched.contains(folder) && self.folders.insert(folder.to_owned()) {
                found.extend(self.search(folder, false));
            }
        }
        for file in found {
            match stamp(&file) {
                Some((_, time)) if time >= since => drop(self.suspects.insert(file)),
                Some(stamp) => {
                    let content = is_asset(&file).then(|| content(&file, stamp.0)).flatten();
                    self.files.entry(file).or_insert(Seen { stamp, content });
                }
                None => {}
            }
        }
    }

    /// Takes `file` as it is now for unchanged.
    pub fn accept(&mut self, file: &Path) {
        self.compare(file.to_owned());
    }

    /// Waits at most `timeout` for a save to start, and then for it to end.
    pub fn changes(&mut self, timeout: Duration) -> Vec<Change> {
        let mut wait = if self.suspects.is_empty() { timeout } else { QUIET };
        let mut deadline = None;
        while let Ok(event) = self.events.recv_timeout(wait) {
            self.note(event);
            if *deadline.get_or_insert_with(|| Instant::now() + MID_SAVE) < Instant::now() {
                break;
            }
            wait = QUIET;
        }
        let start = Instant::now();
        while start.elapsed() < MID_SAVE && self.suspects.iter().any(|it| self.is_mid_save(it)) {
            if let Ok(event) = self.events.recv_timeout(QUIET) {
                self.note(event);
            }
        }
        let suspects = std::mem::take(&mut self.suspects).into_iter();
        suspects.filter_map(|path| self.compare(path)).collect()
    }

    fn is_mid_save(&self, file: &Path) -> bool {
        let was_filled = self.files.get(file).is_some_and(|seen| seen.stamp.0 > 0);
        let is_code = paths::syntax_of(file).is_some() || is_asset(file);
        was_filled && is_code && stamp(file).is_none_or(|(length, _)| length == 0)
    }

    fn note(&mut self, event: notify::Result<Event>) {
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
            let roots: Vec<PathBuf> = self.trees.union(&self.folders).cloned().collect();
            return roots.iter().for_each(|root| self.search_again(root));
        };
        for path in event.paths {
            let aliases = |path| self.aliases.get(path).into_iter().flatten();
            let in_folders = aliases(paths::folder_of(&path)).map(|it| it.join(path.file_name().unwrap_or_default()));
            let mut names: Vec<PathBuf> = in_folders.chain(aliases(&path).cloned()).collect();
            names.push(path);
            for name in names {
                if name.is_dir()
                    || self.watched.contains(&name)
                    || self.aliases.values().flatten().any(|it| *it == name && !it.is_file())
                {
                    self.search_again(&name);
                }
                self.suspects.insert(name);
            }
        }
    }

    /// A watch follows its folder and not the name, so a folder that came, went or was replaced starts afresh.
    fn search_again(&mut self, folder: &Path) {
        for old in self.watched.extract_if(|it| it.starts_with(folder)) {
            let _ = notify::Watcher::unwatch(&mut self.notify, &old);
        }
        let known = self.files.keys().filter(|file| file.starts_with(folder));
        self.suspects.extend(known.cloned());
        let is_in_tree = |tree: &PathBuf| folder.starts_with(tree) && (folder == tree || !is_skipped(folder));
        let mut roots = Vec::from_iter(self.trees.iter().any(is_in_tree).then(|| (folder.to_owned(), true)));
        for (set, is_deep) in [(&self.trees, true), (&self.folders, false)] {
            roots.extend(set.iter().filter(|it| it.starts_with(folder)).map(|it| (it.clone(), is_deep)));
        }
        for (root, is_deep) in roots {
            let found = self.search(&root, is_deep);
            self.suspects.extend(found);
        }
    }

    /// Watches `root`, and returns the files in it.
    fn search(&mut self, root: &Path, is_deep: bool) -> Vec<PathBuf> {
        let mut search = Search { watcher: self, root, is_deep, files: Vec::new() };
        walk::walk(root, &mut search);
        let mut files = search.files;
        let settings = root.join(".cargo");
        if is_deep && settings.is_dir() {
            self.folders.insert(settings.clone());
            files.extend(self.search(&settings, false));
        }
        files
    }

    /// Watches the folder that holds what is at `path`, or is it.
    fn watch(&mut self, path: &Path, is_folder: bool) {
        let real = paths::resolve(path);
        let folder = if is_folder { &real } else { paths::folder_of(&real) };
        if !self.watched.contains(folder) {
            match notify::Watcher::watch(&mut self.notify, folder, RecursiveMode::NonRecursive) {
                Ok(()) => drop(self.watched.insert(folder.to_owned())),
                Err(_) if !folder.is_dir() => {}
                Err(error) => console::warning(&format!("cannot watch `{}`: {error}", folder.display())),
            }
        }
        if real != path {
            let aliases = self.aliases.entry(real).or_default();
            aliases.retain(|alias| alias != path);
            aliases.push(path.to_owned());
        }
    }

    fn compare(&mut self, path: PathBuf) -> Option<Change> {
        let now = stamp(&path).filter(|_| path.is_file());
        let old = self.files.remove(&path);
        let is_new_text = match (old, now) {
            (None, None) => return None,
            (Some(_), None) => true,
            (_, Some(stamp)) => {
                // Two writes can fall in one tick of the file system's clock, so the content is compared too.
                let content = content(&path, stamp.0);
                self.files.insert(path.clone(), Seen { stamp, content });
                let is_same_text = old.and_then(|old| Some(old.content? == content?));
                if old.is_some_and(|old| old.stamp == stamp) && is_same_text != Some(false) {
                    return None;
                }
                is_same_text != Some(true)
            }
        };
        Some(Change { path, is_new_text })
    }
}

fn content(file: &Path, length: u64) -> Option<u64> {
    (length <= MOST_HASHED_BYTES).then(|| fs::read(file).ok().map(hash))?
}

fn is_skipped(folder: &Path) -> bool {
    folder.file_name().is_some_and(paths::is_hidden)
        || folder.ends_with("node_modules")
        || folder.join("CACHEDIR.TAG").exists()
}

struct Search<'a> {
    watcher: &'a mut Watcher,
    root: &'a Path,
    is_deep: bool,
    files: Vec<PathBuf>,
}

impl Visitor for Search<'_> {
    fn enter(&mut self, folder: &Path) -> bool {
        let is_wanted = folder != self.watcher.target && (folder == self.root || !is_skipped(folder));
        if is_wanted {
            self.watcher.watch(folder, true);
        }
        is_wanted
    }

    fn entries(&mut self, _: &Path, entries: &[Entry]) -> bool {
        for entry in entries.iter().filter(|entry| entry.kind != Kind::Folder) {
            if entry.is_link {
                self.watcher.watch(&entry.path, false);
            }
            self.files.push(entry.path.clone());
        }
        self.is_deep
    }

    /// The build reports a folder that it needs and cannot read.
    fn error(&mut self, _: Error) {}
}
