//! Asks the system for the events of a folder, in the way that suits it.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::time::Duration;

use notify::{Config, EventKindMask, PollWatcher, RecommendedWatcher, RecursiveMode};

const POLL_INTERVAL: Duration = Duration::from_millis(200);

/// How changes are noticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    /// Each folder has a watch, so that `target` and `node_modules` cost nothing.
    EachFolder,
    /// Each topmost folder has one watch, which covers all that is under it.
    Recursive,
    /// Each folder is listed at intervals.
    Poll,
}

impl Strategy {
    /// macOS allows a process about twenty watches. On Windows, no folder above a watched one can be renamed.
    pub const NATIVE: Self = if cfg!(any(target_os = "macos", windows)) { Self::Recursive } else { Self::EachFolder };
}

/// The system's watches. They may report more than the folders that were added.
pub(super) struct Backend {
    watcher: Box<dyn notify::Watcher>,
    strategy: Strategy,
    /// The folders that have a watch of their own.
    watches: BTreeSet<PathBuf>,
}

impl Backend {
    pub fn new(strategy: Strategy, sender: Sender<notify::Result<notify::Event>>) -> notify::Result<Self> {
        // Without the mask, reading a source would be an event, and a build would trigger itself.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let watcher: Box<dyn notify::Watcher> = if strategy == Strategy::Poll {
            let config = config.with_poll_interval(POLL_INTERVAL).with_follow_symlinks(false);
            // A folder that cannot be listed fails in each round. No event is lost by that.
            let send_events = move |result: notify::Result<notify::Event>| {
                if result.is_ok() {
                    let _ = sender.send(result);
                }
            };
            Box::new(PollWatcher::new(send_events, config)?)
        } else {
            Box::new(<RecommendedWatcher as notify::Watcher>::new(sender, config)?)
        };
        Ok(Self { watcher, strategy, watches: BTreeSet::new() })
    }

    /// Makes sure that the events of `folder` arrive.
    pub fn add(&mut self, folder: &Path) -> notify::Result<()> {
        if self.watches.contains(folder) {
            return Ok(());
        } else if self.strategy != Strategy::Recursive {
            self.watcher.watch(folder, RecursiveMode::NonRecursive)?;
        } else if folder.ancestors().any(|above| self.watches.contains(above)) {
            return Ok(());
        } else {
            // The new watch starts before those that it covers end, so no event falls between them.
            self.watcher.watch(folder, RecursiveMode::Recursive)?;
            self.remove_under(folder);
        }
        self.watches.insert(folder.to_owned());
        Ok(())
    }

    /// Ends the watches at and under `root`.
    pub fn remove_under(&mut self, root: &Path) {
        // A poll follows the name. It goes on, since the folder may be back before its parent is seen to have lost it.
        if self.strategy == Strategy::Poll {
            return;
        }
        for folder in take_under(&mut self.watches, root) {
            // This fails if the system has dropped the watch already.
            let _ = self.watcher.unwatch(&folder);
        }
    }

    #[cfg(test)]
    pub fn watch_count(&self) -> usize {
        self.watcher.watched_paths().unwrap().len()
    }
}

/// The folders at and under `root`. Paths sort by component, so these are neighbours in the set.
pub(super) fn under<'a>(folders: &'a BTreeSet<PathBuf>, root: &Path) -> impl Iterator<Item = &'a PathBuf> {
    let from_root = folders.range::<Path, _>((Bound::Included(root), Bound::Unbounded));
    from_root.take_while(move |folder| folder.starts_with(root))
}

/// Removes the folders at and under `root` from the set, and returns them.
pub(super) fn take_under(folders: &mut BTreeSet<PathBuf>, root: &Path) -> Vec<PathBuf> {
    let taken: Vec<PathBuf> = under(folders, root).cloned().collect();
    for folder in &taken {
        folders.remove(folder);
    }
    taken
}
