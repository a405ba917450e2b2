//! The interface of the file watcher. `rsxc` implements it, so no other crate knows how the system reports changes.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::Error;

/// Reports changes in a set of folders. All its paths have their links resolved.
pub trait Watcher {
    /// Watches the entries of `folder`, but not those of its subfolders.
    ///
    /// Call it before listing the folder, so that no change is missed. A repeated call costs little, and a folder
    /// that does not exist is no error.
    fn watch(&mut self, folder: &Path) -> Result<(), Error>;

    /// Whether `folder` is being watched.
    fn is_watched(&self, folder: &Path) -> bool;

    /// Waits for a burst of events, and returns those that `is_relevant` accepts. The others neither start nor
    /// prolong a burst. [`Event::Replaced`] and [`Event::Lost`] are always relevant.
    ///
    /// The result is empty if no burst starts within `timeout`. `None` waits for ever.
    fn wait(
        &mut self,
        timeout: Option<Duration>,
        debounce: Debounce,
        is_relevant: &dyn Fn(&Event) -> bool,
    ) -> Vec<Event>;
}

/// Decides when a burst of events is over. One save is often several events.
#[derive(Clone, Copy)]
pub struct Debounce {
    /// The burst ends after this long without an event.
    pub quiet: Duration,
    /// The burst ends after this long in any case.
    pub limit: Duration,
}

/// A hint at where to look. Editors save in many ways, so the files themselves must decide what has changed.
#[derive(Debug, PartialEq, Eq)]
pub enum Event {
    /// The content or the metadata of this path changed.
    Modified(PathBuf),
    /// This name appeared or disappeared. It may be a file or a folder.
    CreatedOrRemoved(PathBuf),
    /// A watched folder, or a folder above one, appeared or disappeared. Nothing under it is watched any more.
    Replaced(PathBuf),
    /// Events were lost, so anything may have changed. No folder is watched any more.
    Lost,
}
