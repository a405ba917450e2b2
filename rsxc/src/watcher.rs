//! The file watcher of `rsxc watch` and `rsxc dev`. No other module knows how the system reports changes.
//!
//! Each folder is watched on its own, so that `target` and `node_modules` cost nothing.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{Config, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};
use rsx_build::watch::{Debounce, Event, Watcher};
use rsx_build::{Error, paths};

/// A [`Watcher`] that uses the system's notifications.
pub(crate) struct SystemWatcher {
    backend: RecommendedWatcher,
    receiver: Receiver<notify::Result<notify::Event>>,
    watched: BTreeSet<PathBuf>,
}

impl SystemWatcher {
    pub fn new() -> Result<Self, Error> {
        let (sender, receiver) = mpsc::channel();
        // Without the mask, reading a source would be an event, and a build would trigger itself.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let backend = RecommendedWatcher::new(sender, config)
            .map_err(|error| Error::new(format!("cannot watch for changes: {error}")))?;
        Ok(Self { backend, receiver, watched: BTreeSet::new() })
    }

    /// The events of the next notification, or `None` if none comes before `deadline`.
    fn receive(&self, deadline: Option<Instant>) -> Option<Vec<Event>> {
        let notification = match deadline {
            Some(deadline) => self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()?,
            None => self.receiver.recv().ok()?,
        };
        Some(match notification {
            Ok(event) if !event.need_rescan() => {
                event.paths.into_iter().map(|path| self.classify(event.kind, path)).collect()
            }
            _ => vec![Event::Lost],
        })
    }

    fn classify(&self, kind: EventKind, path: PathBuf) -> Event {
        if matches!(kind, EventKind::Modify(ModifyKind::Data(_) | ModifyKind::Metadata(_) | ModifyKind::Any)) {
            Event::Modified(path)
        } else if self.watched_under(&path).next().is_some() {
            Event::Replaced(path)
        } else {
            Event::CreatedOrRemoved(path)
        }
    }

    /// The watched folders at and under `root`. Paths sort by component, so these are neighbours in the set.
    fn watched_under(&self, root: &Path) -> impl Iterator<Item = &PathBuf> {
        let from_root = self.watched.range::<Path, _>((Bound::Included(root), Bound::Unbounded));
        from_root.take_while(move |folder| folder.starts_with(root))
    }

    /// A watch follows its folder and not the name, so a folder that was replaced must be watched afresh.
    fn drop_stale_watches(&mut self, event: &Event) {
        let stale: Vec<PathBuf> = match event {
            Event::Replaced(root) => self.watched_under(root).cloned().collect(),
            Event::Lost => self.watched.iter().cloned().collect(),
            Event::Modified(_) | Event::CreatedOrRemoved(_) => return,
        };
        for folder in stale {
            // This fails if the system has dropped the watch already.
            let _ = self.backend.unwatch(&folder);
            self.watched.remove(&folder);
        }
    }
}

impl Watcher for SystemWatcher {
    fn watch(&mut self, folder: &Path) -> Result<(), Error> {
        if self.is_watched(folder) {
            return Ok(());
        }
        match self.backend.watch(folder, RecursiveMode::NonRecursive) {
            Ok(()) => {
                self.watched.insert(folder.to_owned());
                Ok(())
            }
            // The watch of its parent reports when it is created.
            Err(_) if !folder.is_dir() => Ok(()),
            Err(error) => Err(Error::new(format!("cannot watch `{}`: {error}", paths::show(folder)))),
        }
    }

    fn is_watched(&self, folder: &Path) -> bool {
        self.watched.contains(folder)
    }

    fn wait(
        &mut self,
        timeout: Option<Duration>,
        debounce: Debounce,
        is_relevant: &dyn Fn(&Event) -> bool,
    ) -> Vec<Event> {
        let mut burst = Vec::new();
        let mut burst_limit = None;
        let mut deadline = timeout.map(|timeout| Instant::now() + timeout);
        while let Some(events) = self.receive(deadline) {
            let now = Instant::now();
            for event in events {
                if matches!(event, Event::Replaced(_) | Event::Lost) || is_relevant(&event) {
                    burst.push(event);
                    burst_limit.get_or_insert(now + debounce.limit);
                    deadline = Some(now + debounce.quiet);
                }
            }
            if burst_limit.is_some_and(|limit| now >= limit) {
                break;
            }
        }
        for event in &burst {
            self.drop_stale_watches(event);
        }
        burst
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    const DEBOUNCE: Debounce = Debounce { quiet: Duration::from_millis(100), limit: Duration::from_secs(5) };
    const TIMEOUT: Option<Duration> = Some(Duration::from_secs(10));

    #[test]
    fn a_renamed_folder_loses_its_watches_and_its_neighbour_does_not() {
        let temporary = tempfile::tempdir().unwrap();
        let root = paths::resolve(temporary.path());
        let folders = ["", "a", "a/inner", "a-b"].map(|name| root.join(name));
        let mut watcher = SystemWatcher::new().unwrap();
        for folder in &folders {
            fs::create_dir_all(folder).unwrap();
        }
        for folder in &folders {
            watcher.watch(folder).unwrap();
        }
        fs::rename(root.join("a"), root.join("c")).unwrap();
        let events = watcher.wait(TIMEOUT, DEBOUNCE, &|_| false);
        assert!(events.contains(&Event::Replaced(root.join("a"))), "{events:?}");
        assert_eq!(folders.map(|folder| watcher.is_watched(&folder)), [true, false, false, true]);
    }

    #[test]
    fn only_relevant_events_make_a_burst() {
        let temporary = tempfile::tempdir().unwrap();
        let root = paths::resolve(temporary.path());
        let wanted = Event::CreatedOrRemoved(root.join("wanted"));
        let mut watcher = SystemWatcher::new().unwrap();
        watcher.watch(&root).unwrap();
        fs::write(root.join("other"), "").unwrap();
        assert_eq!(watcher.wait(Some(DEBOUNCE.quiet), DEBOUNCE, &|event| *event == wanted), []);
        fs::write(root.join("wanted"), "").unwrap();
        assert_eq!(watcher.wait(TIMEOUT, DEBOUNCE, &|event| *event == wanted), [wanted]);
    }
}
